// Package listing prepares a method's ranking for the screen, and says how deep lists are fetched.
package listing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine"
	"clx/tui/internal/text"
)

// A Key is what a listing answers, apart from its method and depth.
type Key struct {
	Study int64
	Scope engine.Scope
}

// A Listing is one method's ranking, prepared so that drawing it costs only the rows on screen.
// It is made in a task and never changes.
type Listing struct {
	Key
	depth   int             // how many rows were asked for
	Ranking *engine.Ranking // without rows if refused
	Refusal error
	rowOf   map[engine.Triple]int // by the pair as it is shown, its source first
	Moves   []int                 // places risen since before the edits; nil without edits
	gone    []int                 // the places in rowOf of the rows that were taken off, in order
}

// Newcomer as a move marks a pair that was not among the unedited network's rows.
const Newcomer = math.MaxInt

// New ranks by one method. A refusal is part of the listing; the only error is the context's.
func New(ctx context.Context, analysis *engine.Analysis, method string, q Key, depth int) (*Listing, error) {
	l := &Listing{Key: q, depth: depth}
	l.Ranking, l.Refusal = analysis.Rank(ctx, method, q.Scope, depth)
	if l.Refusal != nil {
		l.Ranking = &engine.Ranking{Method: method}
	}
	l.rowOf = make(map[engine.Triple]int, len(l.Ranking.Rows))
	for i, row := range l.Ranking.Rows {
		l.rowOf[row.Triple()] = i
	}
	return l, ctx.Err()
}

// CompareWith finds how each pair has moved from its place in the unedited network.
func (l *Listing) CompareWith(ctx context.Context, unedited *engine.Analysis) error {
	before, err := New(ctx, unedited, l.Ranking.Method, l.Key, l.depth)
	if err != nil || before.Refusal != nil {
		return err
	}
	was := places(before.Ranking.Rows)
	l.Moves = places(l.Ranking.Rows)
	for i, row := range l.Ranking.Rows {
		if at, listed := before.rowOf[row.Triple()]; listed {
			l.Moves[i] = was[at] - l.Moves[i]
		} else {
			l.Moves[i] = Newcomer
		}
	}
	return nil
}

// places gives tied rows the place of the first, so that a shuffle within a tie is no move.
func places(rows []engine.Row) []int {
	const tolerance = 1e-9
	places := make([]int, len(rows))
	for i, row := range rows {
		places[i] = i
		if i > 0 && row.Tied && math.Abs(rows[i-1].Score-row.Score) <= tolerance*math.Abs(rows[i-1].Score) {
			places[i] = places[i-1]
		}
	}
	return places
}

// Rows is nil-safe, since a table is drawn before its listing arrives.
func (l *Listing) Rows() []engine.Row {
	if l == nil {
		return nil
	}
	return l.Ranking.Rows
}

// Answers reports that the listing has all the rows there are for a question, down to a depth.
func (l *Listing) Answers(q Key, depth int) bool {
	return l != nil && l.Key == q && (l.depth >= depth || !l.Ranking.More)
}

// Find gives a pair's row, which counts from 0.
func (l *Listing) Find(pair engine.Triple) (row int, listed bool) {
	row, listed = l.rowOf[pair]
	above, gone := slices.BinarySearch(l.gone, row)
	return row - above, listed && !gone
}

// Without takes some pairs' rows off a listing that is as it came, in a copy. Nil stands for no pair.
func (l *Listing) Without(gone func(engine.Triple) bool) *Listing {
	if gone == nil {
		return l
	}
	shorter, ranking := *l, *l.Ranking
	shorter.Ranking, shorter.Moves, ranking.Rows = &ranking, nil, make([]engine.Row, 0, len(l.Rows()))
	for i, row := range l.Rows() {
		if gone(row.Triple()) {
			shorter.gone = append(shorter.gone, i)
			continue
		}
		ranking.Rows = append(ranking.Rows, row)
		if l.Moves != nil {
			shorter.Moves = append(shorter.Moves, l.Moves[i])
		}
	}
	return &shorter
}

// Relative reports that the scores are shown as shares of the best.
func (l *Listing) Relative() bool { return len(l.Rows()) > 0 && text.Huge(l.best()) }

// Standing is where a pair stands, if it is among the rows.
func (l *Listing) Standing(pair engine.Triple) (engine.Standing, bool) {
	i, listed := l.Find(pair)
	if !listed {
		return engine.Standing{}, false
	}
	row := l.Ranking.Rows[i]
	return engine.Standing{Method: l.Ranking.Method, Score: row.Score, Rank: int64(i + 1), Tied: row.Tied,
		Shortlisted: l.Ranking.Shortlisted}, true
}

// ShareOfBest scales a score by the best one. A few methods can score below zero.
func (l *Listing) ShareOfBest(score float64) float64 {
	return score / cmp.Or(math.Abs(l.best()), 1)
}

// best is at either end of the rows, since the scores of doubtful links rise.
func (l *Listing) best() float64 { return max(l.Rows()[0].Score, l.Rows()[len(l.Rows())-1].Score) }

// Length is the number of rows, with a plus if more can be fetched.
func (l *Listing) Length() string {
	if l.Ranking.More {
		return text.Count(int64(len(l.Rows()))) + "+"
	}
	return text.Count(int64(len(l.Rows())))
}

// A list starts with firstDepth rows, and grows by a factor when the cursor is within a margin of its end.
const FirstDepth, GreatestDepth, FetchGrowth, FetchMargin = 100, 1_000_000, 3, 10

// Depth is how many rows were asked for, and 0 for a listing that is missing or answers another question.
func (l *Listing) Depth(q Key) int {
	if l == nil || l.Key != q {
		return 0
	}
	return l.depth
}
