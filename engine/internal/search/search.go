// Package search finds a method's best pairs among a candidate.Set by the cheapest Strategy that the method allows.
// All are exact but ByShortlist.
package search

import (
	"cmp"
	"context"
	"slices"

	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// Search is one method and one set of pairs.
type Search struct {
	In     *scoring.Input
	Method scoring.Method
	Scorer scoring.Scorer // made by Method.Form(In)
	Set    *candidate.Set
}

// ordered reports whether the scorer itself takes ordered pairs.
func (s Search) ordered() bool { return s.In.Directed && s.Method.Directed != nil }

// bothWays reports whether each of the scorer's pairs stands for two ordered ones.
func (s Search) bothWays() bool { return s.In.Directed && s.Method.Directed == nil }

// Scores scores pairs that are in the set's form, whether or not they are in it.
func (s Search) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	if s.bothWays() {
		list = slices.Clone(list)
		for i, p := range list {
			list[i] = p.Unordered()
		}
	}
	return s.Scorer.Scores(ctx, list)
}

// Notes are what readers of the scores should know.
func (s Search) Notes(ctx context.Context) (notes []string, err error) {
	if noter, ok := s.Scorer.(scoring.Noter); ok {
		notes, err = noter.Notes(ctx)
	}
	if _, byKind := s.Scorer.(scoring.ByKind); s.Set.Kind != nil && !byKind {
		notes = append(slices.Clip(notes), IgnoresKinds)
	}
	if s.bothWays() {
		const ignores = " ignores direction: both directions of a pair get its undirected score."
		notes = append(slices.Clip(notes), s.Method.ID+ignores)
	}
	return notes, err
}

// Scan offers the sink the set's pairs. It may leave out those beyond the given number of rows.
func (s Search) Scan(ctx context.Context, rows int, sink pairs.Sink) error {
	choice, err := s.ChooseScan(ctx, rows)
	switch {
	case err != nil:
		return err
	case choice.Strategy == ByKind:
		return s.scanKind(ctx, rows, sink)
	case s.Set.Linked:
		return s.scanLinks(ctx, sink)
	}
	switch skip := s.Method.SkipAmong(s.Set, rows); choice.Strategy {
	case ByRows:
		return s.scanBounded(ctx, choice.rows, skip, sink)
	case ByShortlist:
		return s.scanShortlist(ctx, s.Shortlist(rows), sink)
	case OwnScan:
		err = s.Scorer.Scan(ctx, s.orOutsideEnds(skip), s.filter(sink, s.Set.Holds))
	case ByNode:
		err = s.scanNodes(ctx, skip, sink)
	default:
		return s.scanListed(ctx, skip, sink)
	}
	if err != nil {
		return err
	}
	return s.scanUnreturned(ctx, sink)
}

// scanUnreturned offers the pairs that are linked the other way. They score as those links do, so a search
// of the links finds the best.
func (s Search) scanUnreturned(ctx context.Context, sink pairs.Sink) error {
	list := s.unreturnedLinks()
	scanner, scansLinks := s.Scorer.(scoring.LinkScanner)
	if scansLinks && s.isWide() && len(list) > s.In.Thresholds.ManySolves {
		return scanner.ScanLinks(ctx, s.filter(sink, s.Set.Holds))
	}
	return s.offerAll(ctx, list, sink)
}

func (s Search) scanLinks(ctx context.Context, sink pairs.Sink) error {
	switch choice := s.chooseLinkScan(); choice.Strategy {
	case ByRows:
		return s.scanBounded(ctx, choice.rows, scoring.SkipNone, sink)
	case OwnLinkScan:
		return s.Scorer.(scoring.LinkScanner).ScanLinks(ctx, s.filter(sink, s.Set.Holds))
	default:
		return s.offerAll(ctx, s.Set.Links(), sink)
	}
}

// rowScorer is the method's way to score by rows, if it has one that suits the set. An undirected method
// may borrow that of its directed form.
func (s Search) rowScorer(ctx context.Context) (scoring.RowScorer, error) {
	if s.Set.Narrowed() && !s.Set.OneNode {
		return s.rowsForSets(ctx)
	}
	byRows, _ := s.Scorer.(scoring.RowScorer)
	return byRows, nil
}

// rowsForSets prefers rows that come with bounds to those of a factor.
func (s Search) rowsForSets(ctx context.Context) (scoring.RowScorer, error) {
	byRows, err := s.ownOrBorrowedRows(ctx)
	if byRows != nil || err != nil {
		return byRows, err
	}
	ends := s.Set.Ends()
	_, scansNodes := s.Scorer.(scoring.NodeScanner)
	d := scoring.Demand{Nodes: ends.Sources, Others: ends.Targets, Wide: s.isWide()}
	d.EveryRow = !scansNodes && !d.Wide
	if len(d.Others) < len(d.Nodes) {
		d.Nodes, d.Others = d.Others, d.Nodes
	}
	return s.lentRows(ctx, d)
}

// lentRows is nil unless the scorer finds that a factor's rows meet the demand best.
func (s Search) lentRows(ctx context.Context, d scoring.Demand) (scoring.RowScorer, error) {
	lender, lends := s.Scorer.(scoring.RowLender)
	// Such rows may be wrong for linked pairs, and some of those are candidates for another kind.
	if !lends || s.isFew() || (s.Set.Kind != nil && s.Method.Directed != nil) {
		return nil, nil
	}
	return lender.LendRows(ctx, d)
}

func (s Search) ownOrBorrowedRows(ctx context.Context) (byRows scoring.RowScorer, err error) {
	scorer := s.Scorer
	if !s.In.Directed && s.Method.Reduces && !s.isFew() {
		scorer, err = s.Method.Directed(ctx, s.In)
	}
	byRows, _ = scorer.(scoring.RowScorer)
	return byRows, err
}

func (s Search) isFew() bool { return s.Set.Ends().Pairs() <= s.In.Thresholds.FewPairs }

// isLarge reports whether the network is too large to take a factor of its matrices for granted.
func (s Search) isLarge() bool { return s.In.Graph.Nodes() > s.In.Thresholds.SmallForSeries }

// isWide reports whether the set is a fair share of all the pairs among its nodes, so that a scan of those
// wastes little. A scan that covers only a shortlist is no use for sets.
func (s Search) isWide() bool {
	const widestRatio = 8
	if !s.Set.Narrowed() {
		return true
	}
	if _, shortlists := s.Scorer.(scoring.Shortlister); shortlists || s.Set.OneNode || s.isFew() {
		return false
	}
	ends := s.Set.Ends()
	return widestRatio*min(len(ends.Sources), len(ends.Targets)) >= max(len(ends.Sources), len(ends.Targets))
}

func (s Search) orOutsideEnds(skip scoring.Skip) scoring.Skip {
	from, to := s.Set.From, s.Set.To
	if from == nil || to == nil {
		return skip
	}
	return func(u int32) bool { return skip(u) || (!from[u] && !to[u]) }
}

// filter puts a sink behind a test, unless the scorer's own scans offer just the set's pairs.
func (s Search) filter(sink pairs.Sink, keep func(graph.Pair) bool) pairs.Sink {
	if !s.bothWays() && s.Set.From == nil && s.Set.To == nil && len(s.Set.Dismissed) == 0 {
		return sink
	}
	return pairs.Filter(sink, s.bothWays(), keep)
}

// unreturnedLinks lists the set's pairs that an undirected scan passes over: those linked the other way.
func (s Search) unreturnedLinks() (list []graph.Pair) {
	if !s.bothWays() {
		return nil
	}
	for e := range s.Set.AllLinks() {
		if s.Set.Holds(e.Reverse()) {
			list = append(list, e.Reverse())
		}
	}
	return list
}

// scanNodes searches the pairs of each node at the end that has fewer.
func (s Search) scanNodes(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	centres := []int32{s.Set.Node}
	if !s.Set.OneNode {
		centres, _ = fewerEnd(without(s.Set.Ends(), skip))
		strength := s.In.Strengths() // hubs first, since their pairs tend to raise the bar
		slices.SortStableFunc(centres, func(a, b int32) int { return cmp.Compare(strength[b], strength[a]) })
	}
	searched := make([]bool, s.In.Graph.Nodes())
	for i, u := range centres {
		inner := ctx
		if len(centres) > 1 {
			inner = task.WithReporter(ctx, nil)
			if err := task.Step(ctx, "searching node by node", i, len(centres)); err != nil {
				return err
			}
		}
		pointless := func(v int32) bool {
			return v != u && (skip(v) || searched[v] || (!s.Set.Joins(u, v) && !s.Set.Joins(v, u)))
		}
		fresh := s.filter(sink, func(p graph.Pair) bool { return !searched[p.U] && !searched[p.V] && s.Set.Holds(p) })
		if err := s.Scorer.(scoring.NodeScanner).ScanNode(inner, u, pointless, fresh); err != nil {
			return err
		}
		searched[u] = true
	}
	return nil
}

// without drops the skipped nodes from a block.
func without(b candidate.Block, skip scoring.Skip) candidate.Block {
	return candidate.Block{
		Sources: slices.DeleteFunc(slices.Clone(b.Sources), skip),
		Targets: slices.DeleteFunc(slices.Clone(b.Targets), skip),
	}
}

// fewerEnd lists the sources, or the targets (backward) if those are fewer.
func fewerEnd(b candidate.Block) (nodes []int32, backward bool) {
	if len(b.Targets) < len(b.Sources) {
		return b.Targets, true
	}
	return b.Sources, false
}
