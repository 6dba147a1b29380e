package dense

import (
	"context"
	"errors"
	"math"
	"runtime"
	"testing"

	"clx/engine/internal/task"
)

const ratio = 0.9

// decaying has entries ratio^|i−j|. It is dense, and its inverse is tridiagonal in closed form.
func decaying(size int) *Symmetric {
	m := NewSymmetric(size)
	for i := range size {
		for j, value := i, 1.0; j < size; j, value = j+1, value*ratio {
			m.Row(i)[j] = value
		}
	}
	return m
}

func TestInverseEqualsTheClosedForm(t *testing.T) {
	for _, size := range []int{0, 2, unit, unit + 1, wideBlock, wideBlock + 1, 2*wideBlock + 53} {
		m := decaying(size)
		if err := m.Invert(t.Context(), 3); err != nil {
			t.Fatal(err)
		}
		for i := range size {
			for j, got := range m.Row(i) {
				want := 0.0
				switch {
				case i == j && (i == 0 || i == size-1):
					want = 1
				case i == j:
					want = 1 + ratio*ratio
				case i == j+1 || j == i+1:
					want = -ratio
				}
				want /= 1 - ratio*ratio
				if !(math.Abs(got-want) < 1e-10) {
					t.Fatalf("size %d: entry %d, %d = %v, want %v", size, i, j, got, want)
				}
			}
		}
	}
}

func TestAnIndefiniteMatrixIsAnError(t *testing.T) {
	m := decaying(300)
	m.Row(250)[250] = -1
	if err := m.Invert(t.Context(), 2); !errors.Is(err, ErrNotPositiveDefinite) {
		t.Errorf("error = %v", err)
	}
}

func TestInversionStopsAtTheNextBlock(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	reports := 0
	ctx = task.WithReporter(ctx, func(string, int64, int64) { reports++; cancel() })
	if err := decaying(600).Invert(ctx, 2); !errors.Is(err, context.Canceled) || reports != 1 {
		t.Errorf("error = %v after %d reports", err, reports)
	}
}

func BenchmarkInvert4000(b *testing.B) {
	const size = 4000
	for b.Loop() {
		b.StopTimer()
		m := NewSymmetric(size)
		for i := range size {
			for j := i; j < size; j++ {
				m.Row(i)[j] = 1 / float64(1+j-i)
			}
		}
		b.StartTimer()
		if err := m.Invert(b.Context(), runtime.GOMAXPROCS(0)); err != nil {
			b.Fatal(err)
		}
	}
}
