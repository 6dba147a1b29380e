package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/method"
	"clx/engine/internal/task"
	"clx/engine/internal/words"
)

// EvaluationPlan describes an [Analysis.Evaluate] experiment.
type EvaluationPlan struct {
	Methods       []string
	Hide          float64 // the share of links hidden in each run, between 0 and 1
	Runs          int
	KeepConnected bool // never split a component
	// Truth, if set, holds links known from elsewhere, matched by node name. They are looked for
	// in a single run, and nothing is hidden.
	Truth *Network
	// OnRun, if set, is given the result so far after each run.
	OnRun func(*Evaluation)
}

// Evaluation measures how well each method finds links that it was not shown.
type Evaluation struct {
	Methods []MethodEvaluation // in the order asked for
	Runs    int                // finished so far
	Hidden  int                // L, the links looked for in each run
	Chance  float64            // the precision of guessing
	Best    string             // the method with the highest AUC; empty if none beats chance
	Verdict []string           // plain sentences
	Notes   []string
}

// MethodEvaluation is one method's measures, from 0 to 1 and tie-aware. An undefined one is NaN.
type MethodEvaluation struct {
	Method           string
	AUC              Measure // the chance that a hidden link outscores a non-link
	DegreeMatchedAUC Measure // the same, against non-links whose ends have the hidden links' degrees
	AveragePrecision Measure // over the whole list of unlinked pairs
	Precision        Measure // among the first L pairs
	Top20            Measure // how many of the first 20 pairs were hidden links; a count
	ROC              []Point // true against false positive rate
	PrecisionCurve   []Point // precision (Y) among the first X pairs
	Refused          string  // why the method could not run here, if so
}

// Evaluate hides links at random, ranks what is left by each method, and repeats. A method that
// refuses the network is reported as such; it is an error only if all do.
func (a *Analysis) Evaluate(ctx context.Context, plan EvaluationPlan) (*Evaluation, error) {
	ids, err := canonicalIDs(plan.Methods, false)
	if err != nil {
		return nil, err
	}
	e := &evaluator{analysis: a, plan: plan}
	if err := e.prepare(); err != nil {
		return nil, err
	}
	for _, id := range ids {
		info, _ := findMethod(id)
		e.records = append(e.records, &record{info: info, byLink: map[graph.Pair][]float64{}})
	}
	if len(e.records) == 0 {
		return nil, errors.New("an evaluation needs at least one method")
	}
	for e.runs < e.plan.Runs {
		if err := e.run(task.Within(ctx, fmt.Sprintf("run %d of %d", e.runs+1, e.plan.Runs))); err != nil {
			return nil, err
		}
		if e.runs++; plan.OnRun != nil {
			plan.OnRun(e.result())
		}
	}
	return e.result(), nil
}

type evaluator struct {
	analysis *Analysis
	plan     EvaluationPlan
	truth    []graph.Pair
	hidden   int
	chance   float64
	runs     int
	records  []*record
	notes    []string
}

// record is one method's results so far.
type record struct {
	info    method.Info
	trials  []trialResult
	byLink  map[graph.Pair][]float64 // the share of non-links that each hidden link beat, by run
	refusal error
}

func (e *evaluator) prepare() error {
	g := e.analysis.input.Graph
	if e.plan.Truth != nil {
		e.plan.Runs = 1
		return e.matchTruth()
	}
	if !(e.plan.Hide > 0 && e.plan.Hide < 1) {
		return fmt.Errorf("the share of links to hide must lie between 0 and 1, not %v", e.plan.Hide)
	}
	if g.Links() < 2 {
		return fmt.Errorf("a network with %s is too small to hide one and learn from the rest", words.Count(g.Links(), "link"))
	}
	e.hidden = min(max(1, int(math.Round(e.plan.Hide*float64(g.Links())))), g.Links()-1)
	if spare := g.Links() - g.Nodes() + len(e.analysis.input.Components().Size); e.plan.KeepConnected && spare < e.hidden {
		if spare == 0 {
			return errors.New("every link is a bridge, so none can be hidden without splitting a component; evaluate without keeping it connected")
		}
		e.note(fmt.Sprintf("Only %s, not %s, can be hidden without splitting a component.", words.Count(spare, "link"), words.Number(e.hidden)))
		e.hidden = spare
	}
	return checkRuns(e.plan.Runs)
}

func (e *evaluator) matchTruth() error {
	network, truth := e.analysis.network, e.plan.Truth
	var unknown, known, sameSide int
	for link := range truth.Links() {
		u, foundU := network.find(truth.NodeName(link.A))
		v, foundV := network.find(truth.NodeName(link.B))
		switch p := NewPair(u, v); {
		case !foundU || !foundV:
			unknown++
		case network.Linked(p):
			known++
		case !network.graph.MayLink(int32(u), int32(v)):
			sameSide++
		default:
			e.truth = append(e.truth, p.internal())
		}
	}
	summary := fmt.Sprintf("%s already in the network, %s with a node that it lacks", words.Number(known), words.Number(unknown))
	if sameSide > 0 {
		summary += fmt.Sprintf(", %s within one side", words.Number(sameSide))
	}
	if e.hidden = len(e.truth); e.hidden == 0 {
		return fmt.Errorf("%s has no new link to look for (%s); check that both use the same node names", truth.Name(), summary)
	}
	e.note(fmt.Sprintf("Looking for %s from %s; left out: %s.", words.Count(e.hidden, "new link"), truth.Name(), summary))
	return nil
}

func (e *evaluator) note(notes ...string) {
	for _, note := range notes {
		if note != "" && !slices.Contains(e.notes, note) {
			e.notes = append(e.notes, note)
		}
	}
}

func (e *evaluator) run(ctx context.Context) error {
	a, random := e.analysis, e.analysis.random(hidingStream, e.runs)
	visible, hidden := a, e.truth
	if hidden == nil {
		hidden = a.input.Graph.ShuffledLinks(random)
		if e.plan.KeepConnected {
			hidden = a.input.Graph.SpareLinks(hidden)
		}
		hidden = hidden[:e.hidden]
		visible = a.without(hidden)
	}
	t := newTrial(visible, hidden, random)
	e.chance = float64(len(hidden)) / float64(visible.input.Graph.Candidates())
	e.note(t.note())
	var refusals []error
	for _, r := range e.records {
		if r.refusal == nil {
			r.refusal = e.score(ctx, t, r)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if r.refusal != nil {
			refusals = append(refusals, r.refusal)
		}
	}
	if len(refusals) == len(e.records) {
		return errors.Join(refusals...)
	}
	return nil
}

func (e *evaluator) score(ctx context.Context, t *trial, r *record) error {
	result, err := t.measure(ctx, r.info)
	if err != nil {
		return err
	}
	for i, share := range result.beaten {
		r.byLink[t.hidden[i]] = append(r.byLink[t.hidden[i]], share)
	}
	r.trials = append(r.trials, result)
	if e.runs > 0 {
		return nil // the first run's notes stand for all
	}
	notes, shortlist, err := t.visible.caveats(ctx, r.info)
	e.note(append(notes, shortlist)...)
	if r.info.Local && t.visible.network.TwoMode() {
		e.note(zeroAcrossSides(r.info))
	}
	return err
}

func (e *evaluator) result() *Evaluation {
	result := &Evaluation{Runs: e.runs, Hidden: e.hidden, Chance: e.chance, Notes: slices.Clone(e.notes)}
	for _, r := range e.records {
		result.Methods = append(result.Methods, r.summary())
	}
	result.Best, result.Verdict = e.verdict(result.Methods)
	return result
}

func (r *record) summary() MethodEvaluation {
	m, trials := MethodEvaluation{Method: r.info.ID}, r.trials
	if r.refusal != nil {
		m.Refused, trials = r.refusal.Error(), nil
	}
	over := func(value func(trialResult) float64) Measure {
		values := make([]float64, len(trials))
		for i, t := range trials {
			values[i] = value(t)
		}
		return measure(values)
	}
	curve := func(points func(trialResult) []Point) (mean []Point) {
		for i := 0; len(trials) > 0 && i < len(points(trials[0])); i++ {
			mean = append(mean, Point{points(trials[0])[i].X, over(func(t trialResult) float64 { return points(t)[i].Y }).Mean})
		}
		return mean
	}
	m.AUC = over(func(t trialResult) float64 { return t.auc })
	m.DegreeMatchedAUC = over(func(t trialResult) float64 { return t.matchedAUC })
	m.AveragePrecision = over(func(t trialResult) float64 { return t.averagePrecision })
	m.Precision = over(func(t trialResult) float64 { return t.precision })
	m.Top20 = over(func(t trialResult) float64 { return t.top20 })
	m.ROC = curve(func(t trialResult) []Point { return t.roc })
	m.PrecisionCurve = curve(func(t trialResult) []Point { return t.precisionCurve })
	return m
}
