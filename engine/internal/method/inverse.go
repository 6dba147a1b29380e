package method

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
	"clx/engine/internal/pairs"
	"clx/engine/internal/task"
)

// inverse scores pairs from the entries of a matrix's inverse, a few columns at a time.
type inverse struct {
	in     *Input
	factor *linear.Factor
	// score takes two places of the factor and their entry. It may understate a score below the floor.
	score func(i, j int32, entry, floor float64) float64
}

// Ordering is the graph's order of elimination, which all factors share.
func (in *Input) Ordering(ctx context.Context) (*linear.Ordering, error) {
	if known := in.ordering.Load(); known != nil {
		return known, nil
	}
	if err := in.Afford("ordering this network", 160*int64(in.Graph.Nodes())+12*int64(len(in.Graph.Adj))); err != nil {
		return nil, err
	}
	ordering, err := linear.NewOrdering(ctx, in.Graph)
	if err == nil {
		in.ordering.Store(ordering)
	}
	return ordering, err
}

// factoringPays reports whether factoring fits in memory and finds some columns for less than a rival's cost.
func (in *Input) factoringPays(ctx context.Context, columns int, rival float64) bool {
	ordering, err := in.Ordering(ctx)
	return err == nil && ordering.Bytes()+2*kernel.RowBytes*int64(in.Graph.Nodes()) <= in.Memory && ordering.Cost(columns) < rival
}

func (in *Input) factor(ctx context.Context, scale float64, excess []float64) (*linear.Factor, error) {
	ordering, err := in.Ordering(ctx)
	if err != nil {
		return nil, err
	}
	factor, err := linear.NewFactor(ctx, linear.System{Graph: in.Graph, Scale: scale, Excess: excess}, ordering, in.Limits)
	if err == nil {
		in.Held.Add(factor.Bytes())
	}
	return factor, err
}

// eachBlock runs over places Lanes at a time, in parallel.
func (v *inverse) eachBlock(ctx context.Context, places int, body func(w *linear.Workspace, from, to int)) error {
	threads, err := v.in.Workers("solving with this network's factor", v.factor.Bytes(), v.factor.WorkspaceBytes())
	if err != nil {
		return err
	}
	spaces := task.NewScratch(threads, v.factor.NewWorkspace)
	return task.Ranges(ctx, "scoring pairs", threads, places, kernel.Lanes, func(worker, from, to int) { body(spaces.Of(worker), from, to) })
}

func (v *inverse) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	scores := make([]float64, len(list))
	err := v.entries(ctx, list, func(item int, i, j int32, entry float64) { scores[item] = v.score(i, j, entry, math.Inf(-1)) })
	return scores, err
}

// entries visits the inverse's entry for each pair within a component.
func (v *inverse) entries(ctx context.Context, list []graph.Pair, visit func(item int, i, j int32, entry float64)) error {
	place := v.factor.Place
	groups := groupBySource(v.in, list)
	slices.SortFunc(groups, func(a, b pairGroup) int { return cmp.Compare(place[a.source], place[b.source]) })
	return v.eachBlock(ctx, len(groups), func(w *linear.Workspace, from, to int) {
		var sources []int32
		for _, group := range groups[from:to] {
			sources = append(sources, place[group.source])
		}
		v.factor.Columns(w, sources, 0)
		for lane, group := range groups[from:to] {
			for _, item := range group.items {
				other := place[group.other(list[item])]
				visit(int(item), sources[lane], other, w.X[other][lane])
			}
		}
	})
}

func (v *inverse) Scan(ctx context.Context, skip Skip, sink pairs.Sink) error {
	return v.scanRest(ctx, skip, nil, sink)
}

// scanRest is Scan without the pairs that another route has already offered.
func (v *inverse) scanRest(ctx context.Context, skip Skip, offered func(u, v int32) bool, sink pairs.Sink) error {
	g, f, component := v.in.Graph, v.factor, v.in.Components().Of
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
				score := v.score(sources[lane], place, row[lane], feed.Floor)
				if score >= feed.Floor && (offered == nil || !offered(f.Node[sources[lane]], other)) {
					feed.Offer(f.Node[sources[lane]], other, score)
				}
			}
		}
		feed.Flush()
	})
}

// pairGroup is the pairs of a list that one column can score.
type pairGroup struct {
	source int32
	items  []int32 // positions in the list
}

func (g pairGroup) other(p graph.Pair) int32 { return p.U + p.V - g.source }

// groupBySource gives each pair to its busier end, so that few columns serve the list.
// Pairs across components are left out.
func groupBySource(in *Input, list []graph.Pair) []pairGroup {
	component := in.Components().Of
	return groupPairs(in.Graph.Nodes(), list, func(p graph.Pair) bool { return component[p.U] == component[p.V] })
}

func groupPairs(nodes int, list []graph.Pair, wanted func(graph.Pair) bool) []pairGroup {
	count := make([]int32, nodes)
	for _, p := range list {
		count[p.U]++
		count[p.V]++
	}
	var groups []pairGroup
	groupOf := make([]int32, nodes) // from 1
	for item, p := range list {
		if !wanted(p) {
			continue
		}
		source := p.U
		if count[p.V] > count[p.U] {
			source = p.V
		}
		if groupOf[source] == 0 {
			groups = append(groups, pairGroup{source: source})
			groupOf[source] = int32(len(groups))
		}
		group := &groups[groupOf[source]-1]
		group.items = append(group.items, int32(item))
	}
	return groups
}
