package tui

import (
	"slices"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
)

// rankLayout places the parts of the Rank view. A part that is not shown is empty.
type rankLayout struct{ banner, tables, detail, plot, chart pane.Rect }

type rankShape struct {
	methods  int
	widths   tableWidths
	banner   bool
	enlarged action
}

func layOutRank(area pane.Rect, shape rankShape) rankLayout {
	var l rankLayout
	pictures := roomy(area)
	if shape.banner {
		l.banner, area = area.CutTop(1)
	}
	l.tables, l.detail = area.CutBottom(detailHeight(area, shape.methods))
	tableWidth := min(shape.widths.full, area.W*2/5)
	switch {
	case shape.enlarged == showPlot:
		l.tables, l.plot = l.tables.CutLeft(tableWidth)
	case shape.enlarged == showMap:
		l.tables, l.chart = l.tables.CutLeft(tableWidth)
	case pictures:
		var below pane.Rect
		area, below = area.CutBottom(area.H * 9 / 20)
		l.tables, l.detail = area.CutBottom(l.detail.H)
		l.plot, l.chart = below.CutLeft(below.W * 2 / 5)
	}
	return l
}

// shape makes no room for the marks of edits, so that an edit does not move the tables about.
func (v *rankView) shape() rankShape {
	return rankShape{
		methods: len(v.methods.toggled()), widths: widthsOfTables(v.study, v.scope.OneNode, 0),
		banner: v.scope != engine.Scope{}, enlarged: v.enlarged,
	}
}

func (v *rankView) crowded(area pane.Rect) bool {
	shape := v.shape()
	switch {
	case roomy(area):
		return false
	case v.enlarged != noAction:
		return true
	case v.fused():
		return area.W < shape.widths.full+fusedRankWidth*shape.methods
	}
	return !gridHolds(layOutRank(area, shape).tables, shape.methods, shape.widths.narrow)
}

func (v *rankView) draw(s surface, area pane.Rect) {
	l := layOutRank(area, v.shape())
	s.On(area, pane.Mouse{Wheel: func(by int) {
		if v.length() > 0 {
			v.move(by)
		}
	}})
	s.Put(l.banner, " "+v.banner())
	if v.fused() {
		v.drawConsensus(s, l.tables)
	} else {
		v.drawTables(s, l.tables)
	}
	v.drawDetail(s, l.detail)
	if !l.plot.Empty() {
		v.drawPlot(s, l.plot)
	}
	if !l.chart.Empty() {
		v.drawMap(s, l.chart)
	}
}

func (v *rankView) banner() string {
	if !v.scope.OneNode {
		return v.heading("Existing links") + v.dim(", the best supported first")
	}
	what := "Candidates for "
	if v.scope.Linked {
		what = "Existing links of "
	}
	return what + v.heading(v.name(v.scope.Node)) + v.dim(" · "+text.Plural(v.study.network.Degree(v.scope.Node), "link"))
}

func (v *rankView) drawTables(s surface, area pane.Rect) {
	widths, marked := v.shape().widths, v.cursorPair()
	limit := len(v.methods.all)
	if v.enlarged != noAction && area.H < 3*shortestTable {
		limit = 1
	}
	drawTableGrid(s, area, v.methods.toggled(), v.active(), limit, widths, func(id string) pairTable {
		l := v.listings[id]
		return pairTable{
			method: id, listing: l, network: v.study.network, cursor: &v.cursor, marked: marked, lane: v.lanes.main,
			stale: l != nil && l.question != v.question(),
			pick: func(row int, again bool) {
				if v.method, v.cursor.At = id, row; again {
					v.actOnPair(choose)
				}
			},
		}
	})
}

// drawTableGrid draws up to limit tables, always with the active one, and says how many are left out.
func drawTableGrid(s surface, area pane.Rect, methods []string, active string, limit int, widths tableWidths, table func(id string) pairTable) {
	cells := tableGrid(area, min(len(methods), limit), widths)
	at := slices.Index(methods, active)
	from, to := gridPage(at, len(cells), len(methods))
	// The others scroll along with the active table, so it settles the scrolling first.
	leader := table(active)
	leader.cursor.Show(cells[0].H-2, len(leader.listing.rows()))
	for i, id := range methods[from:to] {
		t := table(id)
		t.active, t.widths = id == active && !t.watching, widths
		t.draw(s, cells[i])
	}
	if more := hiddenBeside(from, to, len(methods)); more != "" {
		last := cells[len(cells)-1]
		width := text.Width(more) + 2
		s.Put(pane.Rect{X: last.X + last.W - 1 - width, Y: last.Y, W: width, H: 1}, s.caution(" "+more+" "))
	}
}
