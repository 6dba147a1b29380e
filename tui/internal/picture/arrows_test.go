package picture

import (
	"strings"
	"testing"

	"clx/engine"
)

func TestArrowheadsPointAtTheTarget(t *testing.T) {
	left, right, below := point{2, 2}, point{30, 2}, point{2, 18}
	lines := map[string][2]point{"→": {left, right}, "←": {right, left}, "↓": {left, below}, "↑": {below, left}}
	for want, line := range lines {
		c := newCanvas(20, 6, Style{})
		column, row := line[1].cell()
		c.write(column, row, "•", InkNode)
		c.arrowhead(line[0], line[1], InkLink)
		stepX, stepY := map[string]int{"→": -1, "←": 1}[want], map[string]int{"↓": -1, "↑": 1}[want]
		if got := c.at(column+stepX, row+stepY).glyph; got != want {
			t.Errorf("%q beside the target, want %s in\n%s", got, want, strings.Join(c.lines(), "\n"))
		}
	}
}

func TestAMapHasAnArrowheadForEachDirectionOnlyIfAsked(t *testing.T) {
	net := must(chain("a", "b", "c", "d").EditedDirected([]engine.Pair{{A: 1, B: 0}}, nil))
	layout := must(NewLayout(t.Context(), net, nil))
	for arrows, want := range map[bool]int{false: 0, true: 4 + 1} {
		lines := layout.WithArrows(arrows).Map([]engine.Pair{{A: 3, B: 0}}, nil, 70, 20, Style{})
		drawn, heads := strings.Join(lines, "\n"), 0
		for _, head := range "←↖↑↗→↘↓↙" {
			heads += strings.Count(drawn, string(head))
		}
		if heads != want {
			t.Errorf("%d arrowheads, want %d in\n%s", heads, want, drawn)
		}
	}
}
