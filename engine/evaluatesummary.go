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
		Runs: s.End, Hidden: d.Hidden, Cut: d.Cut, Chance: d.Chance(), Left: TimeLeft(s.Left),
		Best: verdict.Best, BestAtTop: verdict.BestAtTop, Verdict: verdict.Sentences,
	}
	notes := slices.Clone(d.Notes)
	for _, id := range s.Methods {
		results, refusal := s.Results(id)
		m := summarise(id, results)
		m.Refused = refusal
		e.Methods = append(e.Methods, m)
		if refusal == "" {
			e.Runs = min(e.Runs, m.Runs)
		}
		if len(results) > 0 {
			notes = append(notes, results[0].Notes...)
		}
		if m.Shortlisted {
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
func summarise(id string, results []*accuracy.Result) MethodEvaluation {
	type result = accuracy.Result
	over := func(value func(*result) accuracy.Figure) Measure { return Measure(accuracy.Over(results, value)) }
	m := MethodEvaluation{
		Method: id, Runs: len(results),
		AUC:              over(func(r *result) accuracy.Figure { return r.Estimates.AUC }),
		DegreeMatchedAUC: over(func(r *result) accuracy.Figure { return r.Estimates.MatchedAUC }),
		AveragePrecision: over(func(r *result) accuracy.Figure { return r.Estimates.AveragePrecision }),
		Listed:           over(func(r *result) accuracy.Figure { return r.Estimates.Listed }),
		Precision:        over(func(r *result) accuracy.Figure { return r.Precision }),
		Top20:            over(func(r *result) accuracy.Figure { return r.Top20 }),
	}
	if len(results) == 0 {
		return m
	}
	curve := func(points func(*result) []accuracy.Point) (mean []Point) {
		for i, first := range points(results[0]) {
			y := over(func(r *result) accuracy.Figure { return accuracy.Figure(points(r)[i][1]) })
			mean = append(mean, Point{first[0], y.Mean})
		}
		return mean
	}
	m.ROC = curve(func(r *result) []accuracy.Point { return r.ROC })
	m.PrecisionCurve = curve(func(r *result) []accuracy.Point { return r.PrecisionCurve })
	for i, first := range results[0].Calibration {
		promised := over(func(r *result) accuracy.Figure { return accuracy.Figure(r.Calibration[i].Promised) })
		held := over(func(r *result) accuracy.Figure { return accuracy.Figure(r.Calibration[i].Real) })
		m.Calibration = append(m.Calibration, Promise{int(first.Pairs), promised.Mean, held.Mean})
	}
	m.Shortlisted, m.Sampling = results[0].Shortlisted, samplingErrors(results)
	return m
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
