package reading

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets"
	"clx/tui/internal/pane"
	"clx/tui/internal/readopt"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

const columnGap = 2

// drawPreview shows the table's first rows, under each column's role and name. A click on a column
// gives it to the line that has the cursor.
func (f *Form) drawPreview(s widget.Surface, area pane.Rect) {
	if area.Empty() {
		return
	}
	table, rule := area.CutBottom(1)
	table = table.Inset(1, 0)
	cells := make([][]string, len(f.columns))
	for i, column := range f.columns {
		cells[i] = cellsOf(i, column, table.H)
	}
	shown := f.columnsThatFit(cells, table.W)
	for _, i := range shown {
		var place pane.Rect
		place, table = table.CutLeft(widthOf(cells[i]) + columnGap)
		role, name, value := s.Dim, s.Dim, s.Dim
		if study.Shapes(f.columns[i]) && f.current() {
			role, name, value = s.Heading, s.Strong, s.Plain
		}
		for y, cell := range cells[i] {
			s.Put(place.Line(y), []widget.Pen{role, name, value}[min(y, 2)](text.Cut(cell, place.W)))
		}
		s.OnClick(place, func() {
			if l := f.line(); l != nil && l.Kind == readopt.Column {
				f.field = nil
				f.set(columnWord(f.columns, i))
			}
		})
	}
	more := ""
	if len(shown) < len(f.columns) {
		more = " " + english.Plural(len(f.columns)-len(shown), "more column", "") + " "
	}
	s.Put(rule, s.Dim(widget.Rule(max(rule.W-text.Width(more), 0))+more))
}

// cellsOf is a column from top to bottom, in so many lines.
func cellsOf(i int, column datasets.Column, lines int) []string {
	const widest = 20
	role := ""
	if study.Shapes(column) {
		role = "[" + string(column.Role) + "]"
	}
	cells := append([]string{role, strings.TrimSpace(strconv.Itoa(i+1) + " " + column.Name)}, column.Values...)
	cells = cells[:min(len(cells), lines)]
	for y, cell := range cells {
		cells[y] = text.Cut(text.Clean(cell), widest)
	}
	return cells
}

func widthOf(cells []string) (width int) {
	for _, cell := range cells {
		width = max(width, text.Width(cell))
	}
	return width
}

// columnsThatFit lists them in order. Those that shape the network get their room first.
func (f *Form) columnsThatFit(cells [][]string, width int) (shown []int) {
	for _, shaping := range []bool{true, false} {
		for i, column := range f.columns {
			if study.Shapes(column) != shaping {
				continue
			}
			if widthOf(cells[i]) > width && len(shown) > 0 {
				break
			}
			shown, width = append(shown, i), width-widthOf(cells[i])-columnGap
		}
	}
	slices.Sort(shown)
	return shown
}
