package neighbours

import (
	"slices"
	"testing"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/scoringtest"
)

var allocation = Sum(func(g *graph.Graph, z int32) float64 { return 1 / g.Strength(z) })

type definition struct {
	name    string
	prepare scoring.Constructor
	score   scoringtest.Table
}

// definitions score one pair at a time, by looking its links up.
func definitions(g *graph.Graph) []definition {
	overCommon := func(term func(u, v, z int32, a, b float64) float64) scoringtest.Table {
		return func(u, v int32) (sum float64) {
			for z, a := range g.Around(u) {
				if g.Linked(z, v) {
					sum += term(u, v, z, a, g.LinkWeight(z, v))
				}
			}
			return sum
		}
	}
	shared := overCommon(func(_, _, _ int32, a, b float64) float64 { return min(a, b) })
	return []definition{
		{
			"RA",
			allocation,
			overCommon(func(_, _, z int32, a, b float64) float64 { return (a + b) / 2 / g.Strength(z) }),
		},
		{"PA", DegreeProduct, func(u, v int32) float64 { return g.Strength(u) * g.Strength(v) }},
		{"J", Overlap, func(u, v int32) float64 {
			return shared(u, v) / max(1e-300, g.Strength(u)+g.Strength(v)-shared(u, v))
		}},
		{"CH2", CannistraciHebb, overCommon(func(u, v, z int32, a, b float64) float64 {
			inside, outside := 1.0, 1.0
			for _, y := range g.Neighbours(z) {
				if g.Linked(y, u) && g.Linked(y, v) {
					inside++
				} else if y != u && y != v {
					outside++
				}
			}
			return (a + b) / 2 * inside / outside
		})},
	}
}

// The graphs are large enough for short rows to use the hash table, and for hubs to be set aside.
func TestEveryMethodEqualsItsDefinition(t *testing.T) {
	for _, shape := range scoringtest.Shapes(150) {
		candidates := shape.CandidatePairs()
		for _, d := range definitions(shape.Graph) {
			t.Run(shape.Name+"/"+d.name, func(t *testing.T) {
				s, err := d.prepare(t.Context(), scoringtest.Input(shape.Graph, 3))
				if err != nil {
					t.Fatal(err)
				}
				scoringtest.CheckScores(t, s, slices.Concat(shape.LinkPairs(), candidates[:500]), d.score)
				for _, k := range []int{4, 300} {
					scan := func(sink pairs.Sink) error { return s.Scan(t.Context(), scoring.SkipNone, sink) }
					scoringtest.CheckTop(t, scan, k, candidates, d.score)
				}
			})
		}
	}
}

// A counter's bar stands at its target from the start, so every bound is tried at exactly a pair's score.
func TestNoBoundLosesAPairAtTheFloor(t *testing.T) {
	for _, shape := range scoringtest.Shapes(90)[:2] {
		for _, d := range definitions(shape.Graph) {
			var scores []float64
			for _, p := range shape.CandidatePairs() {
				scores = append(scores, d.score(p.U, p.V))
			}
			slices.Sort(scores)
			slices.Reverse(scores)
			s, _ := d.prepare(t.Context(), scoringtest.Input(shape.Graph, 1))
			for row := 0; row < len(scores) && scores[row] > 0; row += 1 + row/2 {
				counter := pairs.NewCounter(scores[row:row+1], 1<<40)
				if err := s.Scan(t.Context(), scoring.SkipNone, counter); err != nil {
					t.Fatal(err)
				}
				got := counter.Blocks(0)[0]
				want := slices.IndexFunc(
					scores,
					func(s float64) bool { return s < got.Score && !pairs.Tied(s, got.Score) },
				)
				if want >= 0 && got.Before+got.Size != int64(want) {
					t.Fatalf("%s, %s: %+v, want %d pairs down to it", shape.Name, d.name, got, want)
				}
			}
		}
	}
}

func TestOnlyHubsThatAddLittleAreSetAside(t *testing.T) {
	small, medium := middle{node: 1, to: 5, highestTerm: 0.01}, middle{node: 2, to: 40, highestTerm: 0.3}
	large := middle{node: 3, to: 900, highestTerm: 0.25}
	rest, setAside := withoutNegligibleHubs([]middle{small, large, medium}, 1)
	if !slices.Equal(rest, []middle{small, medium}) || setAside < 0.25 || setAside > 0.2501 {
		t.Errorf("kept %v and set aside %v, want the two smaller and 0.25", rest, setAside)
	}
}
