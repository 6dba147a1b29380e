package attribute

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// Column is an attribute in the form that its kind is compared in.
type Column struct {
	Name string
	Kind scoring.AttributeKind
	// Values holds each node's number, or the index of its category in Labels. It is NaN where unknown.
	Values []float64
	Labels []string // the categories, or the terms of a text, commonest first
	Terms  Vectors  // of a text: each node's TF-IDF weights, at unit length

	halfRange float64 // of the numbers; their whole range might overflow
}

// Read makes a column of each attribute. Many sparse columns of counts become one, of text (see pooled).
func Read(ctx context.Context, in *scoring.Input, attributes []scoring.Attribute) ([]*Column, error) {
	nodes, columns := in.Graph.Nodes(), make([]*Column, len(attributes))
	if err := in.Afford("reading the attributes", 8*int64(nodes)*int64(len(attributes))); err != nil {
		return nil, err
	}
	err := task.For(ctx, "reading attributes", in.Threads, len(attributes), func(_, i int) error {
		a := attributes[i]
		switch kindOf(a, nodes) {
		case scoring.Category:
			columns[i] = readCategories(a, nodes)
		case scoring.Number:
			columns[i] = readNumbers(a, nodes)
		case scoring.Text:
			columns[i] = readText(a, nodes)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return pooled(columns, nodes), nil
}

// Known reports whether a node has a value.
func (c *Column) Known(node int32) bool {
	if c.Kind == scoring.Text {
		return len(c.Terms[node].Terms) > 0
	}
	return !math.IsNaN(c.Values[node])
}

// Likeness runs from 0 to 1, and is 0 unless both nodes have a value. Categories are the same or not,
// numbers count as 1 − difference/range (Gower, 1971), and texts by their cosine.
func (c *Column) Likeness(u, v int32) float64 {
	if c.Kind != scoring.Text {
		return c.LikenessOf(c.Values[u], c.Values[v])
	}
	const roundingError = 1e-12 // equal texts must score exactly 1, which is the bound that a search puts on them
	if cosine := c.Terms[u].Dot(c.Terms[v]); cosine < 1-roundingError {
		return cosine
	}
	return 1
}

// LikenessOf is the Likeness of two Values.
func (c *Column) LikenessOf(x, y float64) float64 {
	switch {
	case x == y:
		return 1
	case c.Kind == scoring.Category || math.IsNaN(x) || math.IsNaN(y) || c.halfRange == 0:
		return 0
	}
	return 1 - math.Abs(x/2-y/2)/c.halfRange
}

// kindOf also takes for numbers the dates, and the numbers among which some are marked as missing.
func kindOf(a scoring.Attribute, nodes int) scoring.AttributeKind {
	if a.Kind == scoring.Number {
		return a.Kind
	}
	kind := a.Kind
	for node := range nodes {
		value := a.Value(node)
		switch strings.ToLower(value) {
		case "", "na", "n/a", "nan", "null", "none", "unknown", "?", "-", "inf", "-inf":
			continue
		}
		if math.IsNaN(parseNumber(value)) {
			return a.Kind
		}
		kind = scoring.Number
	}
	return kind
}

// formattedNumber matches what spreadsheets write: 1,200.50 or $1,200 or 12%.
var formattedNumber = regexp.MustCompile(`^(-?)[$€£¥]?(\d+|\d{1,3}(?:,\d{3})+)(\.\d+)?%?$`)

// parseNumber reads a number, or a date as its Unix seconds. Anything else is NaN.
func parseNumber(value string) float64 {
	if value == "" {
		return math.NaN()
	}
	if number, err := strconv.ParseFloat(value, 64); err == nil && !math.IsInf(number, 0) {
		return number
	}
	if parts := formattedNumber.FindStringSubmatch(value); parts != nil {
		if number, err := strconv.ParseFloat(strings.ReplaceAll(strings.Join(parts[1:], ""), ",", ""), 64); err == nil {
			return number
		}
	}
	for _, layout := range []string{time.DateOnly, time.DateTime, time.RFC3339} {
		if date, err := time.Parse(layout, value); err == nil {
			return float64(date.Unix())
		}
	}
	return math.NaN()
}

func readNumbers(a scoring.Attribute, nodes int) *Column {
	c := &Column{Name: a.Name, Kind: scoring.Number, Values: make([]float64, nodes)}
	lowest, highest := math.Inf(1), math.Inf(-1)
	for node := range nodes {
		x := parseNumber(a.Value(node))
		c.Values[node] = x
		if !math.IsNaN(x) {
			lowest, highest = min(lowest, x), max(highest, x)
		}
	}
	c.halfRange = max(0, highest/2-lowest/2)
	return c
}

func readCategories(a scoring.Attribute, nodes int) *Column {
	counts := map[string]int{}
	for node := range nodes {
		counts[a.Value(node)]++
	}
	delete(counts, "")
	labels, index := commonestFirst(counts)
	c := &Column{Name: a.Name, Kind: scoring.Category, Values: make([]float64, nodes), Labels: labels}
	for node := range nodes {
		c.Values[node] = math.NaN()
		if category, known := index[a.Value(node)]; known {
			c.Values[node] = float64(category)
		}
	}
	return c
}

// AsCategories reads a column of numbers as codes, as which departments and classes are often given.
func (c *Column) AsCategories() *Column {
	return readCategories(scoring.Attribute{Name: c.Name, Value: func(node int) string {
		if math.IsNaN(c.Values[node]) {
			return ""
		}
		return strconv.FormatFloat(c.Values[node], 'f', -1, 64)
	}}, len(c.Values))
}

// AsText makes each category the only term of a text, which leaves every Likeness as it is.
func (c *Column) AsText() *Column {
	text := &Column{Name: c.Name, Kind: scoring.Text, Labels: c.Labels, Terms: make(Vectors, len(c.Values))}
	for node, category := range c.Values {
		if !math.IsNaN(category) {
			text.Terms[node] = Vector{[]int32{int32(category)}, []float64{1}}
		}
	}
	return text
}

func commonestFirst(counts map[string]int) (labels []string, index map[string]int32) {
	labels = slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], strings.Compare(a, b))
	})
	index = make(map[string]int32, len(labels))
	for i, label := range labels {
		index[label] = int32(i)
	}
	return labels, index
}

// pooled joins the columns that count something rare, if they are many. That is how a bag of words or
// of tags looks as a table, and two nodes are not alike for all the words that both lack.
func pooled(columns []*Column, nodes int) []*Column {
	const fewestPooled = 20
	var sparse, rest []*Column
	for _, c := range columns {
		if c.countsSomethingRare() {
			sparse = append(sparse, c)
		} else {
			rest = append(rest, c)
		}
	}
	if len(sparse) < fewestPooled {
		return columns
	}
	name := fmt.Sprintf("%s to %s", sparse[0].Name, sparse[len(sparse)-1].Name)
	return append(rest, weighTerms(name, nodes, func(node int, frequencies map[string]float64) {
		for _, c := range sparse {
			if c.Values[node] > 0 {
				frequencies[c.Name] = math.Log1p(c.Values[node])
			}
		}
	}))
}

func (c *Column) countsSomethingRare() bool {
	zeros, positive := 0, 0
	for _, x := range c.Values {
		switch {
		case x < 0:
			return false
		case x == 0:
			zeros++
		case x > 0:
			positive++
		}
	}
	return c.Kind == scoring.Number && zeros > 2*positive
}
