package directed

import (
	"context"
	"maps"
	"slices"
	"sync/atomic"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/search"
	"clx/engine/internal/task"
	"clx/engine/internal/walks"
)

// walkScorer scores i → j by a sum over walks. The matrix of those sums is never formed.
type walkScorer struct {
	in      *scoring.Input
	forward walk
	threads int
	walkers *task.Scratch[walker]

	rows, rowWork atomic.Int64 // so far, in entries read for one lane
}

// A link that is followed costs about as much as this many entries of one lane of a sweep.
const followingCost = 12

// affordWalks finds how many threads can sum walks.
func affordWalks(in *scoring.Input) (threads int, err error) {
	nodes := int64(in.Graph.Nodes())
	return in.Workers("summing walks through this network", 24*int64(len(in.Graph.Adj))+48*nodes, walkerBytes*nodes)
}

// newWalkScorer checks the memory before it makes the walk's matrices.
func newWalkScorer(in *scoring.Input, plan func(arcs *graph.Directed) walk) (*walkScorer, error) {
	threads, err := affordWalks(in)
	if err != nil {
		return nil, err
	}
	walkers := task.NewScratch(threads, func() *walker { return newWalker(in.Graph.Nodes()) })
	return &walkScorer{in: in, forward: plan(in.Arcs()), threads: threads, walkers: walkers}, nil
}

func (s *walkScorer) facing(backward bool) walk {
	if backward {
		return s.forward.reversed()
	}
	return s.forward
}

// eachSum visits the sums of each node's walks, in parallel. A visitor leaves the tally empty.
// Each node's walks are followed if that is soon done, and swept otherwise.
func (s *walkScorer) eachSum(
	ctx context.Context, w walk, nodes []int32, visit func(worker int, u int32, sums *tally),
) error {
	const shareOfSweep = 4 // that following may waste
	deliver := func(worker int, u int32, sums *tally) error {
		if slices.ContainsFunc(sums.ends, func(v int32) bool { return !isFinite(sums.sum[v]) }) {
			sums.drain(u)
			return walks.ErrOverflow
		}
		visit(worker, u, sums)
		return nil
	}
	farReaching := make([]bool, len(nodes))
	err := task.For(ctx, "", s.threads, len(nodes), func(worker, item int) error {
		k := s.walkers.Of(worker)
		work, ok := k.follow(w, nodes[item], w.sweepWork()/followingCost/shareOfSweep)
		s.rows.Add(1)
		if !ok {
			farReaching[item] = true
			s.rowWork.Add(int64(w.sweepWork()))
			return nil
		}
		s.rowWork.Add(int64(work * followingCost))
		return deliver(worker, nodes[item], k.sums)
	})
	if err != nil {
		return err
	}
	var swept []int32
	for item, u := range nodes {
		if farReaching[item] {
			swept = append(swept, u)
		}
	}
	blocks := slices.Collect(slices.Chunk(swept, kernel.Lanes))
	return task.For(ctx, "", s.threads, len(blocks), func(worker, block int) error {
		k := s.walkers.Of(worker)
		k.clearStart()
		for lane, u := range blocks[block] {
			k.start[u][lane] = factor(w.atStart, u)
		}
		sums, err := k.sweep(ctx, w)
		for lane := 0; lane < len(blocks[block]) && err == nil; lane++ {
			for v := range int32(len(sums)) {
				k.sums.add(v, sums[v][lane]*factor(w.atEnd, v))
			}
			err = deliver(worker, blocks[block][lane], k.sums)
		}
		return err
	})
}

func (s *walkScorer) Rows(ctx context.Context, nodes []int32, backward bool, visit func(int, scoring.Row)) error {
	return s.eachSum(ctx, s.facing(backward), nodes, func(worker int, u int32, sums *tally) {
		visit(worker, sums.drain(u))
	})
}

// Scores takes the rows of the sources, or those of each pair's busier end if they are fewer.
func (s *walkScorer) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	bySource, pairsAtTarget := map[int32][]int32{}, make([]int, s.in.Graph.Nodes())
	for item, p := range list {
		bySource[p.U] = append(bySource[p.U], int32(item))
		pairsAtTarget[p.V]++
	}
	forward, backward := map[int32][]int32{}, map[int32][]int32{}
	for source, items := range bySource {
		for _, item := range items {
			if target := list[item].V; pairsAtTarget[target] > len(items) {
				backward[target] = append(backward[target], item)
			} else {
				forward[source] = append(forward[source], item)
			}
		}
	}
	if len(forward)+len(backward) >= len(bySource) {
		forward, backward = bySource, nil
	}
	scores := make([]float64, len(list))
	if err := s.fill(ctx, s.forward, forward, list, scores); err != nil {
		return nil, err
	}
	return scores, s.fill(ctx, s.forward.reversed(), backward, list, scores)
}

// fill scores the listed pairs that are given, by their positions, to each node.
func (s *walkScorer) fill(
	ctx context.Context, w walk, items map[int32][]int32, list []graph.Pair, scores []float64,
) error {
	const nodesAtOnce = 256
	nodes := slices.Sorted(maps.Keys(items))
	for done := 0; done < len(nodes); done += nodesAtOnce {
		if err := task.Step(ctx, "summing walks", done, len(nodes)); err != nil {
			return err
		}
		err := s.eachSum(ctx, w, nodes[done:min(done+nodesAtOnce, len(nodes))], func(_ int, u int32, sums *tally) {
			for _, item := range items[u] {
				scores[item] = sums.sum[list[item].U+list[item].V-u]
			}
			sums.drain(u)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *walkScorer) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	return search.ScanOrdered(ctx, s.in, s, skip, sink)
}
