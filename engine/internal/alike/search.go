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

// query asks for the unlinked pairs of one node, the centre, that may clear a bar.
type query struct {
	centre, first int32 // partners come from first on
	skip          scoring.Skip
	bar           *pairs.Bar
	feed          *pairs.Feed
}

// search answers one query after another. It is one thread's scratch space.
type search struct {
	*Scorer
	query

	pending []pendingTerms // by text
	shared  []float64      // by node: the likeness of its texts in the terms looked up, or −∞ once it is offered
	reached []int32        // the nodes for which that is not zero
	effort  int            // that is left for the tree
}

// pendingTerms are those of the centre's text that have not been looked up, which are its commonest.
type pendingTerms struct {
	count   int
	squares float64 // of their weights
}

func (s *Scorer) newSearch() *search {
	return &search{Scorer: s, pending: make([]pendingTerms, len(s.texts)), shared: make([]float64, s.in.Graph.Nodes())}
}

func known(columns []*attribute.Column, node int32) (count float64) {
	for _, c := range columns {
		if c.Known(node) {
			count++
		}
	}
	return count
}

// offerPartners answers a query.
//
// Each term that is looked up reaches more partners, and leaves less that texts can add for the others,
// which makes the tree's search for those quicker. The two take turns with growing effort, until one ends it.
func (s *search) offerPartners(q query) {
	const growth = 4
	s.query = q
	centre, first := q.centre, q.first
	mostPlain := known(s.plain, centre)
	if s.excludes(mostPlain+known(s.texts, centre), first) {
		return
	}
	for i, text := range s.texts {
		s.pending[i] = pendingTerms{len(text.Terms[centre].Terms), 1}
	}
	for effort := cmp.Or(s.Effort, 4+s.in.Graph.Nodes()/100); ; effort *= growth {
		s.lookUpTerms(s.bar.Floor*s.columns()-mostPlain, effort)
		if s.excludes(mostPlain+s.unseen(), first) || s.searchTree(effort) || s.Effort > 0 {
			break
		}
	}
	unseen := s.unseen()
	for _, v := range s.reached {
		const roundingError = 1e-9
		if most := s.shared[v] + unseen + roundingError; most > 0 && !s.excludes(mostPlain+most, v) {
			s.offer(v, most)
		}
		s.shared[v] = 0
	}
	s.reached = s.reached[:0]
	s.feed.Flush()
}

// excludes reports whether partners from a node on can be passed over, given a bound on their summed likeness.
func (s *search) excludes(sum float64, from int32) bool {
	return s.bar.Excludes(sum/s.columns(), graph.NewPair(s.centre, from))
}

// unseen is the most that the pending terms can add to a partner's likeness, by the Cauchy-Schwarz inequality.
func (s *search) unseen() (sum float64) {
	const roundingError = 1e-12
	for _, p := range s.pending {
		if p.count > 0 {
			sum += math.Sqrt(max(0, p.squares) + roundingError)
		}
	}
	return sum
}

// lookUpTerms credits the holders of the centre's terms, the rarest first, until the effort is spent or the
// rest cannot add what the texts need to. It goes a little further, so that a weak match needs no scoring.
func (s *search) lookUpTerms(needed float64, effort int) {
	const margin = 0.8
	for s.unseen() > margin*max(0, needed) && effort > 0 {
		text, holders := s.rarestPending()
		if len(holders) > effort && s.Effort == 0 {
			return
		}
		p := &s.pending[text]
		weight := s.texts[text].Terms[s.centre].Weights[p.count-1]
		p.count, p.squares = p.count-1, p.squares-weight*weight
		for _, h := range holders[:min(len(holders), effort)] {
			s.credit(h.node, weight*h.weight)
		}
		effort -= len(holders)
	}
}

// rarestPending finds the text whose next term has the fewest holders, and lists those that may be partners.
func (s *search) rarestPending() (text int, holders []holder) {
	for i, p := range s.pending {
		if p.count == 0 {
			continue
		}
		own := s.index().holders[i][s.texts[i].Terms[s.centre].Terms[p.count-1]]
		if holders == nil || len(own) < len(holders) {
			text, holders = i, own
		}
	}
	start, _ := slices.BinarySearchFunc(holders, s.first, func(h holder, node int32) int {
		return cmp.Compare(h.node, node)
	})
	return text, holders[start:]
}

func (s *search) credit(node int32, likeness float64) {
	if s.shared[node] == 0 {
		s.reached = append(s.reached, node)
	}
	s.shared[node] += likeness
}

// offer scores a partner, unless a bound on its texts' likeness shows that to be needless.
func (s *search) offer(v int32, mostOfTexts float64) {
	sum := addLikeness(0, s.plain, s.centre, v)
	if v == s.centre || s.excludes(sum+mostOfTexts, v) || s.skip(v) || !s.in.Graph.Candidate(s.centre, v) {
		return
	}
	s.feed.Offer(s.centre, v, addLikeness(sum, s.texts, s.centre, v)/s.columns())
}

// searchTree offers the partners that no term has reached, and reports whether it got through them all.
func (s *search) searchTree(effort int) bool {
	const lookUpsPerStep = 4 // which take about as long
	root, unseen := s.index().root, s.unseen()
	if root == nil {
		return unseen == 0
	}
	s.effort = effort / lookUpsPerStep
	if unseen == 0 && s.Effort == 0 { // there is nothing left to take turns with
		s.effort = math.MaxInt
	}
	s.descend(root, s.bound(root), unseen)
	return s.effort > 0
}

// descend searches a cell, its more promising half first.
func (s *search) descend(c *cell, bound, unseen float64) {
	if s.effort <= 0 || bound < 0 || s.excludes(bound+unseen, max(c.firstNode, s.first)) {
		return
	}
	s.effort -= 1 + len(c.nodes)
	for _, v := range c.nodes {
		if v >= s.first && s.shared[v] == 0 {
			s.offer(v, unseen)
			s.credit(v, math.Inf(-1))
		}
	}
	if c.nodes != nil {
		return
	}
	left, right := s.bound(c.left), s.bound(c.right)
	if left >= right {
		s.descend(c.left, left, unseen)
		s.descend(c.right, right, unseen)
	} else {
		s.descend(c.right, right, unseen)
		s.descend(c.left, left, unseen)
	}
}

// bound is the most that the categories and numbers of a cell's partners can add up to, or −1 if it has none.
func (s *search) bound(c *cell) (sum float64) {
	if c.lastNode < s.first || (c.oneSide && !s.in.Graph.MayLink(s.centre, c.firstNode)) {
		return -1
	}
	for i, column := range s.plain {
		if own, span := column.Values[s.centre], c.spans[i]; span.lowest <= span.highest {
			sum += column.LikenessOf(own, min(max(own, span.lowest), span.highest))
		}
	}
	return sum
}
