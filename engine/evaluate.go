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

	// Each judges every node's own list, as [Analysis.RankEach] gives it, instead of the list of all pairs.
	Each bool
	K    int // the length of those lists, for recall and NDCG; DefaultListLength if 0
	// Known, if set, holds true links that are neither seen nor looked for, such as a validation set. They are
	// matched by node name. They are no candidates, and no method learns from them.
	Known *Network `json:"-"`
	// Scores are judged as further methods. They need Truth.
	Scores []GivenScores `json:"-"`
}

// DefaultListLength is the customary length of a recommender's list.
const DefaultListLength = 20

// GivenScores are what another tool made of some of the network's pairs. Only their order counts. The pairs that
// it lacks, or gives NaN, tie last.
type GivenScores struct {
	Name   string // which takes the place of a method's id
	Pairs  []Pair // with the source as A
	Scores []float64
	Kinds  []int // of each pair, where kinds are asked for. NoKind, or nil for all the pairs, stands for any.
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

	// K is the length of each node's list, or 0 if the list of all pairs was judged. With it, the methods have
	// only their Lists, BestAtTop has the best MRR, and there is no Best.
	K           int
	ChanceLists *ListMeasures // what guessing gets, with K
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

	Lists *ListMeasures      // nil unless each node's list was judged
	ByRun []MethodEvaluation // each finished run's own measures, without curves
}

// ListMeasures judge each node's own list. A hidden link is looked for from each of its ends, or only from an end
// in [Options.From]. It is missed if it is off a shortlist, is a loop, or has an end that the network lacks.
type ListMeasures struct {
	// MRR is the mean of 1/rank, and the hits are the shares at rank 1 and at 10 or better. A link's rank is among
	// the candidates of its end and direction, without the other hidden links.
	MRR, HitsAt1, HitsAt10 Measure
	// Recall is the share of a source's hidden links among its best K, and NDCG their normalised gain with the
	// discount 1/log₂(1 + rank). Both are means over the sources that have a hidden link.
	Recall, NDCG Measure
	RecallCurve  []Point // recall (Y) among each source's first X pairs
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

// Evaluate hides links as [Options.Missing] says, ranks what is left by each method, and repeats. A method that
// refuses the network is reported as such; it is an error only if all do.
func (a *Analysis) Evaluate(ctx context.Context, plan EvaluationPlan) (*Evaluation, error) {
	e, err := a.NewEvaluator(plan)
	if err != nil {
		return nil, err
	}
	return e.Run(ctx, nil)
}
