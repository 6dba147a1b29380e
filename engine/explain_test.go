package engine

import (
	"math"
	"reflect"
	"testing"

	"clx/engine/internal/scoring"
)

func TestSharesAddUpToTheScores(t *testing.T) {
	for name, net := range shapes(t, 10, 40) {
		reference := newNaive(net, true)
		for _, options := range []Options{{Weighted: true}, {Weighted: true, Threads: 1, MaxWalk: InfiniteWalks, Alpha: 0.7 / reference.radius()}} {
			a := must(NewAnalysis(net, options))(t)
			if options.Threads == 1 {
				a.input.Thresholds = scoring.Thresholds{ManySolves: 1 << 30, ManySweeps: 1 << 30, Groups: 8}
			}
			for _, p := range []Pair{{0, 1}, {0, 39}, {3, 9}, {17, 30}} {
				e := must(a.Explain(t.Context(), p))(t)
				sums := map[string]float64{"G": e.OtherRoutes, "H": e.LongerWalks, "Ad": 0, "RA": 0}
				for _, c := range e.Common {
					sums["Ad"], sums["RA"] = sums["Ad"]+c.Ad, sums["RA"]+c.RA
				}
				for _, w := range e.Walks {
					sums["H"] += w.Score
				}
				for _, route := range e.Routes {
					sums["G"] += route.Current
					for i, node := range route.Nodes[1:] {
						if !net.Linked(Pair{route.Nodes[i], node}) || route.Nodes[0] != p.A ||
							route.Nodes[len(route.Nodes)-1] != p.B {
							t.Errorf("%s %v: %v is no route between them", name, p, route.Nodes)
						}
					}
				}
				for id, sum := range sums {
					if want := reference.scores(id, options).At(p.A, p.B); !near(sum, want, 1e-8) {
						t.Errorf("%s %v: the shares of %s add up to %v, want %v", name, p, id, sum, want)
					}
				}
				if e.Conductance > e.Ceiling*(1+1e-9) || e.OtherRoutes < 0 {
					t.Errorf("%s %v: %+v", name, p, e)
				}
			}
		}
	}
}

func TestParallelRoutesCarryTheirOwnConductance(t *testing.T) {
	a := analyse(t, "a-m m-z a-p p-q q-z", Options{Alpha: 0.1, MaxWalk: 3})
	e := must(a.Explain(t.Context(), Pair{4, 0}))(t)
	if len(e.Routes) != 2 || !near(e.Routes[0].Current, 1.0/2, 1e-12) || !near(e.Routes[1].Current, 1.0/3, 1e-12) ||
		!reflect.DeepEqual(
			e.Routes[1].Nodes,
			[]int{0, 2, 3, 4},
		) || e.OtherRoutes != 0 || e.Ceiling != 1 || e.Distance != 2 {
		t.Errorf("explanation = %+v", e)
	}
	if len(e.Walks) != 2 || !near(e.Walks[0].Score, 0.01, 1e-12) || !near(e.Walks[1].Score, 0.001, 1e-12) {
		t.Errorf("walks = %+v", e.Walks)
	}
}

func TestDriversAddUpToTheLogOdds(t *testing.T) {
	a := must(NewAnalysis(communities(t), Options{}))(t)
	for _, scope := range []Scope{{}, {Linked: true}} {
		best := must(a.Rank(t.Context(), "Blend", scope, 1))(t).Rows[0]
		sum := 0.0
		drivers, _, err := a.Drivers(t.Context(), best.Pair)
		for _, d := range must(drivers, err)(t) {
			sum += d.Effect
		}
		if !near(1/(1+math.Exp(-sum)), best.Score, 1e-9) || best.A/12 != best.B/12 {
			t.Errorf("the drivers of %+v add up to %v, or it joins two communities", best, sum)
		}
	}
}

func TestConsensusFusesByReciprocalRank(t *testing.T) {
	x, y, z := Pair{0, 1}, Pair{0, 2}, Pair{0, 3}
	first := &Ranking{Rows: []Row{{Pair: x, Score: 3}, {Pair: y, Score: 2}, {Pair: z, Score: 1}}}
	second := &Ranking{Rows: []Row{{Pair: y, Score: 5, Tied: true}, {Pair: z, Score: 5, Tied: true}}}
	got := Consensus([]*Ranking{first, second})
	if got[0].Pair != y || !near(got[0].Score, 1/62.0+1/61.5, 1e-12) || got[2].Pair != x || got[2].Disagreement != 4 ||
		got[2].Ranks[1] != 0 {
		t.Errorf("consensus = %+v", got)
	}
	if shared, of := Overlap(first, second, 2); shared != 1 || of != 2 {
		t.Errorf("overlap = %d of %d, want 1 of 2", shared, of)
	}
}
