package engine

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// wantCredit checks that some features named after an attribute raise a pair's Blend score.
func wantCredit(t *testing.T, a *Analysis, pair Pair, attribute string) {
	t.Helper()
	drivers, _, err := a.Drivers(t.Context(), pair)
	credit := 0.0
	for _, d := range drivers {
		credit += when(strings.HasPrefix(d.Feature, attribute+": "), max(0, d.Effect))
	}
	if err != nil || credit < 0.2 {
		t.Errorf("%s adds %v to the log-odds: %v, %v", attribute, credit, drivers, err)
	}
}

// Nodes 2i and 2i + 1 share a word, and only the first such couples are linked. No path leads to the others.
func TestBlendShortlistsPairsThatOnlyAttributesBringTogether(t *testing.T) {
	const nodes, linkedNodes = 620, 200
	couples := numbered(t, nodes, nil, func(i, j int) float64 { return when(i/2 == j/2 && j < linkedNodes, 1) })
	net := withAttributes(t, couples, generated("title", nodes, func(node int) string {
		return fmt.Sprintf("on w%d by a%d", node/2, node)
	}))
	a := must(NewAnalysis(net, Options{Attributes: AllAttributes}))(t)
	ranking := must(a.Rank(t.Context(), Blend, Scope{}, (nodes-linkedNodes)/2))(t)
	if !ranking.Shortlisted || len(ranking.Rows) != (nodes-linkedNodes)/2 {
		t.Fatalf("%d rows, shortlisted %v", len(ranking.Rows), ranking.Shortlisted)
	}
	for _, row := range ranking.Rows {
		if row.A/2 != row.B/2 {
			t.Fatalf("%v is no couple", row)
		}
	}
	wantCredit(t, a, ranking.Rows[0].Pair, "title")
}

// The last nodes have no links, so only their attributes can speak for them.
func TestBlendLearnsWhichCategoriesLinkAndWhichWayNumbersRun(t *testing.T) {
	const nodes, linkedNodes = 72, 60
	r := rand.New(rand.NewPCG(2, 7))
	role := generated("role", nodes, func(node int) string { return []string{"buyer", "seller", "clerk"}[node%3] })
	mass := generated("mass", nodes, func(node int) string { return strconv.Itoa(10 + node*29%nodes) })
	for name, links := range map[string]func(i, j int) bool{
		"role": func(i, j int) bool { return i%3 == 0 && j%3 == 1 },
		"mass": func(i, j int) bool { return j*29%nodes > i*29%nodes+nodes/2 },
	} {
		shape := newArcShape(t, nodes, nil, func(i, j int) float64 {
			return when(max(i, j) < linkedNodes && links(i, j) && r.Float64() < 0.2, 1)
		})
		a := must(NewAnalysis(withAttributes(t, shape.net, role, mass), Options{Directed: true, Attributes: name}))(t)
		var likely, reverse []Pair
		for i := linkedNodes; i < nodes; i++ {
			for j := linkedNodes; j < nodes; j++ {
				if links(i, j) {
					likely, reverse = append(likely, Pair{i, j}), append(reverse, Pair{j, i})
				}
			}
		}
		high, low := must(a.Scores(t.Context(), Blend, likely))(t), must(a.Scores(t.Context(), Blend, reverse))(t)
		if slices.Min(high) <= slices.Max(low) {
			t.Errorf("by %s, pairs that follow the rule score %v, and their reverses %v", name, high, low)
		}
		wantCredit(t, a, likely[0], name)
	}
}

func TestNoiseAndUnaskedAttributesChangeNoBlendScore(t *testing.T) {
	const nodes = 40
	bare := shapes(t, 1, nodes)["ring/1"]
	place := generated("place", nodes, func(node int) string { return fmt.Sprint("p", node/5) })
	net := withAttributes(t, bare, append(randomAttributes(nodes, 1), place)...)
	rank := func(net *Network, attributes string) *Ranking {
		return must(must(NewAnalysis(net, Options{Attributes: attributes}))(t).Rank(t.Context(), Blend, Scope{}, 20))(t)
	}
	plain, noisy := rank(bare, ""), rank(net, "team,room,age,mass,tags,bio")
	if !slices.Equal(plain.Rows, noisy.Rows) || !slices.Equal(plain.Rows, rank(net, "").Rows) {
		t.Errorf("without attributes %v, with noise %v", plain.Rows, noisy.Rows)
	}
	notes := strings.Join(noisy.Notes, " ")
	if !strings.Contains(notes, "than chance would: team, room, age, mass, tags, bio.") {
		t.Errorf("notes = %q", notes)
	}
}
