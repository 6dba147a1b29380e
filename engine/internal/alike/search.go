package alike

import (
	"cmp"
	"math"
	"slices"

	"clx/engine/internal/attribute"
	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
)

// index is what searches look partners up in.
type index struct {
	holders [][][]holder // by text and then term, in the order of the nodes
	root    *cell
}

// holder is a node whose text has a term, and the term's weight there.
type holder struct {
	node   int32
	weight float64
}

func (s *Scorer) newIndex() *index {
	x := &index{holders: make([][][]holder, len(s.texts))}
	for i, text := range s.texts {
		x.holders[i] = make([][]holder, len(text.Labels))
		for node, vector := range text.Terms {
			for j, term := range vector.Terms {
				x.holders[i][term] = append(x.holders[i][term], holder{int32(node), vector.Weights[j]})
			}
		}
	}
	if len(s.plain) > 0 {
		x.root = newTree(s.in.Graph, s.plain)
	}
	return x
}

// search finds the partners of one node after another. It is one thread's scratch space.
type search struct {
	*Scorer
	shared  []float64 // by node: the part of its texts' likeness that the index has shown
	reached []int32   // the nodes for which that is not zero

	centre, first int32 // partners come from first on
	skip          scoring.Skip
	feed          *pairs.Feed
	effortLeft    int
}

func (s *Scorer) newSearch() *search {
	return &search{Scorer: s, shared: make([]float64, s.in.Graph.Nodes())}
}

func known(columns []*attribute.Column, node int32) (count float64) {
	for _, c := range columns {
		if c.Known(node) {
			count++
		}
	}
	return count
}

// offerPartners offers the centre's unlinked pairs with the nodes from first on, if they may clear the bar.
func (s *search) offerPartners(centre, first int32, skip scoring.Skip, feed *pairs.Feed) {
	s.centre, s.first, s.skip, s.feed = centre, first, skip, feed
	mostPlain, mostText := known(s.plain, centre), known(s.texts, centre)
	if s.excludes(mostPlain+mostText, first) {
		return
	}
	// What the texts must add, however well the rest match. Terms that cannot add this much between them
	// need not be looked up, and they are the common ones. Leaving out a few less rules out more partners.
	const shareLeftOut, roundingError = 0.8, 1e-9
	needed := feed.Floor*s.columns() - mostPlain
	unseen := s.lookUpTerms(shareLeftOut*max(0, needed)/max(1, mostText)) + roundingError
	for _, v := range s.reached {
		if mostOfTexts := s.shared[v] + unseen; !s.excludes(mostPlain+mostOfTexts, v) {
			s.offer(v, mostOfTexts)
		}
	}
	if root := s.index().root; root != nil && needed <= 0 {
		s.effortLeft = cmp.Or(s.Effort, math.MaxInt)
		s.descend(root, s.bound(root))
	}
	for _, v := range s.reached {
		s.shared[v] = 0
	}
	s.reached = s.reached[:0]
}

// excludes reports whether partners from a node on can be passed over, given a bound on their summed likeness.
func (s *search) excludes(sum float64, from int32) bool {
	return s.feed.Excludes(sum/s.columns(), graph.NewPair(s.centre, from))
}

// lookUpTerms sums the likeness of the nodes that share the centre's terms, the rarest first. In each text
// it stops once the remaining terms can add no more than the allowance, and it returns what they all can add.
func (s *search) lookUpTerms(allowance float64) (unseen float64) {
	for i, text := range s.texts {
		own, leftOut, squares := text.Terms[s.centre], 0, 0.0
		for _, weight := range own.Weights {
			if squares+weight*weight >= allowance*allowance {
				break
			}
			leftOut, squares = leftOut+1, squares+weight*weight
		}
		unseen += math.Sqrt(squares) // by the Cauchy-Schwarz inequality
		effortLeft := cmp.Or(s.Effort, math.MaxInt)
		for j := len(own.Terms) - 1; j >= leftOut && effortLeft > 0; j-- {
			holders := s.index().holders[i][own.Terms[j]]
			start, _ := slices.BinarySearchFunc(holders, s.first, func(h holder, node int32) int {
				return cmp.Compare(h.node, node)
			})
			holders = holders[start:][:min(len(holders)-start, effortLeft)]
			effortLeft -= len(holders)
			for _, h := range holders {
				if s.shared[h.node] == 0 {
					s.reached = append(s.reached, h.node)
				}
				s.shared[h.node] += own.Weights[j] * h.weight
			}
		}
	}
	return unseen
}

// offer scores a partner, unless a bound on its texts' likeness shows that to be needless.
func (s *search) offer(v int32, mostOfTexts float64) {
	sum := addLikeness(0, s.plain, s.centre, v)
	if v == s.centre || s.excludes(sum+mostOfTexts, v) || s.skip(v) || !s.in.Graph.Candidate(s.centre, v) {
		return
	}
	s.feed.Offer(s.centre, v, addLikeness(sum, s.texts, s.centre, v)/s.columns())
}

// descend offers the partners in a cell that share no term with the centre, the more promising half first.
func (s *search) descend(c *cell, bound float64) {
	if s.effortLeft <= 0 || s.excludes(bound, max(c.firstNode, s.first)) {
		return
	}
	if c.nodes == nil {
		left, right := s.bound(c.left), s.bound(c.right)
		if left >= right {
			s.descend(c.left, left)
			s.descend(c.right, right)
		} else {
			s.descend(c.right, right)
			s.descend(c.left, left)
		}
		return
	}
	for _, v := range c.nodes {
		if v >= s.first && s.shared[v] == 0 {
			s.offer(v, 0)
		}
	}
	s.effortLeft -= len(c.nodes)
}

// bound is the most that the categories and numbers of a cell's partners can add up to.
func (s *search) bound(c *cell) (sum float64) {
	if c.lastNode < s.first || (c.oneSide && !s.in.Graph.MayLink(s.centre, c.firstNode)) {
		return 0
	}
	for i, column := range s.plain {
		if own, span := column.Values[s.centre], c.spans[i]; span.lowest <= span.highest {
			sum += column.LikenessOf(own, min(max(own, span.lowest), span.highest))
		}
	}
	return sum
}
