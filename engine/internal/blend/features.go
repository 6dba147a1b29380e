package blend

import (
	"context"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/learn"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// structureGroups chooses the features of the undirected structure that the network's size allows.
// The neighbourhood comes first, so its constants index a whole row too.
func (p *Problem) structureGroups(ctx context.Context) (groups []Group) {
	const mostPathsForCommunities, fewestLinksForSketch = 500_000, 1500
	const mostNodesToFactor, dearestFactor = 20_000, 4e8
	const dearestLongPaths, dearestRegression = 2e8, 1e8
	g := p.Input.Graph
	add := func(group Group, f Footprint) {
		group.Footprint = f
		groups = append(groups, group)
	}
	add(neighbourhoodGroup(p.Directed != nil), Sized(g, 152, 4, 24))
	add(peerGroup(), Sized(g, 56, 0, 0))
	countsLongPaths := longPathCost(g) <= dearestLongPaths
	if g.TwoStepPaths() <= mostPathsForCommunities {
		add(communityGroup, Sized(g, 64, 48, 128))
	}
	if g.TwoStepPaths() <= mostPathsForCommunities && countsLongPaths {
		if twoSteps := twoStepNetwork(p.Input); factoringPays(ctx, twoSteps, dearestRegression) {
			add(regressionGroup, factorFootprint(ctx, twoSteps, 1).plus(Sized(twoSteps.Graph, 0, 48, 0)))
		}
	}
	if countsLongPaths {
		add(longPathGroup(), Sized(g, 64, 16, (longestPath+1)*kernel.RowBytes))
	}
	sketch, sketchFootprint := sketchGroup(), Sized(g, 4*int64(len(sketchSteps))*sketchWidth+8, 16, 2*kernel.RowBytes)
	if g.Nodes() > mostNodesToFactor || !factoringPays(ctx, p.Input, dearestFactor) {
		sketch.Note = p.Name + ": on a network this large, estimates from random walks stand in for G, Cos and RWR."
		add(sketch, sketchFootprint)
		return groups
	}
	if g.Links() >= fewestLinksForSketch { // with fewer, more features only add noise
		add(sketch, sketchFootprint)
	}
	add(globalGroup, factorFootprint(ctx, p.Input, 2))
	return groups
}

// factoringPays reports whether a factor, and a column of it for every node, cost less than a limit. It does not
// ask whether they fit in memory, since the features must not depend on that.
func factoringPays(ctx context.Context, in *scoring.Input, dearest float64) bool {
	ordering, err := in.Ordering(ctx, dearest)
	return err == nil && ordering.Cost(in.Graph.Nodes()) < dearest
}

// factorFootprint is that of so many factors of a network that has been ordered.
func factorFootprint(ctx context.Context, in *scoring.Input, factors int64) Footprint {
	ordering, err := in.Ordering(ctx, math.Inf(1))
	if err != nil {
		return Footprint{}
	}
	return Footprint{factors * ordering.Bytes(), factors * 3 * kernel.RowBytes * int64(in.Graph.Nodes())}
}

// measurers are all the groups, prepared for one snapshot.
type measurers struct {
	groups   []Group
	prepared []Measurer
	width    int
}

func (l *Learner) prepare(ctx context.Context, s Snapshot) (*measurers, error) {
	const atOnce = 2 // since some groups are prepared by one thread
	m := &measurers{l.Groups, make([]Measurer, len(l.Groups)), len(l.features)}
	return m, task.For(ctx, "", min(atOnce, s.Threads), len(l.Groups), func(_, i int) (err error) {
		m.prepared[i], err = l.Groups[i].Prepare(ctx, s)
		return err
	})
}

func (m *measurers) measure(ctx context.Context, list []graph.Pair) (learn.Table, error) {
	table := learn.NewTable(len(list), m.width)
	return table, m.measureInto(ctx, list, table)
}

// measureInto fills a table of zeros.
func (m *measurers) measureInto(ctx context.Context, list []graph.Pair, table learn.Table) error {
	columns := Columns{table: table}
	for i, prepared := range m.prepared {
		columns.from, columns.to = columns.to, columns.to+len(m.groups[i].Features)
		if err := prepared.Measure(ctx, list, columns); err != nil {
			return err
		}
	}
	return nil
}
