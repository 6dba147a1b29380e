// Package listing prepares a method's ranking for the screen, and says how deep lists are fetched.
package listing

import (
	"cmp"
	"context"
	"math"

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
	RowOf   map[engine.Triple]int // by the pair as it is shown, its source first
	Moves   []int                 // places risen since before the edits; nil without edits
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
	l.RowOf = make(map[engine.Triple]int, len(l.Ranking.Rows))
	for i, row := range l.Ranking.Rows {
		l.RowOf[row.Triple()] = i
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
		if at, listed := before.RowOf[row.Triple()]; listed {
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

// Standing is where a pair stands, if it is among the rows.
func (l *Listing) Standing(pair engine.Triple) (engine.Standing, bool) {
	i, listed := l.RowOf[pair]
	if !listed {
		return engine.Standing{}, false
	}
	row := l.Ranking.Rows[i]
	return engine.Standing{Method: l.Ranking.Method, Score: row.Score, Rank: int64(i + 1), Tied: row.Tied,
		Shortlisted: l.Ranking.Shortlisted}, true
}

// ShareOfBest scales a score by the best one. A few methods can score below zero.
func (l *Listing) ShareOfBest(row engine.Row) float64 {
	rows := l.Rows()
	best := max(rows[0].Score, rows[len(rows)-1].Score) // doubtful links rise
	return row.Score / cmp.Or(math.Abs(best), 1)
}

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
