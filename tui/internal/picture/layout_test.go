package picture

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

func TestAPathIsLaidOutStraight(t *testing.T) {
	l := must(NewLayout(t.Context(), chain("a", "b", "c", "d", "e", "f"), nil))
	for i, p := range l.points {
		if got := p.distance(l.points[0]); math.Abs(got-float64(i)) > 0.05 {
			t.Errorf("node %d lies %.3f from the first", i, got)
		}
	}
}

func TestLayoutIsStable(t *testing.T) {
	net := load(t, "karate")
	first := must(NewLayout(t.Context(), net, nil))
	again := must(NewLayout(t.Context(), net, []engine.Pair{{A: 2, B: 33}}))
	if !first.Whole() || !slices.Equal(first.points, again.points) {
		t.Error("the focus moved a whole layout")
	}
	edited := must(NewLayout(t.Context(), must(net.Edited([]engine.Pair{pairOf(net, "3", "34")}, nil)), nil))
	moved := 0.0
	for i, p := range first.points {
		moved += p.distance(edited.points[i]) / float64(len(first.points))
	}
	if moved > first.size.x/5 {
		t.Errorf("one new link moved nodes by %.2f on average, in a map %.2f wide", moved, first.size.x)
	}
}

func TestNoTwoNodesShareASpot(t *testing.T) {
	for _, network := range []string{"hartford", "er:n=30,p=0", "er:n=12,p=1", "ba:n=60,m=1"} {
		l := must(NewLayout(t.Context(), load(t, network), nil))
		for i, p := range l.points {
			for j, q := range l.points[:i] {
				if !(p.distance(q) > 0.02) {
					t.Fatalf("%s: nodes %d and %d are at %v and %v", network, i, j, p, q)
				}
			}
		}
	}
}

func TestALargeNetworkShowsTheSurroundingsOfItsFocus(t *testing.T) {
	net := load(t, "ws:n=5000,k=4,p=0")
	focus := engine.Pair{A: 100, B: 120}
	l := must(NewLayout(t.Context(), net, []engine.Pair{focus}))
	if l.Whole() || !l.Holds(focus) || !l.Holds(engine.Pair{A: 99, B: 110}) || l.Holds(engine.Pair{A: 100, B: 3000}) {
		t.Errorf("the map holds %v", l.nodes)
	}
	drawn := strings.Join(l.Map([]engine.Pair{{A: 1, B: 3000}}, &focus, 76, 18, Style{}), "\n")
	for _, wanted := range []string{"[" + net.NodeName(100) + "]", "[" + net.NodeName(120) + "]", "of 5,000 nodes"} {
		if !strings.Contains(drawn, wanted) {
			t.Errorf("no %q in\n%s", wanted, drawn)
		}
	}
}

func TestMapTellsItsLinesApartWithoutColour(t *testing.T) {
	net := load(t, "karate")
	cursor := pairOf(net, "3", "34")
	lines := must(NewLayout(t.Context(), net, nil)).Map([]engine.Pair{pairOf(net, "1", "34")}, &cursor, 76, 20, Style{})
	t.Log("\n" + strings.Join(lines, "\n"))
	for _, wanted := range []string{"+", "▪", "●", "•", "[3]", "[34]"} {
		if !strings.Contains(strings.Join(lines[:len(lines)-1], "\n"), wanted) {
			t.Errorf("no %q above the legend", wanted)
		}
	}
}

func TestALatticeHasNoHubs(t *testing.T) {
	lines := must(NewLayout(t.Context(), load(t, "ws:n=30,k=6,p=0"), nil)).Map(nil, nil, 76, 20, Style{})
	drawn := strings.Join(lines[:len(lines)-1], "\n")
	if strings.Contains(drawn, "●") || !strings.Contains(drawn, "•") {
		t.Errorf("the nodes are not all plain:\n%s", drawn)
	}
}

func TestLayoutStopsWhenCancelled(t *testing.T) {
	net := load(t, "hartford")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := NewLayout(ctx, net, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

type svgText struct {
	X      float64 `xml:"x,attr"`
	Y      float64 `xml:"y,attr"`
	Anchor string  `xml:"text-anchor,attr"`
	Hidden bool    `xml:"aria-hidden,attr"`
	Words  string  `xml:",chardata"`
}

type svgGroup struct {
	ID      string    `xml:"id,attr"`
	Texts   []svgText `xml:"text"`
	Arcs    []string  `xml:"path>title"`
	Circles []string  `xml:"circle>title"`
}

func drawSVG(t *testing.T, net *engine.Network, conjectures []datasets.Conjecture) map[string]svgGroup {
	var out bytes.Buffer
	if err := must(NewLayout(t.Context(), net, nil)).WriteSVG(&out, conjectures); err != nil {
		t.Fatal(err)
	}
	var document struct {
		Groups []svgGroup `xml:"g"`
	}
	if err := xml.Unmarshal(out.Bytes(), &document); err != nil || strings.Contains(out.String(), "NaN") {
		t.Fatalf("%v in\n%s", err, &out)
	}
	groups := map[string]svgGroup{}
	for _, group := range document.Groups {
		groups[group.ID] = group
	}
	return groups
}

func TestSVGKeepsNamesAsText(t *testing.T) {
	for _, names := range [][]string{nil, {"alone"}, awkwardNames} {
		circles := drawSVG(t, chain(names...), nil)["nodes"].Circles
		for _, name := range names {
			if !slices.ContainsFunc(circles, func(title string) bool {
				return strings.HasPrefix(title, text.Clean(name)+": ")
			}) {
				t.Errorf("%q is not among %q", name, circles)
			}
		}
	}
}

func TestSVGNamesEveryConjectureWithoutCollisions(t *testing.T) {
	net := load(t, "lesmis")
	var conjectures []datasets.Conjecture
	for i, row := range must(must(engine.NewAnalysis(net, engine.Options{})).
		Rank(t.Context(), "G", engine.Scope{}, 20)).Rows {
		conjectures = append(conjectures, datasets.Conjecture{
			Pair: row.Pair, Method: "G", Rank: i + 1, Score: row.Score,
		})
	}
	groups := drawSVG(t, net, conjectures)
	arcs := groups["conjectures"].Arcs
	if len(arcs) != 20 || !slices.Contains(arcs, "Javert – Marius: G rank 1, score 6.878") {
		t.Errorf("the arcs are %q", arcs)
	}
	boxes := map[string]box{}
	for _, label := range slices.DeleteFunc(groups["labels"].Texts, func(l svgText) bool { return l.Hidden }) {
		width := 0.5 * nameSize * float64(len(label.Words)) // about the mean of Helvetica's letters
		left := label.X - width*map[string]float64{"middle": 0.5, "end": 1}[label.Anchor]
		b := box{left, label.Y - 0.75*nameSize, left + width, label.Y + 0.2*nameSize}
		for name, other := range boxes {
			if b.overlaps(other) {
				t.Errorf("%s covers %s", label.Words, name)
			}
		}
		boxes[label.Words] = b
	}
	for _, c := range conjectures {
		if boxes[net.NodeName(c.Pair.A)] == (box{}) || boxes[net.NodeName(c.Pair.B)] == (box{}) {
			t.Errorf("an end of %s has no label", text.Pair(net, c.Pair))
		}
	}
}

func BenchmarkMap(b *testing.B) {
	l := must(NewLayout(b.Context(), load(b, "ba:n=400,m=5"), nil))
	for b.Loop() {
		l.Map([]engine.Pair{{A: 1, B: 300}}, &engine.Pair{A: 2, B: 200}, 200, 60, Style{})
	}
}

func BenchmarkLayout(b *testing.B) {
	net := load(b, "ba:n=400,m=5")
	for b.Loop() {
		must(NewLayout(b.Context(), net, nil))
	}
}
