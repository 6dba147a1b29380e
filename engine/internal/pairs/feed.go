// Package pairs reduces a stream of scored pairs to the best few, or to the ranks of given scores,
// without holding the stream and whatever order it arrives in.
package pairs

import (
	"math"
	"sync"

	"clx/engine/internal/graph"
)

// Tolerance is the relative difference within which two scores are tied.
const Tolerance = 1e-9

// Tied reports whether two scores count as equal.
func Tied(a, b float64) bool {
	return math.Abs(a-b) <= Tolerance*max(math.Abs(a), math.Abs(b))
}

// belowTies is a value under every score that ties with the given one.
func belowTies(score float64) float64 { return score - 1.01*Tolerance*math.Abs(score) }

// Scored is a pair and its score.
type Scored struct {
	graph.Pair
	Score float64
}

// Bar is what a pair must clear to matter to a Sink. It only ever rises.
type Bar struct {
	Floor float64 // lower scores do not matter

	// A full list may end in a tie, which is ordered by name. A new pair then needs either a higher score
	// than the last row's, or a name that comes before some tied row's. Without this rule, a tie of a
	// billion pairs would have to be offered in full.
	lastScore float64
	latestKey uint64 // of the tied rows
}

// floorOnly is a bar that every tie with the floor clears.
func floorOnly(floor float64) Bar { return Bar{Floor: floor, lastScore: math.Inf(-1)} }

// Excludes reports whether a set of pairs can be passed over, given a bound on their scores and a pair
// whose name comes no later than any of theirs. Pairs that score zero are never listed.
func (b Bar) Excludes(bound float64, first graph.Pair) bool {
	losesTie := bound <= b.lastScore && first.Key() > b.latestKey
	return bound < b.Floor || bound == 0 || losesTie
}

// Sink consumes scored pairs, each at most once. It is safe for concurrent use.
type Sink interface {
	// take consumes up to batchSize pairs. To save work, the bar that it returns may be an earlier, lower one.
	take(batch []Scored) Bar
	// Bar is the bar that all the pairs taken so far justify. Their order makes no difference to it,
	// so a scan that decides by it decides alike on any number of threads.
	Bar() Bar
}

// Feed is one worker's buffered way into a Sink.
type Feed struct {
	Bar
	sink  Sink
	graph *graph.Graph
	batch *[batchSize]Scored // nil while nothing is waiting
	size  int
}

const batchSize = 256

// batches are shared, since an experiment on a small network opens many thousands of short-lived feeds.
var batches = sync.Pool{New: func() any { return new([batchSize]Scored) }}

// NewFeed opens a feed of g's pairs. It drops zero scores, NaN, and pairs that no link could join.
func NewFeed(sink Sink, g *graph.Graph) *Feed {
	return &Feed{Bar: sink.take(nil), sink: sink, graph: g}
}

// Offer passes a pair on if it clears the bar.
func (f *Feed) Offer(u, v int32, score float64) {
	if score >= f.Floor {
		f.add(u, v, score)
	}
}

func (f *Feed) add(u, v int32, score float64) {
	pair := graph.NewPair(u, v)
	if f.Excludes(score, pair) || !f.graph.MayLink(u, v) {
		return
	}
	f.buffer(Scored{pair, score})
}

func (f *Feed) buffer(s Scored) {
	if f.batch == nil {
		f.batch, _ = batches.Get().(*[batchSize]Scored)
	}
	f.batch[f.size] = s
	if f.size++; f.size == batchSize {
		f.Flush()
	}
}

// Flush hands over what is buffered and refreshes the bar.
func (f *Feed) Flush() {
	if f.batch == nil {
		f.Bar = f.sink.take(nil)
		return
	}
	f.Bar = f.sink.take(f.batch[:f.size])
	batches.Put(f.batch)
	f.batch, f.size = nil, 0
}
