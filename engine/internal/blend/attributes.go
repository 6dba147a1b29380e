package blend

import (
	"context"
	"slices"
	"sync"

	"clx/engine/internal/alike"
	"clx/engine/internal/attribute"
	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// mostTraits is how many attributes get features of their own. The rest count only together.
const mostTraits = 16

// trait is an attribute, in the forms that features are made from.
type trait struct {
	*attribute.Column
	classes
	ranks []float64 // of a number, by node: the share of values that lie below its own; 0 if unknown
}

func newTrait(c *attribute.Column, links int) trait {
	t := trait{Column: c}
	if c.Kind == scoring.Number {
		t.ranks = ranksOf(c.Values)
	}
	t.classes = classesOf(t, links)
	return t
}

// features are some that come from attributes.
type features struct {
	names   []string
	indices []int // as in a Group
	// prepare may use only the given links, which run both ways unless the problem is directed.
	prepare func(ctx context.Context, arcs *graph.Directed, threads int) (measure, error)
}

// measure fills a row, which starts as zeros, with the features of a pair.
type measure func(worker int, u, v int32, row []float32)

// addAttributes adds the Group of the chosen attributes, if any of them has to do with the links.
func (p *Problem) addAttributes(ctx context.Context) error {
	if !p.Input.LearnsAttributes {
		return nil
	}
	choice := p.Input.Attributes()
	columns, err := attribute.Read(ctx, p.Input, choice.Attributes)
	if err != nil {
		return err
	}
	traits := make([]trait, len(columns))
	for i, c := range columns {
		traits[i] = newTrait(c, p.links())
	}
	telling, idle, err := p.tellingTraits(ctx, traits)
	if err != nil {
		return err
	}
	p.notes = append(p.notes, choice.Notes...)
	if len(idle) > 0 {
		p.notes = append(p.notes, p.Name+" leaves out the attributes that say no more about these links than "+
			"chance would: "+attribute.List(idle, attribute.MostListed)+".")
	}
	if len(telling) == 0 {
		return nil
	}
	p.Groups = append(slices.Clip(p.Groups), p.attributeGroup(telling))
	return nil
}

func (p *Problem) attributeGroup(traits []trait) Group {
	var parts []features
	var columns []*attribute.Column
	var plain []trait
	directed, vectors := p.Directed != nil, 0
	for i, t := range traits {
		columns = append(columns, t.Column)
		if t.Kind != scoring.Text {
			plain = append(plain, t)
		}
		switch {
		case i >= mostTraits:
		case t.Kind == scoring.Text:
			parts, vectors = append(parts, textFeatures(t.Name, t.Terms, directed)), vectors+1
		case t.Kind == scoring.Category:
			parts = append(parts, categoryFeatures(t.Column, directed))
		default:
			parts = append(parts, numberFeatures(t, directed))
			if t.mayBeCodes() {
				parts = append(parts, categoryFeatures(t.AsCategories(), directed))
			}
		}
	}
	if len(plain) > 1 {
		parts, vectors = append(parts, textFeatures(jointName(plain), profiles(plain), directed)), vectors+1
	}
	group := Group{Prepare: func(ctx context.Context, s Snapshot) (Measurer, error) {
		m := &attributeMeasurer{in: s.Input, arcs: p.arcsOf(s), traits: traits, columns: columns, parts: parts}
		return m, m.prepare(ctx)
	}}
	for _, part := range parts {
		for _, index := range part.indices {
			group.Indices = append(group.Indices, len(group.Features)+index)
		}
		group.Features = append(group.Features, part.names...)
	}
	group.Footprint = Sized(p.Input.Graph, 32*int64(len(parts)), 0, 32)
	group.Footprint.Shared += int64(vectors) * smoothingBytes(p.Input)
	return group
}

func jointName(traits []trait) string {
	var names []string
	for _, t := range traits {
		names = append(names, t.Name)
	}
	return attribute.List(names, 3) + " together"
}

// arcsOf is the links that a snapshot's features may see.
func (p *Problem) arcsOf(s Snapshot) *graph.Directed {
	if p.Directed == nil {
		return graph.BothWays(s.Graph)
	}
	return p.arcs(s)
}

// attributeMeasurer is a Measurer, a Proposer and a PartnerProposer.
type attributeMeasurer struct {
	in       *scoring.Input
	arcs     *graph.Directed
	traits   []trait
	columns  []*attribute.Column // those of the traits
	parts    []features
	measures []measure // by part
	likeness func() *alike.Scorer
}

func (m *attributeMeasurer) prepare(ctx context.Context) error {
	m.likeness = sync.OnceValue(func() *alike.Scorer {
		const looks = 5000
		scorer := alike.Of(m.in, m.columns)
		scorer.Effort = looks
		return scorer
	})
	for _, part := range m.parts {
		prepared, err := part.prepare(ctx, m.arcs, m.in.Threads)
		if err != nil {
			return err
		}
		m.measures = append(m.measures, prepared)
	}
	return nil
}

func (m *attributeMeasurer) Measure(ctx context.Context, list []graph.Pair, out Columns) error {
	return task.Ranges(ctx, "comparing attributes", m.in.Threads, len(list), 512, func(worker, from, to int) {
		for item := from; item < to; item++ {
			row := out.Row(item)
			for i, measure := range m.measures {
				measure(worker, list[item].U, list[item].V, row)
				row = row[len(m.parts[i].names):]
			}
		}
	})
}

// Propose names the pairs that are most alike, by all the attributes and by each of the most telling,
// and the best-linked nodes of the classes that links join.
func (m *attributeMeasurer) Propose(ctx context.Context, count int) (list []graph.Pair, err error) {
	const mostAlone, looks, leastEffort = 3, 200_000_000, 200
	choices := [][]*attribute.Column{m.columns}
	for i, t := range m.traits[:min(len(m.traits), mostAlone)] {
		list = append(list, t.hubsOfLinkedClasses(m.arcs, count)...)
		if len(m.traits) > 1 {
			choices = append(choices, m.columns[i:i+1])
		}
	}
	for _, columns := range choices {
		scorer := alike.Of(m.in, columns)
		scorer.Effort = max(leastEffort, looks/m.in.Graph.Nodes()/len(columns))
		best, err := scoring.BestPairs(count, func(sink pairs.Sink) error { return scorer.Scan(ctx, scoring.SkipNone, sink) })
		if err != nil {
			return nil, err
		}
		list = append(list, best...)
	}
	return list, nil
}

// ProposePartners names the nodes that are most alike, and the neighbours of the likest, since the features
// smooth attributes over the links.
func (m *attributeMeasurer) ProposePartners(worker int, node int32, count int, wanted func(int32) bool) []int32 {
	top := pairs.NewTop(count)
	m.likeness().ScanPartners(worker, node, func(v int32) bool { return !wanted(v) }, top)
	best, _ := top.List()
	var alikes, around []int32
	for _, r := range best {
		v := r.U + r.V - node
		alikes = append(alikes, v)
		around = appendWanted(around, slices.Values(m.in.Graph.Neighbours(v)), min(count/8, count-len(around)), wanted)
	}
	return append(alikes, around...)
}

// byEnd names a feature that each end has: the source's and the target's, or the higher and the lower.
func byEnd(directed bool, name string) []string {
	if directed {
		return []string{name + ", source's", name + ", target's"}
	}
	return []string{name + ", higher", name + ", lower"}
}

// setEnds fills the two features that byEnd names.
func setEnds(row []float32, directed bool, ofU, ofV float64) {
	if !directed && ofU < ofV {
		ofU, ofV = ofV, ofU
	}
	row[0], row[1] = float32(ofU), float32(ofV)
}
