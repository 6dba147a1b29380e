package picture

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func load(t testing.TB, network string) *engine.Network {
	return must(datasets.Load(t.Context(), network, datasets.Options{}))
}

// chain links each name to the next.
func chain(names ...string) *engine.Network {
	spec := engine.Spec{Name: "<chain>", Nodes: names}
	for i := 1; i < len(names); i++ {
		spec.Arcs = append(spec.Arcs, engine.Arc{From: int32(i - 1), To: int32(i), Weight: 1})
	}
	return must(engine.NewNetwork(spec))
}

func pairOf(net *engine.Network, a, b string) engine.Pair {
	return engine.NewPair(must(net.Node(a)), must(net.Node(b)))
}

func explain(t *testing.T, net *engine.Network, a, b string) *engine.Explanation {
	return must(must(engine.NewAnalysis(net, engine.Options{})).Explain(t.Context(), pairOf(net, a, b)))
}

func drawPair(net *engine.Network, e *engine.Explanation, w, h int, style Style) []string {
	paths := must(must(engine.NewAnalysis(net, engine.Options{})).PathsAround(e.Pair, 100))
	return PairDrawing(net, e, paths.Nodes, w, h, style)
}

var awkwardNames = []string{
	"\x1b[2J", "東京都庁第一本庁舎の長い名前", `<b>&"`, strings.Repeat("long ", 30), "👩‍👩‍👧", "\u0301", "\xff\x00", "z",
}

func TestEveryDrawingFitsEverySize(t *testing.T) {
	awkward, karate := chain(awkwardNames...), load(t, "karate")
	far, near := explain(t, awkward, awkwardNames[0], "z"), explain(t, karate, "3", "34")
	layout := must(NewLayout(t.Context(), awkward, nil))
	spec := PlotSpec{XLabel: "\x1b[2J東京", YLabel: "score", LogX: true,
		Marks: []Mark{{engine.Point{X: 5, Y: 2e-9}, awkwardNames[3]}}, Series: []Series{
			{Name: awkwardNames[1], Points: []engine.Point{
				{X: 0, Y: -1e-7}, {X: 2, Y: math.NaN()}, {X: 1e9, Y: 1.234e-7},
			}},
			{Name: "one point", Points: []engine.Point{{X: 3}}}, {Name: "none"},
		}}
	drawings := map[string]func(w, h int, s Style) []string{
		"plot":       func(w, h int, s Style) []string { return Plot(spec, w, h, s) },
		"empty plot": func(w, h int, s Style) []string { return Plot(PlotSpec{}, w, h, s) },
		"far pair":   func(w, h int, s Style) []string { return drawPair(awkward, far, w, h, s) },
		"near pair":  func(w, h int, s Style) []string { return drawPair(karate, near, w, h, s) },
		"map": func(w, h int, s Style) []string {
			return layout.Map([]engine.Pair{{A: 1, B: 2}}, &far.Pair, w, h, s)
		},
	}
	bold := func(_ Ink, s string) string { return "\x1b[1m" + s + "\x1b[0m" }
	for name, draw := range drawings {
		for _, w := range []int{-1, 0, 1, 5, 12, 16, 17, 24, 25, 31, 76, 200} {
			for _, h := range []int{0, 1, 2, 3, 4, 5, 6, 10, 40} {
				for _, style := range []Style{{}, {ASCII: true}, {Paint: bold}} {
					lines := draw(w, h, style)
					if len(lines) != h {
						t.Fatalf("%s at %d×%d has %d lines", name, w, h, len(lines))
					}
					for _, line := range lines {
						bare := strings.NewReplacer("\x1b[1m", "", "\x1b[0m", "").Replace(line)
						if ansi.StringWidth(line) > max(w, 0) || strings.ContainsFunc(bare, text.Unsafe) {
							t.Fatalf("%s at %d×%d has the line %q", name, w, h, line)
						}
					}
				}
			}
		}
	}
}

func TestASCIIStyleDrawsOnlyASCII(t *testing.T) {
	net, style := load(t, "lesmis"), Style{ASCII: true}
	e := explain(t, net, "Champtercier", "MlleGillenormand")
	spec := PlotSpec{
		Series: []Series{{Name: "G", Points: []engine.Point{{}, {X: 1, Y: 1}}}, {Name: "chance", Guide: true}},
		Marks:  []Mark{{}},
	}
	all := slices.Concat(Plot(spec, 40, 10, style), drawPair(net, e, 40, 6, style),
		must(NewLayout(t.Context(), net, nil)).Map([]engine.Pair{{A: 0, B: 9}}, &e.Pair, 40, 12, style))
	for _, line := range all {
		if strings.ContainsFunc(line, func(r rune) bool { return r > unicode.MaxASCII }) {
			t.Errorf("not ASCII: %q", line)
		}
	}
}

func TestPlotPutsPointsWhereTheAxesSay(t *testing.T) {
	got := Plot(PlotSpec{
		XLabel: "rank", YLabel: "score",
		Series: []Series{{Name: "G", Points: []engine.Point{{X: 1, Y: 4}, {X: 5, Y: 4}, {X: 5, Y: 0}, {X: 9, Y: 0}}}},
		Marks:  []Mark{{engine.Point{X: 1, Y: 0}, "here"}},
	}, 17, 6, Style{ASCII: true})
	want := []string{
		"score  * G",
		"4+********",
		" |       *",
		"0+@here  ********",
		" +---------------",
		"  1    rank     9",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestCurvesThatCoincideAllShowWithoutColour(t *testing.T) {
	line := []engine.Point{{}, {X: 1, Y: 1}}
	series := []Series{{Name: "G", Points: line}, {Name: "H", Points: line}, {Name: "J", Points: line}}
	body := strings.Join(Plot(PlotSpec{Series: series}, 60, 12, Style{})[1:], "\n") // without the legend
	for _, m := range methodMarkers[:3] {
		if !strings.Contains(body, m.unicode) {
			t.Errorf("no %s in\n%s", m.unicode, body)
		}
	}
}

func TestPairDrawingNamesWhatJoinsThePair(t *testing.T) {
	karate := load(t, "karate")
	names := make([]string, 60)
	for i := range names {
		names[i] = fmt.Sprint("n", i)
	}
	path := chain(names...)
	split := must(path.Edited(nil, []engine.Pair{{A: 5, B: 6}}))
	for _, c := range []struct {
		net    *engine.Network
		a, b   string
		h      int
		wanted []string
	}{
		{karate, "3", "34", 10, []string{
			"3 ─", "─ 34", "╌ conjectural ╌", " 9 ", " 10 ", " 14 ", " 28 ", " 29 ", " 33 ",
		}},
		{karate, "3", "34", 4, []string{"more paths"}},
		{karate, "1", "2", 10, []string{"─ linked ─"}},
		{path, "n0", "n59", 10, []string{" n1 ", " more ", " n58 "}},
		{split, "n0", "n59", 10, []string{"no path joins them"}},
	} {
		drawing := strings.Join(drawPair(c.net, explain(t, c.net, c.a, c.b), 76, c.h, Style{}), "\n")
		for _, wanted := range c.wanted {
			if !strings.Contains(drawing, wanted) {
				t.Errorf("no %q in\n%s", wanted, drawing)
			}
		}
	}
}
