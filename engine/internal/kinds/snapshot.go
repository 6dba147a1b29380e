package kinds

import (
	"context"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/task"
)

// snapshot is what is counted once for all kinds, in the network of one round or in the present one.
type snapshot struct {
	*network
	steps    *network // that paths follow: a kind whose links are mostly returned has no direction in it
	reach    reach
	returned []float32
	rules    *rulebook
	overlaps overlaps

	traits  [][]int32  // by node: the groups that it shares with others, or a sample of them
	rarity  []float32  // by group: its squared weight in a cosine
	length  []float32  // by node: its norm in that cosine
	similar [][]scored // by node: the most similar nodes, best first

	threads int
	scratch *task.Scratch[scratch]
	blind   Measure
}

// scratch is one worker's space.
type scratch struct {
	ties           *ties
	place          []int32 // by node: one more than its place among the ends asked about, or 0
	inGroup        []bool  // by node
	shared         tally   // by group
	votes, support tally   // by node
	list           []scored
	sums           []pathSums
}

// shape is what all snapshots of a problem share.
type shape struct {
	nodes              int
	undirected, mutual []bool // by kind: its links have no direction; or most of them are returned
	reach              reach
	complete           bool // the reach takes in every path of its length
}

func newShape(nodes, kinds int, links []graph.Triple, directed bool) shape {
	const mostlyReturned, pathsPerNode = 0.6, 10_000
	s := shape{nodes: nodes, undirected: slices.Repeat([]bool{!directed}, kinds), mutual: make([]bool, kinds)}
	for kind, share := range newNetwork(nodes, links, s.undirected).returned() {
		s.mutual[kind] = !directed || share > mostlyReturned
	}
	s.reach, s.complete = chooseReach(newNetwork(nodes, links, s.mutual), pathsPerNode)
	return s
}

func (sh shape) snapshot(ctx context.Context, links []graph.Triple, threads int) (s *snapshot, err error) {
	s = &snapshot{network: newNetwork(sh.nodes, links, sh.undirected), reach: sh.reach, threads: threads}
	if s.steps = s.network; !slices.Equal(sh.mutual, sh.undirected) {
		s.steps = newNetwork(sh.nodes, links, sh.mutual)
	}
	s.returned, s.overlaps = s.network.returned(), findOverlaps(s.network)
	s.scratch = task.NewScratch(threads, func() *scratch {
		return &scratch{
			ties: newTies(s.network), place: make([]int32, sh.nodes), inGroup: make([]bool, sh.nodes),
			shared: newTally(len(s.label)), votes: newTally(sh.nodes), support: newTally(sh.nodes),
		}
	})
	err = task.For(ctx, "", threads, 2, func(_, job int) (err error) {
		if job == 1 {
			return s.findSimilar(ctx)
		}
		s.rules, err = findRules(ctx, s.network, s.steps, s.reach)
		return err
	})
	return s, err
}
