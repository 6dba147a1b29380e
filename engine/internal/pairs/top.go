package pairs

import (
	"math"
	"slices"
	"sync"

	"clx/engine/internal/graph"
)

// Top is a Sink that keeps the k best pairs.
type Top struct {
	mu      sync.Mutex
	keep    int // one more than k, which shows whether the list, or its last tie, goes on
	held    []Scored
	pruneAt int
	bar     Bar
	pruned  bool // nothing has been taken since the bar was set
}

// NewTop collects the k best pairs.
func NewTop(k int) *Top {
	return &Top{keep: k + 1, pruneAt: 2 * (k + 1), bar: floorOnly(math.Inf(-1))}
}

func (t *Top) take(batch []Scored) Bar {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.held, t.pruned = append(t.held, batch...), t.pruned && len(batch) == 0
	if len(t.held) >= t.pruneAt {
		t.prune()
	}
	return t.bar
}

// Bar implements Sink.
func (t *Top) Bar() Bar {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.prune()
	return t.bar
}

func byScoreThenName(a, b Scored) int {
	switch {
	case a.Score > b.Score:
		return -1
	case a.Score < b.Score:
		return 1
	}
	return byName(a, b)
}

func byName(a, b Scored) int { return graph.ComparePairs(a.Pair, b.Pair) }

// prune drops each pair that enough others precede however the ties finally group: those that
// score clearly more, and those that score no less and have earlier names.
func (t *Top) prune() {
	if t.pruned || len(t.held) < t.keep {
		return
	}
	slices.SortFunc(t.held, byScoreThenName)
	last := t.held[t.keep-1].Score
	var earliest []uint64 // of the pairs that may tie with the last one, as a heap with the latest on top
	for i := t.keep - 1; i >= 0 && belowTies(t.held[i].Score) <= last; i-- {
		earliest = append(earliest, t.held[i].Key())
	}
	slices.Sort(earliest)
	slices.Reverse(earliest)
	t.bar = Bar{Floor: belowTies(last), lastScore: last, latestKey: earliest[0]}
	kept := t.held[:t.keep]
	for _, s := range t.held[t.keep:] {
		if s.Score >= t.bar.Floor && s.Key() < earliest[0] {
			kept = append(kept, s)
			replaceLatest(earliest, s.Key())
		}
	}
	t.held, t.pruneAt, t.pruned = kept, 2*len(kept), true
}

// replaceLatest puts a key in place of the largest in a heap.
func replaceLatest(heap []uint64, key uint64) {
	i := 0
	for child := 1; child < len(heap); child = 2*i + 1 {
		if child+1 < len(heap) && heap[child+1] > heap[child] {
			child++
		}
		if heap[child] <= key {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i] = key
}

// Ranked is a pair in a finished list.
type Ranked struct {
	Scored
	Tied bool
}

// List is the k best pairs in order, and whether more follow. A tie reaches from its highest
// score down by the tolerance, and is listed by name.
func (t *Top) List() (list []Ranked, more bool) {
	slices.SortFunc(t.held, byScoreThenName)
	k := min(t.keep-1, len(t.held))
	list = make([]Ranked, 0, k)
	for from := 0; from < k; {
		to := from + 1
		for to < len(t.held) && Tied(t.held[from].Score, t.held[to].Score) {
			to++
		}
		slices.SortFunc(t.held[from:to], byName)
		for _, s := range t.held[from:min(to, k)] {
			list = append(list, Ranked{s, to-from > 1})
		}
		from = to
	}
	return list, len(t.held) > k
}

// Add offers one pair without a Feed.
func (t *Top) Add(s Scored) { t.take([]Scored{s}) }

// Best is what a Top that was offered these pairs would list. It reorders them.
func Best(offered []Scored, k int) (list []Ranked, more bool) {
	return (&Top{keep: k + 1, held: offered}).List()
}
