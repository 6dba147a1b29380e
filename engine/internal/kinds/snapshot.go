package kinds

import (
	"context"
	"math"
	"slices"
	"sync"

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
	complete           bool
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

// A node keeps so many of its groups, and of its most similar nodes.
const mostTraits, mostSimilar = 200, 64

// findSimilar compares nodes by the cosine of the groups that they belong to, small groups counting for more.
func (s *snapshot) findSimilar(ctx context.Context) error {
	const largestSearched = 400 // members: a larger group only adds to the likeness of nodes found otherwise
	nodes := s.nodes()
	s.rarity, s.length = make([]float32, len(s.label)), make([]float32, nodes)
	s.traits, s.similar = make([][]int32, nodes), make([][]scored, nodes)
	for g := range s.rarity {
		weight := math.Log(1 + float64(nodes)/float64(s.size(int32(g))))
		s.rarity[g] = float32(weight * weight)
	}
	for u := range int32(nodes) {
		var squares float32
		for _, g := range s.memberships(u) {
			if squares += s.rarity[g]; s.size(g) > 1 {
				s.traits[u] = append(s.traits[u], g)
			}
		}
		if s.length[u] = float32(math.Sqrt(float64(squares))); len(s.traits[u]) > mostTraits {
			s.traits[u] = slices.Clone(shuffled(s.traits[u])[:mostTraits])
		}
	}
	return task.Ranges(ctx, "finding similar nodes", s.threads, nodes, 64, func(worker, from, to int) {
		own := s.scratch.Of(worker)
		for u := int32(from); u < int32(to); u++ {
			for _, g := range s.memberships(u) {
				members := s.members(g)
				for i, step := 0, stride(members, largestSearched); i < len(members); i += step {
					own.votes.add(members[i], s.rarity[g])
				}
			}
			own.list = own.list[:0]
			for _, v := range own.votes.touched {
				if v != u {
					own.list = append(own.list, scored{v, own.votes.value[v] / (s.length[u] * s.length[v])})
				}
			}
			s.similar[u] = slices.Clone(highest(own.list, mostSimilar))
			own.votes.clear()
		}
	})
}

// role is one end of a kind of link, such as being a drug that treats.
type role struct {
	*snapshot
	own     label
	links   float32
	holders []int32 // the nodes that play it, those with most links first
	count   []int32 // by node: its links with the label
	among   []int32 // by group: its members that play the role
	// By label: the share of the nodes with that label that play the role, and their mean links in it.
	share, mean []float32
	appetite    func() []float32
}

func (s *snapshot) role(l label) *role {
	r := &role{
		snapshot: s, own: l, count: make([]int32, s.nodes()), among: make([]int32, len(s.label)),
		share: make([]float32, len(s.reverse)), mean: make([]float32, len(s.reverse)),
	}
	for _, g := range s.byLabel[l] {
		u := s.owner[g]
		r.holders, r.count[u], r.links = append(r.holders, u), s.size(g), r.links+float32(s.size(g))
		for _, trait := range s.memberships(u) {
			r.among[trait]++
		}
		for _, other := range s.labels(u) {
			r.share[other]++
			r.mean[other] += float32(s.size(g))
		}
	}
	for other, groups := range s.byLabel {
		r.share[other] /= float32(len(groups) + 1)
		r.mean[other] /= float32(len(groups) + 1)
	}
	r.appetite = sync.OnceValue(r.appetites)
	slices.SortStableFunc(r.holders, func(a, b int32) int { return int(r.count[b] - r.count[a]) })
	return r
}

// fit is how often nodes with the same other labels play the role: at most, on average and at least.
func (r *role) fit(u int32) (most, mean, least float32) {
	var labels float32
	least = 1
	for _, l := range r.labels(u) {
		if l != r.own {
			most, mean, least, labels = max(most, r.share[l]), mean+r.share[l], min(least, r.share[l]), labels+1
		}
	}
	return most, mean / max(1, labels), min(least, most)
}

// appetites estimates, up to a common factor, how many links in the role each node lacks. By Good and Turing's
// argument, nodes with k links lack (k + 1)·N(k + 1)/N(k), where N counts the nodes with so many. It is applied
// among the nodes that share one of the node's other labels, and the rarest labels count most.
func (r *role) appetites() []float32 {
	const most = 4
	type census [most + 1]float32
	var all census
	among := make([]census, len(r.reverse))
	for g, l := range r.label {
		among[l][min(most, r.count[r.owner[g]])]++
	}
	for u, k := range r.count {
		if r.degree(int32(u)) > 0 {
			all[min(most, k)]++
		}
	}
	appetites := make([]float32, r.nodes())
	for u, k := range r.count {
		if k+1 >= most {
			appetites[u] = float32(k)
			continue
		}
		usual := float32(k+1) * (all[k+1] + 0.5) / (all[k] + 1)
		sum, weights := usual/float32(r.nodes()), 1/float32(r.nodes())
		for _, l := range r.labels(int32(u)) {
			if l != r.own {
				weight := 1 / (among[l][k] + 20)
				sum, weights = sum+weight*(float32(k+1)*among[l][k+1]+usual)/(among[l][k]+1), weights+weight
			}
		}
		appetites[u] = sum / weights
	}
	return appetites
}

// view is a snapshot prepared for one kind.
type view struct {
	*snapshot
	kind           int32
	source, target *role // the same, if the kind has no direction
}

func (s *snapshot) view(kind int32) *view {
	v := &view{snapshot: s, kind: kind, source: s.role(2 * kind)}
	if v.target = v.source; s.reverse[2*kind] != 2*kind {
		v.target = s.role(2*kind + 1)
	}
	return v
}

// roles gives the role of a question's own end, and that of its answers.
func (v *view) roles(backward bool) (near, far *role) {
	if backward {
		return v.target, v.source
	}
	return v.source, v.target
}
