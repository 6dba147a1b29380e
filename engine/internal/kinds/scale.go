package kinds

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
)

// shift is what to add to the model's answers for a kind, so that the chances of all its candidates add up to the
// links that are to be found. The model only compares rivals, and so leaves this open.
func (l *Learner) shift(ctx context.Context, kind int32) (float64, error) {
	const widest, steps = 64.0, 24
	if shift, known := l.shifts[kind]; known {
		return shift, nil
	}
	v := l.view(kind)
	list, weights, err := l.sampleCandidates(ctx, v)
	if err != nil {
		return 0, err
	}
	answers, err := l.answers(ctx, v, list)
	if err != nil {
		return 0, err
	}
	links, candidates := float64(v.source.links), 0.0 // both count a pair without direction from each end
	for _, weight := range weights {
		candidates += weight
	}
	expected := min(l.Expected(kind)*max(1, links), candidates/2)
	shift := 0.0
	for step := widest / 2; step > widest/(1<<steps) && len(list) > 0; step /= 2 { // bisection
		promised := 0.0
		for i, answer := range answers {
			promised += weights[i] * chance(answer+shift)
		}
		shift += math.Copysign(step, expected-promised)
	}
	l.shifts[kind] = shift
	return shift, nil
}

// sampleCandidates draws some of a kind's candidates, with the number that each stands for. It takes the likeliest
// answers, and a few others, of nodes that are drawn by their appetite.
func (l *Learner) sampleCandidates(ctx context.Context, v *view) (list []graph.Pair, weights []float64, err error) {
	const fewestEnds, endsOfAllKinds, likeliest, strangers = 48, 4000, 64, 8
	backward := len(v.source.holders) < len(v.target.holders) // the end with fewer answers for each node
	near, _ := v.roles(backward)
	random := graph.NewRandom(l.Input.Seed, scaleStream)
	wanted := float64(max(fewestEnds, endsOfAllKinds/len(l.Input.Kinds)))
	var ends []int32
	var stands []float64
	total, along := 0.0, random.Float64()
	for _, appetite := range near.appetite() {
		total += float64(appetite)
	}
	for _, u := range shuffled(everyNode(v.nodes())) {
		share := min(1, wanted*(0.9*float64(near.appetite()[u])/total+0.1/float64(v.nodes())))
		if wanted >= float64(v.nodes()) {
			share = 1
		}
		if along += share; along >= 1 {
			along, ends, stands = along-1, append(ends, u), append(stands, 1/share)
		}
	}
	proposed, err := v.shortlists(ctx, ends, backward, likeliest, l.Input.Graph.MayLink)
	for i, answers := range proposed {
		for _, answer := range answers {
			list, weights = append(list, oriented(ends[i], answer.node, backward)), append(weights, stands[i])
		}
		for range strangers {
			u := random.Int32N(int32(v.nodes()))
			if u != ends[i] && l.Input.Graph.MayLink(ends[i], u) && !v.linked(ends[i], near.own, u) &&
				!holds(answers, u) {
				list = append(list, oriented(ends[i], u, backward))
				weights = append(weights, stands[i]*float64(v.nodes())/strangers)
			}
		}
	}
	return list, weights, err
}

func holds(list []scored, node int32) bool {
	return slices.ContainsFunc(list, func(s scored) bool { return s.node == node })
}
