package engine

import (
	"context"
	"slices"

	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
	"clx/engine/internal/method"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/search"
)

// subject is an analysis as an [experiment.Subject].
type subject struct {
	a *Analysis
	// shared says that the analysis is the caller's, whose scorers may yet serve its rankings.
	shared bool
}

func (s subject) Input() *scoring.Input { return s.a.input }

func (s subject) Pairs() *candidate.Set { return s.a.chosen() }

func (s subject) Scores(ctx context.Context, info method.Info, list []graph.Pair) ([]float64, error) {
	return s.a.scores(ctx, info, list)
}

func (s subject) SolvesEachEnd(ctx context.Context, info method.Info) (solves bool, err error) {
	err = s.a.use(ctx, info, func(ctx context.Context, scorer scoring.Scorer) error {
		solver, may := scorer.(scoring.EndSolver)
		solves = may && solver.SolvesEachEnd(ctx)
		return nil
	})
	return solves, err
}

func (s subject) Head(ctx context.Context, info method.Info, rows int) ([]pairs.Ranked, bool, error) {
	ranking, err := s.a.rank(ctx, info, Scope{}, rows)
	if err != nil {
		return nil, false, err
	}
	head := make([]pairs.Ranked, len(ranking.Rows))
	for i, row := range ranking.Rows {
		head[i] = pairs.Ranked{Scored: pairs.Scored{Pair: s.a.pairOf(row), Score: row.Score}, Tied: row.Tied}
	}
	return head, ranking.More, nil
}

func (s subject) Held(ctx context.Context, info method.Info, list []graph.Pair) ([]bool, error) {
	usual, err := s.a.shortlist(ctx, info, Scope{}, s.a.input.UsualRows())
	if err != nil {
		return nil, err
	}
	return s.a.holds(ctx, info, Scope{}, usual.Depth, list)
}

func (s subject) Scan(ctx context.Context, info method.Info, sink pairs.Sink) error {
	usual, err := s.a.shortlist(ctx, info, Scope{}, s.a.input.UsualRows())
	if err != nil || s.a.mostRows(info, Scope{}) == 0 {
		return err
	}
	return s.a.scan(ctx, info, Scope{}, usual.Depth, sink)
}

func (s subject) Shortlisted(ctx context.Context, info method.Info, list []graph.Pair) ([]bool, error) {
	shortest, err := s.a.shortlist(ctx, info, Scope{}, 1)
	if err != nil || !shortest.Partial() {
		return nil, err
	}
	return s.a.holds(ctx, info, Scope{}, scoring.AllRows, list)
}

func (s subject) Rows(
	ctx context.Context, info method.Info, ends []int32, backward bool, k int, visit func(int, scoring.Row),
) (shortlistNote string, err error) {
	if s.a.mostRows(info, Scope{}) == 0 {
		return "", nil
	}
	err = s.a.search(ctx, info, Scope{}, func(ctx context.Context, s search.Search) error {
		shortlistNote, err = s.Rows(ctx, ends, backward, k, visit)
		return err
	})
	return shortlistNote, err
}

func (s subject) Notes(ctx context.Context, info method.Info) (notes []string, shortlisted bool, err error) {
	return s.notesIn(ctx, info, Scope{})
}

func (s subject) ListNotes(ctx context.Context, info method.Info) ([]string, error) {
	notes, _, err := s.notesIn(ctx, info, Scope{OneNode: true})
	return notes, err
}

func (s subject) notesIn(
	ctx context.Context, info method.Info, scope Scope,
) (notes []string, shortlisted bool, err error) {
	notes, shortlist, err := s.a.caveatsIn(ctx, info, scope)
	if notes = slices.Clone(notes); shortlist != "" {
		notes = append(notes, shortlist)
	}
	if info.Local && s.a.network.TwoMode() {
		notes = append(notes, zeroAcrossSides(info))
	}
	return notes, shortlist != "", err
}

func (s subject) Release(id string) {
	if !s.shared {
		s.a.release(id)
	}
}
