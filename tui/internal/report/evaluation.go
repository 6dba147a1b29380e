package report

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/picture"
	"clx/tui/internal/text"
	"clx/tui/internal/version"
)

// Origin is what it takes to repeat an evaluation.
type Origin struct {
	Program  string // as [version.Program] gives it
	Seed     uint64
	Checksum string
}

// OriginOf is the origin of an evaluation by this program. Finding it reads all the data.
func OriginOf(e *engine.Evaluator, options engine.Options) func() Origin {
	return func() Origin { return Origin{version.Program(), cmp.Or(options.Seed, 1), e.Checksum()} }
}

// Evaluation reports each method's measures, the curves of the best, and the verdict, under the network's [Summary].
func Evaluation(summary string, e *engine.Evaluation, origin func() Origin) Report {
	whole := evaluationReport{summary, e, origin}
	r := Report{notes: slices.Clone(e.Notes), blocks: whole.blocks, rows: listed(whole.rows), json: whole.json}
	r.curves = whole.writeCurves
	r.asides = e.Verdict
	for _, m := range e.Methods {
		r.notes = append(r.notes, m.Refused)
	}
	return r
}

// MeasuresKey says what the columns of an evaluation mean.
func MeasuresKey(e *engine.Evaluation) string {
	if e.K > 0 {
		return listsKey(e.K)
	}
	key := fmt.Sprintf("Precision is the share of real links among the first %s. "+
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

// Leaders lists up to n methods that have curves, by falling AUC, or MRR if each node's list was judged.
func Leaders(e *engine.Evaluation, n int) []engine.MethodEvaluation {
	merit := func(m engine.MethodEvaluation) float64 {
		if m.Lists != nil {
			return m.Lists.MRR.Mean
		}
		return m.AUC.Mean
	}
	leaders := slices.DeleteFunc(slices.Clone(e.Methods), func(m engine.MethodEvaluation) bool {
		return math.IsNaN(merit(m))
	})
	slices.SortStableFunc(leaders, func(a, b engine.MethodEvaluation) int { return cmp.Compare(merit(b), merit(a)) })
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

type evaluationReport struct {
	subject string
	*engine.Evaluation
	origin func() Origin
}

func (r evaluationReport) title() string {
	extent := english.Plural(r.Runs, "run", "")
	if r.Cut != "" {
		extent = "in the future"
	}
	return r.subject + " · " + english.Plural(r.Hidden, "link", "") + " to find · " + extent
}

// curves plot the best few methods. They leave out the calibration.
func (r evaluationReport) curves(methods int) []picture.PlotSpec {
	switch leaders := Leaders(r.Evaluation, methods); {
	case len(leaders) == 0:
		return nil
	case r.K > 0:
		return []picture.PlotSpec{RecallCurves(leaders, r.ChanceLists)}
	default:
		return []picture.PlotSpec{PrecisionCurves(leaders, r.Chance), ROCCurves(leaders)}
	}
}

func (r evaluationReport) writeCurves(w io.Writer) error {
	specs := r.curves(len(r.Methods))
	if calibration := Calibration(r.Methods); len(calibration.Series) > 0 {
		specs = append(specs, calibration)
	}
	if len(specs) == 0 {
		return errors.New("there are no curves to draw, as there is no non-link to compare with")
	}
	return picture.WritePlotsSVG(w, r.title(), specs)
}

func (r evaluationReport) blocks() []block {
	const plotted = 3
	rows := r.cells()
	key := []string{MeasuresKey(r.Evaluation)}
	if r.BestAtTop != "" {
		key = append(key, bestAtTopMark+" marks the best "+rows[0][1]+".")
	}
	if r.Best != "" {
		key = append(key, bestMark+" marks the highest AUC.")
	}
	key = append(key, SamplingKey(r.Evaluation))
	if slices.Contains(slices.Concat(rows...), text.Undefined) {
		key = append(key, text.Undefined+" marks a measure that is undefined here.")
	}
	blocks := withProse([]block{
		title(r.title()),
		table{align: "l" + strings.Repeat("r", len(rows[0])-1), rows: rows},
	}, key...)
	for _, spec := range r.curves(plotted) {
		blocks = append(blocks, plot(spec))
	}
	if calibration := Calibration(r.Methods); len(calibration.Series) > 0 {
		blocks = append(blocks, group{plot(calibration), prose(Promises(r.Evaluation))})
	}
	return append(blocks, prose(r.Verdict))
}

const bestMark, bestAtTopMark = "*", "^"

func (r evaluationReport) cells() [][]string {
	row := func(name string, cell func(MeasureColumn) string) []string {
		return append([]string{name}, mapped(MeasureColumns(r.Evaluation), cell)...)
	}
	rows := [][]string{row("method", func(c MeasureColumn) string { return c.Heading })}
	for _, m := range r.Methods {
		name := m.Method + " "
		if m.Method == r.Best {
			name += bestMark
		}
		if m.Method == r.BestAtTop {
			name += bestAtTopMark
		}
		if m.Refused != "" {
			rows = append(rows, []string{name, "refused"})
			continue
		}
		rows = append(rows, row(name, func(c MeasureColumn) string { return c.Figure(m) }))
	}
	return append(rows, row("guessing", func(c MeasureColumn) string { return c.Guessing(r.Evaluation) }))
}
