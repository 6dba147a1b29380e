package engine

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/graph"
)

// ledger holds an evaluation's results by run and method. All that is reported follows from it, whatever
// order it was filled in and by however many machines. Part files hold it as JSON.
type ledger struct {
	Design design             `json:"design"`
	Runs   map[int]*runRecord `json:"runs"`
}

type runRecord struct {
	Hidden  [][2]int32                  `json:"hidden"`
	Results map[string]*accuracy.Result `json:"results"` // by method
}

func (l ledger) record(at attempt, hidden []graph.Pair, result *accuracy.Result) {
	if l.Runs[at.run] == nil {
		record := &runRecord{Results: map[string]*accuracy.Result{}}
		for _, p := range hidden {
			record.Hidden = append(record.Hidden, [2]int32{p.U, p.V})
		}
		l.Runs[at.run] = record
	}
	l.Runs[at.run].Results[at.method] = result
}

// result is nil until the attempt has been made.
func (l ledger) result(at attempt) *accuracy.Result {
	if record := l.Runs[at.run]; record != nil {
		return record.Results[at.method]
	}
	return nil
}

// resultsOf lists a method's results in the given runs. One refusal voids them all.
func (l ledger) resultsOf(id string, runs []int) (results []*accuracy.Result, refusal string) {
	for _, run := range runs {
		result := l.result(attempt{run, id})
		switch {
		case result == nil:
		case result.Refused != "":
			return nil, result.Refused
		default:
			results = append(results, result)
		}
	}
	return results, ""
}

// runsBefore lists, in order, the runs before some run that have a result.
func (l ledger) runsBefore(end int) []int {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(l.Runs)), func(run int) bool { return run >= end })
}

// refusedByAll is nil if any of the methods is able to run.
func (l ledger) refusedByAll(ids []string) error {
	var refusals []error
	for _, id := range ids {
		_, refusal := l.resultsOf(id, l.runsBefore(l.Design.Runs))
		if refusal == "" {
			return nil
		}
		refusals = append(refusals, errors.New(refusal))
	}
	return errors.Join(refusals...)
}

// conclusion is the result of the finished evaluation.
func (l ledger) conclusion(ids []string) (*Evaluation, error) {
	if err := l.refusedByAll(ids); err != nil {
		return nil, err
	}
	return l.evaluation(ids, l.Design.Runs), nil
}

// evaluation sums up some methods' results in the runs before some run.
func (l ledger) evaluation(ids []string, end int) *Evaluation {
	d, runs := l.Design, l.runsBefore(end)
	e := &Evaluation{Runs: end, Hidden: d.Hidden, Cut: d.Cut, Chance: float64(d.Hidden) / float64(d.Candidates)}
	notes := slices.Clone(d.Notes)
	for _, id := range ids {
		results, refusal := l.resultsOf(id, runs)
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
	l.newJudge(e, runs).giveVerdict()
	return e
}

// summarise averages one method's runs.
func summarise(id string, results []*accuracy.Result) MethodEvaluation {
	type result = accuracy.Result
	over := func(value func(*result) accuracy.Figure) Measure {
		values := make([]float64, len(results))
		for i, r := range results {
			values[i] = float64(value(r))
		}
		return measure(values)
	}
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
