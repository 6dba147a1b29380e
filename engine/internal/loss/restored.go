package loss

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// restored is the network with each suspect put back as a link, whose weight is its chance.
type restored struct {
	*scoring.Input
	pairs   []graph.Pair // the suspects, then the links that remain
	byKey   []int        // positions in pairs
	chances []float64    // of the suspects
}

func newRestored(in *scoring.Input, suspects []graph.Pair) *restored {
	r := &restored{Input: in, pairs: slices.Concat(suspects, in.Graph.LinkPairs()), chances: make([]float64, len(suspects))}
	for i := range r.pairs {
		r.byKey = append(r.byKey, i)
	}
	slices.SortFunc(r.byKey, func(a, b int) int { return graph.ComparePairs(r.pairs[a], r.pairs[b]) })
	return r
}

// graphOf links the pairs whose weight is not zero.
func (r *restored) graphOf(weight func(pair int) float64) *graph.Graph {
	return graph.FromEdges(r.Graph.Nodes(), func(yield func(graph.Edge) bool) {
		for _, i := range r.byKey {
			if w := weight(i); w != 0 && !yield(graph.Edge{Pair: r.pairs[i], Weight: w}) {
				return
			}
		}
	}, r.Graph.Side)
}

func (r *restored) weight(pair int) float64 {
	const faintest = 0.01 // fainter suspects would only make the network dense
	switch {
	case pair >= len(r.chances):
		return 1
	case r.chances[pair] < faintest:
		return 0
	}
	return r.chances[pair]
}

func (r *restored) putBack(chances []float64) {
	r.chances = chances
	r.Input = scoring.NewInput(r.graphOf(r.weight), r.Settings)
}

// strength is what is expected of a pair if it is a link.
type strength struct {
	score              float64    // by the rule
	common, allocation float64    // CN and RA
	perLink            [2]float64 // how ln(score) changes when U, or V, gains a link to elsewhere
}

// strengths scores every pair as a link. The rules on common neighbours are worked out here, since their weighted
// forms do not treat a weight as a chance.
func (r *restored) strengths(ctx context.Context, rule scoring.Method) ([]strength, error) {
	var scores []float64
	if !rule.Local {
		scorer, err := rule.New(ctx, r.Input)
		if err != nil {
			return nil, err
		}
		if scores, err = scorer.Scores(ctx, r.pairs); err != nil {
			return nil, err
		}
	}
	degrees, all := r.Strengths(), make([]strength, len(r.pairs))
	for i, p := range r.pairs {
		s, adamicAdar, lacking := &all[i], 0.0, 1-r.weight(i)
		for z := range r.Graph.CommonNeighbours(p) {
			both := z.Weights[0] * z.Weights[1]
			s.common += both
			s.allocation += both / max(1, degrees[z.Node])
			if rule.ID == "Ad" {
				adamicAdar += both / math.Log(max(2, degrees[z.Node]))
			}
		}
		u, v := max(1, degrees[p.U]), max(1, degrees[p.V])
		switch {
		case rule.ID == "G": // a link conducts in parallel with the rest, which is nearly 1/(1/u + 1/v)
			s.score = scores[i] + lacking
			s.perLink = [2]float64{(s.score - 1) / (u * (u + 1)), (s.score - 1) / (v * (v + 1))}
		case !rule.Local: // walks multiply with each end's degree
			s.score, s.perLink = scores[i], [2]float64{1 / (u + 1), 1 / (v + 1)}
		case rule.ID == "J":
			union := degrees[p.U] + degrees[p.V] + 2*lacking - s.common
			s.score, s.perLink = s.common/union, [2]float64{-1 / union, -1 / union}
		case rule.ID == "RA":
			s.score = s.allocation
		case rule.ID == "Ad":
			s.score = adamicAdar
		default:
			s.score = s.common
		}
	}
	return all, nil
}

// support is how much likelier the account becomes through other pairs' scores, if each suspect is a link.
// A link changes those scores by its ends' degrees and, for a rule on common neighbours, by the triangles it closes.
func (r *restored) support(rule scoring.Method, strengths []strength, pulls []float64) []float64 {
	const faintestPull = 1e-3
	atNode := make([]float64, r.Graph.Nodes())
	for i, p := range r.pairs {
		atNode[p.U] += pulls[i] * strengths[i].perLink[0]
		atNode[p.V] += pulls[i] * strengths[i].perLink[1]
	}
	perCommonNeighbour := r.graphOf(func(i int) float64 {
		if !rule.Local || math.Abs(pulls[i]) < faintestPull {
			return 0
		}
		return pulls[i] / (strengths[i].common + 1)
	})
	triangles := graph.Directed{Out: (*graph.Lists)(perCommonNeighbour), In: (*graph.Lists)(r.Graph)}
	support := make([]float64, len(r.chances))
	for i, p := range r.pairs[:len(support)] {
		own := pulls[i] * (strengths[i].perLink[0] + strengths[i].perLink[1])
		support[i] = atNode[p.U] + atNode[p.V] - own
		for _, way := range [2]graph.Pair{p, p.Reverse()} {
			for z := range triangles.Between(way) {
				support[i] += z.Weights[0] * z.Weights[1]
			}
		}
	}
	return support
}
