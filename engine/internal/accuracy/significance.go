package accuracy

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"clx/engine/internal/graph"
)

// Evidence is what each hidden link says about one measure of one method. Runs hide the same links again
// and again, so a link counts once, with its mean over the runs that hid it.
type Evidence struct {
	Links []graph.Pair // the distinct hidden links of all runs
	sums  []float64
	runs  []int
}

// NewEvidence starts with nothing known about any of the links.
func NewEvidence(links []graph.Pair) Evidence {
	return Evidence{links, make([]float64, len(links)), make([]int, len(links))}
}

// Add takes in one run: shares[i] is about Links[positions[i]].
func (e Evidence) Add(positions []int, shares []Share) {
	for i, share := range shares {
		e.sums[positions[i]] += float64(share) / wholeShare
		e.runs[positions[i]]++
	}
}

// linkValues are numbers that belong to links.
type linkValues struct {
	links  []graph.Pair
	values []float64
}

func (e Evidence) means() linkValues {
	v := linkValues{make([]graph.Pair, 0, len(e.runs)), make([]float64, 0, len(e.runs))}
	for i, runs := range e.runs {
		if runs > 0 {
			v.links, v.values = append(v.links, e.Links[i]), append(v.values, e.sums[i]/float64(runs))
		}
	}
	return v
}

// spread is the mean of the values, and two estimates of the variance of their sum. One takes them to be
// independent: Σ r², the r being their distances from the mean. The other allows links that share a node to
// move together (dyadic clustering): it adds the products of r over all such pairs of links.
func (v linkValues) spread() (mean, independent, clustered float64) {
	nodes := int32(0)
	for i, p := range v.links {
		mean += v.values[i] / float64(len(v.values))
		nodes = max(nodes, p.U+1, p.V+1)
	}
	atNode := make([]float64, nodes)
	for i, p := range v.links {
		r := v.values[i] - mean
		independent += r * r
		clustered += r*r + 2*r*(atNode[p.U]+atNode[p.V])
		atNode[p.U] += r
		atNode[p.V] += r
	}
	return mean, independent, max(independent, clustered)
}

// Guessing describes an experiment as far as is needed to tell what luck alone can do in it.
type Guessing struct {
	Hidden     int   // links looked for in a run
	Candidates int64 // pairs that they are among
	// DrawnFrom counts the links that take turns at being hidden. It is 0 where the links to find are never shown.
	DrawnFrom int
}

// sharedLuck is how many of the judged links one accident lifts. A cycle that a random network happens to
// hold raises the score of each of its links when that one is hidden, and the methods reward cycles of up to
// about four links. So a link shares its luck with three others, as far as those were judged too.
func (g Guessing) sharedLuck(judged int) float64 {
	const cycle = 4
	if g.DrawnFrom == 0 {
		return 1
	}
	return 1 + (cycle-1)*float64(judged)/float64(g.DrawnFrom)
}

// AUCError is the standard error of the AUC that guessing gets on this many distinct links: that of the
// Mann-Whitney statistic, widened for the luck that they share.
func (g Guessing) AUCError(links int) float64 {
	nonLinks := float64(g.Candidates) - float64(g.Hidden)
	return math.Sqrt(g.sharedLuck(links) * (1/float64(links) + 1/nonLinks) / 12)
}

// AUCByLuck is the chance that guessing beats as many non-links as the evidence shows: a p-value.
func (g Guessing) AUCByLuck(beaten Evidence) float64 {
	v := beaten.means()
	if len(v.values) == 0 {
		return 1
	}
	mean, _, clustered := v.spread()
	standardError := max(g.AUCError(len(v.values)), math.Sqrt(clustered)/float64(len(v.values)))
	return distuv.UnitNormal.Survival((mean - 0.5) / standardError)
}

// PrecisionByLuck is the chance that guessing finds as many links at the head of its list: a p-value.
// Lucky finds are rare and come in clumps, so the number of clumps is taken to be Poisson.
func (g Guessing) PrecisionByLuck(found Evidence) float64 {
	v := found.means()
	mean, independent, clustered := v.spread()
	if mean == 0 {
		return 1
	}
	clump := g.sharedLuck(len(v.values))
	if independent > 0 {
		clump = max(clump, clustered/independent)
	}
	clumps := float64(len(v.values)) / clump
	// P(Poisson(μ) ≥ k) is the regularised incomplete gamma function of k and μ, which also takes fractions.
	return mathext.GammaIncReg(clumps*mean, clumps*float64(g.Hidden)/float64(g.Candidates))
}

// LeadsClearly is a paired t-test at 95% over the links that both have evidence of, with the variance
// widened where links that share a node move together.
func LeadsClearly(first, second Evidence) bool { return first.BeatsSurely(second, 0.025) }

// BeatsSurely is the test of LeadsClearly at another level: the chance that luck passes it.
func (e Evidence) BeatsSurely(second Evidence, level float64) bool {
	var gaps linkValues
	for i, link := range e.Links {
		if e.runs[i] > 0 && second.runs[i] > 0 {
			gap := e.sums[i]/float64(e.runs[i]) - second.sums[i]/float64(second.runs[i])
			gaps.links, gaps.values = append(gaps.links, link), append(gaps.values, gap)
		}
	}
	n := float64(len(gaps.values))
	if n < 2 {
		return false
	}
	mean, _, clustered := gaps.spread()
	critical := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(1 - level)
	return mean > critical*math.Sqrt(clustered/(n*(n-1)))
}
