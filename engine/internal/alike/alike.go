// Package alike scores a pair by its nodes' attributes alone: the mean of their attribute.Column.Likeness.
//
// A node's best partners are found without trying them all. Those that share one of its rarer terms are
// in an inverted index of the texts, and the rest are found in a tree of the categories and numbers.
package alike

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/attribute"
	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// Need is met by a network with attributes to compare.
var Need = scoring.Need{
	What:  "node attributes",
	Check: func(data scoring.Data) error { return data.Attributes().Check() },
}

// New prepares Alike.
func New(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	choice := in.Attributes()
	columns, err := attribute.Read(ctx, in, choice.Attributes)
	if err != nil {
		return nil, err
	}
	s := Of(in, columns)
	s.notes = choice.Notes
	return s, nil
}

// Scorer is a scoring.Scorer, NodeScanner, PartnerScanner, Noter and Explainer.
type Scorer struct {
	// Effort, if set, is how many partners a scan looks at for each node. It is then no longer exact.
	Effort int

	in           *scoring.Input
	given        []*attribute.Column
	plain, texts []*attribute.Column // the same, as the tree and the inverted index hold them
	notes        []string
	index        func() *index
	searches     *task.Scratch[search]
}

// Of compares nodes by the given columns.
func Of(in *scoring.Input, columns []*attribute.Column) *Scorer {
	s := &Scorer{in: in, given: columns}
	for _, c := range columns {
		switch {
		case c.Kind == scoring.Text:
			s.texts = append(s.texts, c)
		case len(c.Labels) > int(math.Sqrt(float64(in.Graph.Nodes()))): // small groups are quicker to look up
			s.texts = append(s.texts, c.AsText())
		default:
			s.plain = append(s.plain, c)
		}
	}
	s.index = sync.OnceValue(s.newIndex)
	s.searches = task.NewScratch(in.Threads, s.newSearch)
	return s
}

func (s *Scorer) columns() float64 { return float64(len(s.plain) + len(s.texts)) }

// addLikeness adds the columns in their order. Bounds are summed in that order too, so that rounding
// cannot lift a score above its bound.
func addLikeness(sum float64, columns []*attribute.Column, u, v int32) float64 {
	for _, c := range columns {
		sum += c.Likeness(u, v)
	}
	return sum
}

// Score is one pair's score. It is safe for concurrent use.
func (s *Scorer) Score(u, v int32) float64 {
	return addLikeness(addLikeness(0, s.plain, u, v), s.texts, u, v) / s.columns()
}

// Scores implements scoring.Scorer.
func (s *Scorer) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	return scan.ScoreEach(ctx, s.in.Threads, list, func(_ int, p graph.Pair) float64 { return s.Score(p.U, p.V) })
}

// Scan implements scoring.Scorer. It takes the nodes by name, since that is how ties are settled.
func (s *Scorer) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	g := s.in.Graph
	for first := 0; first < g.Nodes(); {
		count, settled := min(g.Nodes()-first, 1+first/4), sink.Bar()
		err := task.Ranges(ctx, "", s.in.Threads, count, 16, func(worker, from, to int) {
			feed := pairs.NewFeed(sink, g)
			bar := &feed.Bar
			if s.Effort > 0 { // how far effort goes depends on the bar, which must then not depend on other threads
				bar = &settled
			}
			for u := int32(first + from); u < int32(first+to); u++ {
				if !skip(u) && task.Step(ctx, "comparing attributes", int(u), g.Nodes()) == nil {
					s.searches.Of(worker).offerPartners(query{u, u + 1, skip, bar, feed})
				}
			}
		})
		if err != nil {
			return err
		}
		first += count
	}
	return ctx.Err()
}

// ScanNode implements scoring.NodeScanner.
func (s *Scorer) ScanNode(ctx context.Context, node int32, skip scoring.Skip, sink pairs.Sink) error {
	s.ScanPartners(0, node, skip, sink)
	return ctx.Err()
}

// ScanPartners implements scoring.PartnerScanner.
func (s *Scorer) ScanPartners(worker int, node int32, skip scoring.Skip, sink pairs.Sink) {
	feed := pairs.NewFeed(sink, s.in.Graph)
	s.searches.Of(worker).offerPartners(query{node, 0, skip, &feed.Bar, feed})
}

// Notes implements scoring.Noter.
func (s *Scorer) Notes(context.Context) ([]string, error) { return s.notes, nil }

// Parts implements scoring.Explainer, with a part for each attribute, the largest first.
func (s *Scorer) Parts(_ context.Context, p graph.Pair) (parts []scoring.Part, err error) {
	for _, c := range s.given {
		parts = append(parts, scoring.Part{
			Feature: c.Name + ": " + compare(c, p.U, p.V), Value: c.Likeness(p.U, p.V) / s.columns(),
		})
	}
	slices.SortStableFunc(parts, func(a, b scoring.Part) int { return cmp.Compare(b.Value, a.Value) })
	return parts, nil
}

// compare puts into words what two nodes have in common in a column.
func compare(c *attribute.Column, u, v int32) string {
	likeness := c.Likeness(u, v)
	switch {
	case !c.Known(u) || !c.Known(v):
		return "not known for both"
	case c.Kind == scoring.Text && likeness == 0:
		return "nothing shared"
	case c.Kind == scoring.Text:
		return "both have " + attribute.List(sharedTerms(c, u, v), 4)
	case c.Kind == scoring.Number && likeness == 1:
		return "equal"
	case c.Kind == scoring.Number:
		return fmt.Sprintf("%.3g%% of its range apart", 100*(1-likeness))
	case likeness == 1:
		return "both " + c.Labels[int(c.Values[u])]
	}
	return "different"
}

// sharedTerms lists the terms that two texts have in common, the rarest first.
func sharedTerms(c *attribute.Column, u, v int32) (shared []string) {
	for _, term := range slices.Backward(c.Terms[u].Terms) {
		if _, found := slices.BinarySearch(c.Terms[v].Terms, term); found {
			shared = append(shared, c.Labels[term])
		}
	}
	return shared
}
