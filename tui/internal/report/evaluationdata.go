package report

import (
	"cmp"
	"math"
	"strconv"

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
}

type promiseRecord struct {
	Pairs    int    `json:"pairs"`
	Promised number `json:"promised"`
	Real     number `json:"real"`
}

type trialRecord struct {
	Runs      int              `json:"runs"`
	Hidden    int              `json:"hidden"`
	Chance    number           `json:"chance_precision"`
	Methods   []measuresRecord `json:"methods"`
	Best      *string          `json:"best"`
	BestAtTop *string          `json:"best_at_top"`
	Cut       *string          `json:"future_from"`
	Verdict   []string         `json:"verdict"`
	Notes     []string         `json:"notes"`
}

func (t trial) json() trialRecord {
	return trialRecord{
		Runs: t.Runs, Hidden: t.Hidden, Chance: number(t.Chance), Methods: mapped(t.Methods, measures),
		Best: nullIfEmpty(t.Best), BestAtTop: nullIfEmpty(t.BestAtTop), Cut: nullIfEmpty(t.Cut),
		Verdict: distinct(t.Verdict), Notes: distinct(t.Notes),
	}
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
		Calibration: mapped(m.Calibration, func(p engine.Promise) promiseRecord {
			return promiseRecord{p.Pairs, number(p.Promised), number(p.Real)}
		}),
	}
}

func (t trial) rows() [][]string {
	rows := [][]string{{
		"method", "auc", "auc_sd", "auc_degree_matched", "precision", "average_precision", "real_in_top_20", "refused",
		"listed", "shortlisted", "estimated", "auc_error", "auc_degree_matched_error", "average_precision_error",
		"listed_error",
		"precision_error",
	}}
	for _, m := range t.json().Methods {
		rows = append(rows, []string{
			m.Method, m.AUC.String(), m.AUCSD.String(), m.DegreeMatchedAUC.String(),
			m.Precision.String(), m.AveragePrecision.String(), m.RealInTop20.String(), strconv.FormatBool(m.Refused),
			m.Listed.String(), strconv.FormatBool(m.Shortlisted), strconv.FormatBool(m.Estimated),
			m.AUCError.String(), m.DegreeMatchedAUCError.String(), m.AveragePrecisionError.String(),
			m.ListedError.String(),
			m.PrecisionError.String(),
		})
	}
	return rows
}
