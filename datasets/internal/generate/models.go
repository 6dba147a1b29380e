package generate

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"clx/engine"
)

// canvas collects the links of one draw.
type canvas struct {
	ctx     context.Context
	random  *rand.Rand
	arcs    []engine.Arc
	stopped bool
}

func (c *canvas) link(u, v int) {
	c.arcs = append(c.arcs, engine.Arc{From: int32(u), To: int32(v), Weight: 1})
	if len(c.arcs)%(1<<14) == 0 && c.ctx.Err() != nil {
		c.stopped = true
	}
}

var barabasiAlbert = Model{
	Name:        "ba",
	Description: "Barabási–Albert: each new node links to m others, favouring hubs",
	parameters:  []Parameter{{"n", Size, 100}, {"m", Count, 3}},
	links: func(v values) (float64, error) {
		n, m := v["n"], v["m"]
		if m >= n {
			return 0, errors.New("m must be less than n")
		}
		return m*(m+1)/2 + (n-m-1)*m, nil
	},
	scratch: func(values) float64 { return 4 }, // its old end
	draw:    func(c *canvas, v values) { c.attachPreferentially(int(v["n"]), int(v["m"])) },
}

// attachPreferentially starts from a clique of m+1. A random end of a random link is a node
// chosen in proportion to its degree, so no table of degrees is needed.
func (c *canvas) attachPreferentially(n, m int) {
	c.scatter(m+1, 1, func(u int) (int, int) { return 0, u })
	clique := len(c.arcs)
	// A later link's new end follows from its position, so only the old ends are looked up.
	oldEnds := make([]int32, 0, (n-m-1)*m)
	// Who last chose a node with these low bits; small enough for the cache, and nearly always enough to tell.
	chosenBy := make([]int32, 1<<bits.Len(uint(min(n, 4*m*m))))
	candidates := make([]int32, m)
	for u := m + 1; u < n && !c.stopped; u++ {
		before := len(c.arcs)
		for needed := m; needed > 0; needed = m - (len(c.arcs) - before) {
			// Separate steps let the cache misses of one node's draws overlap.
			drawn := candidates[:needed]
			for i := range drawn {
				drawn[i] = int32(c.random.IntN(2 * before))
			}
			for i, end := range drawn {
				var from, to int32
				if later := end/2 - int32(clique); later >= 0 {
					from, to = int32(m+1)+later/int32(m), oldEnds[later]
				} else {
					from, to = c.arcs[end/2].From, c.arcs[end/2].To
				}
				drawn[i] = from + (to-from)*(end%2)
			}
			for _, target := range drawn {
				if last := &chosenBy[int(target)&(len(chosenBy)-1)]; *last != int32(u) ||
					(len(chosenBy) < n && !slices.Contains(oldEnds[before-clique:], target)) {
					*last, oldEnds = int32(u), append(oldEnds, target)
					c.link(u, int(target))
				}
			}
		}
	}
}

var erdosRenyi = Model{
	Name:        "er",
	Description: "Erdős–Rényi: every pair is linked with probability p",
	parameters:  []Parameter{{"n", Size, 100}, {"p", Probability, 0.06}},
	links:       func(v values) (float64, error) { return pairs(v["n"]) * v["p"], nil },
	draw: func(c *canvas, v values) {
		c.scatter(int(v["n"]), v["p"], func(u int) (int, int) { return 0, u })
	},
}

func pairs(n float64) float64 { return n * (n - 1) / 2 }

// scatter links each node u to each node in the half-open range partners(u) with probability p.
// It jumps over the failures, whose number is geometric, so its time is linear in the links.
func (c *canvas) scatter(n int, p float64, partners func(u int) (from, to int)) {
	if p == 0 {
		return
	}
	logMiss := math.Log1p(-p)
	gap := func() int64 { return int64(min(c.random.ExpFloat64()/-logMiss, 1<<60)) }
	next := gap()
	for u := 0; u < n && !c.stopped; u++ {
		from, to := partners(u)
		for ; next < int64(to-from); next += 1 + gap() {
			c.link(u, from+int(next))
		}
		next -= int64(to - from)
	}
}

var blockModel = Model{
	Name:        "sbm",
	Description: "Stochastic block model: k equal groups, linked with probability pin inside and pout between",
	parameters: []Parameter{
		{"n", Size, 100}, {"k", Count, 4},
		{"pin", Probability, 0.25}, {"pout", Probability, 0.01},
	},
	links: func(v values) (float64, error) {
		n, k := v["n"], v["k"]
		if k > n {
			return 0, errors.New("k, the number of groups, must be at most n")
		}
		size, larger := math.Floor(n/k), math.Mod(n, k)
		inside := larger*pairs(size+1) + (k-larger)*pairs(size)
		return inside*v["pin"] + (pairs(n)-inside)*v["pout"], nil
	},
	draw: func(c *canvas, v values) {
		n, k := int64(v["n"]), int64(v["k"])
		groupStart := func(u int) int { return int((int64(u)*k/n*n + k - 1) / k) }
		c.scatter(int(n), v["pin"], func(u int) (int, int) { return groupStart(u), u })
		c.scatter(int(n), v["pout"], func(u int) (int, int) { return 0, groupStart(u) })
	},
}

var wattsStrogatz = Model{
	Name:        "ws",
	Description: "Watts–Strogatz: a ring with k neighbours each, links rewired with probability p",
	parameters:  []Parameter{{"n", Size, 100}, {"k", Count, 6}, {"p", Probability, 0.1}},
	links: func(v values) (float64, error) {
		if v["k"] >= v["n"] || math.Mod(v["k"], 2) != 0 {
			return 0, errors.New("k must be even and less than n")
		}
		return v["n"] * v["k"] / 2, nil
	},
	scratch: func(v values) float64 { return 40 * v["p"] }, // its entry among the moved
	draw:    func(c *canvas, v values) { c.rewireRing(int(v["n"]), int(v["k"])/2, v["p"]) },
}

// rewireRing moves the far end of each link of a ring lattice, with probability p, to a node
// that its near end is not linked to. Arc u·reach+s−1 starts as the link from u to u+s.
func (c *canvas) rewireRing(n, reach int, p float64) {
	degree := make([]int32, n)
	for u := 0; u < n && !c.stopped; u++ {
		degree[u] = int32(2 * reach)
		for step := 1; step <= reach; step++ {
			c.link(u, (u+step)%n)
		}
	}
	inPlace := func(u, v int) bool {
		step := (v - u + n) % n
		return step <= reach && int(c.arcs[u*reach+step-1].To) == v
	}
	moved := map[[2]int32]bool{}
	key := func(u, v int) [2]int32 { return [2]int32{int32(min(u, v)), int32(max(u, v))} }
	for i := 0; i < len(c.arcs) && !c.stopped; i++ {
		u := i / reach
		if c.random.Float64() >= p || int(degree[u]) == n-1 {
			continue
		}
		v := u
		for v == u || inPlace(u, v) || inPlace(v, u) || moved[key(u, v)] {
			v = c.random.IntN(n)
		}
		degree[c.arcs[i].To]--
		degree[v]++
		c.arcs[i].To = int32(v)
		moved[key(u, v)] = true
		c.stopped = c.ctx.Err() != nil
	}
}
