package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"clx/engine"
	"clx/tui/internal/picture"
	"clx/tui/internal/text"
)

// Evaluation reports each method's measures, the curves of the best, and the verdict.
func Evaluation(net *engine.Network, e *engine.Evaluation) Report {
	t := trial{net, e}
	r := Report{notes: slices.Clone(e.Notes), asides: e.Verdict, table: t.table, rows: listed(t.rows), json: document(t.json)}
	for _, m := range e.Methods {
		r.notes = append(r.notes, m.Refused)
	}
	return r
}

// MeasuresKey says what the columns of an evaluation mean.
func MeasuresKey(e *engine.Evaluation) string {
	return fmt.Sprintf("AUC is the chance that a missing link outscores a non-link. Degree-matched is the same against non-links "+
		"whose ends have the same degrees, so a drop shows how much is mere degree. Precision is the share of real links among the first %s.",
		text.Plural(e.Hidden, "pair"))
}

// Leaders lists up to n methods that have an AUC, the highest first.
func Leaders(e *engine.Evaluation, n int) []engine.MethodEvaluation {
	leaders := slices.DeleteFunc(slices.Clone(e.Methods), func(m engine.MethodEvaluation) bool { return math.IsNaN(m.AUC.Mean) })
	slices.SortStableFunc(leaders, func(a, b engine.MethodEvaluation) int { return cmp.Compare(b.AUC.Mean, a.AUC.Mean) })
	return leaders[:min(n, len(leaders))]
}

// ROCCurves plots the methods' true against false positive rates, beside guessing.
func ROCCurves(methods []engine.MethodEvaluation) picture.PlotSpec {
	spec := picture.PlotSpec{XLabel: "false positive rate", YLabel: "ROC: true positive rate", YMax: 1}
	for _, m := range methods {
		spec.Series = append(spec.Series, picture.Series{Name: m.Method, Points: m.ROC})
	}
	spec.Series = append(spec.Series, picture.Series{Name: "guessing", Points: []engine.Point{{}, {X: 1, Y: 1}}, Guide: true})
	return spec
}

// PrecisionCurves plots the methods' precision against the length of the list, beside guessing.
func PrecisionCurves(methods []engine.MethodEvaluation, chance float64) picture.PlotSpec {
	spec := picture.PlotSpec{XLabel: "pairs taken", YLabel: "precision"}
	var guessing []engine.Point
	for _, m := range methods {
		spec.Series = append(spec.Series, picture.Series{Name: m.Method, Points: m.PrecisionCurve})
		guessing = mapped(m.PrecisionCurve, func(p engine.Point) engine.Point { return engine.Point{X: p.X, Y: chance} })
	}
	spec.Series = append(spec.Series, picture.Series{Name: "guessing", Points: guessing, Guide: true})
	return spec
}

type trial struct {
	net *engine.Network
	*engine.Evaluation
}

func (t trial) table(p *page) {
	const plotted, plotHeight = 3, 12
	p.lines(Summary(t.net)+" · "+text.Plural(t.Hidden, "link")+" to find · "+text.Plural(t.Runs, "run"), "")
	rows := [][]string{{"method", "AUC", "degree-matched", "avg precision", "precision", "real in top 20"}}
	undefined := false
	for _, m := range t.Methods {
		name := m.Method
		if name == t.Best {
			name += " *"
		}
		if m.Refused != "" {
			rows = append(rows, []string{name, "refused"})
			continue
		}
		row := []string{
			name, Spread(m.AUC, 3), text.Fixed(m.DegreeMatchedAUC.Mean, 3),
			text.Fixed(m.AveragePrecision.Mean, 3), text.Fixed(m.Precision.Mean, 3), text.Fixed(m.Top20.Mean, 1),
		}
		rows, undefined = append(rows, row), undefined || slices.Contains(row, text.Undefined)
	}
	rows = append(rows, []string{"guessing", "0.500", "0.500", "", text.Fixed(t.Chance, 3)})
	p.lines(tabulate("llrrrr", rows)...)
	p.lines("")
	p.prose(MeasuresKey(t.Evaluation))
	if t.Best != "" {
		p.prose("* marks the highest AUC.")
	}
	if undefined {
		p.prose(text.Undefined + " marks a measure that is undefined here.")
	}
	if leaders := Leaders(t.Evaluation, plotted); len(leaders) > 0 {
		for _, spec := range []picture.PlotSpec{ROCCurves(leaders), PrecisionCurves(leaders, t.Chance)} {
			p.lines("")
			p.lines(picture.Plot(spec, p.proseWidth()-1, plotHeight, p.style)...)
		}
	}
	p.lines("")
	p.prose(t.Verdict...)
}

type measuresRecord struct {
	Method           string `json:"method"`
	AUC              number `json:"auc"`
	AUCSD            number `json:"auc_sd"`
	DegreeMatchedAUC number `json:"auc_degree_matched"`
	Precision        number `json:"precision"`
	AveragePrecision number `json:"average_precision"`
	RealInTop20      number `json:"real_in_top_20"`
	Refused          bool   `json:"refused"` // the reason can name the free memory, which changes from run to run
}

type trialRecord struct {
	Runs    int              `json:"runs"`
	Hidden  int              `json:"hidden"`
	Chance  number           `json:"chance_precision"`
	Methods []measuresRecord `json:"methods"`
	Best    *string          `json:"best"`
	Verdict []string         `json:"verdict"`
	Notes   []string         `json:"notes"`
}

func (t trial) json() trialRecord {
	record := trialRecord{Runs: t.Runs, Hidden: t.Hidden, Chance: number(t.Chance), Verdict: distinct(t.Verdict), Notes: distinct(t.Notes)}
	if t.Best != "" {
		record.Best = &t.Best
	}
	record.Methods = mapped(t.Methods, func(m engine.MethodEvaluation) measuresRecord {
		return measuresRecord{
			m.Method, number(m.AUC.Mean), number(m.AUC.SD), number(m.DegreeMatchedAUC.Mean),
			number(m.Precision.Mean), number(m.AveragePrecision.Mean), number(m.Top20.Mean), m.Refused != "",
		}
	})
	return record
}

func (t trial) rows() [][]string {
	rows := [][]string{{"method", "auc", "auc_sd", "auc_degree_matched", "precision", "average_precision", "real_in_top_20", "refused"}}
	for _, m := range t.json().Methods {
		rows = append(rows, []string{
			m.Method, m.AUC.String(), m.AUCSD.String(), m.DegreeMatchedAUC.String(),
			m.Precision.String(), m.AveragePrecision.String(), m.RealInTop20.String(), strconv.FormatBool(m.Refused),
		})
	}
	return rows
}
