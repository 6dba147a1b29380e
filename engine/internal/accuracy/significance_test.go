package accuracy

import (
	"math"
	"slices"
	"testing"

	"clx/engine/internal/graph"
)

// apart is links that share no node; inStars is links that form stars of the given size.
func apart(n int) []graph.Pair { return inStars(n, 1) }

func inStars(n, size int) (links []graph.Pair) {
	for i := range n {
		links = append(links, graph.Pair{U: int32(i / size), V: int32(n + i)})
	}
	return links
}

func evidence(links []graph.Pair, runs ...[]float64) Evidence {
	e := NewEvidence(links)
	for _, values := range runs {
		var positions []int
		var shares []Share
		for i, value := range values {
			positions, shares = append(positions, i), append(shares, newShare(value))
		}
		e.Add(positions, shares)
	}
	return e
}

func repeated(value float64, n int) []float64 { return slices.Repeat([]float64{value}, n) }

func TestALeadMustPassAPairedTest(t *testing.T) {
	level := repeated(0.5, 6)
	// t is from scipy.stats.ttest_rel; with five degrees of freedom it must pass 2.571.
	for _, c := range []struct {
		t     float64
		first []float64
		want  bool
	}{
		{2.712, []float64{0.6, 0.7, 0.5, 0.6, 0.5, 0.6}, true},
		{2.236, []float64{0.6, 0.6, 0.5, 0.6, 0.5, 0.5}, false},
		{-2.712, []float64{0.4, 0.3, 0.5, 0.4, 0.5, 0.4}, false},
		{math.NaN(), level, false},
		{math.NaN(), []float64{1}, false},
	} {
		if got := LeadsClearly(evidence(apart(6), c.first), evidence(apart(6), level)); got != c.want {
			t.Errorf("with t = %v, the lead is clear: %v", c.t, got)
		}
	}
}

func TestALeadAtOneNodeCountsOnce(t *testing.T) {
	first, second := slices.Concat(repeated(0.9, 10), repeated(0.5, 30)), repeated(0.5, 40)
	if !LeadsClearly(evidence(apart(40), first), evidence(apart(40), second)) {
		t.Error("a lead on ten separate links is not clear")
	}
	if stars := inStars(40, 10); LeadsClearly(evidence(stars, first), evidence(stars, second)) {
		t.Error("a lead on the ten links of one node is clear")
	}
}

func TestLuckFollowsTheClosedForms(t *testing.T) {
	once, reused := Guessing{Hidden: 12, Candidates: 1200}, Guessing{Hidden: 12, Candidates: 1200, DrawnFrom: 12}
	beaten := repeated(0.75, 12)
	found := slices.Concat(repeated(1, 4), repeated(0, 8))
	normalTail := func(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }
	z := 0.25 / math.Sqrt((1.0/12+1.0/1188)/12)
	fourOrMore := 1 - math.Exp(-0.12)*(1+0.12+0.12*0.12/2+0.12*0.12*0.12/6)
	for name, c := range map[string][2]float64{
		"AUC":                       {once.AUCByLuck(evidence(apart(12), beaten)), normalTail(z)},
		"AUC, the same links again": {once.AUCByLuck(evidence(apart(12), beaten, beaten, beaten)), normalTail(z)},
		"AUC, shared luck":          {reused.AUCByLuck(evidence(apart(12), beaten)), normalTail(z / 2)},
		"four finds":                {once.PrecisionByLuck(evidence(apart(12), found)), fourOrMore},
		"one clump of four":         {reused.PrecisionByLuck(evidence(apart(12), found)), 1 - math.Exp(-0.03)},
		"four finds at one node":    {once.PrecisionByLuck(evidence(inStars(12, 4), found)), 1 - math.Exp(-0.03)},
		"no find":                   {once.PrecisionByLuck(evidence(apart(12), repeated(0, 12))), 1},
	} {
		if got, want := c[0], c[1]; math.Abs(got-want) > 1e-6*want {
			t.Errorf("%s: p = %v, want %v", name, got, want)
		}
	}
}

func TestAnAUCThatRestsOnFewNodesIsLessSure(t *testing.T) {
	g, beaten := Guessing{Hidden: 60, Candidates: 1e6}, slices.Concat(repeated(1, 40), repeated(0, 20))
	separate, bunched := g.AUCByLuck(evidence(apart(60), beaten)), g.AUCByLuck(evidence(inStars(60, 20), beaten))
	if separate > 0.01 || bunched < 0.2 {
		t.Errorf("p = %v for separate links, and %v for three stars", separate, bunched)
	}
}
