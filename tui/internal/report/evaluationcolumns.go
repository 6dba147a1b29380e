package report

import (
	"math"

	"clx/engine"
	"clx/tui/internal/text"
)

// MeasureColumn is one column of an evaluation's table, in the app and on the command line.
type MeasureColumn struct {
	Heading  string
	Leading  bool // it is shown even where there is room for only a few
	Figure   func(engine.MethodEvaluation) string
	Guessing func(*engine.Evaluation) string
}

// MeasureColumns are those of an evaluation's table. The first is the one to choose a method by.
func MeasureColumns(e *engine.Evaluation) []MeasureColumn {
	if e.K > 0 {
		return listColumns(e.K)
	}
	return wholeListColumns
}

// HeadMeasure is the value in the first of the MeasureColumns.
func HeadMeasure(m engine.MethodEvaluation) float64 {
	if m.Lists != nil {
		return m.Lists.MRR.Mean
	}
	return m.Precision.Mean
}

// wholeListColumns start with the head of the list, which is what people read.
var wholeListColumns = []MeasureColumn{
	{
		Heading: "precision", Leading: true,
		Figure: func(m engine.MethodEvaluation) string {
			if m.Sampling != nil && m.Sampling.Precision > negligibleError {
				return estimated(m, visible(m.Precision.Mean, 3))
			}
			return visible(m.Precision.Mean, 3)
		},
		Guessing: func(e *engine.Evaluation) string { return visible(e.Chance, 3) },
	},
	{
		Heading: "real in top 20", Leading: true,
		Figure:   func(m engine.MethodEvaluation) string { return text.Fixed(m.Top20.Mean, 1) },
		Guessing: func(e *engine.Evaluation) string { return visible(min(20*e.Chance, float64(e.Hidden)), 1) },
	},
	{
		Heading:  "average precision",
		Figure:   func(m engine.MethodEvaluation) string { return estimated(m, visible(m.AveragePrecision.Mean, 3)) },
		Guessing: func(*engine.Evaluation) string { return "" },
	},
	{
		Heading: "listed",
		Figure: func(m engine.MethodEvaluation) string {
			if m.Sampling != nil && m.Sampling.Listed > negligibleError {
				return estimated(m, text.Fixed(m.Listed.Mean, 3))
			}
			return text.Fixed(m.Listed.Mean, 3)
		},
		Guessing: func(*engine.Evaluation) string { return "" },
	},
	{
		Heading: "AUC", Leading: true,
		Figure: func(m engine.MethodEvaluation) string { return estimated(m, Spread(m.AUC, 3)) },
		Guessing: func(e *engine.Evaluation) string {
			if e.Runs > 1 {
				return "0.500" + text.Spaces(text.Width(" ±0.000")) // in line with the means above
			}
			return "0.500"
		},
	},
	{
		Heading: "degree-matched AUC",
		Figure: func(m engine.MethodEvaluation) string {
			return estimated(m, text.Fixed(m.DegreeMatchedAUC.Mean, 3))
		},
		Guessing: func(*engine.Evaluation) string { return "0.500" },
	},
}

const (
	estimateMark    = "~"
	negligibleError = 1e-12 // what rounding leaves of an error of zero
)

func estimated(m engine.MethodEvaluation, figure string) string {
	if m.Sampling == nil {
		return figure
	}
	return estimateMark + figure
}

// visible gives a set number of decimals, or as many more as it takes for a small number not to look like zero.
func visible(x float64, decimals int) string {
	if x > 0 {
		decimals = max(decimals, -int(math.Floor(math.Log10(x))))
	}
	return text.Fixed(x, decimals)
}
