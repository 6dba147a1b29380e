package engine

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// naiveDirected computes each method's form for ordered pairs from its definition, with dense matrices.
type naiveDirected struct {
	plain   *naive // the undirected network
	b       *naive // with B for A
	out, in []float64
}

// newNaiveDirected takes B as a rule, so that it owes nothing to how the engine reads records.
func newNaiveDirected(net *Network, weighted bool, weight func(from, to int) float64) *naiveDirected {
	n := net.NumNodes()
	r := &naiveDirected{newNaive(net, weighted), &naive{n: n}, make([]float64, n), make([]float64, n)}
	r.b.a = r.b.matrix(func(i, j int) float64 {
		w := weight(i, j)
		if !weighted && w > 0 {
			w = 1
		}
		r.out[i], r.in[j] = r.out[i]+w, r.in[j]+w
		return w
	})
	return r
}

func (r *naiveDirected) overMiddles(worth func(z int) float64) *mat.Dense {
	return r.b.matrix(func(i, j int) (sum float64) {
		for z := range r.b.n {
			if first, second := r.b.a.At(i, z), r.b.a.At(z, j); i != j && first > 0 && second > 0 {
				sum += (first + second) / 2 * worth(z)
			}
		}
		return sum
	})
}

func (r *naiveDirected) scores(id string, o Options) *mat.Dense {
	b := r.b.a
	switch id {
	case "CN":
		return r.overMiddles(func(int) float64 { return 1 })
	case "Ad":
		return r.overMiddles(func(z int) float64 { return 1 / math.Log(r.plain.degree[z]) })
	case "RA":
		return r.overMiddles(func(z int) float64 { return 1 / r.plain.strength[z] })
	case "J":
		return r.b.matrix(func(i, j int) float64 {
			var least, most float64
			for z := range r.b.n {
				least, most = least+min(b.At(i, z), b.At(z, j)), most+max(b.At(i, z), b.At(z, j))
			}
			return least / max(most, 1e-9)
		})
	case "PA":
		return r.b.matrix(func(i, j int) float64 { return r.out[i] * r.in[j] })
	case "L3":
		var m mat.Dense
		m.Product(
			b,
			r.b.matrix(func(x, y int) float64 { return b.At(y, x) / math.Sqrt(max(r.in[x]*r.out[y], 1e-18)) }),
			b,
		)
		return &m
	case "H":
		return r.b.scores("H", o)
	case "Katz":
		return r.b.walks(0.5/max(r.plain.radius(), 1e-9), 1, 80)
	case "RWR":
		return r.pageRanks()
	}
	return r.plain.scores(id, o)
}

// pageRanks iterates the walk from each node, which a dead end sends back to that node.
func (r *naiveDirected) pageRanks() *mat.Dense {
	onward := r.b.matrix(func(u, v int) float64 { return 0.85 * r.b.a.At(u, v) / max(r.out[u], 1e-9) })
	ranks := r.b.matrix(delta)
	for range 220 {
		var next mat.Dense
		next.Mul(ranks, onward)
		for i := range r.b.n {
			restarting := 0.15
			for u := range r.b.n {
				restarting += when(r.out[u] == 0, 0.85*ranks.At(i, u))
			}
			next.Set(i, i, next.At(i, i)+restarting)
		}
		ranks = &next
	}
	return ranks
}
