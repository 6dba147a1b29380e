package picture

import (
	"fmt"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"clx/engine"
	"clx/tui/internal/text"
)

// strands joins west to a node with a hostile name by separate paths, each with some inner nodes.
func strands(count, inner int) PathMap {
	spec := engine.Spec{Nodes: []string{"west", "東\x1b[2J"}}
	for path := range count {
		last := int32(0)
		for step := range inner {
			spec.Arcs = append(spec.Arcs, engine.Arc{From: last, To: int32(len(spec.Nodes)), Weight: 1})
			last, spec.Nodes = int32(len(spec.Nodes)), append(spec.Nodes, fmt.Sprintf("p%ds%d.", path, step))
		}
		spec.Arcs = append(spec.Arcs, engine.Arc{From: last, To: 1, Weight: 1})
	}
	m := PathMap{Network: must(engine.NewNetwork(spec))}
	m.Pair = pairOf(m.Network, "west", "東\x1b[2J")
	m.Paths = must(must(engine.NewAnalysis(m.Network, engine.Options{})).ShortestPaths(m.Pair, 100)).Nodes
	return m
}

func TestAPathMapNamesEveryNodeOfThePathsThatItCounts(t *testing.T) {
	for _, c := range []struct{ count, inner, wantDrawn int }{{0, 1, 0}, {5, 1, 5}, {40, 1, 12}, {3, 4, 3}} {
		m := strands(c.count, c.inner)
		placed := map[int][3]int{}
		m.Overlay.Placed = func(node, column, row, width int) { placed[node] = [3]int{column, row, width} }
		lines, drawn := m.Draw(60, 15, Style{})
		picture := strings.Join(lines, "\n")
		if drawn != c.wantDrawn || len(placed) != 2+drawn*c.inner {
			t.Errorf("%d paths and %d nodes, want %d paths, in\n%s", drawn, len(placed), c.wantDrawn, picture)
		}
		for node, at := range placed {
			if name := text.Node(m.Network, node); !strings.Contains(ansi.Cut(lines[at[1]], at[0], at[0]+at[2]), name) {
				t.Errorf("%s is not at %v in\n%s", name, at, picture)
			}
		}
	}
}

func TestAPathMapCountsWhatItSkipsOfALongPath(t *testing.T) {
	lines, _ := strands(1, 30).Draw(60, 9, Style{})
	for _, want := range []string{"p0s0.", "p0s1.", "+26 more", "p0s28.", "p0s29."} {
		if picture := strings.Join(lines, "\n"); !strings.Contains(picture, want) {
			t.Errorf("no %q in\n%s", want, picture)
		}
	}
}

func TestAPathMapFitsEverySize(t *testing.T) {
	for _, m := range []PathMap{strands(0, 1), strands(9, 1), strands(2, 7)} {
		for w := range 50 {
			for h := range 12 {
				lines, _ := m.Draw(w, h, Style{ASCII: h%2 == 0})
				for _, line := range lines {
					if len(lines) != h || text.Width(line) > w || strings.ContainsFunc(line, text.Unsafe) {
						t.Fatalf("at %d×%d, one of %d lines is %q", w, h, len(lines), line)
					}
				}
			}
		}
	}
}
