package engine

import (
	"context"
	"time"
)

// EvaluationPlan describes an [Analysis.Evaluate] experiment.
type EvaluationPlan struct {
	Methods       []string
	Hide          float64 // the share of links hidden in each run, between 0 and 1
	Runs          int
	KeepConnected bool // never split a component
	// Truth, if set, holds links known from elsewhere, matched by node name. They are looked for
	// in a single run, and nothing is hidden.
	Truth *Network `json:"-"`
	// Future, if not 0, is the share of the records, by time, that the methods are not shown. They look for
	// the pairs first linked in that time, in a single run.
	Future float64
	// OnRun, if set, is given the result so far after each run.
	OnRun func(*Evaluation) `json:"-"`
}

// Evaluation measures how well each method finds links that it was not shown.
type Evaluation struct {
	Methods   []MethodEvaluation // in the order asked for
	Runs      int                // that every method has finished
	Hidden    int                // L, the links looked for in each run
	Chance    float64            // the precision of guessing
	Best      string             // the method with the highest AUC; empty if no AUC beats chance
	BestAtTop string             // the method with the best precision; empty if no precision beats chance
	Verdict   []string           // plain sentences
	Notes     []string
	Cut       string   // the time at which the future begins, if the methods were tested against it
	Left      TimeLeft // while the evaluation is under way
}

// TimeLeft is how much longer an experiment should take, judged by its work so far.
type TimeLeft struct {
	Duration time.Duration // 0 if it is finished, or if there is nothing to judge by
	AtLeast  bool          // some dearer methods have yet to be timed
}

// MethodEvaluation is one method's measures, from 0 to 1 and tie-aware. An undefined one is NaN.
type MethodEvaluation struct {
	Method           string
	Runs             int     // finished so far
	AUC              Measure // the chance that a hidden link outscores a non-link
	DegreeMatchedAUC Measure // the same, against non-links whose ends have the hidden links' degrees
	AveragePrecision Measure // over the whole list of unlinked pairs
	Precision        Measure // among the first L pairs
	Top20            Measure // how many of the first 20 pairs were hidden links; a count
	Listed           Measure // the share of the hidden links that the method's whole list holds
	// Shortlisted says that the list lacks pairs that the method can score. Both AUCs and the ROC are then
	// those of the scorer, and the other measures those of the list.
	Shortlisted    bool
	Sampling       *SamplingErrors // nil unless some measures are estimated from a sample
	ROC            []Point         // true against false positive rate
	PrecisionCurve []Point         // precision (Y) among the first X pairs
	Calibration    []Promise       // only for a method whose scores are chances
	Refused        string          // why the method could not run here, if so
}

// SamplingErrors are the standard errors that sampling adds to the means of a [MethodEvaluation].
// That of a measure which is exact is 0.
type SamplingErrors struct{ AUC, DegreeMatchedAUC, AveragePrecision, Listed, Precision float64 }

// Promise compares the hits that the first pairs of a list promise, which is the sum of their scores,
// with the hidden links that they hold.
type Promise struct {
	Pairs          int
	Promised, Real float64
}

// Evaluate hides links at random, ranks what is left by each method, and repeats. A method that
// refuses the network is reported as such; it is an error only if all do.
func (a *Analysis) Evaluate(ctx context.Context, plan EvaluationPlan) (*Evaluation, error) {
	e, err := a.NewEvaluator(plan)
	if err != nil {
		return nil, err
	}
	return e.Run(ctx, nil)
}
