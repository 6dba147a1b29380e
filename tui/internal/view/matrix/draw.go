package matrix

import (
	"fmt"
	"math"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/experiment"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

const heatLabelWidth, narrowestHeatCell, widestHeatCell = 4, 9, 20

// layOut puts the two heat maps side by side where they fit, and otherwise one above the other.
func layOut(area pane.Rect, methods int) (q, eta, detail pane.Rect) {
	const detailLines = 5
	maps := area
	if area.H >= 16 {
		maps, detail = area.CutBottom(detailLines)
	}
	halves := maps.Rows(2)
	if area.W/2 >= heatLabelWidth+3+methods*(narrowestHeatCell+2) {
		halves = maps.Columns(2)
	}
	return halves[0], halves[1], detail
}

func (v *View) Crowded(area pane.Rect) bool {
	return !widget.Roomy(area) && area.W < heatLabelWidth+3+len(v.question().methods.IDs())*narrowestHeatCell
}

func (v *View) Draw(s widget.Surface, area pane.Rect) {
	r := v.shown.Result
	if r == nil {
		const title = "Every removal against every restoration"
		v.shown.DrawAbsent(s, area, title, v.question(), v.host.Status(work.Results))
		return
	}
	q, eta, detail := layOut(area, len(r.Restorers))
	s.OnWheel(area, &v.row, len(r.Removers))
	v.drawHeat(s, q, "Quality Q", func(c engine.Cell) engine.Measure { return c.Q })
	v.drawHeat(s, eta, "Share found η", func(c engine.Cell) engine.Measure { return c.Eta })
	lines := v.describeCell()
	caveat := v.shown.Caveat(v.question(), r.Runs, v.question().runs)
	inside := s.Frame(detail, widget.Box{Title: lines[0], Count: caveat}).Inset(1, 0)
	const legend = "How well each method undoes each removal; high is good."
	s.Put(inside, s.Spell(lines[1]), s.Spell(lines[2]), s.Dim(s.Spell(legend)))
}

func (v *View) describeCell() []string {
	rule, method, cell := v.cell()
	chance := v.shown.Result.Chance
	return []string{
		fmt.Sprintf("%s removed by %s, restored by %s", english.Plural(v.question().count, "link", ""), rule, method),
		"Quality Q = " + againstChance(cell.Q, chance.Q),
		"Share found η = " + againstChance(cell.Eta, chance.Eta),
	}
}

func againstChance(m, chance engine.Measure) string {
	return heatFigure(m, math.MaxInt) + ", against " + experiment.ShortFigure(chance.Mean) + " by guessing"
}

// heatFigure shows a mean, with its spread if that fits.
func heatFigure(m engine.Measure, width int) string {
	decimals := 2
	switch {
	case m.Mean >= 100:
		decimals = 0
	case m.Mean >= 10:
		decimals = 1
	}
	mean, sd := text.Fixed(m.Mean, decimals), text.Fixed(m.SD, decimals)
	for _, figure := range []string{mean + " ±" + sd, mean + "±" + sd} {
		if !math.IsNaN(m.SD) && text.Width(figure) <= width {
			return figure
		}
	}
	return mean
}

func (v *View) drawHeat(s widget.Surface, area pane.Rect, title string, measure func(engine.Cell) engine.Measure) {
	r, inside := v.shown.Result, area.Inset(1, 1)
	labels := 0
	for _, id := range r.Removers {
		labels = max(labels, len(id)+2)
	}
	width := min(max((inside.W-labels)/len(r.Restorers), narrowestHeatCell), widestHeatCell)
	height := max((inside.H-1)/len(r.Removers), 1)
	top, bottom := v.row.Show((inside.H-1)/height, len(r.Removers))
	left, right := v.column.Show((inside.W-labels)/width, len(r.Restorers))
	s.Frame(area, widget.Box{
		Title: title, Note: "rows remove, columns restore", Focused: s.Focused,
		Count: text.Joined(" ", widget.Hidden(top, bottom, len(r.Removers)),
			widget.HiddenBeside(left, right, len(r.Restorers))),
	})
	if inside.Empty() {
		return
	}
	// Shades run from guessing upwards, so that the best of a hopeless lot does not look good.
	const leastSpan = 3
	chance := measure(r.Chance).Mean
	highest := leastSpan * chance
	for _, row := range r.Cells {
		for _, cell := range row {
			if mean := measure(cell).Mean; mean > highest {
				highest = mean
			}
		}
	}
	gap := 0
	if width >= 14 && height >= 4 {
		gap = 1 // large cells of one shade would run together
	}
	rule, method, _ := v.cell()
	label := func(id, current string) string {
		if id == current {
			return s.Strong(s.MethodPen(id)(id))
		}
		return s.MethodPen(id)(id)
	}
	for x := left; x < right; x++ {
		cell := pane.Rect{X: inside.X + labels + (x-left)*width, Y: inside.Y, W: width - 2*gap, H: 1}
		s.Put(cell, text.Centre(label(r.Restorers[x], method), cell.W))
		for y := top; y < bottom; y++ {
			cell.Y, cell.H = inside.Y+1+(y-top)*height, height-gap
			s.Put(pane.Rect{X: inside.X, Y: cell.Y + (cell.H-1)/2, W: labels, H: 1}, " "+label(r.Removers[y], rule))
			m := measure(r.Cells[y][x])
			hasCursor := r.Removers[y] == rule && r.Restorers[x] == method
			s.Put(cell, heatCell(s.Theme, cell, m, (m.Mean-chance)/(highest-chance), hasCursor)...)
			s.OnClick(cell, func() {
				v.row.At, v.column.At = y, x
				if hasCursor {
					v.Act(keys.Choose)
				}
			})
		}
	}
}

// heatCell shades a share of 1 by colour, or failing that by a character.
func heatCell(t *widget.Theme, cell pane.Rect, m engine.Measure, share float64, hasCursor bool) []string {
	shades, level := []rune("  ░▒▓█"), 0
	if share > 0 {
		level = min(int(share*float64(len(t.Heat))), len(t.Heat)-1)
	}
	left, right := " ", " "
	if !t.Coloured {
		left = string(shades[level])
	}
	if hasCursor {
		left, right = "[", "]"
	}
	lines := make([]string, cell.H)
	for i := range lines {
		lines[i] = t.Heat[level](text.Spaces(cell.W))
	}
	figure := t.Heat[level](text.Centre(left+heatFigure(m, cell.W-2)+right, cell.W))
	if hasCursor {
		figure = t.Strong(figure)
	}
	lines[(cell.H-1)/2] = figure
	return lines
}
