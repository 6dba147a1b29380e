package kernel

import "unsafe"

// shortVector is the length under which a plain loop beats a call of assembly.
const shortVector = 2 * Lanes

var ones = Fill(1)

// asRows views the whole Rows at the start of a vector, so that the kernels for Lanes vectors serve one long one.
func asRows(vector []float64) []Row {
	return unsafe.Slice((*Row)(unsafe.Pointer(&vector[0])), len(vector)/Lanes)
}

// AddScaled adds factor·x to y.
func AddScaled(y []float64, factor float64, x []float64) {
	done := 0
	if len(y) >= shortVector {
		factors := Fill(factor)
		Combine(asRows(y), &ones, asRows(x), &factors)
		done = len(y) / Lanes * Lanes
	}
	for i := done; i < len(y); i++ {
		y[i] += factor * x[i]
	}
}

// Inner is the inner product of x and y.
func Inner(x, y []float64) float64 {
	total, done := 0.0, 0
	if len(x) >= shortVector {
		var sums Row
		Dot(&sums, asRows(x), asRows(y))
		for _, sum := range sums {
			total += sum
		}
		done = len(x) / Lanes * Lanes
	}
	for i := done; i < len(x); i++ {
		total += x[i] * y[i]
	}
	return total
}
