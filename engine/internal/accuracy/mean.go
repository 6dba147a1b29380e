package accuracy

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Average is a mean over runs with its standard deviation. What is undefined is NaN.
type Average struct{ Mean, SD float64 }

// Over averages a figure over the runs in which it is defined.
func Over[Run any](runs []Run, figure func(Run) Figure) Average {
	var values []float64
	for _, run := range runs {
		if value := float64(figure(run)); !math.IsNaN(value) {
			values = append(values, value)
		}
	}
	switch {
	case len(values) == 0:
		return Average{math.NaN(), math.NaN()}
	case len(values) == 1:
		return Average{values[0], math.NaN()}
	case slices.Min(values) == slices.Max(values):
		return Average{values[0], 0}
	}
	mean, sd := stat.MeanStdDev(values, nil)
	return Average{mean, sd}
}
