package tui

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"clx/engine"
)

// overlapDepth is how many of their first pairs two rankings are compared on.
const overlapDepth = 20

// A comparison is what the toggled rankings say together.
type comparison struct {
	key string
	question
	overlaps map[[2]string]overlap

	// The consensus is made only while it is shown.
	methods     []string // that were fused
	shortlisted bool
	consensus   []fusedRow
	disputed    []fusedRow // the same rows, the greatest disagreement first
}

type overlap struct{ shared, of int }

type fusedRow struct {
	engine.ConsensusRow
	row int // in the consensus
}

func compare(rankings []*engine.Ranking, fuse bool) *comparison {
	c := &comparison{overlaps: map[[2]string]overlap{}}
	for _, a := range rankings {
		for _, b := range rankings {
			shared, of := engine.Overlap(a, b, overlapDepth)
			c.overlaps[[2]string{a.Method, b.Method}] = overlap{shared, of}
		}
		c.methods, c.shortlisted = append(c.methods, a.Method), c.shortlisted || a.Shortlisted
	}
	if fuse {
		for i, row := range engine.Consensus(rankings) {
			c.consensus = append(c.consensus, fusedRow{row, i})
		}
		c.disputed = slices.SortedStableFunc(slices.Values(c.consensus), func(a, b fusedRow) int {
			return cmp.Compare(b.Disagreement, a.Disagreement)
		})
	}
	return c
}

func (v *rankView) workKey() string {
	return fmt.Sprint("rank", v.question(), v.methods.toggled(), v.depth, v.fused())
}

func (v *rankView) comparisonIsCurrent() bool {
	return v.compared != nil && v.compared.key == v.workKey()
}

// work ranks by each method that has no listing yet, the cheap ones first, and then compares them.
// These are two tasks, so that asking for the consensus does not start a slow ranking again.
func (v *rankView) work() task {
	if v.comparisonIsCurrent() {
		return task{}
	}
	s, q, depth, toggled := v.study, v.question(), v.depth, v.methods.toggled()
	missing := slices.DeleteFunc(v.methods.cheapFirst(toggled), func(id string) bool { return v.listings[id].answers(q, depth) })
	if len(missing) == 0 {
		return v.compareWork()
	}
	return task{key: fmt.Sprint("list", q, toggled, depth), label: "ranking", run: func(ctx context.Context, deliver func(func())) error {
		for _, id := range missing {
			l, err := rankAgainstUnedited(ctx, s, id, q, depth)
			if err != nil {
				return err
			}
			deliver(func() { v.listings[id] = l })
		}
		return nil
	}}
}

func (v *rankView) compareWork() task {
	key, q, fuse := v.workKey(), v.question(), v.fused()
	var rankings []*engine.Ranking
	for _, id := range v.methods.toggled() {
		if l := v.listings[id]; len(l.rows()) > 0 {
			rankings = append(rankings, l.ranking)
		}
	}
	return task{key: key, label: "comparing", run: func(_ context.Context, deliver func(func())) error {
		c := compare(rankings, fuse)
		c.key, c.question = key, q
		deliver(func() { v.compared = c })
		return nil
	}}
}

func rankAgainstUnedited(ctx context.Context, s *study, method string, q question, depth int) (*listing, error) {
	announce(ctx, method+": ranking")
	l, err := newListing(ctx, s.analysis, method, q, depth)
	if err == nil && len(s.edits) > 0 && len(l.rows()) > 0 {
		err = l.compareWith(ctx, s.unedited)
	}
	return l, err
}
