package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPathsAreExtendedAndComparedAsDefined(t *testing.T) {
	eachSet(t, func(t *testing.T, random *rand.Rand) {
		const nodes, degree = 40, 5
		ends, reached := make([]PathEnd, nodes+1), make([]int32, 0, nodes+1)
		for y := range ends {
			ends[y].Degree = float32((degree + y) * (1 - 2*(y%3%2)))
		}
		paths := make([]float64, nodes)
		for range degree {
			var neighbours []int32
			for _, y := range random.Perm(nodes)[:12] {
				neighbours, paths[y] = append(neighbours, int32(y)), paths[y]+1
			}
			reached = Extend(ends, neighbours, &PathEnd{1, 0.25, 0.5, 4}, reached)
		}
		var r Resemblance
		var list []int32
		var want [11]float64
		for y, c := range paths {
			if (c > 0) != slices.Contains(reached, int32(y)) {
				t.Fatalf("node %d has %v paths, and %v are reached", y, c, reached)
			}
			d, isNeighbour := float64(degree+y), float64(y%3%2)
			jaccard := c / (degree + d - c)
			for i, term := range []float64{
				c, c / 4 / d, c / 2 / math.Sqrt(d), min(c, 1), jaccard, jaccard * jaccard * jaccard,
				math.Pow(c/degree, 4), isNeighbour * c / d,
			} {
				want[i] += term
			}
			want[8], want[9], want[10] = max(want[8], jaccard), max(want[9], c/d), max(want[10], (1-isNeighbour)*c/4)
			list = append(list, int32(y))
			r.Compare(ends, list, degree)
			for i, got := range []float32{
				r.Paths, r.Allocation, r.L3, r.Covered, r.Likeness, r.LookAlikes, r.Supersets, r.Ties,
				r.MostLikeness, r.StrongestRule, r.BestRival,
			} {
				if !(math.Abs(float64(got)-want[i]) <= 1e-5*want[i]) {
					t.Fatalf("field %d over %d nodes = %v, want %v", i, len(list), got, want[i])
				}
			}
		}
		if slices.Sort(reached); len(slices.Compact(reached)) != len(reached) {
			t.Error("a node is reached twice")
		}
	})
}

func TestBinsCountTheCutsBelowAndLeadDownATree(t *testing.T) {
	eachSet(t, func(t *testing.T, random *rand.Rand) {
		const rows, stride, split = 3 * LeavesAtOnce, 3, 14
		var cuts Cuts
		for i := range cuts {
			cuts[i] = float32(i)
		}
		cuts[31] = float32(math.Inf(1))
		values, bins, leaves := make([]float32, rows*stride), make([]uint8, rows), make([]uint8, rows)
		for i := range values {
			values[i], leaves[i/stride] = float32(random.IntN(70))/2-1, uint8(i/stride)
		}
		cuts.Bins(bins, values, stride)
		Descend(leaves, bins, split)
		for i, bin := range bins {
			value := float64(values[i*stride])
			if want := min(max(math.Ceil(value), 0), 31); float64(bin) != want || leaves[i] != 2*uint8(i)+oneIf(want > split) {
				t.Fatalf("row %d, of %v, is in bin %d and leaf %d", i, value, bin, leaves[i])
			}
		}
	})
}

func TestCoarseSumsAreCloseUpperBounds(t *testing.T) {
	eachSet(t, func(t *testing.T, random *rand.Rand) {
		const size, from = 200, 3
		exact := upper(random, size)
		m := CoarseSparse{Start: exact.Start, Index: exact.Index}
		for _, value := range exact.Value {
			m.Value = append(m.Value, Float32Above(math.Abs(value)*(1+4.0/(1<<23))))
		}
		y, z := make([]CoarseRow, size), make([]CoarseRow, size)
		for i := range size * CoarseLanes {
			z[i/CoarseLanes][i%CoarseLanes] = CoarseAbove(math.Exp(5 * random.NormFloat64()))
		}
		z[size-1][7] = CoarseAbove(1e300)
		GatherAbove(y, z, m, from, size)
		for i := from; i < size; i++ {
			for lane, bound := range y[i] {
				want := 0.0
				for p := m.Start[i]; p < m.Start[i+1]; p++ {
					want += math.Abs(exact.Value[p]) * float64(z[m.Index[p]][lane].Float())
				}
				if got := float64(bound.Float()); !(got >= want && got <= 1.01*(want+leastCoarse)) {
					t.Fatalf("row %d, lane %d = %v, want just over %v", i, lane, got, want)
				}
			}
			if highest := slices.Max(y[i][:]); !y[i].Reaches(highest) || y[i].Reaches(highest+1) {
				t.Fatalf("row %d does not reach just %v", i, highest.Float())
			}
		}
	})
}
