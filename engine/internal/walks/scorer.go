package walks

import (
	"context"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/inverse"
	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
)

// scorer scores pairs by a series. Off the diagonal an endless series is an inverse, so where many
// columns are needed it can turn to a factor.
type scorer struct {
	*solver
	factorise func(context.Context) (*inverse.Scorer, error) // nil for a finite series; it counts the link itself
	factored  *inverse.Scorer                                // once built, it serves everything
}

// factorPays weighs factoring, and then finding some columns, against the columns expected by sweeps.
func (s *scorer) factorPays(ctx context.Context, byFactor, bySweeps int) bool {
	sweeps := float64(bySweeps/kernel.Lanes+1) * float64(s.expectedSweeps())
	switch {
	case s.factorise == nil:
		return false
	case s.factored != nil:
		return true
	case s.in.Graph.Nodes() <= s.in.Thresholds.SmallForSeries:
		return inverse.FactoringPays(ctx, s.in, 0, math.Inf(1))
	case sweeps < float64(s.in.Thresholds.ManySweeps) && !s.isNearlyForest():
		return false // even finding out would cost too much
	}
	return inverse.FactoringPays(ctx, s.in, byFactor, sweeps*s.sweepCost())
}

// isNearlyForest reports whether the network has so few cycles that its factor costs only a few sweeps.
func (s *scorer) isNearlyForest() bool {
	const nodesPerCycle = 8 // of a small network that is as hard to factor
	g := s.in.Graph
	cycles := len(g.Adj)/2 - g.Nodes() + len(s.in.Components().Size)
	return nodesPerCycle*cycles < s.in.Thresholds.SmallForSeries
}

func (s *scorer) factor(ctx context.Context) error {
	if s.factored != nil {
		return nil
	}
	factored, err := s.factorise(ctx)
	if err == nil {
		s.factored = factored
	}
	return err
}

func (s *scorer) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	return s.scoresWithin(ctx, list, 0)
}

// scoresWithin scores pairs, each to within the slack, in the cheapest way.
func (s *scorer) scoresWithin(ctx context.Context, list []graph.Pair, slack float64) ([]float64, error) {
	if s.factorPays(ctx, 0, 0) {
		return s.scoresByFactor(ctx, list)
	}
	job := s.newListJob(list)
	rest, err := job.follow(ctx, slack)
	if err != nil {
		return nil, err
	}
	if s.factorPays(ctx, len(rest), len(rest)) {
		return s.scoresByFactor(ctx, list)
	}
	return job.scores, job.sweep(ctx, rest, slack)
}

func (s *scorer) scoresByFactor(ctx context.Context, list []graph.Pair) ([]float64, error) {
	if err := s.factor(ctx); err != nil {
		return nil, err
	}
	scores, err := s.factored.Scores(ctx, list)
	if err != nil || s.countsLink {
		return scores, err
	}
	// The link itself is taken off. Where that cancels nearly all of the entry, only the series has the digits.
	var cancelled []graph.Pair
	var items []int
	for i, p := range list {
		link := s.gain[p.V] * s.in.Graph.LinkWeight(p.U, p.V)
		scores[i] -= link
		if scores[i]*linear.LargestSafeCondition < link {
			cancelled, items = append(cancelled, p), append(items, i)
		}
	}
	if len(cancelled) == 0 {
		return scores, nil
	}
	job := s.newListJob(cancelled)
	rest, err := job.follow(ctx, 0)
	if err == nil {
		err = job.sweep(ctx, rest, 0)
	}
	for i, item := range items {
		scores[item] = job.scores[i]
	}
	return scores, err
}

func (s *scorer) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	return newSearch(s, skip, false, sink).run(ctx)
}

// LendRows implements scoring.RowLender.
func (s *scorer) LendRows(ctx context.Context, d scoring.Demand) (scoring.RowScorer, error) {
	if !d.EveryRow || !s.factorPays(ctx, len(d.Nodes), len(d.Nodes)) {
		return nil, ctx.Err()
	}
	if err := s.factor(ctx); err != nil {
		return nil, err
	}
	return inverse.WholeRows{Scorer: s.factored}, nil
}

func (s *scorer) ScanLinks(ctx context.Context, sink pairs.Sink) error {
	return newSearch(s, scoring.SkipNone, true, sink).run(ctx)
}

// listJob scores a list of pairs from as few columns as it can.
type listJob struct {
	*solver
	list    []graph.Pair
	groups  []scan.Group
	sources []int32 // by group
	scores  []float64
}

func (c *solver) newListJob(list []graph.Pair) *listJob {
	job := &listJob{solver: c, list: list, groups: scan.GroupBySource(c.in, list), scores: make([]float64, len(list))}
	for _, group := range job.groups {
		job.sources = append(job.sources, group.Source)
	}
	return job
}

// read scores the pairs of one group from its source's column.
func (j *listJob) read(group scan.Group, entry func(v int32) float64) error {
	for _, item := range group.Items {
		u, v := group.Source, group.Other(j.list[item])
		score := entry(v) * j.scoreFactor(u, v)
		if j.countsLink {
			score += j.linkScore(u, v, j.in.Graph.LinkWeight(u, v))
		}
		if !(score <= math.MaxFloat64) {
			return ErrOverflow
		}
		j.scores[item] = score
	}
	return nil
}

// follow scores the groups that are cheap for a walker, and returns the others.
func (j *listJob) follow(ctx context.Context, slack float64) (rest []int, err error) {
	steps := 0
	if !j.endless() {
		steps = j.longest - 1
	}
	return j.followColumns(ctx, j.sources, slack, steps, func(item int, w *walker) error {
		return j.read(j.groups[item], w.afterLastStep)
	})
}

func (j *listJob) sweep(ctx context.Context, groups []int, slack float64) error {
	return j.sweepColumns(ctx, j.sources, groups, slack, progress{0, len(groups)}, func(b block) error {
		for i, item := range b.items {
			if err := j.read(j.groups[item], func(v int32) float64 { return b.rows[v][b.firstLane+i] }); err != nil {
				return err
			}
		}
		return nil
	})
}
