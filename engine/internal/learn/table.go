// Package learn holds what the learners boost and neural share: tables of features, and labelled examples.
package learn

import (
	"math"

	"clx/engine/internal/huge"
)

// Infinite stands for a feature that has no finite value, such as the distance across components.
const Infinite = math.MaxFloat32

// Table holds one row of features for each example.
type Table struct {
	Width  int
	Values []float32
}

// NewTable makes a table of zeros.
func NewTable(rows, width int) Table { return Table{width, huge.Make[float32](rows * width)} }

// Rows counts the examples.
func (t Table) Rows() int { return len(t.Values) / t.Width }

// Row is the storage of one example's features.
func (t Table) Row(i int) []float32 { return t.Values[i*t.Width : (i+1)*t.Width] }

// Slice is the rows from one up to another, sharing their storage.
func (t Table) Slice(from, to int) Table { return Table{t.Width, t.Values[from*t.Width : to*t.Width]} }

// Examples are rows of features, each labelled yes or no.
type Examples struct {
	Table
	Labels []bool
	// Offsets are the log-odds that each example starts from. A model learns what to add to them.
	Offsets []float32
	// Lists, if set, gives the row at which each list of rivals ends. Each list has exactly one yes, and a model
	// learns which of its rows that is (a softmax), so only differences within a list mean anything.
	Lists []int32
}

// Classes lists the rows labelled no, and those labelled yes.
func (e Examples) Classes() (no, yes []int32) {
	for row, label := range e.Labels {
		if label {
			yes = append(yes, int32(row))
		} else {
			no = append(no, int32(row))
		}
	}
	return no, yes
}

// BaseLogOdds is the log-odds of yes, whatever the features.
func (e Examples) BaseLogOdds() float64 {
	no, yes := e.Classes()
	return math.Log(float64(len(yes)+1) / float64(len(no)+1))
}

// BalancedSample copies evenly spaced examples, equally many of each class, so that scales and cuts
// taken from it resolve the rarer class as finely as the commoner.
func (e Examples) BalancedSample() Table {
	no, yes := e.Classes()
	perClass := min(2048, max(len(no), len(yes)))
	sample := Table{Width: e.Width}
	for _, rows := range [][]int32{no, yes} {
		for i := 0; i < perClass && len(rows) > 0; i++ {
			sample.Values = append(sample.Values, e.Row(int(rows[i*len(rows)/perClass]))...)
		}
	}
	return sample
}

// Column copies one feature of every row.
func (t Table) Column(feature int) []float32 {
	values := make([]float32, t.Rows())
	for i := range values {
		values[i] = t.Values[i*t.Width+feature]
	}
	return values
}

// Model predicts what to add to an example's offset, in log-odds. It is safe for concurrent use.
type Model interface {
	// Predict gives each row's log-odds, which does not depend on the other rows.
	Predict(table Table) []float64
	// Effects splits a row's log-odds into a base, the same for all rows, and an effect for each feature.
	Effects(row []float32) (base float64, effects []float64)
}

// Mean averages the log-odds of several models.
type Mean []Model

// Predict implements Model.
func (m Mean) Predict(table Table) []float64 {
	mean := make([]float64, table.Rows())
	for _, member := range m {
		for i, logOdds := range member.Predict(table) {
			mean[i] += logOdds / float64(len(m))
		}
	}
	return mean
}

// Effects implements Model.
func (m Mean) Effects(row []float32) (base float64, effects []float64) {
	effects = make([]float64, len(row))
	for _, member := range m {
		ownBase, own := member.Effects(row)
		base += ownBase / float64(len(m))
		for feature, effect := range own {
			effects[feature] += effect / float64(len(m))
		}
	}
	return base, effects
}
