package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// withAttributes is a network of nodes 0, 1, … with the same links as written, and these attributes.
func withAttributes(t testing.TB, net *Network, attributes ...Attribute) *Network {
	t.Helper()
	spec := Spec{Arcs: slices.Collect(net.DirectedLinks()), NodeAttributes: attributes}
	for node := range net.NumNodes() {
		spec.Nodes = append(spec.Nodes, net.NodeName(node))
		if net.TwoMode() {
			spec.SecondSide = append(spec.SecondSide, net.OnSecondSide(node))
		}
	}
	return must(NewNetwork(spec))(t)
}

func generated(name string, nodes int, value func(node int) string) Attribute {
	values := make([]string, nodes)
	for node := range values {
		values[node] = value(node)
	}
	return column(name, values...)
}

// randomAttributes have gaps, ties, common words and rare ones.
func randomAttributes(nodes int, seed uint64) []Attribute {
	r := rand.New(rand.NewPCG(seed, 11))
	gappy := func(name string, value func() string) Attribute {
		return generated(name, nodes, func(int) string {
			if r.IntN(8) == 0 {
				return ""
			}
			return value()
		})
	}
	return []Attribute{
		gappy("team", func() string { return fmt.Sprint("t", r.IntN(3)) }),
		gappy("room", func() string { return fmt.Sprint("r", r.IntN(nodes/4)) }),
		gappy("age", func() string { return strconv.Itoa(20 + r.IntN(12)) }),
		gappy("mass", func() string { return fmt.Sprint(r.NormFloat64()) }),
		gappy("tags", func() string { return fmt.Sprintf("a%d;b%d", r.IntN(3), r.IntN(4)) }),
		gappy("bio", func() (text string) {
			for range 2 + r.IntN(5) {
				text += fmt.Sprint("w", int(math.Pow(40, r.Float64())), " ")
			}
			return text
		}),
	}
}

// naiveLikeness is Alike's definition for one attribute whose values are all known.
func naiveLikeness(name string, values []string) func(x, y string) float64 {
	switch name {
	case "team", "room":
		return func(x, y string) float64 { return when(x == y, 1) }
	case "age", "mass":
		numbers := make([]float64, len(values))
		for i, value := range values {
			numbers[i], _ = strconv.ParseFloat(value, 64)
		}
		return func(x, y string) float64 {
			difference := numbers[slices.Index(values, x)] - numbers[slices.Index(values, y)]
			return 1 - math.Abs(difference)/(floats.Max(numbers)-floats.Min(numbers))
		}
	}
	counts, holders := map[string]map[string]float64{}, map[string]float64{}
	for _, value := range values {
		counts[value] = map[string]float64{}
		for _, term := range strings.Fields(strings.ReplaceAll(value, ";", " ")) {
			holders[term] += when(counts[value][term] == 0, 1)
			counts[value][term]++
		}
	}
	dot := func(x, y string) (sum float64) {
		for term, count := range counts[x] {
			if other := counts[y][term]; other > 0 {
				rarity := math.Log(float64(len(values)+1) / holders[term])
				sum += (1 + math.Log(count)) * (1 + math.Log(other)) * rarity * rarity
			}
		}
		return sum
	}
	return func(x, y string) float64 { return dot(x, y) / math.Sqrt(dot(x, x)*dot(y, y)) }
}

func naiveAlike(t testing.TB, net *Network, names string) *mat.Dense {
	n, chosen := net.NumNodes(), strings.Split(names, ",")
	scores := mat.NewDense(n, n, nil)
	for _, name := range chosen {
		value, known := must(net.NodeAttribute(name))(t).Value, []string(nil)
		for node := range n {
			if value(node) != "" {
				known = append(known, value(node))
			}
		}
		likeness := naiveLikeness(name, known)
		scores.Apply(func(i, j int, sum float64) float64 {
			if value(i) == "" || value(j) == "" {
				return sum
			}
			return sum + likeness(value(i), value(j))/float64(len(chosen))
		}, scores)
	}
	return scores
}

var attributeChoices = []string{
	"team", "age", "bio", "tags", "team,mass", "room,tags", "tags,bio", "team,room,age,mass,tags,bio",
}

func TestAlikeEqualsItsDefinitionForEveryChoiceOfPairs(t *testing.T) {
	const nodes = 30
	questions := []question{
		{}, {scope: Scope{Linked: true}}, {scope: Scope{OneNode: true, Node: 6}},
		{from: multipleOf(2), to: multipleOf(3)}, {from: multipleOf(14)},
	}
	shapes := arcShapes(t, nodes)
	for i, names := range attributeChoices {
		shape := shapes[[]string{"sparse", "two-mode", "twins"}[i%3]]
		net := withAttributes(t, shape.net, randomAttributes(nodes, uint64(i))...)
		scores := naiveAlike(t, net, names)
		for _, q := range questions {
			for _, directed := range []bool{false, true} {
				q.weight, q.directed = shape.weight, directed
				checkQuestion(t, net, q, Alike, Options{Attributes: names, Threads: 1 + i%3}, scores)
			}
		}
	}
}

// Only among many nodes does the bar rise early enough for the index and the tree to pass over pairs.
func TestAlikeMissesNoPairWhereItPassesOverMost(t *testing.T) {
	const nodes = 200
	shape := newArcShape(t, nodes, nil, func(i, j int) float64 { return when(j == i+1 && i%3 > 0, 1) })
	net := withAttributes(t, shape.net, randomAttributes(nodes, 1)...)
	all := question{weight: shape.weight}.pairs(net)
	for _, names := range attributeChoices {
		want := ranked(all, naiveAlike(t, net, names))
		for _, k := range []int{1, 30, 400} {
			a := must(NewAnalysis(net, Options{Attributes: names, Threads: 2}))(t)
			sameRows(t, fmt.Sprint(names, " k=", k), must(a.Rank(t.Context(), Alike, Scope{}, k))(t), want, k)
		}
	}
}

func TestAlikeNeedsAttributesButNoLinks(t *testing.T) {
	bare := parse(t, "a b c d")
	isAlike := func(m Method) bool { return m.ID == Alike }
	drawn := withAttributes(t, bare, column("x", "1", "2", "3", "9"))
	if slices.ContainsFunc(bare.Methods(), isAlike) || slices.ContainsFunc(drawn.Methods(), isAlike) {
		t.Error("Alike is offered with nothing to compare")
	}
	wantError(t, drawn.CheckAttributes(AllAttributes), "none of the nodes' attributes is usable", "named: x")
	if got := scoreOf(t, must(NewAnalysis(drawn, Options{Attributes: "x"}))(t), Alike, "a", "c"); got != 0.75 {
		t.Errorf("by x alone, a and c score %v, want 1 − 2/8", got)
	}

	net := withAttributes(t, bare,
		column("team", "red", "blue", "red", ""), column("skills", "Go; SQL", "C", "sql|Go", "C;Go"))
	a := must(NewAnalysis(net, Options{}))(t)
	rows := must(a.Rank(t.Context(), Alike, Scope{}, 1))(t).Rows
	if !slices.ContainsFunc(net.Methods(), isAlike) || len(rows) != 1 || rows[0].Pair != (Pair{0, 2}) {
		t.Fatalf("rows = %v", rows)
	}
	drivers, _, err := a.DriversOf(t.Context(), Alike, rows[0].Pair)
	want := []Driver{{"team: both red", 0.5}, {"skills: both have sql, go", 0.5}}
	if err != nil || !slices.Equal(drivers, want) {
		t.Errorf("drivers = %v, %v; want %v", drivers, err, want)
	}
}

// BenchmarkAlike ranks the five billion pairs of 100,000 nodes.
func BenchmarkAlike(b *testing.B) {
	const nodes = 100_000
	r := rand.New(rand.NewPCG(1, 1))
	abstract := generated("abstract", nodes, func(int) (text string) {
		for range 12 {
			text += fmt.Sprint("w", int(math.Pow(50_000, r.Float64())), " ")
		}
		return text
	})
	net := withAttributes(b, star(b, nodes-1), append(randomAttributes(nodes, 1), abstract)...)
	for _, names := range append(slices.Clone(attributeChoices), "abstract", "team,age,abstract") {
		b.Run(names, func(b *testing.B) {
			for b.Loop() {
				must(must(NewAnalysis(net, Options{Attributes: names}))(b).Rank(b.Context(), Alike, Scope{}, 100))(b)
			}
		})
	}
}
