// Package hebb computes the Cannistraci-Hebb indices on paths of three steps (Muscoloni, Michieli and
// Cannistraci, 2020).
//
// The local community of a pair i, j is the middle nodes of its paths i–x–y–j. A member's links are
// inside if they lead to another member, and outside if they lead neither there nor to i or j.
// A path adds the product of its two members' factors.
package hebb

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// Index is one of the two ways to weigh a member.
type Index int

// The indices.
const (
	CH2 Index = iota // √((1 + inside)/(1 + outside))
	CH3              // 1/√(1 + outside)
)

// factors is a member's factor under each index. Both rise with inside and fall with outside.
func factors(inside, outside int) [2]float64 {
	if inside < len(roots) && outside < len(roots) {
		return [2]float64{CH2: roots[inside].root * roots[outside].inverse, CH3: roots[outside].inverse}
	}
	enclosed := 1 / math.Sqrt(float64(1+outside))
	return [2]float64{CH2: math.Sqrt(float64(1+inside)) * enclosed, CH3: enclosed}
}

// roots holds √(1 + n) and its inverse, for the usual n.
var roots = func() (table [512]struct{ root, inverse float64 }) {
	for n := range table {
		table[n].root = math.Sqrt(float64(1 + n))
		table[n].inverse = 1 / table[n].root
	}
	return table
}()

// Paths scores pairs of one graph under both indices at once. It serves one call at a time.
type Paths struct {
	in          *scoring.Input
	communities *task.Scratch[community]
}

// NewPaths prepares a graph.
func NewPaths(in *scoring.Input) *Paths {
	triangles := newTriangles(in)
	return &Paths{in, task.NewScratch(in.Threads, func() *community { return newCommunity(in.Graph, triangles) })}
}

// bytesPerThread bounds the size of a community, apart from its lists of paths.
func bytesPerThread(g *graph.Graph) int64 { return 80*int64(g.Nodes()) + 4*int64(len(g.Adj)) }

// Each visits the scores of every listed pair, linked or not, in parallel.
func (p *Paths) Each(ctx context.Context, list []graph.Pair, visit func(item int, scores [2]float64)) error {
	g := p.in.Graph
	threads, err := p.in.Workers("following three-step paths", 0, bytesPerThread(g))
	if err != nil {
		return err
	}
	byCentre := make([][]int32, g.Nodes())
	for item, pair := range list {
		centre := pair.U
		if g.Degree(pair.V) > g.Degree(pair.U) {
			centre = pair.V
		}
		byCentre[centre] = append(byCentre[centre], int32(item))
	}
	return task.Ranges(ctx, "following three-step paths", threads, g.Nodes(), 4, func(worker, from, to int) {
		for centre := int32(from); int(centre) < to; centre++ {
			lookups := 0
			for _, item := range byCentre[centre] {
				lookups += g.Degree(list[item].U + list[item].V - centre)
			}
			if lookups == 0 {
				continue
			}
			c := p.communities.Of(worker)
			c.moveTo(centre, lookups)
			for _, item := range byCentre[centre] {
				if ctx.Err() == nil {
					visit(int(item), c.scores(list[item].U+list[item].V-centre))
				}
			}
		}
	})
}

// community finds the local communities of one node's pairs. It is one thread's scratch space.
// On a path centre–x–y–other, x is a near member and y a far one. A node can be both.
type community struct {
	graph     *graph.Graph
	triangles *triangles
	twoSteps

	nearPaths, farPaths []int32      // by node: the paths on which it is the near member, and the far one
	nearOnly, farOnly   []uint8      // by node: 1 if it is a member of that kind alone
	besideOther         []uint8      // by node: 1 for the other end's neighbours
	factors             [][2]float64 // by member
	middles             [][]int32    // for each neighbour y of the other end, the x on its paths
}

func newCommunity(g *graph.Graph, t *triangles) *community {
	n := g.Nodes()
	return &community{
		graph: g, triangles: t, twoSteps: newTwoSteps(g),
		nearPaths: make([]int32, n), farPaths: make([]int32, n),
		nearOnly: make([]uint8, n), farOnly: make([]uint8, n), besideOther: make([]uint8, n),
		factors: make([][2]float64, n),
	}
}

// scores scores the pair of the centre and another node.
func (c *community) scores(other int32) [2]float64 { return c.scoresFrom(0, CH2, other) }

// scoresFrom is scores, but gives zeros if the score by one index is sure to lie below a floor.
func (c *community) scoresFrom(floor float64, index Index, other int32) (sums [2]float64) {
	if c.findMembers(other) {
		if floor <= 0 || margin*c.sumPaths(other, atMost)[index] >= floor {
			sums = c.sumPaths(other, exactly)
		}
		for _, x := range c.graph.Neighbours(c.centre) {
			c.nearPaths[x], c.nearOnly[x] = 0, 0
		}
	}
	for _, y := range c.graph.Neighbours(other) {
		c.farPaths[y], c.farOnly[y], c.besideOther[y] = 0, 0, 0
	}
	return sums
}

// findMembers counts the paths through each member, and reports whether there are any.
func (c *community) findMembers(other int32) (found bool) {
	c.middles, c.lookedUp = c.middles[:0], c.lookedUp[:0]
	linked := c.beside[other] == 1
	for _, y := range c.graph.Neighbours(other) {
		var middles []int32
		if y != c.centre {
			middles = c.between(y)
		}
		if linked { // the other end is then no middle node of its own paths
			middles = slices.DeleteFunc(slices.Clone(middles), func(x int32) bool { return x == other })
		}
		for _, x := range middles {
			c.nearPaths[x]++
		}
		c.middles, c.farPaths[y], c.besideOther[y] = append(c.middles, middles), int32(len(middles)), 1
		found = found || len(middles) > 0
	}
	return found
}

// precision says how a member's triangles are counted: those that lead to another member, or all of them.
type precision bool

const (
	exactly precision = true
	atMost  precision = false
)

// weighMembers sets each member's factors. A near member's inside links are those of its paths, which
// reach every far member beside it, and those to other near members, which close a triangle with the centre.
func (c *community) weighMembers(other int32, p precision) {
	g := c.graph
	weigh := func(end int32, paths, oppositePaths []int32, only, beside []uint8) {
		neighbours := g.Neighbours(end)
		for _, z := range neighbours {
			if paths[z] > 0 && oppositePaths[z] == 0 {
				only[z] = 1
			}
		}
		for i, thirds := range c.triangles.of(end, beside) {
			z := neighbours[i]
			if paths[z] == 0 || (end == c.centre && only[z] == 0) { // a member of both kinds is weighed once
				continue
			}
			links, inside := g.Degree(z)-int(c.beside[z]+c.besideOther[z]), int(paths[z])
			if p == exactly {
				inside += countMarked(thirds, only)
			} else {
				inside = min(inside+len(thirds), links)
			}
			c.factors[z] = factors(inside, links-inside)
		}
	}
	weigh(other, c.farPaths, c.nearPaths, c.farOnly, c.besideOther)
	weigh(c.centre, c.nearPaths, c.farPaths, c.nearOnly, c.beside)
}

func countMarked(nodes []int32, marks []uint8) (count int) {
	for _, u := range nodes {
		count += int(marks[u])
	}
	return count
}

// sumPaths adds up the paths, each times the geometric mean of its three weights.
func (c *community) sumPaths(other int32, p precision) (sums [2]float64) {
	c.weighMembers(other, p)
	g := c.graph
	for i, y := range g.Neighbours(other) {
		var ch2, ch3 float64
		if g.Weight == nil {
			for _, x := range c.middles[i] {
				ch2, ch3 = ch2+c.factors[x][CH2], ch3+c.factors[x][CH3]
			}
		} else {
			last := g.WeightAt(g.Start[other] + int32(i))
			for _, x := range c.middles[i] {
				weight := math.Cbrt(g.LinkWeight(c.centre, x) * g.LinkWeight(x, y) * last)
				ch2, ch3 = ch2+weight*c.factors[x][CH2], ch3+weight*c.factors[x][CH3]
			}
		}
		sums[CH2], sums[CH3] = sums[CH2]+ch2*c.factors[y][CH2], sums[CH3]+ch3*c.factors[y][CH3]
	}
	return sums
}
