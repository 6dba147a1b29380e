package engine

import (
	"cmp"
	"context"
	"slices"

	"clx/engine/internal/experiment"
	"clx/engine/internal/partfile"
)

// ListPlan describes [Analysis.RankEach] by several methods, for doing it in parts.
type ListPlan struct {
	Methods []string
	Scope
	K    int
	Show []Attribute `json:"-"` // of the nodes; their values are kept for whoever reports the merged lists
}

// MergedLists are every node's lists, put together from parts.
type MergedLists struct {
	// Network has the nodes that the lists name, and the names of the kinds, but no links.
	Network  *Network
	Rankings []*Ranking
	Show     []Attribute
}

// RankEachPart is [Analysis.RankEach] for one share of the sources, and returns the content of that part's file.
func (a *Analysis) RankEachPart(ctx context.Context, plan ListPlan, part Part) (file []byte, err error) {
	if plan.Methods, err = canonicalIDs(plan.Methods, false); err == nil {
		err = part.share().Check()
	}
	if err != nil {
		return nil, err
	}
	rankings := make([]*Ranking, len(plan.Methods))
	for i, id := range plan.Methods {
		if rankings[i], err = a.rankEach(ctx, id, plan.Scope, plan.K, part.share()); err != nil {
			return nil, err
		}
	}
	settings := struct {
		ListPlan
		Shown []string
	}{ListPlan: plan}
	for _, attribute := range plan.Show {
		settings.Shown = append(settings.Shown, attribute.Name)
	}
	data := fingerprint([]*Network{a.network}, nil)
	return encodePart(part, listsExperiment, settings, a.options, data, a.network.listWork(rankings, plan.Show))
}

func (n *Network) listWork(rankings []*Ranking, show []Attribute) experiment.ListWork {
	work := experiment.ListWork{Network: n.name, Kinds: n.rows.kinds.names}
	for _, attribute := range show {
		work.Shown = append(work.Shown, experiment.ShownValues{Name: attribute.Name})
	}
	named, position := make([]bool, n.NumNodes()), make([]int, n.NumNodes())
	for _, r := range rankings {
		for _, row := range r.Rows {
			named[row.A], named[row.B] = true, true
		}
	}
	for node, name := range n.nodes {
		if !named[node] {
			continue
		}
		position[node], work.Nodes = len(work.Nodes), append(work.Nodes, name)
		for i, attribute := range show {
			work.Shown[i].Values = append(work.Shown[i].Values, attribute.Value(node))
		}
	}
	for _, r := range rankings {
		work.Lists = append(work.Lists, r.inColumns(position))
	}
	return work
}

// inColumns is the ranking as a part holds it, given each node's position there.
func (r *Ranking) inColumns(position []int) experiment.MethodLists {
	l := experiment.MethodLists{
		Method: r.Method, More: r.More, Shortlisted: r.Shortlisted, Directed: r.Directed, ByKind: r.ByKind,
		Notes: r.Notes, WhyEmpty: r.WhyEmpty,
	}
	for _, row := range r.Rows {
		ends := row.Oriented()
		l.Sources, l.Targets = append(l.Sources, position[ends.A]), append(l.Targets, position[ends.B])
		l.Scores, l.Tied = append(l.Scores, row.Score), append(l.Tied, row.Tied)
		if r.ByKind {
			l.Kinds = append(l.Kinds, row.Kind())
		}
	}
	return l
}

func mergeLists(parts []partfile.Part) (*MergedLists, error) {
	works, err := partfile.Works[experiment.ListWork](parts)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, work := range works {
		names = append(names, work.Nodes...)
	}
	slices.Sort(names)
	merged := &MergedLists{}
	if merged.Network, err = NewNetwork(Spec{Name: works[0].Network, Nodes: slices.Compact(names)}); err != nil {
		return nil, err
	}
	merged.Network.rows.kinds.names = works[0].Kinds
	values := make([][]string, len(works[0].Shown))
	for i, shown := range works[0].Shown {
		values[i] = make([]string, merged.Network.NumNodes())
		value := func(node int) string { return values[i][node] }
		merged.Show = append(merged.Show, Attribute{Name: shown.Name, Value: value})
	}
	for _, l := range works[0].Lists {
		merged.Rankings = append(merged.Rankings, &Ranking{
			Method: l.Method, Shortlisted: l.Shortlisted, Notes: l.Notes, WhyEmpty: l.WhyEmpty,
			Directed: l.Directed, ByKind: l.ByKind, ByNode: true,
		})
	}
	for _, work := range works {
		number := make([]int, len(work.Nodes))
		for position, name := range work.Nodes {
			number[position], _ = merged.Network.find(name)
			for i, shown := range work.Shown {
				values[i][number[position]] = shown.Values[position]
			}
		}
		for i, lists := range work.Lists {
			merged.Rankings[i].addLists(lists, number)
		}
	}
	for _, r := range merged.Rankings {
		slices.SortStableFunc(r.Rows, func(a, b Row) int { return cmp.Compare(a.Oriented().A, b.Oriented().A) })
	}
	return merged, nil
}

// addLists appends a part's rows, given the number of each node that it names.
func (r *Ranking) addLists(l experiment.MethodLists, number []int) {
	for i, score := range l.Scores {
		source, target := number[l.Sources[i]], number[l.Targets[i]]
		row := Row{Pair: NewPair(source, target), Score: score, Tied: l.Tied[i], Reversed: source > target}
		if l.ByKind {
			row.kindAfter = int32(l.Kinds[i]) + 1
		}
		r.Rows, r.WhyEmpty = append(r.Rows, row), ""
	}
	r.More = r.More || l.More
}
