package picture

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/text"
)

// A Colouring sorts a network's nodes into a few groups by an attribute. The groups come from the whole
// network, so a node keeps its colour whichever part is mapped. It is immutable.
type Colouring struct {
	attribute engine.Attribute
	groups    []group // in the legend's order; the last two are "other" and "no value"
	groupOf   map[string]int
}

type group struct {
	label string
	marker
}

// NewColouring gives a group to each of the commonest values, or to each of a few ranges of numbers.
// It takes a pass over the nodes.
func NewColouring(net *engine.Network, attribute engine.Attribute) *Colouring {
	counts := map[string]int{}
	for node := range net.NumNodes() {
		counts[attribute.Value(node)]++
	}
	delete(counts, "")
	c := &Colouring{attribute: attribute, groupOf: map[string]int{}}
	if attribute.Kind == engine.NumberAttribute {
		c.groupByRange(counts)
	} else {
		c.groupByValue(counts)
	}
	other := "other (" + english.Plural(len(counts)-len(c.groupOf), "value", "") + ")"
	c.groups = append(c.groups, group{other, otherMarker}, group{"no value", noValueMarker})
	return c
}

func (c *Colouring) groupByValue(counts map[string]int) {
	values := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	for i, value := range values[:min(len(values), len(categoryMarkers))] {
		c.groups, c.groupOf[value] = append(c.groups, group{text.Clean(value), categoryMarkers[i]}), i
	}
}

// groupByRange makes ranges with about as many nodes each, so that a few outliers do not take all the colours.
func (c *Colouring) groupByRange(counts map[string]int) {
	spellings, nodes, left := map[float64][]string{}, map[float64]int{}, 0
	for value, count := range counts {
		number, _ := strconv.ParseFloat(value, 64) // the attribute's kind vouches for it
		spellings[number] = append(spellings[number], value)
		nodes[number], left = nodes[number]+count, left+count
	}
	numbers := slices.Sorted(maps.Keys(nodes))
	ranges := min(len(numbers), len(rangeMarkers))
	for i := range ranges {
		toCome, taken, size := ranges-i-1, 0, 0
		for taken < len(numbers)-toCome && size*(toCome+1) < left {
			size += nodes[numbers[taken]]
			for _, value := range spellings[numbers[taken]] {
				c.groupOf[value] = i
			}
			taken++
		}
		label := slices.Min(spellings[numbers[0]])
		if taken > 1 {
			label += " to " + slices.Min(spellings[numbers[taken-1]])
		}
		// Few ranges still span the colours from cool to warm.
		c.groups = append(c.groups, group{label, rangeMarkers[i*(len(rangeMarkers)-1)/max(ranges-1, 1)]})
		numbers, left = numbers[taken:], left-size
	}
}

func (c *Colouring) group(node int) group {
	value := c.attribute.Value(node)
	i, grouped := c.groupOf[value]
	switch {
	case value == "":
		i = len(c.groups) - 1
	case !grouped:
		i = len(c.groups) - 2
	}
	return c.groups[i]
}

// groupsAmong lists the groups that have any of some nodes, for a legend.
func (c *Colouring) groupsAmong(nodes []int) []group {
	present := map[group]bool{}
	for _, node := range nodes {
		present[c.group(node)] = true
	}
	return slices.DeleteFunc(slices.Clone(c.groups), func(g group) bool { return !present[g] })
}

func (c *Colouring) title() string { return text.Clean(c.attribute.Name) }

// keys are the legend for some nodes, or nothing without a colouring.
func (c *Colouring) keys(nodes []int, style Style) []key {
	const longestLabel = 26
	if c == nil {
		return nil
	}
	keys := []key{{style.cut(c.title(), longestLabel) + ":", InkPlain}}
	for _, g := range c.groupsAmong(nodes) {
		keys = append(keys, key{style.symbol(g.marker) + " " + style.cut(g.label, longestLabel), g.ink()})
	}
	return keys
}
