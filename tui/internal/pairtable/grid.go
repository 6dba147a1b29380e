package pairtable

import (
	"slices"

	"clx/tui/internal/pane"
	"clx/tui/internal/study"
	"clx/tui/internal/widget"
)

// Widths are what a ranked table needs for typical names: at ease, with its scores only just fitting, and at least.
type Widths struct{ Full, scored, least int }

// HitWidth is the room that the tick of a removed link takes.
const HitWidth = 2

// WidthsFor measures tables of a study's pairs, or of one node's candidates, with room for marks of a width.
func WidthsFor(s *study.Study, oneNode bool, marks int) Widths {
	const frameAndRank, score, ease, longerNames, narrowest = 6, 6, 5, 3, 20
	names := 2*s.NameWidth + 1
	if oneNode {
		names = s.NameWidth + 3 // the one name has no other to borrow room from
	}
	bare := frameAndRank + names + s.KindWidth + marks
	return Widths{Full: bare + score + ease, scored: bare + score, least: max(bare+longerNames, narrowest)}
}

func (w Widths) sideBySide(width, tables int) bool { return tables == 1 || width/tables >= w.least }

// Fit reports whether a width shows typical names whole for some methods, in one table or in several.
func (w Widths) Fit(width, methods int) bool {
	const mostWanted = 4 // further columns of ranks are not worth the sidebar
	return width/methods >= w.least || width >= w.scored+min(methods-1, mostWanted)*leastRankColumn
}

// Draw puts the methods' tables side by side. Where they do not fit, it draws the active method's alone, with
// a column of ranks for each of the others.
func Draw(s widget.Surface, area pane.Rect, methods []string, active string, widths Widths, table func(string) Table) {
	tables := make([]Table, len(methods))
	for i, id := range methods {
		tables[i] = table(id)
		tables[i].active, tables[i].widths = id == active && !tables[i].Watching, widths
	}
	at := slices.Index(methods, active)
	leader := tables[at]
	if !widths.sideBySide(area.W, len(tables)) {
		leader.others = slices.Concat(tables[at+1:], tables[:at])
		tables = []Table{leader}
	}
	// The others scroll along with the active table, so it settles the scrolling first.
	leader.Cursor.Show(leader.room(area), len(leader.Listing.Rows()))
	cells, narrowest := area.Columns(len(tables)), area.W/len(tables)
	columns := measure(tables, narrowest-2, leader.room(area))
	for i, t := range tables {
		own := columns
		own.margin += cells[i].W - narrowest
		t.draw(s, cells[i], own)
	}
}
