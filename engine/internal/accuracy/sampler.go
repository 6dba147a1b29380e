package accuracy

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sort"

	"clx/engine/internal/graph"
)

// groups is the number of independent parts in which a sample is drawn. Leaving out each in turn
// (the jackknife) shows how far a measure depends on the luck of the draw.
const groups = 16

// NonLink is a sampled pair that is neither a visible nor a hidden link.
type NonLink struct {
	graph.Pair
	weight float32 // in proportion to how many non-links it stands for
	groups groupSet
}

// groupSet has a bit for each group without which a non-link would not have been drawn.
type groupSet uint16

// groupOf deals draws into the groups in turn.
func groupOf(draw int) groupSet { return 1 << (draw % groups) }

// Sample is the non-links that the hidden links are compared with.
type Sample struct {
	Uniform []NonLink // by their weights, a fair sample of all non-links
	// Matched have the degrees of the first MatchedLinks hidden links.
	Matched      []NonLink
	MatchedLinks int
}

// Pairs lists the uniform non-links, and then the matched ones.
func (s Sample) Pairs() []graph.Pair {
	list := make([]graph.Pair, 0, len(s.Uniform)+len(s.Matched))
	for _, nonLinks := range [][]NonLink{s.Uniform, s.Matched} {
		for _, n := range nonLinks {
			list = append(list, n.Pair)
		}
	}
	return list
}

// Add appends the sample of another kind of link.
func (s *Sample) Add(other Sample) {
	s.Uniform, s.Matched = append(s.Uniform, other.Uniform...), append(s.Matched, other.Matched...)
	s.MatchedLinks += other.MatchedLinks
}

// Sampler draws the non-links of one run.
type Sampler struct {
	visible    *graph.Graph
	candidates Candidates
	hidden     []graph.Pair
	isHidden   map[graph.Pair]bool
	random     *rand.Rand
	from, to   end
	// kinds and allHidden count the kinds of link that share the sample, and the hidden links of them all.
	kinds, allHidden int
}

// end is the nodes that may stand at one end of a candidate.
type end struct {
	byDegree []int32
	holds    []bool // by node
}

// NewSampler prepares to draw non-links. The hidden links must be in random order.
func NewSampler(visible *graph.Graph, candidates Candidates, hidden []graph.Pair, random *rand.Rand) *Sampler {
	s := &Sampler{visible: visible, candidates: candidates, hidden: hidden, random: random}
	s.kinds, s.allHidden = 1, len(hidden)
	s.isHidden = make(map[graph.Pair]bool, len(hidden))
	for _, p := range hidden {
		s.isHidden[p] = true
	}
	s.from, s.to = s.newEnd(candidates.From), s.newEnd(candidates.To)
	return s
}

// OneOf makes the sampler draw only its share of a sample for several kinds of link.
func (s *Sampler) OneOf(kinds, allHidden int) *Sampler {
	s.kinds, s.allHidden = kinds, allHidden
	return s
}

func (s *Sampler) newEnd(nodes []int32) end {
	e := end{slices.Clone(nodes), make([]bool, s.visible.Nodes())}
	for _, u := range nodes {
		e.holds[u] = true
	}
	slices.SortFunc(e.byDegree, func(a, b int32) int {
		return cmp.Or(cmp.Compare(s.visible.Degree(a), s.visible.Degree(b)), cmp.Compare(a, b))
	})
	return e
}

func (s *Sampler) nonLink(from, to int32) (graph.Pair, bool) {
	p, candidate := s.candidates.Pair(from, to)
	return p, candidate && !s.isHidden[p]
}

// reversible reports whether the pair of these ends can also be made with the ends swapped.
func (s *Sampler) reversible(from, to int32, p graph.Pair) bool {
	if !s.from.holds[to] || !s.to.holds[from] {
		return false
	}
	swapped, _ := s.candidates.Pair(to, from)
	return swapped == p
}

// draw adds the pair of two random ends to a sample if it is a non-link. A pair that can come up
// both ways round is kept half the time, so that all are equally likely.
func (s *Sampler) draw(sample []NonLink, from, to int32, weight float64, group int) []NonLink {
	p, ok := s.nonLink(from, to)
	if !ok || (s.reversible(from, to, p) && s.random.IntN(2) == 0) {
		return sample
	}
	return append(sample, NonLink{p, float32(weight), groupOf(group)})
}

func (s *Sampler) pick(nodes []int32) int32 { return nodes[s.random.IntN(len(nodes))] }

const uniformSize = 50_000

// Scattered draws each non-link by itself. Where the non-links are few, Uniform is all of them.
func (s *Sampler) Scattered() Sample {
	sample := Sample{MatchedLinks: len(s.hidden)}
	size, nonLinks := (max(uniformSize, s.allHidden)-1)/s.kinds+1, s.candidates.Count-int64(len(s.hidden))
	if nonLinks <= int64(size) {
		sample.Uniform = s.allNonLinks()
	} else {
		weight := 1.0
		if s.kinds > 1 { // other kinds may have more non-links, or be counted in full
			weight = float64(nonLinks) / float64(size)
		}
		for len(sample.Uniform) < size {
			from, to := s.pick(s.from.byDegree), s.pick(s.to.byDegree)
			sample.Uniform = s.draw(sample.Uniform, from, to, weight, len(sample.Uniform))
		}
	}
	for link := range s.hidden {
		for range min(max(10_000/s.allHidden, 2), 20) {
			sample.Matched = s.match(sample.Matched, link, 1)
		}
	}
	return sample
}

func (s *Sampler) allNonLinks() (all []NonLink) {
	for _, from := range s.candidates.From {
		for _, to := range s.candidates.To {
			p, ok := s.nonLink(from, to)
			if ok && (from < to || !s.reversible(from, to, p)) {
				all = append(all, NonLink{Pair: p, weight: 1})
			}
		}
	}
	return all
}

// match adds non-links whose ends have the visible degrees of a hidden link's, or the nearest degrees
// for which one turns up. After the first, they keep its end of higher degree.
func (s *Sampler) match(sample []NonLink, link, count int) []NonLink {
	const triesPerWidth, mostTries = 8, 400
	from, to := s.hidden[link].U, s.hidden[link].V
	if !s.from.holds[from] || !s.to.holds[to] {
		from, to = to, from
	}
	fromDegree, toDegree := s.visible.Degree(from), s.visible.Degree(to)
	for found, try := 0, 0; found < count && try < mostTries; {
		width := 1<<min(try/triesPerWidth, 30) - 1
		if found == 0 || fromDegree < toDegree {
			from = s.pick(s.alike(s.from, fromDegree, width))
		}
		if found == 0 || fromDegree >= toDegree {
			to = s.pick(s.alike(s.to, toDegree, width))
		}
		p, ok := s.nonLink(from, to)
		if ok {
			sample = append(sample, NonLink{p, 1, groupOf(link)})
			found, try = found+1, 0
		} else {
			try++
		}
	}
	return sample
}

// alike is an end's nodes of some degree, and width more on either hand.
func (s *Sampler) alike(e end, degree, width int) []int32 {
	nodes := e.byDegree
	first := sort.Search(len(nodes), func(i int) bool { return s.visible.Degree(nodes[i]) >= degree })
	past := sort.Search(len(nodes), func(i int) bool { return s.visible.Degree(nodes[i]) > degree })
	return nodes[max(0, first-width):min(len(nodes), past+width)]
}
