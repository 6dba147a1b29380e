package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// eachSet runs a test with every implementation that this processor supports, the portable one included.
func eachSet(t *testing.T, test func(t *testing.T, random *rand.Rand)) {
	defer func(chosen set) { active = chosen }(active)
	for _, active = range available {
		t.Run(active.name, func(t *testing.T) { test(t, rand.New(rand.NewPCG(1, 2))) })
	}
}

func values(random *rand.Rand, size int) []float64 {
	v := make([]float64, size)
	for i := range v {
		v[i] = random.Float64() - 0.5
	}
	return v
}

func rows(random *rand.Rand, size int) []Row {
	r := make([]Row, size)
	for i := range r {
		if i%3 != 1 {
			r[i] = Row(values(random, Lanes))
		}
	}
	return r
}

// upper is strictly upper triangular, with some rows empty.
func upper(random *rand.Rand, size int) Sparse {
	m := Sparse{Start: []int32{0}}
	for i := range size {
		for range min(random.IntN(4), size-1-i) {
			m.Index = append(m.Index, int32(i+1+random.IntN(size-1-i)))
		}
		m.Start = append(m.Start, int32(len(m.Index)))
	}
	m.Value = values(random, len(m.Index))
	return m
}

func same(t *testing.T, what string, got, want []Row) {
	t.Helper()
	for i := range want {
		for lane := range Lanes {
			if !(math.Abs(got[i][lane]-want[i][lane]) < 1e-10) {
				t.Fatalf("%s: row %d = %v, want %v", what, i, got[i], want[i])
			}
		}
	}
}

func TestSubstitutionsEqualPlainLoops(t *testing.T) {
	eachSet(t, func(t *testing.T, random *rand.Rand) {
		const size, from, to = rowsPerCall + 50, 3, rowsPerCall + 45
		m, scale, got := upper(random, size), values(random, size), rows(random, size)
		want := slices.Clone(got)
		for lane := range Lanes {
			for i := from; i < to; i++ {
				for p := m.Start[i]; p < m.Start[i+1]; p++ {
					want[m.Index[p]][lane] += m.Value[p] * want[i][lane]
				}
			}
			for i := to - 1; i >= from; i-- {
				want[i][lane] *= scale[i]
				for p := m.Start[i]; p < m.Start[i+1]; p++ {
					want[i][lane] += m.Value[p] * want[m.Index[p]][lane]
				}
			}
		}
		Scatter(got, m, from, to)
		Gather(got, got, got, scale, m, from, to)
		same(t, "Scatter, then Gather", got, want)
	})
}

func TestVectorKernelsEqualPlainLoops(t *testing.T) {
	eachSet(t, func(t *testing.T, random *rand.Rand) {
		for _, size := range []int{0, 1, 37} {
			x, got, column := rows(random, size), rows(random, size), values(random, size)
			a, b, sum := Row(values(random, Lanes)), Row(values(random, Lanes)), Fill(2)
			want, wantSum := slices.Clone(got), sum
			for i := range size {
				for lane := range Lanes {
					want[i][lane] = a[lane]*(want[i][lane]+column[i]*b[lane]) + b[lane]*x[i][lane]
					wantSum[lane] += want[i][lane] * x[i][lane]
				}
			}
			Spread(got, column, &b)
			Combine(got, &a, x, &b)
			Dot(&sum, got, x)
			same(t, "Spread, Combine, Dot", append(got, sum), append(want, wantSum))
		}
	})
}

func TestTileEqualsPlainLoops(t *testing.T) {
	eachSet(t, func(t *testing.T, random *rand.Rand) {
		const stride, depth = 31, 19
		a, b, got := values(
			random,
			TileRows*depth,
		), values(
			random,
			TileColumns*depth,
		), values(
			random,
			(TileRows+1)*stride,
		)
		want := slices.Clone(got)
		for k := range depth {
			for cell := range TileRows * TileColumns {
				i, j := cell/TileColumns, cell%TileColumns
				want[i*stride+j] += a[k*TileRows+i] * b[k*TileColumns+j]
			}
		}
		Tile(got, stride, a, b, depth)
		if !slices.EqualFunc(got, want, func(x, y float64) bool { return math.Abs(x-y) < 1e-12 }) {
			t.Errorf("tile = %v, want %v", got, want)
		}
	})
}

func TestDenseProductsEqualPlainLoops(t *testing.T) {
	eachSet(t, func(t *testing.T, random *rand.Rand) {
		const height, width = 19, 11
		m, short, tall := values(random, height*width), rows(random, width), rows(random, height)
		column := func(k int) []float64 { return m[k*height:] }
		wantShort, wantTall := slices.Clone(short), slices.Clone(tall)
		for k := range width {
			for i := range height {
				for lane := range Lanes {
					wantTall[i][lane] += column(k)[i] * short[k][lane]
					wantShort[k][lane] += column(k)[i] * tall[i][lane]
				}
			}
		}
		gotTall := slices.Clone(tall)
		SpreadAll(gotTall, column, short, &Four{})
		same(t, "SpreadAll", gotTall, wantTall)
		CollectAll(short, column, tall, &Four{})
		same(t, "CollectAll", short, wantShort)
	})
}

func TestLongVectorsEqualPlainLoops(t *testing.T) {
	eachSet(t, func(t *testing.T, random *rand.Rand) {
		for size := range 5 * Lanes {
			x, y, inner := values(random, size), values(random, size), 0.0
			got := slices.Clone(y)
			AddScaled(got, 3, x)
			for i := range x {
				inner += x[i] * y[i]
				if math.Abs(got[i]-y[i]-3*x[i]) > 1e-12 {
					t.Fatalf("AddScaled of %d: entry %d = %v", size, i, got[i])
				}
			}
			if math.Abs(Inner(x, y)-inner) > 1e-12 {
				t.Fatalf("Inner of %d = %v, want %v", size, Inner(x, y), inner)
			}
		}
	})
}
