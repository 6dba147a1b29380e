package report

import (
	"bufio"
	"cmp"
	"math"
	"strconv"
	"strings"

	"clx/engine"
)

type measuresRecord struct {
	Method           string `json:"method"`
	AUC              number `json:"auc"`
	AUCSD            number `json:"auc_sd"`
	DegreeMatchedAUC number `json:"auc_degree_matched"`
	Precision        number `json:"precision"`
	AveragePrecision number `json:"average_precision"`
	RealInTop20      number `json:"real_in_top_20"`
	Refused          bool   `json:"refused"` // the reason can name the free memory, which changes from run to run
	Listed           number `json:"listed"`
	Shortlisted      bool   `json:"shortlisted"`
	Estimated        bool   `json:"estimated"`

	AUCError              number `json:"auc_error"`
	DegreeMatchedAUCError number `json:"auc_degree_matched_error"`
	AveragePrecisionError number `json:"average_precision_error"`
	ListedError           number `json:"listed_error"`
	PrecisionError        number `json:"precision_error"`

	Calibration []promiseRecord `json:"calibration,omitempty"`

	ByRun          []runFigures `json:"by_run"`
	ROC            []curvePoint `json:"roc"`
	PrecisionCurve []curvePoint `json:"precision_curve"`
}

type runFigures struct {
	AUC              number `json:"auc"`
	DegreeMatchedAUC number `json:"auc_degree_matched"`
	Precision        number `json:"precision"`
	AveragePrecision number `json:"average_precision"`
	RealInTop20      number `json:"real_in_top_20"`
	Listed           number `json:"listed"`
}

func runFiguresOf(m engine.MethodEvaluation) runFigures {
	return runFigures{
		number(m.AUC.Mean), number(m.DegreeMatchedAUC.Mean), number(m.Precision.Mean),
		number(m.AveragePrecision.Mean), number(m.Top20.Mean), number(m.Listed.Mean),
	}
}

func curvePoints(curve []engine.Point) []curvePoint {
	return mapped(curve, func(p engine.Point) curvePoint { return curvePoint{number(p.X), number(p.Y)} })
}

// curvePoint is x and y.
type curvePoint [2]number

type promiseRecord struct {
	Pairs    int    `json:"pairs"`
	Promised number `json:"promised"`
	Real     number `json:"real"`
}

type evaluationRecord[Measures any] struct {
	Runs      int        `json:"runs"`
	Hidden    int        `json:"hidden"`
	Chance    number     `json:"chance_precision"`
	Methods   []Measures `json:"methods"`
	Best      *string    `json:"best"`
	BestAtTop *string    `json:"best_at_top"`
	Cut       *string    `json:"future_from"`
	Verdict   []string   `json:"verdict"`
	Notes     []string   `json:"notes"`

	K        int          `json:"k,omitempty"`
	Guessing *listFigures `json:"guessing,omitempty"`

	Version  string `json:"version"`
	Build    string `json:"build"`
	Seed     uint64 `json:"seed"`
	Checksum string `json:"checksum"`
}

func (r evaluationReport) json(out *bufio.Writer) error {
	if r.K > 0 {
		return writeEvaluation(out, r, listsRecordOf)
	}
	return writeEvaluation(out, r, measures)
}

func writeEvaluation[Measures any](
	out *bufio.Writer, r evaluationReport, of func(engine.MethodEvaluation) Measures,
) error {
	origin := r.origin()
	record := evaluationRecord[Measures]{
		Runs: r.Runs, Hidden: r.Hidden, Chance: number(r.Chance), Methods: mapped(r.Methods, of),
		Best: nullIfEmpty(r.Best), BestAtTop: nullIfEmpty(r.BestAtTop), Cut: nullIfEmpty(r.Cut),
		Verdict: distinct(r.Verdict), Notes: distinct(r.Notes),
		K: r.K, Guessing: listFiguresOf(r.ChanceLists), Seed: origin.Seed, Checksum: origin.Checksum,
	}
	record.Version, record.Build, _ = strings.Cut(origin.Program, " ")
	return document(func() evaluationRecord[Measures] { return record })(out)
}

func nullIfEmpty(s string) *string {
	if s == "" {
		return nil
	}
	return &s
}

func measures(m engine.MethodEvaluation) measuresRecord {
	none := math.NaN()
	sampling := cmp.Or(m.Sampling, &engine.SamplingErrors{
		AUC: none, DegreeMatchedAUC: none, AveragePrecision: none, Listed: none, Precision: none,
	})
	return measuresRecord{
		Method: m.Method, AUC: number(m.AUC.Mean), AUCSD: number(m.AUC.SD),
		DegreeMatchedAUC: number(m.DegreeMatchedAUC.Mean),
		Precision:        number(m.Precision.Mean), AveragePrecision: number(m.AveragePrecision.Mean),
		RealInTop20: number(m.Top20.Mean), Refused: m.Refused != "",
		Listed: number(m.Listed.Mean), Shortlisted: m.Shortlisted, Estimated: m.Sampling != nil,
		AUCError: number(sampling.AUC), DegreeMatchedAUCError: number(sampling.DegreeMatchedAUC),
		AveragePrecisionError: number(sampling.AveragePrecision), ListedError: number(sampling.Listed),
		PrecisionError: number(sampling.Precision),
		ByRun:          mapped(m.ByRun, runFiguresOf),
		ROC:            curvePoints(m.ROC), PrecisionCurve: curvePoints(m.PrecisionCurve),
		Calibration: mapped(m.Calibration, func(p engine.Promise) promiseRecord {
			return promiseRecord{p.Pairs, number(p.Promised), number(p.Real)}
		}),
	}
}

func (r evaluationReport) rows() [][]string {
	if r.K > 0 {
		return r.listRows()
	}
	rows := [][]string{{
		"method", "auc", "auc_sd", "auc_degree_matched", "precision", "average_precision", "real_in_top_20", "refused",
		"listed", "shortlisted", "estimated", "auc_error", "auc_degree_matched_error", "average_precision_error",
		"listed_error", "precision_error",
	}}
	for _, m := range mapped(r.Methods, measures) {
		rows = append(rows, []string{
			m.Method, m.AUC.String(), m.AUCSD.String(), m.DegreeMatchedAUC.String(),
			m.Precision.String(), m.AveragePrecision.String(), m.RealInTop20.String(), strconv.FormatBool(m.Refused),
			m.Listed.String(), strconv.FormatBool(m.Shortlisted), strconv.FormatBool(m.Estimated),
			m.AUCError.String(), m.DegreeMatchedAUCError.String(), m.AveragePrecisionError.String(),
			m.ListedError.String(), m.PrecisionError.String(),
		})
	}
	return rows
}
