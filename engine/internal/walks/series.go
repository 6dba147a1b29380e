// Package walks scores pairs by the walks between them: H, L3, Katz and RWR.
//
// Each of them is a series in one sparse matrix, and is never formed. A column of it comes from sweeps over
// the whole network, eight columns at a time (sweeps.go), or from following the walks of one node as far as
// they matter (walker.go), or from a factor. A search (search.go) needs few columns, since it first bounds
// each node's scores by sums over groups (groupbound.go) and by the walks near the node (localbound.go).
// Where both fail, it bounds every pair by sweeps of low precision (coarsebound.go).
package walks

import (
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// series is the sum of Wʳ over a range of lengths r, where W = diag(gain)·A. No entry is negative, and
// every bound in this package rests on that.
//
// The column of u is the series times start[u]·e_u. Its entry at v, times readout[v], is the one-way score
// of u → v, and a pair's score is the mean of its two one-way scores.
type series struct {
	gain    []float64 // by node: what a step into it multiplies a walk by
	start   []float64
	readout []float64 // in proportion to 1/gain, which makes walks reversible

	// The lengths summed. Columns leave out length 1, the link itself, which would swamp their bounds;
	// if countsLink, it is added to the scores of linked pairs.
	shortest, longest int
	countsLink        bool
	radius            float64 // of W; set for an endless series, and then below 1
	// lopsided says that the two one-way scores differ. They are then in proportion to readout.
	lopsided bool
}

// uniformSeries sums (αA)ʳ for r from 2 to longest.
func uniformSeries(g *graph.Graph, alpha float64, longest int) series {
	ones := slices.Repeat([]float64{1}, g.Nodes())
	return series{
		gain: slices.Repeat([]float64{alpha}, g.Nodes()), start: ones, readout: ones,
		shortest: 2, longest: longest,
	}
}

func (s *series) endless() bool { return s.longest == scoring.InfiniteWalks }

// scoreFactor turns the entry at v of u's column into their score.
func (s *series) scoreFactor(u, v int32) float64 {
	if s.lopsided {
		return (s.readout[u] + s.readout[v]) / 2
	}
	return s.readout[v]
}

// linkScore is what a link of this weight between u and v adds to their score.
func (s *series) linkScore(u, v int32, weight float64) float64 {
	if !s.countsLink {
		return 0
	}
	return s.start[u] * s.gain[v] * weight * s.scoreFactor(u, v)
}

// overRelaxation is the ω at which successive over-relaxation damps the dominant mode of W as fast as
// all the others, by about ω − 1 a sweep, if half of each node's neighbours are swept before it.
func (s *series) overRelaxation() float64 { return 2 / (1 + math.Sqrt(1-s.radius)) }

// expectedSweeps is about how many sweeps a block of exact columns takes.
func (s *series) expectedSweeps() int {
	if !s.endless() {
		return s.longest - 1
	}
	return 4 + int(math.Log(settledChange)/math.Log(s.overRelaxation()-1))
}
