package blend

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// Partners implements scoring.PartnerLister. A node's shortlist has those of its nearest that the screen likes
// best, and the favourites of the whole network. Where few are near, it has more favourites, and looks further out.
func (l *Learner) Partners(ctx context.Context, q scoring.PartnerRequest) ([][]int32, error) {
	const looksPerKept, linksPerLook, keptPerFavourite = 5, 200, 4
	favourites, err := l.favourites(ctx, q.Backward)
	if err != nil {
		return nil, err
	}
	if l.screeners == nil {
		l.screeners = l.newScreeners()
	}
	g, lists := l.Input.Graph, make([][]int32, len(q.Nodes))
	facing := map[bool][]int32{} // the favourites that a node of each side may have
	for _, v := range favourites {
		if side := g.Side != nil && !g.Side[v]; q.Others == nil || q.Others[v] {
			facing[side] = append(facing[side], v)
		}
	}
	return lists, task.Ranges(ctx, "", l.Input.Threads, len(q.Nodes), 4, func(worker, from, to int) {
		s := l.screeners.Of(worker)
		s.around = l.neighbourhood().scratch.Of(worker)
		for i := from; i < to; i++ {
			u := q.Nodes[i]
			wanted := func(v int32) bool { return q.Takes(u, v) }
			s.around.moveTo(u)
			for _, v := range s.search.nearest(s.around, looksPerKept*q.Count, linksPerLook*looksPerKept*q.Count, wanted) {
				s.add(v)
			}
			list := s.keepBest(l.screen, q.Count)
			lacking := q.Count - len(list)
			favourites := slices.Values(facing[g.Side != nil && g.Side[u]])
			list = appendWanted(list, favourites, q.Count/keptPerFavourite+lacking, wanted)
			if lacking > 0 {
				list = appendWanted(list, s.search.outwards(g, u), q.Count, wanted)
			}
			for _, m := range l.present.prepared {
				if proposer, ok := m.(PartnerProposer); ok {
					list = append(list, proposer.ProposePartners(worker, u, q.Count, wanted)...)
				}
			}
			// A neighbour is wanted where its link runs the other way, or is of another kind.
			list = appendWanted(list, slices.Values(g.Neighbours(u)), math.MaxInt, wanted)
			slices.Sort(list)
			lists[i] = slices.Compact(list)
		}
	})
}

func appendWanted(list []int32, nodes iter.Seq[int32], count int, wanted func(int32) bool) []int32 {
	for v := range nodes {
		if count == 0 {
			break
		}
		if wanted(v) {
			list, count = append(list, v), count-1
		}
	}
	return list
}

// keepBest judges the pairs that were added, and lists the other ends of the best.
func (s *screener) keepBest(screen learn.Model, count int) (ends []int32) {
	best := &s.search.best
	best.reset(count)
	for i, value := range s.judge(screen) {
		best.add(s.pairs[i].V, float32(value))
	}
	for _, r := range best.list() {
		ends = append(ends, r.node)
	}
	s.clear()
	return ends
}

// favourites lists the nodes by how well they score with a stranger, the best first: hubs, say, or nodes that
// seem to have lost a link. That is their median score as the target of a few nodes, or if backward as the source.
func (l *Learner) favourites(ctx context.Context, backward bool) ([]int32, error) {
	backward = backward && l.Directed != nil
	if known := l.favouritesBy[backward]; known != nil {
		return known, nil
	}
	nodes, _ := l.bySize()
	probes, appeal := l.probes(nodes), make([]float64, len(nodes))
	for some := range slices.Chunk(nodes, pairsAtOnce/len(probes)) {
		var list []graph.Pair
		starts := []int{0}
		for _, v := range some {
			for _, u := range probes {
				p := l.pair(u, v)
				if backward {
					p = p.Reverse()
				}
				if l.candidate(p.U, p.V) {
					list = append(list, p)
				}
			}
			starts = append(starts, len(list))
		}
		scores, err := l.Scores(ctx, list)
		if err != nil {
			return nil, err
		}
		for i, v := range some {
			own := scores[starts[i]:starts[i+1]]
			appeal[v] = math.Inf(1) // if it is linked to every probe
			if slices.Sort(own); len(own) > 0 {
				appeal[v] = own[len(own)/2]
			}
		}
	}
	slices.SortStableFunc(nodes, func(u, v int32) int { return cmp.Compare(appeal[v], appeal[u]) })
	l.favouritesBy[backward] = nodes
	return nodes, nil
}

// probes picks a few linked nodes of each side, evenly spaced in a list.
func (l *Learner) probes(nodes []int32) (probes []int32) {
	const perSide = 5
	g := l.Input.Graph
	for _, side := range []bool{false, true} {
		own := slices.DeleteFunc(slices.Clone(nodes), func(u int32) bool {
			return g.Degree(u) == 0 || side != (g.Side != nil && g.Side[u])
		})
		for i := 0; i < perSide && len(own) > 0; i++ {
			probes = append(probes, own[(2*i+1)*len(own)/(2*perSide)])
		}
	}
	return probes
}
