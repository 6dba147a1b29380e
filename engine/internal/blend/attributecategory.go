package blend

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/attribute"
	"clx/engine/internal/graph"
)

// The features of a category. Those that say which of the commonest categories the ends are in follow them.
const (
	sameCategory   = iota
	sameSmallGroup // 1 over the size of the category that both are in
	categoryRate   // of links between the two categories
	categoryLift   // the same, over what the categories' degrees would lead to
	categoryTaste  // by end: the share of its neighbours that are in the other's category
	_
	whichCategory
)

func categoryFeatures(c *attribute.Column, directed bool) features {
	const mostNamed = 6
	names := slices.Concat([]string{
		sameCategory:   c.Name + ": the same",
		sameSmallGroup: c.Name + ": the same, and rare",
		categoryRate:   c.Name + ": how often these two are linked",
		categoryLift:   c.Name + ": how much these two favour each other",
	}, byEnd(directed, c.Name+": neighbours like the other end"))
	named := c.Labels[:min(len(c.Labels), mostNamed)]
	for _, label := range named {
		if directed {
			names = append(names, c.Name+": source is "+label, c.Name+": target is "+label)
		} else {
			names = append(names, c.Name+": ends that are "+label)
		}
	}
	prepare := func(_ context.Context, arcs *graph.Directed, _ int) (measure, error) {
		m := newMixing(c, arcs)
		return func(_ int, u, v int32, row []float32) {
			from, to := m.category[u], m.category[v]
			if c.Known(u) && from == to {
				row[sameCategory], row[sameSmallGroup] = 1, float32(1/m.sizes[from])
			}
			m.measure(u, v, directed, row)
			for end, category := range [2]int{int(from), int(to)} {
				switch {
				case category >= len(named):
				case directed:
					row[whichCategory+2*category+end]++
				default:
					row[whichCategory+category]++
				}
			}
		}, nil
	}
	return features{names, []int{sameSmallGroup, categoryRate}, prepare}
}

// mixing counts the links between categories. The nodes with no value make one more category.
type mixing struct {
	category         []int32 // by node
	sizes, out, in   []float64
	between          map[graph.Pair]float64
	arcs             *graph.Directed
	targets, sources []int32 // the categories in arcs.Out.Adj and arcs.In.Adj, ascending within a node
}

func newMixing(c *attribute.Column, arcs *graph.Directed) *mixing {
	count := len(c.Labels) + 1
	m := &mixing{
		category: make([]int32, len(c.Values)), between: map[graph.Pair]float64{}, arcs: arcs,
		sizes: make([]float64, count), out: make([]float64, count), in: make([]float64, count),
	}
	for u, value := range c.Values {
		m.category[u] = int32(count - 1)
		if !math.IsNaN(value) {
			m.category[u] = int32(value)
		}
		m.sizes[m.category[u]]++
	}
	for e := range arcs.Edges() {
		from, to := m.category[e.U], m.category[e.V]
		m.between[graph.Pair{U: from, V: to}]++
		m.out[from]++
		m.in[to]++
	}
	m.targets, m.sources = m.categoriesIn(arcs.Out), m.categoriesIn(arcs.In)
	return m
}

func (m *mixing) categoriesIn(lists *graph.Lists) []int32 {
	categories := make([]int32, len(lists.Adj))
	for i, v := range lists.Adj {
		categories[i] = m.category[v]
	}
	for u := range m.category {
		slices.Sort(categories[lists.Start[u]:lists.Start[u+1]])
	}
	return categories
}

// measure adds one link to each count, and one to what is expected, so that small counts say little.
func (m *mixing) measure(u, v int32, directed bool, row []float32) {
	from, to := m.category[u], m.category[v]
	links, nodes := float64(max(1, m.arcs.Links())), float64(len(m.category))
	found := m.between[graph.Pair{U: from, V: to}] + 1
	row[categoryRate] = float32(found / (links*(m.sizes[from]*m.sizes[to])/(nodes*nodes) + 1))
	row[categoryLift] = float32(found / (m.out[from]*m.in[to]/links + 1))
	taste := func(lists *graph.Lists, categories []int32, node, category int32) float64 {
		own := categories[lists.Start[node]:lists.Start[node+1]]
		first, _ := slices.BinarySearch(own, category)
		past, _ := slices.BinarySearch(own, category+1)
		return float64(past-first) / float64(len(own)+1)
	}
	setEnds(row[categoryTaste:], directed, taste(m.arcs.Out, m.targets, u, to), taste(m.arcs.In, m.sources, v, from))
}
