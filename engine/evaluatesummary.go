package engine

import (
	"fmt"
	"math"
	"slices"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/experiment"
)

// newEvaluation sums up how an evaluation stands.
func newEvaluation(s experiment.Standing) *Evaluation {
	d, verdict := s.Design, s.Verdict()
	e := &Evaluation{
		Runs: s.End, Hidden: d.Hidden, Cut: d.Cut, Chance: d.Chance(), Left: TimeLeft(s.Left), K: d.K,
		Best: verdict.Best, BestAtTop: verdict.BestAtTop, Verdict: verdict.Sentences,
	}
	notes, chanceRuns := slices.Clone(d.Notes), 0
	for _, id := range s.Methods {
		results, refusal := s.Results(id)
		m := summarise(id, results, d.K > 0)
		m.Refused = refusal
		e.Methods = append(e.Methods, m)
		if refusal == "" {
			e.Runs = min(e.Runs, m.Runs)
		}
		if len(results) > 0 {
			notes = append(notes, results[0].Notes...)
		}
		if d.K > 0 && len(results) > chanceRuns {
			e.ChanceLists, chanceRuns = chanceLists(results), len(results)
		}
		if m.Shortlisted && d.K == 0 {
			notes = append(notes, fmt.Sprintf("%s: both AUCs are those of its scorer, which can score any pair. "+
				"The other measures are those of its list, which holds %.1f%% of the links to find.", id,
				100*m.Listed.Mean))
		}
	}
	for _, note := range notes {
		if note != "" && !slices.Contains(e.Notes, note) {
			e.Notes = append(e.Notes, note)
		}
	}
	return e
}

// summarise averages one method's runs.
func summarise(id string, results []*accuracy.Result, byNode bool) MethodEvaluation {
	type result = accuracy.Result
	m := averageMeasures(id, results, byNode)
	if len(results) == 0 {
		return m
	}
	for run := range results {
		m.ByRun = append(m.ByRun, averageMeasures(id, results[run:run+1], byNode))
	}
	m.ROC = averageCurve(results, func(r *result) []accuracy.Point { return r.ROC })
	m.PrecisionCurve = averageCurve(results, func(r *result) []accuracy.Point { return r.PrecisionCurve })
	if byNode {
		m.Lists.RecallCurve = averageCurve(results, func(r *result) []accuracy.Point { return r.Lists.RecallCurve })
	}
	for i, first := range results[0].Calibration {
		promised := over(results, func(r *result) accuracy.Figure { return accuracy.Figure(r.Calibration[i].Promised) })
		held := over(results, func(r *result) accuracy.Figure { return accuracy.Figure(r.Calibration[i].Real) })
		m.Calibration = append(m.Calibration, Promise{int(first.Pairs), promised.Mean, held.Mean})
	}
	m.Shortlisted, m.Sampling = results[0].Shortlisted, samplingErrors(results)
	return m
}

func averageMeasures(id string, results []*accuracy.Result, byNode bool) MethodEvaluation {
	type result = accuracy.Result
	m := MethodEvaluation{
		Method: id, Runs: len(results),
		AUC:              over(results, func(r *result) accuracy.Figure { return r.Estimates.AUC }),
		DegreeMatchedAUC: over(results, func(r *result) accuracy.Figure { return r.Estimates.MatchedAUC }),
		AveragePrecision: over(results, func(r *result) accuracy.Figure { return r.Estimates.AveragePrecision }),
		Listed:           over(results, func(r *result) accuracy.Figure { return r.Estimates.Listed }),
		Precision:        over(results, func(r *result) accuracy.Figure { return r.Precision }),
		Top20:            over(results, func(r *result) accuracy.Figure { return r.Top20 }),
	}
	if byNode {
		m.Lists = averageLists(results, func(r *result) *accuracy.ListMeasures { return r.Lists })
	}
	return m
}

func averageLists(results []*accuracy.Result, of func(*accuracy.Result) *accuracy.ListMeasures) *ListMeasures {
	type result = accuracy.Result
	return &ListMeasures{
		MRR:      over(results, func(r *result) accuracy.Figure { return of(r).MRR }),
		HitsAt1:  over(results, func(r *result) accuracy.Figure { return of(r).Hits1 }),
		HitsAt10: over(results, func(r *result) accuracy.Figure { return of(r).Hits10 }),
		Recall:   over(results, func(r *result) accuracy.Figure { return of(r).Recall }),
		NDCG:     over(results, func(r *result) accuracy.Figure { return of(r).NDCG }),
	}
}

// chanceLists is what guessing gets in the runs of some results.
func chanceLists(results []*accuracy.Result) *ListMeasures {
	chance := averageLists(results, func(r *accuracy.Result) *accuracy.ListMeasures { return r.GuessedLists })
	chance.RecallCurve = averageCurve(results, func(r *accuracy.Result) []accuracy.Point {
		return r.GuessedLists.RecallCurve
	})
	return chance
}

func averageCurve(results []*accuracy.Result, points func(*accuracy.Result) []accuracy.Point) (mean []Point) {
	for i, first := range points(results[0]) {
		y := over(results, func(r *accuracy.Result) accuracy.Figure { return accuracy.Figure(points(r)[i][1]) })
		mean = append(mean, Point{first[0], y.Mean})
	}
	return mean
}

func over(results []*accuracy.Result, figure func(*accuracy.Result) accuracy.Figure) Measure {
	return Measure(accuracy.Over(results, figure))
}

// samplingErrors are those of the mean over the runs, whose samples are independent: √(Σ error²)/runs.
func samplingErrors(results []*accuracy.Result) *SamplingErrors {
	if !slices.ContainsFunc(results, func(r *accuracy.Result) bool { return r.Estimated }) {
		return nil
	}
	var total SamplingErrors
	add := func(sum *float64, standardError accuracy.Figure) {
		*sum = math.Hypot(*sum, float64(standardError)/float64(len(results)))
	}
	for _, r := range results {
		add(&total.AUC, r.Errors.AUC)
		add(&total.DegreeMatchedAUC, r.Errors.MatchedAUC)
		add(&total.AveragePrecision, r.Errors.AveragePrecision)
		add(&total.Listed, r.Errors.Listed)
		add(&total.Precision, r.PrecisionError)
	}
	return &total
}
