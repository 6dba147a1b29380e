package kinds

import (
	"context"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/task"
)

// The features of a pair as a whole. A rule's confidence is the share of its cases in which it was right.
// "Two", "three" and "more" are the steps of a path.
const (
	otherKinds  = iota // the pair's links
	bestOverlap        // the confidences with which each of those implies this kind
	meanOverlap
	worstOverlap
	exactOverlap // and that of all of them together
	bestRule     // the confidences of the three surest rules about paths
	secondRule
	thirdRule
	bestOfTwo
	bestOfThree
	bestOfMore
	sumOfTwo // of the confidences, over the paths
	sumOfThree
	sumOfMore
	meanOfTwo
	meanOfThree
	logMeanOfTwo // which a path that speaks against the link pulls down
	pathsOfTwo
	ownKindPaths // of two steps, both of this kind
	flowOfTwo    // like the sums, but a path counts for less the more others branch off it
	flowOfThree
	flowOfMore
	widestOfTwo // the largest flow of one path
	widestOfMore
	allFlow
	blindFlow // resource allocation, whatever the kinds
	kindLinks
	kindReturned
	kindDensity
	endFeatures // where those of the first end begin, to be followed by those of the second
)

// The features of one end. Its rivals are the nodes that already have this kind of link to the other end.
const (
	kindDegree    = iota // its links in this role
	reverseDegree        // and in the opposite one
	wholeDegree
	bestFit // see role.fit
	meanFit
	worstFit
	degreeShortfall // the links in the role that its other labels promise, over those that it has
	appetite
	peersInRole // the share of its similar nodes that play the role
	peersDegree // their links in it, over its own
	roleHolders
	roleDegree
	bestFixed // the confidences of the rules with a fixed node, one for each group that it belongs to
	secondFixed
	sumFixed
	meanFixed
	bestFixedInRole // the same among the members that play the role at all
	meanFixedInRole
	fixedSurprise // the mean log ratio of its groups' rivals to what chance would give them
	fixedCover    // the most of the rivals that one group holds, rare groups counting for more
	traitsShared  // the share of its groups that hold a rival
	likenessSum   // of its cosines with the rivals
	likenessMean
	nearestRival // the cosine and the reciprocal rank of the first rival among its similar nodes
	nearestRivalRank
	votesNear // the share of the similar nodes that are rivals, weighted steeply and gently by likeness
	votesWide
	votesSum
	walkOfTwo // the confidences of the paths, weighted by the chance that a walker from this end takes each
	walkOfMore
	perEnd
)

const ownFeatures = endFeatures + 2*perEnd

// measure finds the features of pairs of the view's kind. They depend on the pair alone, and not on the list.
// Paths are followed from the sources, or from the targets if backward, so that end should take few values.
func (v *view) measure(ctx context.Context, list []graph.Pair, backward bool, width int) (learn.Table, error) {
	table := learn.NewTable(len(list), width)
	nearEnds, farEnds := make([]int32, len(list)), make([]int32, len(list))
	for i, p := range list {
		if nearEnds[i], farEnds[i] = p.U, p.V; backward {
			nearEnds[i], farEnds[i] = p.V, p.U
		}
	}
	near, far := v.roles(backward)
	nearAt, farAt := endFeatures, endFeatures+perEnd
	if backward != v.targetFirst() {
		nearAt, farAt = farAt, nearAt
	}
	err := v.byNode(ctx, nearEnds, func(own *scratch, end int32, items []int32) {
		near.measurePaths(own, end, items, farEnds, table, nearAt, farAt)
		far.measureEnds(own, end, items, farEnds, table, farAt)
	})
	if err != nil {
		return table, err
	}
	err = v.byNode(ctx, farEnds, func(own *scratch, end int32, items []int32) {
		near.measureEnds(own, end, items, nearEnds, table, nearAt)
		for _, item := range items {
			row := table.Row(int(item))
			row[kindLinks], row[kindReturned] = near.links, v.returned[v.kind]
			row[kindDensity] = near.links / float32(max(1, len(near.holders)*len(far.holders)))
			if near == far {
				orderEnds(row[endFeatures:][:perEnd], row[endFeatures+perEnd:][:perEnd])
			}
		}
	})
	if err != nil || v.blind == nil {
		return table, err
	}
	if near == far {
		list = slices.Clone(list)
		for i, p := range list {
			list[i] = p.Unordered()
		}
	}
	blind, err := v.blind(ctx, list)
	for i := 0; err == nil && i < len(list); i++ {
		copy(table.Row(i)[ownFeatures:], blind.Row(i))
	}
	return table, err
}

// targetFirst puts the end with more players first, so that kinds look alike whichever way they were written.
func (v *view) targetFirst() bool { return len(v.source.holders) < len(v.target.holders) }

// orderEnds puts the ends of a pair without direction in an order that their names have no part in.
func orderEnds(first, second []float32) {
	if slices.Compare(first, second) > 0 {
		for i := range first {
			first[i], second[i] = second[i], first[i]
		}
	}
}

// byNode visits, in parallel, each distinct node of a list with the places at which it stands.
func (s *snapshot) byNode(ctx context.Context, nodes []int32, visit func(*scratch, int32, []int32)) error {
	ends := make([]int32, s.nodes())
	for _, u := range nodes {
		ends[u]++
	}
	var distinct []int32
	total := int32(0)
	for u, count := range ends {
		if ends[u], total = total, total+count; count > 0 {
			distinct = append(distinct, int32(u))
		}
	}
	items := make([]int32, len(nodes))
	for item, u := range nodes {
		items[ends[u]] = int32(item)
		ends[u]++
	}
	return task.Ranges(ctx, "", s.threads, len(distinct), 4, func(worker, first, past int) {
		for _, u := range distinct[first:past] {
			from := int32(0)
			if u > 0 {
				from = ends[u-1]
			}
			visit(s.scratch.Of(worker), u, items[from:ends[u]])
		}
	})
}
