package engine

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"clx/engine/internal/scoring"
)

func sameRows(t *testing.T, what string, got *Ranking, all []Row, k int) {
	t.Helper()
	want := all
	if k > 0 && k < len(all) {
		want = all[:k]
	}
	if len(got.Rows) != len(want) || got.More != (len(want) < len(all)) {
		t.Fatalf("%s: %d rows, more %v; want %d of %d", what, len(got.Rows), got.More, len(want), len(all))
	}
	for i, w := range want {
		if g := got.Rows[i]; g.Pair != w.Pair || g.Tied != w.Tied || !near(g.Score, w.Score, 1e-9) {
			t.Fatalf("%s: row %d = %+v, want %+v", what, i+1, g, w)
		}
	}
}

// compareWithNaive asks one analysis for ever deeper lists, so that it also reuses its solves.
func compareWithNaive(t *testing.T, net *Network, id string, options Options, routes scoring.Thresholds) {
	t.Helper()
	scores := newNaive(net, options.Weighted).scores(id, options)
	for _, scope := range []Scope{{}, {Linked: true}, {OneNode: true}, {OneNode: true, Node: 17}, {Linked: true, OneNode: true, Node: 1}} {
		a := must(NewAnalysis(net, options))(t)
		a.input.Thresholds = routes
		want := naiveRanking(net, scores, scope)
		for i := 0; i < len(want); i += 1 + len(want)/4 {
			got := must(a.Locate(t.Context(), id, scope, want[i].Pair))(t)
			if got.Rank != int64(i+1) || got.Tied != want[i].Tied || !near(got.Score, want[i].Score, 1e-9) {
				t.Fatalf("%s %+v: located %+v, want row %d: %+v", id, scope, got, i+1, want[i])
			}
		}
		a = must(NewAnalysis(net, options))(t)
		a.input.Thresholds = routes
		for _, k := range []int{1, 5, 40, 0} {
			sameRows(t, fmt.Sprintf("%s %+v k=%d", id, scope, k), must(a.Rank(t.Context(), id, scope, k))(t), want, k)
		}
	}
}

func TestEveryMethodEqualsItsDefinition(t *testing.T) {
	for name, net := range shapes(t, 1, 42) {
		t.Run(name, func(t *testing.T) {
			for _, id := range exactMethods() {
				compareWithNaive(t, net, id, Options{Weighted: true, Threads: 3}, scoring.DefaultThresholds)
			}
			compareWithNaive(t, net, "G", Options{}, scoring.DefaultThresholds)
			compareWithNaive(t, net, "H", Options{Alpha: 0.5, MaxWalk: 2}, scoring.DefaultThresholds)
		})
	}
}

func TestEveryLargeNetworkRouteEqualsTheDefinition(t *testing.T) {
	const never = 1 << 30
	nets := shapes(t, 2, 72)
	if !testing.Short() {
		maps.Copy(nets, shapes(t, 3, 150))
	}
	for name, net := range nets {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for _, id := range []string{"J", "Ad", "RA"} {
				compareWithNaive(t, net, id, Options{}, scoring.DefaultThresholds)
			}
			for _, routes := range []scoring.Thresholds{
				{ManySolves: never, ManySweeps: never, Groups: 2},
				{ManySolves: 4, Groups: 1},
				{ManySolves: 16, ManySweeps: never, Groups: 1, Following: 4},
			} {
				for _, id := range []string{"G", "H", "L3"} {
					compareWithNaive(t, net, id, Options{Weighted: true}, routes)
				}
				if net.NumNodes() < 100 {
					alpha := 0.4 / newNaive(net, true).radius()
					compareWithNaive(t, net, "H", Options{Weighted: true, Alpha: alpha, MaxWalk: InfiniteWalks}, routes)
					compareWithNaive(t, net, "Katz", Options{}, routes)
				}
			}
		})
	}
}

func TestClosedForms(t *testing.T) {
	ring := Options{Alpha: 0.25, MaxWalk: InfiniteWalks}
	for _, c := range []struct {
		links, method, a, b string
		options             Options
		want                float64
	}{
		{"a-b b-c x-y", "G", "a", "c", Options{}, 0.5},
		{"a-b b-c x-y", "G", "a", "x", Options{}, 0},
		{"a-m m-b m-m", "Ad", "a", "b", Options{}, 1 / math.Ln2},
		{"a-m m-b m-m", "RA", "a", "b", Options{}, 0.5},
		{"s-p:10 p-t:10 s-q:1 q-u:1", "G", "s", "t", Options{Weighted: true}, 5},
		{"s-p:10 p-t:10 s-q:1 q-u:1", "G", "s", "u", Options{Weighted: true}, 0.5},
		{"s-p:10 p-t:10 s-q:1 q-u:1", "G", "s", "t", Options{}, 0.5},
		{"a-b b-c c-d d-a", "H", "a", "c", ring, 1.0 / 6},
		{"a-b", "H", "a", "b", Options{Alpha: 1e-8, MaxWalk: InfiniteWalks}, 1e-24}, // α³/(1 − α²)
		{"a b", "J", "a", "b", Options{}, 0},
		// Two rings joined by a link a trillion times weaker: subtracting entries of the inverse would lose every
		// digit.
		{"a-b b-c c-d d-a a-w:1e-14 w-x:3 x-y:3 y-z:3 z-w:3", "G", "a", "c", Options{Weighted: true}, 1},
		{"a-b b-c c-d d-a a-w:1e-14 w-x:3 x-y:3 y-z:3 z-w:3", "G", "a", "w", Options{Weighted: true}, 1e-14},
	} {
		if got := scoreOf(t, analyse(t, c.links, c.options), c.method, c.a, c.b); !near(got, c.want, 1e-12) {
			t.Errorf("%s: %s(%s,%s) = %v, want %v", c.links, c.method, c.a, c.b, got, c.want)
		}
	}
}

func TestWeaklyJoinedCliquesStayExactOnEveryRoute(t *testing.T) {
	const size = 30
	net := numbered(t, 2*size, nil, func(i, j int) float64 {
		return when(i/size == j/size && j != i+1, 1) + when(i == 5 && j == 50, 1e-13)
	})
	clique := numbered(t, size, nil, func(i, j int) float64 { return when(j != i+1, 1) })
	want := naiveRanking(clique, newNaive(clique, false).scores("G", Options{}), Scope{})
	for _, routes := range []scoring.Thresholds{scoring.DefaultThresholds, {ManySolves: 1 << 30}} {
		a := must(NewAnalysis(net, Options{Weighted: true}))(t)
		a.input.Thresholds = routes
		for i, row := range must(a.Rank(t.Context(), "G", Scope{}, 2*len(want)))(t).Rows {
			if !near(row.Score, want[i/2].Score, 1e-9) {
				t.Fatalf("row %d = %+v, want the score %v", i+1, row, want[i/2].Score)
			}
		}
	}
}

func TestDivergentWalks(t *testing.T) {
	const ring = "a-b b-c c-d d-a"
	rank := func(o Options) (*Ranking, error) { return analyse(t, ring, o).Rank(t.Context(), "h", Scope{}, 5) }
	for _, alpha := range []float64{0.5, 0.6} {
		_, err := rank(Options{Alpha: alpha, MaxWalk: InfiniteWalks})
		wantError(t, err, "diverges", "below 0.5 ")
	}
	if notes := must(
		rank(Options{Alpha: 0.6}),
	)(
		t,
	).Notes; len(notes) != 1 ||
		!strings.Contains(notes[0], "longest walks dominate") {
		t.Errorf("notes = %q", notes)
	}
	if notes := must(rank(Options{Alpha: 0.4}))(t).Notes; len(notes) != 0 {
		t.Errorf("notes = %q, want none", notes)
	}
	_, err := rank(Options{Alpha: 100, MaxWalk: 500})
	wantError(t, err, "too large")
}

func TestNothingToRankGetsASentence(t *testing.T) {
	for links, want := range map[string]string{"": "empty", "a": "one node", "a b": "no links", "a-b b-c a-c": "complete"} {
		for _, m := range Methods() {
			if got := must(
				analyse(t, links, Options{}).Rank(t.Context(), m.ID, Scope{}, 5),
			)(
				t,
			); !strings.Contains(
				got.WhyEmpty,
				want,
			) {
				t.Errorf("%q, %s: %+v, want %q", links, m.ID, got, want)
			}
		}
	}
	twoMode := must(NewAnalysis(shapes(t, 1, 20)["two-mode/1"], Options{}))(t)
	if why := must(
		twoMode.Rank(t.Context(), "RA", Scope{}, 5),
	)(
		t,
	).WhyEmpty; !strings.Contains(why, "two-mode") ||
		!strings.Contains(why, "L3") {
		t.Errorf("why = %q", why)
	}
}

func star(t testing.TB, leaves int) *Network {
	spec := Spec{Nodes: []string{"0"}}
	for leaf := 1; leaf <= leaves; leaf++ {
		spec.Nodes, spec.Arcs = append(spec.Nodes, strconv.Itoa(leaf)), append(spec.Arcs, Arc{0, int32(leaf), 1})
	}
	return must(NewNetwork(spec))(t)
}

func TestBillionsOfTiesAreListedByName(t *testing.T) {
	a := must(NewAnalysis(star(t, 60_000), Options{}))(t)
	overThreeSteps := func(id string) bool { return strings.HasSuffix(id, "L3") } // no odd path joins two leaves
	for _, id := range slices.DeleteFunc(exactMethods(), overThreeSteps) {
		ranking := must(a.Rank(t.Context(), id, Scope{}, 10))(t)
		if len(ranking.Rows) != 10 || !ranking.More {
			t.Fatalf("%s: %+v", id, ranking)
		}
		for i, row := range ranking.Rows {
			if row.Pair != (Pair{1, i + 2}) || !row.Tied {
				t.Fatalf("%s: row %d = %+v", id, i+1, row)
			}
		}
	}
	for pair, want := range map[Pair]Standing{{1, 901}: {Rank: 900}, {1, 1001}: {Rank: 1000}, {1, 1002}: {Beyond: 1000}, {7, 8}: {Beyond: 1000}} {
		if got := must(
			a.Locate(t.Context(), "RA", Scope{}, pair),
		)(
			t,
		); got.Rank != want.Rank ||
			got.Beyond != want.Beyond {
			t.Errorf("%v stands at %+v, want %+v", pair, got, want)
		}
	}
}

func TestResultsDoNotDependOnThreads(t *testing.T) {
	net := shapes(t, 4, 200)["hubs/4"]
	for _, m := range Methods() {
		var first *Ranking
		for _, threads := range []int{1, 5} {
			a := must(NewAnalysis(net, Options{Threads: threads}))(t)
			a.input.Thresholds = scoring.Thresholds{ManySolves: 128, ManySweeps: 1 << 30, Groups: 8}
			got := must(a.Rank(t.Context(), m.ID, Scope{}, 300))(t)
			if first == nil {
				first = got
			} else if !reflect.DeepEqual(first, got) {
				t.Errorf("%s differs on %d threads", m.ID, threads)
			}
		}
	}
}

func TestTooLittleMemoryIsRefusedWithTheAmount(t *testing.T) {
	net := shapes(t, 5, 300)["dense/5"]
	for _, m := range Methods() {
		_, err := must(NewAnalysis(net, Options{Memory: 20_000}))(t).Rank(t.Context(), m.ID, Scope{}, 0)
		wantError(t, err, m.ID+": ", "needs about", "20 kB", "--memory")
		if _, err = must(
			NewAnalysis(net, Options{Memory: 20_000}),
		)(
			t,
		).Rank(t.Context(), m.ID, Scope{}, 5); m.ID != "PA" {
			wantError(t, err, "needs about")
		}
	}
}

func TestCancellingAtAnyPointLeavesTheAnalysisSound(t *testing.T) {
	net := shapes(t, 6, 120)["hubs/6"]
	for _, routes := range []scoring.Thresholds{scoring.DefaultThresholds, {ManySolves: 16, ManySweeps: 1 << 30, Groups: 2}} {
		for _, id := range exactMethods() {
			want := naiveRanking(net, newNaive(net, false).scores(id, Options{}), Scope{})
			a := must(NewAnalysis(net, Options{Threads: 1}))(t)
			a.input.Thresholds = routes
			for stopAt := 1; ; stopAt *= 2 {
				ctx, cancel := context.WithCancel(t.Context())
				reports := 0
				got, err := a.Rank(WithProgress(ctx, func(Progress) {
					if reports++; reports == stopAt {
						cancel()
					}
				}), id, Scope{}, 200)
				cancel()
				if reports < stopAt {
					sameRows(t, id, must(got, err)(t), want, 200)
					break
				}
				if !errors.Is(err, context.Canceled) {
					t.Fatalf("%s cancelled at report %d: error = %v", id, stopAt, err)
				}
			}
		}
	}
}
