package rank

import (
	"cmp"
	"context"
	"slices"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/listing"
	"clx/tui/internal/study"
	"clx/tui/internal/work"
)

// overlapDepth is how many of their first pairs two rankings are compared on.
const overlapDepth = 20

// A comparison is what the toggled rankings say together.
type comparison struct {
	comparing
	overlaps map[[2]string]overlap
	marks    []casefile.Mark // that the rankings were made under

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

// A comparing is everything that a comparison depends on.
type comparing struct {
	listing.Key
	toggled  study.MethodList
	depth    int
	fuse     bool
	markings int
}

func (v *View) comparing() comparing {
	return comparing{v.question(), study.ListOf(v.host.Methods().Toggled()), v.depth, v.fused(), v.markings}
}

func (v *View) comparisonIsCurrent() bool {
	return v.compared != nil && v.compared.comparing == v.comparing()
}

func (v *View) comparisonTask() work.Task {
	asked, marks := v.comparing(), v.host.Study().Marks
	var rankings []*engine.Ranking
	for _, id := range asked.toggled.IDs() {
		if l := v.listings[id]; len(l.Rows()) > 0 {
			rankings = append(rankings, l.Ranking)
		}
	}
	run := func(_ context.Context, deliver work.Deliver) error {
		c := compare(rankings, asked.fuse)
		c.comparing, c.marks = asked, marks
		deliver(func() {
			last := v.compared
			marked := last != nil && (last.markings != c.markings || !sameMarks(last.marks, c.marks))
			v.keepingCursor(marked, func() { v.compared = c })
		})
		return nil
	}
	return work.Task{ID: work.IDOf(asked), Label: "comparing", Run: run}
}
