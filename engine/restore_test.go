package engine

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestTiedCandidatesGiveExpectations(t *testing.T) {
	names, random := []string{"a", "b", "c", "d", "e"}, rand.New(rand.NewPCG(1, 1))
	for range 10 {
		random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		rename := strings.NewReplacer("1", names[0], "2", names[1], "3", names[2], "4", names[3], "5", names[4])
		damage := must(analyse(t, rename.Replace("1-2 2-3 3-4 4-5 5-1 1-3"), Options{}).Damage(t.Context(), "G", 1))(t)
		r := must(damage.Restore(t.Context(), "G", 0))(t)
		link := r.Links[0]
		if link.Pair != pairOf(t, damage.After.Network(), names[0], names[2]) || !near(link.Score, 5.0/6, 1e-12) ||
			!link.Tied {
			t.Fatalf("removed %+v", link)
		}
		// Q = (10 + 1 − 6)/6 · 1/3
		if want := (Outcome{3, 5.0 / 18, 0.2, 0.2}); r.MPlus != 3 || !near(r.Q, want.Q, 1e-12) || r.Eta != 0.2 ||
			r.Chance != r.Outcome {
			t.Fatalf("outcome %+v, chance %+v; want both %+v", r.Outcome, r.Chance, want)
		}
	}
}

func TestARemovedBridgeIsUnrecoverable(t *testing.T) {
	damage := must(analyse(t, "a-b b-c c-d", Options{}).Damage(t.Context(), "G", 1))(t)
	r := must(damage.Restore(t.Context(), "G", 0))(t)
	// b–d is the only candidate that scores; a–b is one of three zeros after it.
	if link := r.Links[0]; !link.Unrecoverable || link.Score != 0 || link.RankAfter != 3 ||
		damage.After.Network().NumNodes() != 4 {
		t.Errorf("link = %+v", link)
	}
	if len(damage.Notes) != 1 {
		t.Errorf("notes = %q, want one on the tie at the cut", damage.Notes)
	}
	_, err := analyse(t, "a-b b-c", Options{}).Damage(t.Context(), Random, 3)
	wantError(t, err, "3 links", "only 2")
}

// shuffledTies lists every candidate by falling score with zeros last, and ties in random order.
func shuffledTies(net *Network, id string, random *rand.Rand) func() []Pair {
	scores := newNaive(net, false).scores(id, Options{})
	rows := naiveRanking(net, scores, Scope{})
	for _, p := range net.graph.CandidatePairs() {
		if scores.At(int(p.U), int(p.V)) == 0 {
			rows = append(rows, Row{Pair: publicPair(p)})
		}
	}
	return func() (order []Pair) {
		for from, to := 0, 0; from < len(rows); from = to {
			for to < len(rows) && near(rows[to].Score, rows[from].Score, 1e-9) {
				to++
			}
			for _, i := range random.Perm(to - from) {
				order = append(order, rows[from+i].Pair)
			}
		}
		return order
	}
}

func TestRestorationEqualsTheMeanOverOrdersOfTies(t *testing.T) {
	const m, create, draws = 6, 25, 400
	random := rand.New(rand.NewPCG(3, 3))
	for name, net := range shapes(t, 7, 18) {
		for _, id := range []string{"G", "H", "J", "RA", "Cos"} {
			damage := must(must(NewAnalysis(net, Options{}))(t).Damage(t.Context(), Random, m))(t)
			got := must(damage.Restore(t.Context(), id, create))(t)
			var last, found []float64
			draw := shuffledTies(damage.After.Network(), id, random)
			for range draws {
				order, deepest, hits := draw(), 0, 0.0
				for _, p := range damage.Removed {
					rank := slices.Index(order, p) + 1
					deepest, hits = max(deepest, rank), hits+when(rank <= create, 1)
				}
				last, found = append(last, float64(deepest)), append(found, hits)
			}
			for value, want := range map[float64]Measure{got.MPlus: measure(last), got.K: measure(found)} {
				if math.Abs(value-want.Mean) > 4.5*want.SD/math.Sqrt(draws)+1e-9 {
					t.Errorf("%s, %s: %v in %+v, want about %v", name, id, value, got.Outcome, want.Mean)
				}
			}
		}
	}
}

func TestMatrixAveragesRestorationsOnAnyThreads(t *testing.T) {
	nets := []*Network{shapes(t, 1, 40)["dense/1"], shapes(t, 2, 40)["dense/2"], shapes(t, 3, 40)["dense/3"]}
	var seen []int
	plan := MatrixPlan{
		Draw:    func(_ context.Context, run int) (*Network, error) { return nets[run], nil },
		Methods: []string{"g", "ra", "Random"}, Count: 4, Runs: 3,
		OnRun: func(r *MatrixResult) { seen = append(seen, r.Runs) },
	}
	got := must(Matrix(t.Context(), plan, Options{Threads: 1}))(t)
	if !reflect.DeepEqual(got, must(Matrix(t.Context(), plan, Options{Threads: 4}))(t)) {
		t.Error("the result depends on the threads")
	}
	if !slices.Equal(seen, []int{1, 2, 3, 1, 2, 3}) || !slices.Equal(got.Removers, []string{"G", "RA", Random}) ||
		len(got.Restorers) != 2 {
		t.Errorf("runs seen %v, result %+v", seen, got)
	}
	mean := 0.0
	for _, net := range nets {
		mean += must(
			must(must(NewAnalysis(net, Options{}))(t).Damage(t.Context(), "G", 4))(t).Restore(t.Context(), "RA", 0),
		)(
			t,
		).Q / 3
	}
	if !near(got.Cells[0][1].Q.Mean, mean, 1e-12) {
		t.Errorf("G→RA = %+v, want %v", got.Cells[0][1].Q, mean)
	}

	plan.Draw = func(context.Context, int) (*Network, error) { return nets[0], nil }
	fixed := must(Matrix(t.Context(), plan, Options{}))(t)
	if fixed.Cells[0][0].Q.SD != 0 || fixed.Cells[2][0].Q.SD == 0 {
		t.Errorf("on one network only random removal should vary: %+v", fixed.Cells)
	}
}
