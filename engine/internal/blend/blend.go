// Package blend learns from a network's own links which pairs look like missing ones.
//
// A Problem names the features (Group) and the source of examples (History). Train measures each round's
// links beside drawn non-links, fits models to tell them apart, and returns a Learner, whose scores are
// chances. Blend is the Problem of links that are missing at random, or as the user says (missing.go).
package blend

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// New prepares Blend.
func New(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	p := NewProblem("Blend", in, func(s Snapshot) *graph.Directed {
		if s.Round == Present {
			return in.Arcs()
		}
		return in.Arcs().Edited(nil, s.Withheld)
	})
	if in.AskedKinds != nil {
		return newOfKinds(ctx, p)
	}
	links := in.Graph.LinkPairs
	if in.Directed {
		links = in.Arcs().LinkPairs
	}
	history, err := p.MissingAtRandom(links())
	if err != nil {
		return nil, err
	}
	p.History = history
	return trainForLoss(ctx, p)
}

// Learner is a solved Problem. It is a scoring.Scorer, Noter, Explainer and Shortlister.
type Learner struct {
	Problem
	features     []string
	roundsAtOnce int

	prior   prior
	model   learn.Model // of what to add to the prior
	trust   float64     // the share of that which is added
	shift   float64     // of every ln r; see shortfall
	screen  learn.Model // nil where every pair is always scored
	present *measurers
	ends    []sketchyEnd // by node, once the screen has needed them

	secondOpinion prior
	secondShare   float64 // of the prior's place that it takes

	revisions []revision

	shortlists map[int]*shortlist // by depth
	everyPair  *shortlist

	screeners    *task.Scratch[screener]
	favouritesBy map[bool][]int32 // whether they are sources
}

// Train fits a Learner.
func Train(ctx context.Context, p Problem) (*Learner, error) {
	if err := p.addAttributes(ctx); err != nil {
		return nil, err
	}
	l := newLearner(ctx, p)
	if err := l.fitInMemory(); err != nil {
		return nil, err
	}
	examples, err := l.examples(ctx)
	if err != nil {
		return nil, err
	}
	l.makeRoom()
	if err := l.fit(ctx, examples); err != nil {
		return nil, err
	}
	l.makeRoom()
	// Neither of these keeps all the threads busy.
	err = task.For(ctx, "", l.Input.Threads, 2, func(_, job int) (err error) {
		if job == 0 {
			l.present, err = l.prepare(ctx, Snapshot{Input: l.Input, Round: Present})
		} else if l.candidates() > alwaysAllPairs {
			l.screen, err = l.fitScreen(task.WithReporter(ctx, nil), examples.Examples)
		}
		return err
	})
	l.Input.Held.Add(l.snapshotFootprint().with(l.Input.Threads))
	return l, err
}

func newLearner(ctx context.Context, p Problem) *Learner {
	l := &Learner{Problem: p, trust: p.trustInModels(), shortlists: map[int]*shortlist{}, favouritesBy: map[bool][]int32{}}
	l.Groups = append(p.structureGroups(ctx), p.Groups...)
	for _, group := range l.Groups {
		l.features = append(l.features, group.Features...)
	}
	return l
}

// Notes implements scoring.Noter.
func (l *Learner) Notes(context.Context) ([]string, error) {
	notes := slices.Clone(l.notes)
	for _, group := range l.Groups {
		if group.Note != "" {
			notes = append(notes, group.Note)
		}
	}
	if l.History.OnlyLinkedNodes && slices.Contains(l.Input.Strengths(), 0) {
		notes = append(notes, l.Name+" has no past to go by for nodes without links, so their pairs score zero.")
	}
	return notes, nil
}

// pairsAtOnce bounds the table of features that scoring holds.
const pairsAtOnce = 1 << 17

// rowsPerCall is how many rows a model is given at once: enough to spread its overhead, and few enough to stay cached.
const rowsPerCall = 1024

// eachTable visits the features of the listed pairs, a few at a time and in parallel. Row i of a table
// belongs to list[items[i]]. Unlearnt pairs are passed over.
func (l *Learner) eachTable(ctx context.Context, list []graph.Pair, visit func(items []int, table learn.Table)) error {
	byRound := map[int][]int{}
	for item, p := range list {
		if l.unlearnt(p) {
			continue
		}
		round := Present
		if l.History.RoundOf != nil && l.linked(p.U, p.V) {
			round = l.History.RoundOf(p)
		}
		byRound[round] = append(byRound[round], item)
	}
	var room []float32
	for round, own := range byRound {
		m, err := l.measurersOf(ctx, round)
		if err != nil {
			return err
		}
		for items := range slices.Chunk(own, pairsAtOnce) {
			asked := make([]graph.Pair, len(items))
			for i, item := range items {
				asked[i] = list[item]
			}
			if len(asked)*m.width > max(cap(room), 1<<20) {
				l.makeRoom()
			}
			room = slices.Grow(room[:0], len(asked)*m.width)[:len(asked)*m.width]
			table := learn.Table{Width: m.width, Values: room}
			clear(room)
			if err := m.measureInto(ctx, asked, table); err != nil {
				return err
			}
			err = task.Ranges(ctx, "scoring pairs", l.Input.Threads, len(items), rowsPerCall, func(_, from, to int) {
				visit(items[from:to], table.Slice(from, to))
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (l *Learner) measurersOf(ctx context.Context, round int) (*measurers, error) {
	if round == Present {
		return l.present, nil
	}
	return l.prepare(ctx, l.snapshot(round, l.History.Round(round), l.Input.Threads))
}

// Scores implements scoring.Scorer.
func (l *Learner) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	scores := make([]float64, len(list))
	return scores, l.eachTable(ctx, list, func(items []int, table learn.Table) {
		for i, logRatio := range l.logRatios(table) {
			scores[items[i]] = l.revised(list[items[i]], l.chance(logRatio))
		}
	})
}

// logRatios gives ln r (see calibrated) for each row.
func (l *Learner) logRatios(table learn.Table) []float64 {
	values := l.model.Predict(table)
	for i, correction := range values {
		row := table.Row(i)
		values[i] = l.start(l.prior.logRatio(row), l.secondOpinion.logRatio(row)) + l.trust*correction
	}
	return values
}

// start is ln r before the models' correction, given what the prior and the second opinion make it.
func (l *Learner) start(first, second float64) float64 {
	return (1-l.secondShare)*first + l.secondShare*second + l.shift
}

// Parts implements scoring.Explainer. The parts add up to the score's log-odds.
func (l *Learner) Parts(ctx context.Context, p graph.Pair) (parts []scoring.Part, err error) {
	err = l.eachTable(ctx, []graph.Pair{p}, func(_ []int, table learn.Table) {
		base, effects := l.model.Effects(table.Row(0))
		base = l.start(l.prior.intercept, l.secondOpinion.intercept) + l.trust*base
		floats.Scale(l.trust, effects)
		effects[l.prior.feature] += (1 - l.secondShare) * l.prior.effect(table.Row(0))
		effects[l.secondOpinion.feature] += l.secondShare * l.secondOpinion.effect(table.Row(0))
		// Calibration stretches the way from the base to the score, and each effect with it.
		total, stretch := floats.Sum(effects), 1.0
		if total != 0 {
			stretch = (l.calibrated(base+total) - l.calibrated(base)) / total
		}
		for feature, effect := range effects {
			if effect != 0 {
				parts = append(parts, scoring.Part{Feature: l.features[feature], Value: stretch * effect})
			}
		}
		parts = append(parts, l.revisedParts(p, l.chance(base+total))...)
		slices.SortStableFunc(
			parts,
			func(x, y scoring.Part) int { return cmp.Compare(math.Abs(y.Value), math.Abs(x.Value)) },
		)
		parts = append(parts, scoring.Part{Feature: "base rate of any pair", Value: l.calibrated(base)})
	})
	return parts, err
}
