package blend

import (
	"context"

	"clx/engine/internal/graph"
	"clx/engine/internal/inverse"
	"clx/engine/internal/learn"
)

// structureGroups chooses the features of the undirected structure that the network's size allows.
// The neighbourhood comes first, so its constants index a whole row too.
func (p *Problem) structureGroups(ctx context.Context) []Group {
	const mostPathsForCommunities, fewestLinksForSketch = 500_000, 1500
	const mostNodesToFactor, dearestFactor = 20_000, 4e8
	const dearestLongPaths, dearestRegression = 2e8, 1e8
	g, groups := p.Input.Graph, []Group{neighbourhoodGroup(p.Directed != nil), peerGroup()}
	countsLongPaths := longPathCost(g) <= dearestLongPaths
	if g.TwoStepPaths() <= mostPathsForCommunities {
		groups = append(groups, communityGroup)
		if countsLongPaths && regressionPays(ctx, p.Input, dearestRegression) {
			groups = append(groups, regressionGroup)
		}
	}
	if countsLongPaths {
		groups = append(groups, longPathGroup())
	}
	sketch := sketchGroup()
	if g.Nodes() > mostNodesToFactor || !inverse.FactoringPays(ctx, p.Input, g.Nodes(), dearestFactor) {
		sketch.Note = p.Name + ": on a network this large, estimates from random walks stand in for G, Cos and RWR."
		return append(groups, sketch)
	}
	if g.Links() >= fewestLinksForSketch { // with fewer, more features only add noise
		groups = append(groups, sketch)
	}
	return append(groups, globalGroup)
}

// measurers are all the groups, prepared for one snapshot.
type measurers struct {
	groups   []Group
	prepared []Measurer
	width    int
}

func (l *Learner) prepare(ctx context.Context, s Snapshot) (*measurers, error) {
	m := &measurers{groups: l.Groups, width: len(l.features)}
	for _, group := range l.Groups {
		prepared, err := group.Prepare(ctx, s)
		if err != nil {
			return nil, err
		}
		m.prepared = append(m.prepared, prepared)
	}
	return m, nil
}

func (m *measurers) measure(ctx context.Context, list []graph.Pair) (learn.Table, error) {
	columns := Columns{table: learn.NewTable(len(list), m.width)}
	for i, prepared := range m.prepared {
		columns.from, columns.to = columns.to, columns.to+len(m.groups[i].Features)
		if err := prepared.Measure(ctx, list, columns); err != nil {
			return learn.Table{}, err
		}
	}
	return columns.table, nil
}
