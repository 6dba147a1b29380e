package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/picture"
	"clx/tui/internal/text"
)

// Evaluation reports each method's measures, the curves of the best, and the verdict.
func Evaluation(net *engine.Network, e *engine.Evaluation) Report {
	return EvaluationOf(Summary(net), e)
}

// EvaluationOf is [Evaluation] for a network of which only the [Summary] is at hand.
func EvaluationOf(summary string, e *engine.Evaluation) Report {
	t := trial{summary, e}
	r := Report{notes: slices.Clone(e.Notes), blocks: t.blocks, rows: listed(t.rows), json: document(t.json)}
	r.asides = e.Verdict
	for _, m := range e.Methods {
		r.notes = append(r.notes, m.Refused)
	}
	return r
}

// MeasuresKey says what the columns of an evaluation mean.
func MeasuresKey(e *engine.Evaluation) string {
	key := fmt.Sprintf("Precision is the share of real links among the first %s, "+
		"and top 20 their number among the first 20. "+
		"Listed is the share of the links to find that the method's whole list holds. "+
		"AUC is the chance that one of them outscores a non-link. Degree-matched is the same against non-links "+
		"whose ends have the same degrees, so a drop shows how much is mere degree.",
		english.Plural(e.Hidden, "pair", ""))
	if slices.ContainsFunc(e.Methods, func(m engine.MethodEvaluation) bool { return m.Runs > 1 }) {
		key += " ± is the standard deviation over the runs."
	}
	return key
}

// SamplingKey explains the mark on estimated measures and gives their errors. It is empty if there are none.
func SamplingKey(e *engine.Evaluation) string {
	var worst *engine.SamplingErrors
	for _, m := range e.Methods {
		if m.Sampling == nil {
			continue
		}
		worst = cmp.Or(worst, &engine.SamplingErrors{})
		worst.Precision = max(worst.Precision, m.Sampling.Precision)
		worst.AUC = max(worst.AUC, m.Sampling.AUC)
		worst.DegreeMatchedAUC = max(worst.DegreeMatchedAUC, m.Sampling.DegreeMatchedAUC)
		worst.AveragePrecision = max(worst.AveragePrecision, m.Sampling.AveragePrecision)
		worst.Listed = max(worst.Listed, m.Sampling.Listed)
	}
	if worst == nil {
		return ""
	}
	roundedUp := func(x float64) string { return text.Fixed(math.Ceil(x*1e4)/1e4, 4) }
	key := fmt.Sprintf("%s marks an estimate from a sample. "+
		"Its standard error is at most %s for AUC, %s degree-matched",
		estimateMark, roundedUp(worst.AUC), roundedUp(worst.DegreeMatchedAUC))
	if worst.Precision > negligibleError {
		key += ", " + roundedUp(worst.Precision) + " for precision"
	}
	if worst.Listed > negligibleError {
		key += ", " + roundedUp(worst.Listed) + " for listed"
	}
	return key + " and " + roundedUp(worst.AveragePrecision) + " for average precision."
}

// Leaders lists up to n methods that have an AUC, the highest first.
func Leaders(e *engine.Evaluation, n int) []engine.MethodEvaluation {
	leaders := slices.DeleteFunc(slices.Clone(e.Methods), func(m engine.MethodEvaluation) bool {
		return math.IsNaN(m.AUC.Mean)
	})
	slices.SortStableFunc(leaders, func(a, b engine.MethodEvaluation) int {
		return cmp.Compare(b.AUC.Mean, a.AUC.Mean)
	})
	return leaders[:min(n, len(leaders))]
}

// ROCCurves plots the methods' true against false positive rates, beside guessing.
func ROCCurves(methods []engine.MethodEvaluation) picture.PlotSpec {
	spec := picture.PlotSpec{XLabel: "false positive rate", YLabel: "ROC: true positive rate", YMax: 1}
	for _, m := range methods {
		spec.Series = append(spec.Series, picture.Series{Name: m.Method, Points: m.ROC})
	}
	spec.Series = append(spec.Series, picture.Series{Name: "guessing", Points: []engine.Point{{}, {X: 1, Y: 1}},
		Guide: true})
	return spec
}

// PrecisionCurves plots the methods' precision against the length of the list, beside guessing.
func PrecisionCurves(methods []engine.MethodEvaluation, chance float64) picture.PlotSpec {
	spec := picture.PlotSpec{XLabel: "pairs taken", YLabel: "precision"}
	var guessing []engine.Point
	for _, m := range methods {
		spec.Series = append(spec.Series, picture.Series{Name: m.Method, Points: m.PrecisionCurve})
		guessing = mapped(m.PrecisionCurve, func(p engine.Point) engine.Point {
			return engine.Point{X: p.X, Y: chance}
		})
	}
	spec.Series = append(spec.Series, picture.Series{Name: "guessing", Points: guessing, Guide: true})
	return spec
}

// Calibration plots the real hits of the methods whose scores are chances against the hits that they
// promise, as ever more pairs are taken. It has no series if there is no such method.
func Calibration(methods []engine.MethodEvaluation) picture.PlotSpec {
	spec := picture.PlotSpec{XLabel: "hits promised", YLabel: "calibration: real hits"}
	most := 0.0
	for _, m := range methods {
		if len(m.Calibration) == 0 {
			continue
		}
		points := []engine.Point{{}}
		for _, p := range m.Calibration {
			points, most = append(points, engine.Point{X: p.Promised, Y: p.Real}), max(most, p.Promised)
		}
		spec.Series = append(spec.Series, picture.Series{Name: m.Method, Points: points})
	}
	if len(spec.Series) > 0 {
		diagonal := []engine.Point{{}, {X: most, Y: most}}
		spec.Series = append(spec.Series, picture.Series{Name: "as promised", Points: diagonal, Guide: true})
	}
	return spec
}

// Promises say, for each method whose scores are chances, what its top 100 promised and what they held.
func Promises(e *engine.Evaluation) (sentences []string) {
	const top = 100
	for _, m := range e.Methods {
		for _, p := range slices.Backward(m.Calibration) {
			if p.Pairs <= top {
				sentences = append(sentences, fmt.Sprintf("%s's scores are chances: its top %s promised %.1f "+
					"real links, and held %.1f.",
					m.Method, english.Plural(p.Pairs, "pair", ""), p.Promised, p.Real))
				break
			}
		}
	}
	return sentences
}

type trial struct {
	subject string
	*engine.Evaluation
}

func (t trial) blocks() []block {
	const plotted = 3
	extent := english.Plural(t.Runs, "run", "")
	if t.Cut != "" {
		extent = "in the future"
	}
	rows := t.cells()
	key := []string{MeasuresKey(t.Evaluation)}
	if t.BestAtTop != "" {
		key = append(key, bestAtTopMark+" marks the best precision.")
	}
	if t.Best != "" {
		key = append(key, bestMark+" marks the highest AUC.")
	}
	key = append(key, SamplingKey(t.Evaluation))
	if slices.Contains(slices.Concat(rows...), text.Undefined) {
		key = append(key, text.Undefined+" marks a measure that is undefined here.")
	}
	blocks := withProse([]block{
		title(t.subject + " · " + english.Plural(t.Hidden, "link", "") + " to find · " + extent),
		table{align: "l" + strings.Repeat("r", len(MeasureColumns)), rows: rows},
	}, key...)
	if leaders := Leaders(t.Evaluation, plotted); len(leaders) > 0 {
		blocks = append(blocks, plot(PrecisionCurves(leaders, t.Chance)), plot(ROCCurves(leaders)))
	}
	if calibration := Calibration(t.Methods); len(calibration.Series) > 0 {
		blocks = append(blocks, group{plot(calibration), prose(Promises(t.Evaluation))})
	}
	return append(blocks, prose(t.Verdict))
}

const bestMark, bestAtTopMark = "*", "^"

func (t trial) cells() [][]string {
	row := func(name string, cell func(MeasureColumn) string) []string {
		return append([]string{name}, mapped(MeasureColumns, cell)...)
	}
	rows := [][]string{row("method", func(c MeasureColumn) string { return c.Heading })}
	for _, m := range t.Methods {
		name := m.Method + " "
		if m.Method == t.Best {
			name += bestMark
		}
		if m.Method == t.BestAtTop {
			name += bestAtTopMark
		}
		if m.Refused != "" {
			rows = append(rows, []string{name, "refused"})
			continue
		}
		rows = append(rows, row(name, func(c MeasureColumn) string { return c.Figure(m) }))
	}
	return append(rows, row("guessing", func(c MeasureColumn) string { return c.Guessing(t.Evaluation) }))
}
