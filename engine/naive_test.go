package engine

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/mat"
)

// naive computes each method from its definition with dense matrices. It shares no code with the engine.
type naive struct {
	n         int
	a         *mat.Dense
	strength  []float64
	degree    []float64
	component []int
}

func newNaive(net *Network, weighted bool) *naive {
	n := net.NumNodes()
	r := &naive{n, mat.NewDense(n, n, nil), make([]float64, n), make([]float64, n), make([]int, n)}
	for i := range r.component {
		r.component[i] = i
	}
	for p, w := range net.Links() {
		if !weighted {
			w = 1
		}
		r.a.Set(p.A, p.B, w)
		r.a.Set(p.B, p.A, w)
		r.strength[p.A], r.strength[p.B] = r.strength[p.A]+w, r.strength[p.B]+w
		r.degree[p.A], r.degree[p.B] = r.degree[p.A]+1, r.degree[p.B]+1
		from, to := r.component[p.A], r.component[p.B]
		for i := range r.component {
			if r.component[i] == from {
				r.component[i] = to
			}
		}
	}
	return r
}

func (r *naive) matrix(entry func(i, j int) float64) *mat.Dense {
	m := mat.NewDense(r.n, r.n, nil)
	m.Apply(func(i, j int, _ float64) float64 { return entry(i, j) }, m)
	return m
}

func (r *naive) inverse(entry func(i, j int) float64) *mat.Dense {
	var inverse mat.Dense
	if err := inverse.Inverse(r.matrix(entry)); err != nil {
		panic(err)
	}
	return &inverse
}

func (r *naive) within(entry func(i, j int) float64) *mat.Dense {
	return r.matrix(func(i, j int) float64 {
		if r.component[i] != r.component[j] {
			return 0
		}
		return entry(i, j)
	})
}

func delta(i, j int) float64 {
	if i == j {
		return 1
	}
	return 0
}

func (r *naive) pseudoInverse() *mat.Dense {
	size := map[int]float64{}
	for _, c := range r.component {
		size[c]++
	}
	mean := r.within(func(i, _ int) float64 { return 1 / size[r.component[i]] })
	m := r.inverse(func(i, j int) float64 { return delta(i, j)*r.strength[i] - r.a.At(i, j) + mean.At(i, j) })
	m.Sub(m, mean)
	return m
}

func (r *naive) radius() float64 {
	var eigen mat.EigenSym
	eigen.Factorize(mat.NewSymDense(r.n, r.a.RawMatrix().Data), false)
	return eigen.Values(nil)[r.n-1]
}

// walks sums (αA)ʳ from one length to another.
func (r *naive) walks(alpha float64, from, to int) *mat.Dense {
	sum, power := mat.NewDense(r.n, r.n, nil), r.matrix(delta)
	for length := 1; length <= to; length++ {
		power.Mul(power, r.a)
		if power.Scale(alpha, power); length >= from {
			sum.Add(sum, power)
		}
	}
	return sum
}

func (r *naive) overCommon(term func(i, j, z int) float64) *mat.Dense {
	return r.matrix(func(i, j int) (sum float64) {
		for z := range r.n {
			if r.a.At(i, z) > 0 && r.a.At(j, z) > 0 {
				sum += (r.a.At(i, z) + r.a.At(j, z)) / 2 * term(i, j, z)
			}
		}
		return sum
	})
}

// overThreeStepPaths sums, over the paths i–x–y–j, the geometric means of the weights and of x's and y's terms.
func (r *naive) overThreeStepPaths(term func(inside, outside float64) float64) *mat.Dense {
	neighbours := make([][]int, r.n)
	for i := range r.n {
		for j := range r.n {
			if r.a.At(i, j) > 0 {
				neighbours[i] = append(neighbours[i], j)
			}
		}
	}
	return r.matrix(func(i, j int) (sum float64) {
		var paths [][2]int
		member := make([]bool, r.n)
		for _, x := range neighbours[i] {
			for _, y := range neighbours[j] {
				if x != j && y != i && r.a.At(x, y) > 0 {
					paths, member[x], member[y] = append(paths, [2]int{x, y}), true, true
				}
			}
		}
		terms := make([]float64, r.n)
		for z := range r.n {
			var inside, outside float64
			for _, next := range neighbours[z] {
				if member[next] {
					inside++
				} else if next != i && next != j {
					outside++
				}
			}
			terms[z] = term(inside, outside)
		}
		for _, path := range paths {
			x, y := path[0], path[1]
			sum += math.Cbrt(r.a.At(i, x)*r.a.At(x, y)*r.a.At(y, j)) * math.Sqrt(terms[x]*terms[y])
		}
		return sum
	})
}

func (r *naive) scores(id string, o Options) *mat.Dense {
	switch id {
	case "G":
		l := r.pseudoInverse()
		return r.within(func(i, j int) float64 { return 1 / (l.At(i, i) + l.At(j, j) - 2*l.At(i, j)) })
	case "Cos":
		l := r.pseudoInverse()
		return r.within(func(i, j int) float64 {
			if cosine := l.At(i, j) / math.Sqrt(l.At(i, i)*l.At(j, j)); math.Abs(cosine) > 1e-12 {
				return cosine
			}
			return 0
		})
	case "H":
		if o.MaxWalk == InfiniteWalks {
			return r.walks(o.Alpha, 2, 150)
		}
		return r.walks(o.settings().Alpha, 2, o.settings().MaxWalk)
	case "Katz":
		return r.walks(0.5/math.Max(r.radius(), 1e-9), 1, 150)
	case "RWR":
		visits := r.inverse(
			func(i, j int) float64 { return delta(i, j) - 0.85*r.a.At(i, j)/math.Max(r.strength[i], 1e-9) },
		)
		return r.within(func(i, j int) float64 { return 0.15 * (visits.At(i, j) + visits.At(j, i)) })
	case "L3":
		var m mat.Dense
		m.Product(r.a, r.matrix(func(x, y int) float64 {
			return r.a.At(x, y) / math.Sqrt(math.Max(r.strength[x]*r.strength[y], 1e-18))
		}), r.a)
		return &m
	case "PA":
		return r.matrix(func(i, j int) float64 { return r.strength[i] * r.strength[j] })
	case "J":
		return r.matrix(func(i, j int) float64 {
			var least, most float64
			for z := range r.n {
				least, most = least+math.Min(r.a.At(i, z), r.a.At(j, z)), most+math.Max(r.a.At(i, z), r.a.At(j, z))
			}
			return least / math.Max(most, 1e-9)
		})
	case "CN":
		return r.overCommon(func(_, _, _ int) float64 { return 1 })
	case "Ad":
		return r.overCommon(func(_, _, z int) float64 { return 1 / math.Log(r.degree[z]) })
	case "RA":
		return r.overCommon(func(_, _, z int) float64 { return 1 / r.strength[z] })
	case "CH2":
		return r.overCommon(func(i, j, z int) float64 {
			inside, outside := 1.0, 1.0
			for y := range r.n {
				switch {
				case r.a.At(z, y) == 0 || y == i || y == j:
				case r.a.At(i, y) > 0 && r.a.At(j, y) > 0:
					inside++
				default:
					outside++
				}
			}
			return inside / outside
		})
	case "CH2-L3":
		return r.overThreeStepPaths(func(inside, outside float64) float64 { return (1 + inside) / (1 + outside) })
	case "CH3-L3":
		return r.overThreeStepPaths(func(_, outside float64) float64 { return 1 / (1 + outside) })
	}
	panic("no naive form of " + id)
}

// naiveRanking sorts every pair in scope.
func naiveRanking(net *Network, scores *mat.Dense, scope Scope) []Row {
	var rows []Row
	for i := range net.NumNodes() {
		for j := i + 1; j < net.NumNodes(); j++ {
			crosses := !net.TwoMode() || net.OnSecondSide(i) != net.OnSecondSide(j)
			if crosses && net.Linked(Pair{i, j}) == scope.Linked &&
				(!scope.OneNode || i == scope.Node || j == scope.Node) &&
				scores.At(i, j) != 0 {
				rows = append(rows, Row{Pair: Pair{i, j}, Score: scores.At(i, j)})
			}
		}
	}
	sort.SliceStable(rows, func(a, b int) bool { return rows[a].Score > rows[b].Score })
	for from, to := 0, 0; from < len(rows); from = to {
		for to < len(rows) && near(rows[to].Score, rows[from].Score, 1e-9) {
			to++
		}
		tie := rows[from:to]
		sort.Slice(
			tie,
			func(a, b int) bool { return tie[a].A < tie[b].A || (tie[a].A == tie[b].A && tie[a].B < tie[b].B) },
		)
		for i := range tie {
			tie[i].Tied = len(tie) > 1
		}
	}
	return rows
}

func near(got, want, relative float64) bool {
	return math.Abs(got-want) <= relative*math.Max(math.Abs(got), math.Abs(want))
}
