package pairs

import (
	"cmp"
	"math"
	"slices"
	"sync"
)

// Block is a group of tied pairs that holds some of a Counter's targets.
type Block struct {
	Score   float64
	Targets []int // positions among the scores given to NewCounter, ascending
	Before  int64 // pairs that rank higher
	Size    int64 // pairs in the block, targets included
	Beyond  bool  // counting stopped at the limit, so Before and Size are only lower bounds
}

// Counter is a Sink that finds the ranks of given scores by counting the pairs above them.
type Counter struct {
	blocks []Block   // of the nonzero scores, best first
	floors []float64 // the lowest score of each block
	zeros  []int
	limit  int64
	own    *Scored // when set, ties listed before this pair count as higher

	mu     sync.Mutex
	counts []int64 // 2b: between block b and the one above; 2b+1: within block b
	live   int     // counts from here on no longer matter
	total  int64   // of the live counts
}

// NewCounter counts the pairs above each score, giving up on a score once there are limit of them.
func NewCounter(scores []float64, limit int64) *Counter {
	c := &Counter{limit: limit}
	var order []int
	for i, s := range scores {
		if s == 0 {
			c.zeros = append(c.zeros, i)
		} else {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(scores[b], scores[a]) })
	for _, i := range order {
		if n := len(c.blocks); n == 0 || !Tied(c.blocks[n-1].Score, scores[i]) {
			c.blocks = append(c.blocks, Block{Score: scores[i]})
			c.floors = append(c.floors, scores[i]-Tolerance*math.Abs(scores[i]))
		}
		last := &c.blocks[len(c.blocks)-1]
		last.Targets = append(last.Targets, i)
	}
	c.counts = make([]int64, 2*len(c.blocks)+1)
	c.live = 2 * len(c.blocks)
	if len(c.zeros) > 0 {
		c.live++ // the zeros stand below every pair that scores at all
	}
	return c
}

// NewRowCounter finds the row of one pair in a list, where ties stand in the order of their names.
func NewRowCounter(target Scored, limit int64) *Counter {
	c := NewCounter([]float64{target.Score}, limit)
	c.own = &target
	return c
}

// Row is the result of a NewRowCounter: the pair's row from 1, or 0 beyond the limit.
func (c *Counter) Row() (row int64, tied bool) {
	if c.live == 0 {
		return 0, false
	}
	return c.counts[0] + 1, c.counts[1] > 1 || c.counts[2] > 0
}

func (c *Counter) slot(s Scored) int {
	low, high := 0, len(c.floors)
	for low < high {
		if middle := (low + high) / 2; s.Score >= c.floors[middle] {
			high = middle
		} else {
			low = middle + 1
		}
	}
	if low < len(c.blocks) && Tied(s.Score, c.blocks[low].Score) {
		return 2*low + 1
	}
	return 2 * low
}

func (c *Counter) take(batch []Scored) Bar {
	var slots [batchSize]int
	for i, s := range batch {
		slots[i] = c.slot(s)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for i, slot := range slots[:len(batch)] {
		if c.own != nil && slot == 1 && batch[i].Key() < c.own.Key() {
			slot = 0
			c.counts[2]++ // unused otherwise; remembers that there was a tie
		}
		if slot < c.live {
			c.counts[slot]++
			c.total++
		}
	}
	if c.live%2 == 1 && c.total >= c.limit {
		c.live--
		c.total -= c.counts[c.live]
	}
	for c.live > 0 && c.live%2 == 0 && c.total-c.counts[c.live-1] >= c.limit {
		c.live -= 2
		c.total -= c.counts[c.live] + c.counts[c.live+1]
	}
	switch {
	case c.live == 0:
		return floorOnly(math.Inf(1))
	case c.live%2 == 1:
		return floorOnly(math.Inf(-1))
	}
	return floorOnly(c.floors[c.live/2-1])
}

// Bar implements Sink.
func (c *Counter) Bar() Bar { return c.take(nil) }

// Blocks lists the targets' blocks, best first. Those that score zero form a last block with all
// the other candidates that were never offered.
func (c *Counter) Blocks(candidates int64) []Block {
	blocks := slices.Clone(c.blocks)
	var before int64
	for b := range blocks {
		block := &blocks[b]
		slices.Sort(block.Targets)
		block.Before = before + c.counts[2*b]
		// A shortlist may have left the targets themselves out.
		block.Size = max(c.counts[2*b+1], int64(len(block.Targets)))
		block.Beyond = 2*b >= c.live
		before = block.Before + block.Size
	}
	if len(c.zeros) > 0 {
		before += c.counts[2*len(blocks)]
		blocks = append(blocks, Block{
			Targets: c.zeros, Before: before, Size: max(candidates-before, int64(len(c.zeros))), Beyond: c.live%2 == 0,
		})
	}
	return blocks
}

// ExpectedRank is the mean rank, over all orders of the block, of its nth target (from 1).
func (b Block) ExpectedRank(nth int) float64 {
	return float64(b.Before) + float64(nth)*float64(b.Size+1)/float64(len(b.Targets)+1)
}

// ExpectedHits is the mean number of targets among the first rows, over all orders of tied pairs.
func ExpectedHits(blocks []Block, rows int64) float64 {
	hits := 0.0
	for _, b := range blocks {
		if b.Before >= rows {
			break
		}
		hits += float64(len(b.Targets)) * float64(min(rows-b.Before, b.Size)) / float64(b.Size)
	}
	return hits
}
