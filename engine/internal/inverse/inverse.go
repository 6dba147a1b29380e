// Package inverse scores pairs from the inverse of a sparse matrix, by way of its factor.
package inverse

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// Scorer scores pairs from the entries of a matrix's inverse, a few columns at a time.
type Scorer struct {
	In     *scoring.Input
	Factor *linear.Factor
	// Score takes two places of the factor and their entry. It may understate a score below the floor.
	Score func(i, j int32, entry, floor float64) float64
}

// eachBlock runs over places Lanes at a time, in parallel.
func (v *Scorer) eachBlock(ctx context.Context, places int, body func(w *linear.Workspace, from, to int)) error {
	threads, err := v.In.Workers("solving with this network's factor", v.Factor.Bytes(), v.Factor.WorkspaceBytes())
	if err != nil {
		return err
	}
	spaces := task.NewScratch(threads, v.Factor.NewWorkspace)
	return task.Ranges(ctx, "scoring pairs", threads, places, kernel.Lanes, func(worker, from, to int) { body(spaces.Of(worker), from, to) })
}

// Scores implements scoring.Scorer.
func (v *Scorer) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	scores := make([]float64, len(list))
	err := v.Entries(ctx, list, func(item int, i, j int32, entry float64) { scores[item] = v.Score(i, j, entry, math.Inf(-1)) })
	return scores, err
}

// Entries visits the inverse's entry for each pair within a component.
func (v *Scorer) Entries(ctx context.Context, list []graph.Pair, visit func(item int, i, j int32, entry float64)) error {
	place := v.Factor.Place
	groups := scan.GroupBySource(v.In, list)
	slices.SortFunc(groups, func(a, b scan.Group) int { return cmp.Compare(place[a.Source], place[b.Source]) })
	return v.eachBlock(ctx, len(groups), func(w *linear.Workspace, from, to int) {
		var sources []int32
		for _, group := range groups[from:to] {
			sources = append(sources, place[group.Source])
		}
		v.Factor.Columns(w, sources, 0)
		for lane, group := range groups[from:to] {
			for _, item := range group.Items {
				other := place[group.Other(list[item])]
				visit(int(item), sources[lane], other, w.X[other][lane])
			}
		}
	})
}

// Scan implements scoring.Scorer.
func (v *Scorer) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	return v.ScanRest(ctx, skip, nil, sink)
}

// ScanRest is Scan without the pairs that another route has already offered.
func (v *Scorer) ScanRest(ctx context.Context, skip scoring.Skip, offered func(u, v int32) bool, sink pairs.Sink) error {
	g, f, component := v.In.Graph, v.Factor, v.In.Components().Of
	var places []int32
	for place, u := range f.Node {
		if g.Degree(u) > 0 && !skip(u) {
			places = append(places, int32(place))
		}
	}
	// The last places are the hubs, whose pairs raise the bar soonest. Each is paired with those before it here.
	slices.Reverse(places)
	return v.eachBlock(ctx, len(places), func(w *linear.Workspace, from, to int) {
		feed := pairs.NewFeed(sink, g)
		if math.IsInf(feed.Floor, 1) {
			return
		}
		sources := places[from:to]
		f.Columns(w, sources, int(sources[len(sources)-1]))
		var own [kernel.Lanes]int32
		for lane, source := range sources {
			own[lane] = component[f.Node[source]]
			for _, neighbour := range g.Neighbours(f.Node[source]) {
				w.X[f.Place[neighbour]][lane] = math.NaN()
			}
		}
		for at, place := range places[:to] {
			other, row := f.Node[place], &w.X[place]
			for lane := max(0, at-from+1); lane < len(sources); lane++ {
				if component[other] != own[lane] {
					continue
				}
				score := v.Score(sources[lane], place, row[lane], feed.Floor)
				if score >= feed.Floor && (offered == nil || !offered(f.Node[sources[lane]], other)) {
					feed.Offer(f.Node[sources[lane]], other, score)
				}
			}
		}
		feed.Flush()
	})
}
