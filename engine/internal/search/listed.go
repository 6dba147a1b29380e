package search

import (
	"context"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// pairsAtOnce bounds the memory that listing a set's pairs takes.
const pairsAtOnce = 1 << 19

func (s Search) offerAll(ctx context.Context, list []graph.Pair, sink pairs.Sink) error {
	if len(list) == 0 {
		return ctx.Err()
	}
	scores, err := s.Scores(ctx, list)
	if err == nil {
		scoring.OfferOrdered(s.In.Graph, list, scores, sink)
	}
	return err
}

// scanListed scores every pair of the set that could score at all.
func (s Search) scanListed(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	for _, block := range s.Set.Blocks() {
		block = without(block, skip)
		nodes, backward := fewerEnd(block)
		others := block.Targets
		if backward {
			others = block.Sources
		}
		take := func(u, v int32) (graph.Pair, bool) {
			if backward {
				return s.Set.Takes(v, u)
			}
			return s.Set.Takes(u, v)
		}
		err := s.inBatches(ctx, nodes, others, take, func(ctx context.Context, b batch) error {
			return s.offerAll(ctx, b.pairs, sink)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// batch is all the pairs of a few nodes. Those of nodes[i] end at ends[i].
type batch struct {
	pairs []graph.Pair
	nodes []int32
	ends  []int
}

// inBatches lists the pairs of each node with the others, as far as take accepts them.
func (s Search) inBatches(ctx context.Context, nodes, others []int32, take func(u, v int32) (graph.Pair, bool),
	visit func(context.Context, batch) error,
) error {
	partners := s.partnersAmong(others)
	var b batch
	inner := ctx
	for i, u := range nodes {
		for _, v := range partners(u) {
			if p, ok := take(u, v); ok {
				b.pairs = append(b.pairs, p)
			}
		}
		b.nodes, b.ends = append(b.nodes, u), append(b.ends, len(b.pairs))
		last := i == len(nodes)-1
		if len(b.pairs) < pairsAtOnce && !last {
			continue
		}
		if !last {
			inner = task.WithReporter(ctx, nil) // one count for all the batches
		}
		if err := task.Step(ctx, "scoring pairs", i+1-len(b.nodes), len(nodes)); err != nil {
			return err
		}
		if err := visit(inner, b); err != nil {
			return err
		}
		b = batch{b.pairs[:0], b.nodes[:0], b.ends[:0]}
	}
	return nil
}

// partnersAmong narrows the others to those that a node's pairs in the set may score with.
// A list is valid until the next call.
func (s Search) partnersAmong(others []int32) func(u int32) []int32 {
	g := s.In.Graph
	if !s.Set.Linked && !s.Method.Local {
		return func(int32) []int32 { return others }
	}
	wanted := make([]bool, g.Nodes())
	for _, v := range others {
		wanted[v] = true
	}
	var partners []int32
	addNeighbours := func(z int32) {
		for _, v := range g.Neighbours(z) {
			if wanted[v] {
				partners, wanted[v] = append(partners, v), false
			}
		}
	}
	return func(u int32) []int32 {
		partners = partners[:0]
		if s.Set.Linked {
			addNeighbours(u)
		} else {
			for _, z := range g.Neighbours(u) {
				addNeighbours(z)
			}
		}
		for _, v := range partners {
			wanted[v] = true
		}
		slices.Sort(partners)
		return partners
	}
}
