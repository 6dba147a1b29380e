package report

import (
	"fmt"
	"strconv"

	"clx/engine"
	"clx/tui/internal/picture"
	"clx/tui/internal/text"
)

// listColumns are the measures of each node's own list.
func listColumns(k int) []MeasureColumn {
	column := func(heading string, leading bool, of func(*engine.ListMeasures) engine.Measure) MeasureColumn {
		return MeasureColumn{
			Heading: heading, Leading: leading,
			Figure: func(m engine.MethodEvaluation) string { return visible(of(m.Lists).Mean, 3) },
			Guessing: func(e *engine.Evaluation) string {
				if e.ChanceLists == nil {
					return ""
				}
				return visible(of(e.ChanceLists).Mean, 3)
			},
		}
	}
	atK := " at " + text.Count(int64(k))
	return []MeasureColumn{
		column("MRR", true, func(l *engine.ListMeasures) engine.Measure { return l.MRR }),
		column("hits at 1", false, func(l *engine.ListMeasures) engine.Measure { return l.HitsAt1 }),
		column("hits at 10", true, func(l *engine.ListMeasures) engine.Measure { return l.HitsAt10 }),
		column("recall"+atK, true, func(l *engine.ListMeasures) engine.Measure { return l.Recall }),
		column("NDCG"+atK, false, func(l *engine.ListMeasures) engine.Measure { return l.NDCG }),
	}
}

func listsKey(k int) string {
	return fmt.Sprintf("Each link to find is looked for in the lists of its ends. MRR is the mean of 1/rank, and "+
		"hits are the shares at rank 1 and at 10 or better, leaving out the other links to find. Recall is the share "+
		"of a node's links that its top %d hold, and NDCG also rewards their being near the top.", k)
}

// RecallCurves plots the share of a node's links that its list holds against the list's length, beside guessing.
func RecallCurves(methods []engine.MethodEvaluation, chance *engine.ListMeasures) picture.PlotSpec {
	spec := picture.PlotSpec{XLabel: "pairs taken for each node", YLabel: "recall"}
	add := func(name string, lists *engine.ListMeasures, guide bool) {
		points := append([]engine.Point{{}}, lists.RecallCurve...)
		spec.Series = append(spec.Series, picture.Series{Name: name, Points: points, Guide: guide})
	}
	for _, m := range methods {
		add(m.Method, m.Lists, false)
	}
	if chance != nil {
		add("guessing", chance, true)
	}
	return spec
}

type listFigures struct {
	MRR      number `json:"mrr"`
	HitsAt1  number `json:"hits_at_1"`
	HitsAt10 number `json:"hits_at_10"`
	Recall   number `json:"recall_at_k"`
	NDCG     number `json:"ndcg_at_k"`
}

func listFiguresOf(l *engine.ListMeasures) *listFigures {
	if l == nil {
		return nil
	}
	return &listFigures{
		number(l.MRR.Mean), number(l.HitsAt1.Mean), number(l.HitsAt10.Mean), number(l.Recall.Mean), number(l.NDCG.Mean),
	}
}

type listsRecord struct {
	Method string `json:"method"`
	listFigures
	MRRSD       number        `json:"mrr_sd"`
	Refused     bool          `json:"refused"`
	Shortlisted bool          `json:"shortlisted"`
	ByRun       []listFigures `json:"by_run"`
	RecallCurve []curvePoint  `json:"recall_curve"`
}

func listsRecordOf(m engine.MethodEvaluation) listsRecord {
	return listsRecord{
		Method: m.Method, listFigures: *listFiguresOf(m.Lists), MRRSD: number(m.Lists.MRR.SD),
		Refused: m.Refused != "", Shortlisted: m.Shortlisted, RecallCurve: curvePoints(m.Lists.RecallCurve),
		ByRun: mapped(m.ByRun, func(run engine.MethodEvaluation) listFigures { return *listFiguresOf(run.Lists) }),
	}
}

func (r evaluationReport) listRows() [][]string {
	rows := [][]string{{
		"method", "mrr", "hits_at_1", "hits_at_10", "recall_at_k", "ndcg_at_k", "k", "mrr_sd", "refused", "shortlisted",
	}}
	for _, m := range mapped(r.Methods, listsRecordOf) {
		rows = append(rows, []string{
			m.Method, m.MRR.String(), m.HitsAt1.String(), m.HitsAt10.String(), m.Recall.String(), m.NDCG.String(),
			strconv.Itoa(r.K), m.MRRSD.String(), strconv.FormatBool(m.Refused), strconv.FormatBool(m.Shortlisted),
		})
	}
	return rows
}
