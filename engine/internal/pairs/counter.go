package pairs

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"sync"

	"clx/engine/internal/graph"
)

// Block is a group of tied pairs that holds some of a Counter's targets.
type Block struct {
	Score   float64
	Targets []int // positions among the scores given to NewCounter, ascending
	Before  int64 // pairs that rank higher
	Size    int64 // pairs in the block, targets included
	Beyond  bool  // counting stopped at the limit, so Before and Size are only lower bounds
}

// Counter is a Sink that finds the ranks of given scores by counting the pairs above them. It gives up on
// the targets from the bottom, as the pairs above them reach the limit, and that is what raises its bar.
type Counter struct {
	blocks []Block   // of the nonzero scores, best first
	floors []float64 // the lowest score of each block
	zeros  []int     // the targets that score zero, and so stand below every pair that is offered
	limit  int64
	own    *Scored // when set, ties listed before this pair count as higher

	ownFirst bool // see SamePairFirst

	mu          sync.Mutex
	above       []int64 // by block: the pairs between it and the block before; and last, those below all blocks
	within      []int64 // by block: the pairs tied with it
	tiedEarlier int64   // the ties listed before own
	openBlocks  int     // the first blocks, which are not yet given up
	zerosOpen   bool    // the zeros are not yet given up
	counted     int64   // the pairs above and within all that is open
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
		if len(c.blocks) == 0 || !Tied(c.blocks[len(c.blocks)-1].Score, scores[i]) {
			c.blocks = append(c.blocks, Block{Score: scores[i]})
			c.floors = append(c.floors, scores[i]-Tolerance*math.Abs(scores[i]))
		}
		last := &c.blocks[len(c.blocks)-1]
		last.Targets = append(last.Targets, i)
	}
	c.above, c.within = make([]int64, len(c.blocks)+1), make([]int64, len(c.blocks))
	c.openBlocks, c.zerosOpen = len(c.blocks), len(c.zeros) > 0
	return c
}

// NewRowCounter finds the row of one pair in a list, where ties stand in the order of their names.
// Its score must not be zero.
func NewRowCounter(target Scored, limit int64) *Counter {
	c := NewCounter([]float64{target.Score}, limit)
	c.own = &target
	return c
}

// SamePairFirst says whether, from now on, a tie with the NewRowCounter's own pair is listed before it, as that
// pair with an earlier kind is. It must not be called during a scan.
func (c *Counter) SamePairFirst(first bool) { c.ownFirst = first }

// Row is the result of a NewRowCounter: the pair's row from 1, or 0 beyond the limit.
func (c *Counter) Row() (row int64, tied bool) {
	if c.openBlocks == 0 {
		return 0, false
	}
	return c.above[0] + 1, c.within[0] > 1 || c.tiedEarlier > 0
}

// position is where a score stands among the blocks.
type position struct {
	block int  // the best one that the score is not below, or len(blocks)
	tied  bool // with that block; otherwise the score is above it
}

func (c *Counter) locate(score float64) position {
	block := sort.Search(len(c.floors), func(b int) bool { return score >= c.floors[b] })
	return position{block, block < len(c.blocks) && Tied(score, c.blocks[block].Score)}
}

func (c *Counter) take(batch []Scored) Bar {
	var positions [batchSize]position // found before locking, so that threads search in parallel
	for i, s := range batch {
		positions[i] = c.locate(s.Score)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for i, s := range batch {
		c.count(s.Pair, positions[i])
	}
	c.giveUpBeyondLimit()
	switch {
	case c.zerosOpen:
		return floorOnly(math.Inf(-1))
	case c.openBlocks == 0:
		return floorOnly(math.Inf(1))
	}
	return floorOnly(c.floors[c.openBlocks-1])
}

func (c *Counter) count(pair graph.Pair, at position) {
	if at.block >= c.openBlocks && !c.zerosOpen {
		return
	}
	c.counted++
	switch {
	case !at.tied:
		c.above[at.block]++
	case c.own != nil && (pair.Key() < c.own.Key() || (c.ownFirst && pair == c.own.Pair)):
		c.above[at.block]++
		c.tiedEarlier++
	default:
		c.within[at.block]++
	}
}

func (c *Counter) giveUpBeyondLimit() {
	if c.zerosOpen && c.counted >= c.limit {
		c.zerosOpen = false
		c.counted -= c.above[len(c.blocks)]
	}
	for !c.zerosOpen && c.openBlocks > 0 && c.counted-c.within[c.openBlocks-1] >= c.limit {
		c.openBlocks--
		c.counted -= c.above[c.openBlocks] + c.within[c.openBlocks]
	}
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
		block.Before = before + c.above[b]
		// A shortlist may have left the targets themselves out.
		block.Size = max(c.within[b], int64(len(block.Targets)))
		block.Beyond = b >= c.openBlocks
		before = block.Before + block.Size
	}
	if len(c.zeros) > 0 {
		before += c.above[len(blocks)]
		size := max(candidates-before, int64(len(c.zeros)))
		blocks = append(blocks, Block{Targets: c.zeros, Before: before, Size: size, Beyond: !c.zerosOpen})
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
