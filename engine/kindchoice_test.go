package engine

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// networkOfKinds makes a network of rows such as "a treats b". A fourth word is a time.
func networkOfKinds(t *testing.T, rows []string) *Network {
	t.Helper()
	spec := Spec{Name: "kinds"}
	place := func(list *[]string, name string) int32 {
		if !slices.Contains(*list, name) {
			*list = append(*list, name)
		}
		return int32(slices.Index(*list, name))
	}
	for _, row := range rows {
		words := strings.Fields(row)
		spec.Arcs = append(spec.Arcs, Arc{place(&spec.Nodes, words[0]), place(&spec.Nodes, words[2]), 1})
		spec.Kinds.Values = append(spec.Kinds.Values, place(&spec.Kinds.Names, words[1]))
		if len(words) > 3 {
			var time float64
			must(fmt.Sscan(words[3], &time))(t)
			spec.Times.Values = append(spec.Times.Values, time)
		}
	}
	return must(NewNetwork(spec))(t)
}

func randomKinds(seed uint64, nodes, links int) (rows []string) {
	random := rand.New(rand.NewPCG(seed, 0))
	for len(rows) < links {
		if u, v := random.IntN(nodes), random.IntN(nodes); u != v {
			rows = append(rows, fmt.Sprintf("%d %c %d", u, 'a'+random.IntN(3), v))
		}
	}
	return rows
}

func spell(n *Network, t Triple) string {
	return n.NodeName(t.A) + " " + n.KindName(t.Kind) + " " + n.NodeName(t.B)
}

// lacking lists, by the rows alone, the pairs with a kind that a network lacks.
func lacking(n *Network, rows []string, kinds []int, directed bool) (list []Triple) {
	for a := range n.NumNodes() {
		for b := range n.NumNodes() {
			for _, kind := range kinds {
				t, back := Triple{Pair{a, b}, kind}, Triple{Pair{b, a}, kind}
				if a != b && !slices.Contains(rows, spell(n, t)) &&
					(directed || (a < b && !slices.Contains(rows, spell(n, back)))) {
					list = append(list, t)
				}
			}
		}
	}
	return list
}

func TestOtherMethodsScoreAPairAlikeForEachKindThatItLacks(t *testing.T) {
	ctx, rows := t.Context(), randomKinds(1, 12, 45)
	n := networkOfKinds(t, rows)
	for _, directed := range []bool{false, true} {
		plain := must(NewAnalysis(n, Options{Directed: directed}))(t)
		a := must(NewAnalysis(n, Options{Directed: directed, Kinds: "c,a"}))(t)
		candidates := lacking(n, rows, []int{0, 2}, directed)
		if got := a.NumCandidates(Scope{}); got != int64(len(candidates)) {
			t.Errorf("%d candidates, want %d", got, len(candidates))
		}
		for _, id := range []string{"G", "H", "RA", "PA", "L3", "Cos"} {
			want := map[Triple]float64{}
			for _, c := range candidates {
				if score := must(plain.Scores(ctx, id, []Pair{c.Pair}))(t)[0]; score != 0 {
					want[c] = score
				}
			}
			all := must(a.Rank(ctx, id, Scope{}, 0))(t).Rows
			each := must(a.RankEach(ctx, id, Scope{}, 0))(t).Rows
			if len(all) != len(want) || (directed && len(each) != len(want)) ||
				(!directed && len(each) != 2*len(want)) {
				t.Fatalf("%s, directed %t: %d rows and %d by node, want %d", id, directed, len(all), len(each),
					len(want))
			}
			for i, row := range all {
				if !near(row.Score, want[row.Triple()], 1e-6) || (i > 0 && row.Score > all[i-1].Score+1e-9) {
					t.Fatalf("%s: row %d is %v, want the score %v", id, i, row, want[row.Triple()])
				}
			}
			fresh := must(NewAnalysis(n, a.options))(t)
			for _, i := range []int{0, 1, 2, 3, 20} {
				standing := must(must(fresh.OfKind(all[i].Kind()))(t).Locate(ctx, id, Scope{}, all[i].Oriented()))(t)
				if standing.Rank != int64(i+1) {
					t.Errorf("%s: row %d is located at %d", id, i+1, standing.Rank)
				}
			}
			for i, row := range must(fresh.Rank(ctx, id, Scope{}, 7))(t).Rows {
				if row.Triple() != all[i].Triple() {
					t.Errorf("%s: row %d of a short list is %v, and of the whole %v", id, i, row, all[i])
				}
			}
		}
	}
}

func TestEvaluationLooksForEachLinkWithinItsKind(t *testing.T) {
	// Only a and c share a neighbour, and they are linked as friends but not as colleagues.
	n := networkOfKinds(t, []string{"a friend b", "b friend c", "a friend c", "c colleague d", "e colleague f"})
	truth := networkOfKinds(t, []string{"a colleague c", "a friend c", "a colleague z", "a rival b"})
	known := networkOfKinds(t, []string{"a colleague b", "b colleague c"})
	evaluate := func(kinds string, plan EvaluationPlan) *Evaluation {
		plan.Methods, plan.Truth = []string{"CN"}, truth
		return must(must(NewAnalysis(n, Options{Kinds: kinds}))(t).Evaluate(t.Context(), plan))(t)
	}
	// From a, c ties with d; from c, a stands alone. The link to z is missed from both ends.
	got := evaluate("colleague", EvaluationPlan{Each: true, Known: known})
	if mrr := got.Methods[0].Lists.MRR.Mean; got.Hidden != 2 || !near(mrr, (0.75+1)/4, 1e-12) {
		t.Errorf("%d links to find, with an MRR of %v", got.Hidden, mrr)
	}
	// A kind that the network lacks is missed too.
	if got := evaluate(AllKinds, EvaluationPlan{Each: true}); got.Hidden != 3 {
		t.Errorf("%d links to find, want 3", got.Hidden)
	}
	// Of 30 − 5 candidates, 7 have a common neighbour: three pairs as colleagues, and a–d and b–d as either.
	got = evaluate(AllKinds, EvaluationPlan{})
	if auc := got.Methods[0].AUC.Mean; got.Chance != 1.0/25 || !near(auc, (18+6/2)/24.0, 1e-12) {
		t.Errorf("a chance of %v and an AUC of %v", got.Chance, auc)
	}
}

func TestHidingAKindLeavesThePairsOtherLinks(t *testing.T) {
	rows := randomKinds(2, 10, 40)
	n := networkOfKinds(t, rows)
	a := must(NewAnalysis(n, Options{Directed: true, Kinds: "b"}))(t)
	e := must(a.NewEvaluator(EvaluationPlan{Methods: []string{"RA"}, Hide: 0.5, Runs: 1, KeepConnected: true}))(t)
	seen, hidden, err := e.Split(context.Background(), 0)
	if err != nil || len(hidden) == 0 || seen.NumComponents() != n.NumComponents() {
		t.Fatalf("%d hidden, %v", len(hidden), err)
	}
	for _, row := range hidden {
		if row.Kind() != 1 || !slices.Contains(rows, spell(n, row.Triple())) {
			t.Errorf("%s was hidden", spell(n, row.Triple()))
		}
		rows = slices.DeleteFunc(rows, func(link string) bool { return link == spell(n, row.Triple()) })
	}
	var left []string
	for r := range seen.Records() {
		left = append(left, spell(n, Triple{Pair{r.From, r.To}, r.Kind}))
	}
	if !slices.Equal(slices.Sorted(slices.Values(left)), slices.Sorted(slices.Values(rows))) {
		t.Errorf("the methods see %q, want %q", left, rows)
	}
	if want := networkOfKinds(t, rows); seen.NumLinks() != want.NumLinks() ||
		seen.NumDirectedLinks() != want.NumDirectedLinks() {
		t.Errorf("%d links, want %d", seen.NumLinks(), want.NumLinks())
	}
}

func TestEditsAndDismissalsConcernOnlyTheirKind(t *testing.T) {
	n := networkOfKinds(t, []string{"a calls b", "b meets c"})
	const calls, meets = 0, 1
	ab, bc, ac := Pair{0, 1}, Pair{1, 2}, Pair{0, 2}
	n = must(n.EditedKinds([]Triple{{ab, meets}}, []Triple{{Pair{1, 0}, calls}}, false))(t)
	n = must(n.WithDismissedKinds([]Triple{{ac, calls}}))(t)
	a := must(NewAnalysis(n, Options{Kinds: AllKinds}))(t)
	var got []Triple
	for _, row := range must(a.Rank(t.Context(), "PA", Scope{}, 0))(t).Rows {
		got = append(got, row.Triple())
	}
	if want := []Triple{{ab, calls}, {bc, calls}, {ac, meets}}; !slices.Equal(got, want) {
		t.Errorf("the candidates are %v, want %v", got, want)
	}
	if plain := must(NewAnalysis(n, Options{}))(t); plain.NumCandidates(Scope{}) != 1 ||
		!n.LinkedAs(Triple{ab, meets}, true) {
		t.Error("a pair was dismissed, or not linked, whatever its kind")
	}
	given := must(a.RankPairsOfKinds(t.Context(), "PA", []Pair{ac, ab}, []int{NoKind, meets}, 0))(t)
	if len(given.Rows) != 3 || given.Rows[0].Triple() != (Triple{ab, meets}) {
		t.Errorf("the given pairs are %v", given.Rows)
	}
}

func TestKindsThatCannotBeAskedForAreRefusedByName(t *testing.T) {
	n := networkOfKinds(t, []string{"a calls b", "b meets,often c"})
	if got := must(n.ChooseKinds("meets,often, Calls"))(t); !slices.Equal(got, []int{0, 1}) {
		t.Errorf("chose %v", got)
	}
	_, err := NewAnalysis(n, Options{Kinds: "calls,cals"})
	if err == nil || !strings.Contains(err.Error(), `"cals"`) ||
		!strings.Contains(err.Error(), `"calls", "meets,often"`) {
		t.Errorf("an unknown kind gave %v", err)
	}
	if _, err := must(NewAnalysis(n, Options{Kinds: "calls"}))(t).Damage(t.Context(), Random, 1); err == nil {
		t.Error("links were removed whatever their kind")
	}
}
