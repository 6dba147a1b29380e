// Package inverse scores pairs from the inverse of a sparse matrix, by way of its factor.
package inverse

import (
	"context"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// Scorer scores pairs from the entries of a matrix's inverse, a few columns at a time.
type Scorer struct {
	In     *scoring.Input
	Factor *linear.Factor
	// Score takes two places of the factor and their entry. It may understate a score below the floor.
	Score func(i, j int32, entry, floor float64) float64

	regions *linear.Regions
	spare   sync.Pool // of *linear.Confined
}

const solving = "solving with this network's factor"

// Scan implements scoring.Scorer by scoring every pair.
func (v *Scorer) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	g, f, component := v.In.Graph, v.Factor, v.In.Components().Of
	var places []int32
	for place, u := range f.Node {
		if g.Degree(u) > 0 && !skip(u) {
			places = append(places, int32(place))
		}
	}
	// The last places are the hubs, whose pairs raise the bar soonest. Each is paired with those before it here.
	slices.Reverse(places)
	threads, err := v.In.Workers(solving, f.Bytes(), f.WorkspaceBytes())
	if err != nil {
		return err
	}
	spaces := task.NewScratch(threads, f.NewWorkspace)
	return task.Ranges(ctx, "scoring pairs", threads, len(places), kernel.Lanes, func(worker, from, to int) {
		w, feed := spaces.Of(worker), pairs.NewFeed(sink, g)
		if math.IsInf(feed.Floor, 1) {
			return
		}
		sources := places[from:to]
		f.Columns(w, sources, int(sources[len(sources)-1]))
		var own [kernel.Lanes]int32
		for lane, source := range sources {
			own[lane] = component[f.Node[source]]
			for _, neighbour := range g.Neighbours(f.Node[source]) {
				w.X[f.Place[neighbour]][lane] = math.NaN() // which no feed takes
			}
		}
		for at, place := range places[:to] {
			other, row := f.Node[place], &w.X[place]
			for lane := max(0, at-from+1); lane < len(sources); lane++ {
				if component[other] == own[lane] {
					feed.Offer(f.Node[sources[lane]], other, v.Score(sources[lane], place, row[lane], feed.Floor))
				}
			}
		}
		feed.Flush()
	})
}
