package kinds

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// propose lists so many likely answers to a question, best first, by a rough sum of the evidence that the features
// measure in full. It leaves out the nodes that allowed refuses.
func (v *view) propose(own *scratch, end int32, backward bool, count int, allowed func(int32) bool) []scored {
	near, far := v.roles(backward)
	near.supportByPaths(own, end)
	near.supportByPeers(own, end)
	far.supportByRivals(own, end)
	for _, u := range far.holders[:min(len(far.holders), count+int(near.count[end]))] {
		own.votes.add(u, 1e-6)
	}
	for _, u := range own.support.touched {
		own.votes.add(u, own.support.value[u])
	}
	for _, u := range near.members(near.group(end, near.own)) {
		own.votes.value[u] = 0
	}
	own.list = own.list[:0]
	appetite := far.appetite()
	for _, u := range own.votes.touched {
		if value := own.votes.value[u]; value > 0 && u != end && allowed(u) {
			value += popularVote * appetite[u] / (far.links + 1)
			own.list = append(own.list, scored{u, value * float32(far.welcome(u))})
		}
	}
	own.votes.clear()
	own.support.clear()
	return slices.Clone(highest(own.list, count))
}

// A node's evidence is its surest rule, plus votes. These weigh two sorts of vote against the rest.
const pathVote, popularVote = 0.1, 0.3

// supportByPaths proposes the nodes to which a rule about links or paths leads.
func (r *role) supportByPaths(own *scratch, end int32) {
	for g := r.firstGroup[end]; g < r.firstGroup[end+1]; g++ {
		confidence := r.overlaps.implies(r.label[g], r.own).confidence()
		for _, v := range r.members(g) {
			own.support.raise(v, confidence+1e-3)
		}
	}
	rules, w := r.rules.tables[r.own](), walker{network: r.steps, reach: r.reach}
	w.visit = func(t *trail) bool {
		rule := rules.find(t.sequence)
		if rule == nil {
			return false
		}
		if rule.confidence > 0 {
			vote := pathVote * rule.perWeight * float32(t.weight)
			for link := w.firstLink[t.group]; link < w.firstLink[t.group+1]; link++ {
				if v := w.member[link]; !w.onTrail(v) {
					own.support.raise(v, rule.confidence)
					own.votes.add(v, vote*float32(w.weight[link]))
				}
			}
		}
		return rule.goesOn
	}
	w.walk(end)
}

// supportByPeers proposes the answers of the nodes that are like the question's own.
func (r *role) supportByPeers(own *scratch, end int32) {
	const mostAnswers = 256
	var voters float32
	for _, peer := range r.similar[end] {
		voters += peer.value * float32(min(1, r.count[peer.node]))
	}
	for _, peer := range r.similar[end] {
		if r.count[peer.node] == 0 {
			continue
		}
		answers := r.members(r.group(peer.node, r.own))
		for i, step := 0, stride(answers, mostAnswers); i < len(answers); i += step {
			own.votes.add(answers[i], peer.value/voters)
		}
	}
}

// supportByRivals proposes the nodes that are like the answers known so far, or in the same groups.
func (r *role) supportByRivals(own *scratch, end int32) {
	const mostRivals, mostGroups, largestGroup = 128, 128, 1000
	rivals := r.countRivals(own, end, mostRivals)
	for i, step := 0, stride(rivals, mostRivals); i < len(rivals); i += step {
		for _, peer := range r.similar[rivals[i]] {
			own.votes.add(peer.node, peer.value*peer.value*float32(step)/float32(4+len(rivals)))
		}
	}
	own.list = own.list[:0]
	for _, g := range own.shared.touched {
		if size, right := float32(r.size(g)), own.shared.value[g]; size > right && size <= largestGroup {
			own.list = append(own.list, scored{g, right / (size + doubt)})
		}
	}
	for _, rule := range highest(own.list, mostGroups) {
		for _, u := range r.members(rule.node) {
			own.support.raise(u, rule.value/2)
			own.votes.add(u, rule.value/20)
		}
	}
	own.shared.clear()
}

// shortlists proposes answers for each of some ends, which may repeat.
func (v *view) shortlists(
	ctx context.Context, ends []int32, backward bool, count int, allowed func(end, answer int32) bool,
) ([][]scored, error) {
	lists := make([][]scored, len(ends))
	return lists, v.byNode(ctx, ends, func(own *scratch, end int32, items []int32) {
		list := v.propose(own, end, backward, count, func(u int32) bool { return allowed(end, u) })
		for _, item := range items {
			lists[item] = list
		}
	})
}

// Partners implements scoring.KindScorer.
func (s scorer) Partners(ctx context.Context, request scoring.PartnerRequest) ([][]int32, error) {
	lists, err := s.view(s.kind).shortlists(ctx, request.Nodes, request.Backward, request.Count, request.Takes)
	partners := make([][]int32, len(lists))
	for i, list := range lists {
		for _, answer := range list {
			partners[i] = append(partners[i], answer.node)
		}
		slices.Sort(partners[i])
	}
	return partners, err
}

// Suits implements scoring.KindScorer.
func (s scorer) Suits(node int32, backward bool) bool {
	const leastFit = 0.02
	near, _ := s.view(s.kind).roles(backward)
	fit, _, _ := near.fit(node)
	return near.count[node] > 0 || fit >= leastFit
}

// Likeliest implements scoring.KindScorer. It asks the nodes that already play a role in the kind, or all the
// chosen ones, and keeps the answers with the most evidence.
func (s scorer) Likeliest(ctx context.Context, set *candidate.Set, count int) ([]graph.Pair, error) {
	const endsAtOnce, fewestAnswers = 4096, 16
	v, top := s.view(s.kind), pairs.NewTop(count)
	for _, backward := range []bool{false, true} {
		near, _ := v.roles(backward)
		ends := near.holders
		switch chosen := set.Ends(); {
		case backward && set.Directed == nil && !set.Narrowed():
			continue
		case set.OneNode:
			ends = []int32{set.Node}
		case backward && set.To != nil:
			ends = chosen.Targets
		case !backward && set.From != nil:
			ends = chosen.Sources
		}
		pair := func(end, answer int32) graph.Pair {
			p := oriented(end, answer, backward)
			return set.Pair(p.U, p.V)
		}
		perEnd, done := fewestAnswers+4*count/max(1, len(ends)), 0
		for some := range slices.Chunk(ends, endsAtOnce) {
			if err := task.Step(ctx, "shortlisting", done, len(ends)); err != nil {
				return nil, err
			}
			lists, err := v.shortlists(ctx, some, backward, perEnd, func(end, u int32) bool {
				return set.Holds(pair(end, u))
			})
			if err != nil {
				return nil, err
			}
			for i, list := range lists {
				for _, answer := range list {
					score := float64(answer.value) * near.welcome(some[i])
					top.Add(pairs.Scored{Pair: pair(some[i], answer.node), Score: score})
				}
			}
			done += len(some)
		}
	}
	best, _ := top.List()
	list := make([]graph.Pair, len(best))
	for i, row := range best {
		list[i] = row.Pair
	}
	slices.SortFunc(list, graph.ComparePairs)
	return slices.Compact(list), nil
}

// welcome damps the evidence for a node that is unlikely to lack any link in the role.
func (r *role) welcome(u int32) float64 { return math.Sqrt(float64(min(1, r.appetite()[u]))) }
