package experiment

import (
	"math"
	"slices"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
)

// rivals knows the candidates of each end in one direction, as marks that are quicker to test than the set.
type rivals struct {
	side     []bool
	eligible [2][]bool // by the end's side: the nodes that may stand at the other end
	counts   [2]int32  // of those
	excluded *graph.Lists
}

func newRivals(set *candidate.Set, backward bool) *rivals {
	nodes, others := set.Graph.Nodes(), set.Ends().Targets
	if backward {
		others = set.Ends().Sources
	}
	r := &rivals{side: set.Graph.Side, eligible: [2][]bool{make([]bool, nodes), make([]bool, nodes)}}
	for _, v := range others {
		side := 0
		if r.side != nil {
			side = 1 - r.sideOf(v)
		}
		r.eligible[side][v] = true
		r.counts[side]++
	}
	var excluded []graph.Edge
	exclude := func(end, other int32) {
		if r.eligible[r.sideOf(end)][other] {
			excluded = append(excluded, graph.Edge{Pair: graph.Pair{U: end, V: other}, Weight: 1})
		}
	}
	excludePair := func(p graph.Pair) {
		if !backward {
			exclude(p.U, p.V)
		}
		if set.Directed == nil || backward {
			exclude(p.V, p.U)
		}
	}
	for u := range int32(nodes) {
		exclude(u, u)
	}
	for link := range set.AllLinks() {
		excludePair(link.Pair)
	}
	for p := range set.Dismissed {
		excludePair(p)
	}
	r.excluded = graph.NewDirected(nodes, slices.Values(excluded)).Out
	return r
}

func (r *rivals) sideOf(u int32) int {
	if r.side != nil && r.side[u] {
		return 1
	}
	return 0
}

// count is the number of an end's candidates.
func (r *rivals) count(end int32) int32 {
	return r.counts[r.sideOf(end)] - int32(r.excluded.Degree(end))
}

// A node's role in one list is one of these, or else the position of the look for it.
const (
	rival        = -1
	notCandidate = -2
)

// placer is one worker's space for placing hidden links in a row of scores.
type placer struct {
	*rivals
	roles  [2][]int32 // by the end's side, then by node
	limits []float64  // rising: where the tie with each link's score begins and ends
	passed []int32    // by limit: the rivals whose scores exceed it
	hidden []float64  // rising: the links' scores
}

func newPlacer(r *rivals) *placer {
	p := &placer{rivals: r}
	for side, eligible := range r.eligible {
		p.roles[side] = slices.Repeat([]int32{notCandidate}, len(eligible))
		for v, yes := range eligible {
			if yes {
				p.roles[side][v] = rival
			}
		}
	}
	return p
}

// place finds the scores and places of the links that are looked for in a row. Their places start as one tie
// of all candidates. Zeros come last, even after negative scores, since no list shows them.
func (p *placer) place(row scoring.Row, looks []look, places []accuracy.Place, scores []float64) {
	roles, excluded := p.roles[p.sideOf(row.Node)], p.excluded.Neighbours(row.Node)
	for _, v := range excluded {
		roles[v] = notCandidate
	}
	for i, l := range looks {
		if !places[i].Missed {
			roles[l.other] = int32(i)
		}
	}
	for i, v := range row.Ends {
		if look := roles[v]; look >= 0 {
			scores[look] = row.Scale * row.Values[i]
		}
	}
	p.setLimits(scores)
	scored, hiddenScored := p.countRivals(row, roles), int32(len(p.hidden))
	for i, l := range looks {
		place := &places[i]
		if place.Missed {
			continue
		}
		if roles[l.other] = rival; scores[i] != 0 {
			*place = p.placeOf(scores[i])
			continue
		}
		place.Above, place.Tied = scored, place.Tied-scored
		place.HiddenAbove, place.HiddenTied = hiddenScored, place.HiddenTied-hiddenScored
	}
	for _, v := range excluded {
		roles[v] = rival
	}
}

// tieOf is the range of scores that tie with one. Those above the lower limit and up to the upper one do.
func tieOf(score float64) (lower, upper float64) {
	room := pairs.Tolerance * math.Abs(score)
	return math.Nextafter(score-room, math.Inf(-1)), score + room
}

func (p *placer) setLimits(scores []float64) {
	p.limits, p.hidden = p.limits[:0], p.hidden[:0]
	for _, score := range scores {
		if score != 0 {
			lower, upper := tieOf(score)
			p.limits, p.hidden = append(p.limits, lower, upper), append(p.hidden, score)
		}
	}
	slices.Sort(p.limits)
	slices.Sort(p.hidden)
}

// countRivals fills passed, and counts the rivals that do not score zero.
func (p *placer) countRivals(row scoring.Row, roles []int32) (scored int32) {
	limits, lowest := p.limits, math.Inf(1)
	if len(limits) > 0 {
		lowest = limits[0]
	}
	passed := append(p.passed[:0], make([]int32, len(limits))...)
	for i, value := range row.Values {
		if value == 0 || roles[row.Ends[i]] != rival {
			continue
		}
		scored++
		if score := row.Scale * value; score > lowest {
			passed[countBelow(limits, score)-1]++
		}
	}
	for i := len(passed) - 1; i > 0; i-- {
		passed[i-1] += passed[i]
	}
	p.passed = passed
	return scored
}

func (p *placer) placeOf(score float64) accuracy.Place {
	lower, upper := tieOf(score)
	above := p.passed[countBelow(p.limits, upper)]
	notAbove := countBelow(p.hidden, math.Nextafter(upper, math.Inf(1)))
	return accuracy.Place{
		Above: above, Tied: p.passed[countBelow(p.limits, lower)] - above,
		HiddenAbove: int32(len(p.hidden) - notAbove),
		HiddenTied:  int32(notAbove - countBelow(p.hidden, math.Nextafter(lower, math.Inf(1))) - 1),
	}
}

// countBelow counts the values under x in a rising list that is not empty. Unlike slices.BinarySearch it has
// no branch for the processor to mispredict, and it is called for nearly every pair.
func countBelow(rising []float64, x float64) int {
	first := 0
	for size := len(rising); size > 1; size -= size / 2 {
		step := 0
		if rising[first+size/2-1] < x {
			step = 1
		}
		first += step * (size / 2)
	}
	if rising[first] < x {
		first++
	}
	return first
}
