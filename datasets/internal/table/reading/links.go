package reading

import (
	"math"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
	"clx/engine"
)

// Links is the network that a reading gives, with an arc for each row.
type Links struct {
	Arcs   []engine.Arc
	Nodes  int                      // the arcs' ends are numbered below this
	Number func(node int32) float64 // the node's id, if ids are numbers
}

// Links gives the network that a reading makes of the sample.
func (s *Sample) Links(r Reading) Links {
	a, b := s.Column(r.Source), s.Column(r.Target)
	ids := make([]float64, len(s.scratch))
	links := Links{Nodes: len(ids), Number: func(node int32) float64 { return ids[node] }}
	for row, from := range a.values {
		if to := b.values[row]; from != 0 && to != 0 {
			links.Arcs = append(links.Arcs, engine.Arc{From: from, To: to})
			ids[from], _ = draft.Number(s.rows[row][a.index])
			ids[to], _ = draft.Number(s.rows[row][b.index])
		}
	}
	return links
}

// degrees counts the arcs from each node, and those to it.
func (l Links) degrees() (sent, received []int32) {
	sent, received = make([]int32, l.Nodes), make([]int32, l.Nodes)
	for _, a := range l.Arcs {
		sent[a.From]++
		received[a.To]++
	}
	return sent, received
}

// JoinEveryPair reports whether nearly every pair that could have a row has one.
func (l Links) JoinEveryPair() bool {
	const fewestPairs = 6
	sent, received := l.degrees()
	var sources, targets, both int
	for node := range l.Nodes {
		sources, targets = sources+tally.One(sent[node] > 0), targets+tally.One(received[node] > 0)
		both += tally.One(sent[node] > 0 && received[node] > 0)
	}
	possible := sources*targets - both*(both+1)/2 // whichever way round, and without loops
	needed := nearlyAll * float64(possible)
	if possible < fewestPairs || float64(len(l.Arcs)) < needed {
		return false
	}
	pairs := make([]int64, 0, len(l.Arcs))
	for _, a := range l.Arcs {
		if a.From != a.To {
			pairs = append(pairs, int64(min(a.From, a.To))<<32|int64(max(a.From, a.To)))
		}
	}
	slices.Sort(pairs)
	return float64(len(slices.Compact(pairs))) >= needed
}

// AreNumberedApart reports whether a reading's ends seem to be two kinds of thing that are each numbered by
// themselves. Reading those as one kind would merge user 7 with film 7. Numbers are one set of nodes if their
// headings pair them, if they span the same range, or if their loops are too few or too many for chance.
func (s *Sample) AreNumberedApart(r Reading, links Links) bool {
	a, b := s.Column(min(r.Source, r.Target)), s.Column(max(r.Source, r.Target))
	if r.Together() || r.MoreTargets > 0 || a.Kind != Wholes || b.Kind != Wholes || a.Refers() || b.Refers() ||
		s.Header.Link(a.index, b.index).Bond > heading.OneSided {
		return false
	}
	classed := a.Class != heading.AnyClass && b.Class != heading.AnyClass
	named := a.isHeadedAsNodes() && b.isHeadedAsNodes()
	switch {
	case classed && a.Class == b.Class:
		return false
	case classed:
	case !named && b.index == a.index+2 && s.Columns[a.index+1].Kind == Names: // triples
		return false
	case len(s.rows) < 2*fewestJudged, a.shared(b.span) >= alikeSpans:
		return false
	case !named && (s.width < 3 || (a.shared(b.span) > 0.5 && !slices.ContainsFunc(links.Arcs, isLoop))):
		return false
	}
	o, sources, targets := links.overlap()
	if o.loops == 0 { // a pair that recurs is one chance of a loop, not many
		o.chanceLoops *= float64(countPairs(a, b)) / float64(len(s.rows))
	}
	apart := sources.shared(targets) < alikeSpans && !o.loopsTell() && (named || !s.isOrdered(a, b))
	return o.shared > 0 && (classed || apart)
}

// isOrdered reports whether the same end always has the greater number, as in a tree or one half of a matrix.
func (s *Sample) isOrdered(a, b *Column) bool {
	var rising, falling bool
	for _, row := range s.rows {
		from, _ := draft.Number(value.At(row, a.index))
		to, _ := draft.Number(value.At(row, b.index))
		rising, falling = rising || from < to, falling || from > to
	}
	return rising != falling
}

func isLoop(a engine.Arc) bool { return a.From == a.To }

func (l Links) overlap() (o overlap, sources, targets span) {
	o.rows, o.loops, sources, targets = len(l.Arcs), tally.Count(l.Arcs, isLoop), noSpan, noSpan
	sent, received := l.degrees()
	for node := range int32(l.Nodes) {
		number := l.Number(node)
		if sent[node] > 0 {
			sources.add(number)
		}
		if received[node] > 0 {
			targets.add(number)
		}
		o.shared += tally.One(sent[node] > 0 && received[node] > 0)
		o.chanceLoops += float64(sent[node]) * float64(received[node]) / float64(o.rows)
	}
	return o, sources, targets
}

// span is the range of some numbers.
type span struct{ least, greatest float64 }

// alikeSpans is the least that the ranges of two columns of one population share.
const alikeSpans = 0.85

var noSpan = span{math.Inf(1), math.Inf(-1)}

func (s *span) add(number float64) {
	s.least, s.greatest = min(s.least, number), max(s.greatest, number)
}

// shared gives the part of two spans' joint range that both cover.
func (s span) shared(other span) float64 {
	return (min(s.greatest, other.greatest) - max(s.least, other.least) + 1) /
		(max(s.greatest, other.greatest) - min(s.least, other.least) + 1)
}
