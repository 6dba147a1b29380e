package tui

import (
	"context"
	"math"

	"clx/engine"
	"clx/tui/internal/text"
)

// A question is what a listing answers, apart from its method and depth.
type question struct {
	study int64
	scope engine.Scope
}

// A listing is one method's ranking, prepared so that drawing it costs only the rows on screen.
// It is made in a task and never changes.
type listing struct {
	question
	depth   int             // how many rows were asked for
	ranking *engine.Ranking // without rows if refused
	refusal error
	rowOf   map[engine.Pair]int
	moves   []int // places risen since before the edits; nil without edits
}

// newcomer as a move marks a pair that was not among the unedited network's rows.
const newcomer = math.MaxInt

// newListing ranks by one method. A refusal is part of the listing; the only error is the context's.
func newListing(ctx context.Context, analysis *engine.Analysis, method string, q question, depth int) (*listing, error) {
	l := &listing{question: q, depth: depth}
	if l.ranking, l.refusal = analysis.Rank(ctx, method, q.scope, depth); l.refusal != nil {
		l.ranking = &engine.Ranking{Method: method}
	}
	l.rowOf = make(map[engine.Pair]int, len(l.ranking.Rows))
	for i, row := range l.ranking.Rows {
		l.rowOf[row.Pair] = i
	}
	return l, ctx.Err()
}

// compareWith finds how each pair has moved from its place in the unedited network.
func (l *listing) compareWith(ctx context.Context, unedited *engine.Analysis) error {
	before, err := newListing(ctx, unedited, l.ranking.Method, l.question, l.depth)
	if err != nil || before.refusal != nil {
		return err
	}
	was := places(before.ranking.Rows)
	l.moves = places(l.ranking.Rows)
	for i, row := range l.ranking.Rows {
		if at, listed := before.rowOf[row.Pair]; listed {
			l.moves[i] = was[at] - l.moves[i]
		} else {
			l.moves[i] = newcomer
		}
	}
	return nil
}

// places gives tied rows the place of the first, so that a shuffle within a tie is no move.
func places(rows []engine.Row) []int {
	const tolerance = 1e-9
	places := make([]int, len(rows))
	for i, row := range rows {
		if places[i] = i; i > 0 && row.Tied && math.Abs(rows[i-1].Score-row.Score) <= tolerance*math.Abs(rows[i-1].Score) {
			places[i] = places[i-1]
		}
	}
	return places
}

// rows is nil-safe, since a table is drawn before its listing arrives.
func (l *listing) rows() []engine.Row {
	if l == nil {
		return nil
	}
	return l.ranking.Rows
}

func (l *listing) answers(q question, depth int) bool {
	return l != nil && l.question == q && (l.depth >= depth || !l.ranking.More)
}

// standing is where a pair stands, if it is among the rows.
func (l *listing) standing(pair engine.Pair) (engine.Standing, bool) {
	i, listed := l.rowOf[pair]
	if !listed {
		return engine.Standing{}, false
	}
	row := l.ranking.Rows[i]
	return engine.Standing{Method: l.ranking.Method, Score: row.Score, Rank: int64(i + 1), Tied: row.Tied, Shortlisted: l.ranking.Shortlisted}, true
}

// shareOfBest scales a score by the best one. A few methods can score below zero.
func (l *listing) shareOfBest(row engine.Row) float64 { return row.Score / math.Abs(l.rows()[0].Score) }

// length is the number of rows, with a plus if more can be fetched.
func (l *listing) length() string {
	if l.ranking.More {
		return text.Count(int64(len(l.rows()))) + "+"
	}
	return text.Count(int64(len(l.rows())))
}

// typicalNameWidth is the mean width of a sample of the names, which decides how wide tables are.
func typicalNameWidth(network *engine.Network) int {
	const samples, widest = 64, 14
	count, total := min(network.NumNodes(), samples), 0
	for i := range count {
		total += min(text.Width(text.Node(network, i*network.NumNodes()/count)), widest)
	}
	return (total + count - 1) / max(count, 1)
}
