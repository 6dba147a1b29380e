package rank

import (
	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/keys"
	"clx/tui/internal/pairtable"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// layout places the parts of the Rank view. A part that is not shown is empty.
type layout struct {
	banner, tables, detail, plot, chart pane.Rect
	sentence, facts                     int // the lines of the detail that there is room for
}

type shape struct {
	methods  int
	widths   pairtable.Widths
	facts    int // lines of the detail pane
	banner   bool
	enlarged *keys.Action
}

func layOut(area pane.Rect, shape shape) layout {
	var l layout
	if shape.banner {
		l.banner, area = area.CutTop(1)
	}
	l.sentence, l.facts = sentenceLines(area), min(shape.facts, max(area.H/4-2, 0))
	l.tables, l.detail = area.CutBottom(detailHeight(area, shape.methods) + l.facts)
	tableWidth := min(shape.widths.Full, area.W*2/5)
	switch shape.enlarged {
	case keys.Plot:
		l.tables, l.plot = l.tables.CutLeft(tableWidth)
	case showMap:
		l.tables, l.chart = l.tables.CutLeft(tableWidth)
	}
	return l
}

// shape makes no room for the marks of edits, so that an edit does not move the tables about.
func (v *View) shape() shape {
	return shape{
		methods: len(v.host.Methods().Toggled()), widths: pairtable.WidthsFor(v.host.Study(), v.scope.OneNode, 0),
		banner: v.scope != engine.Scope{} || v.host.Study().Filtered(), enlarged: v.enlarged,
		facts: factLines(v.host.Study()),
	}
}

func (v *View) Crowded(area pane.Rect) bool {
	const mostFusedColumns = 5
	shape := v.shape()
	switch {
	case v.enlarged != nil:
		return true
	case v.fused():
		return area.W < shape.widths.Full+fusedRankWidth*min(shape.methods, mostFusedColumns)
	}
	return !shape.widths.Fit(area.W, shape.methods)
}

func (v *View) Draw(s widget.Surface, area pane.Rect) {
	l := layOut(area, v.shape())
	s.On(area, pane.Mouse{Wheel: func(by int) {
		if v.length() > 0 {
			v.move(by)
		}
	}})
	s.Put(l.banner, " "+v.banner(s.Theme))
	if v.fused() {
		v.drawConsensus(s, l.tables)
	} else {
		v.drawTables(s, l.tables)
	}
	v.drawDetail(s, l)
	if !l.plot.Empty() {
		v.drawPlot(s, l.plot)
	}
	if !l.chart.Empty() {
		v.drawMap(s, l.chart)
	}
}

func (v *View) banner(t *widget.Theme) string {
	s := v.host.Study()
	describe := func(word, set string, nodes *engine.NodeSet) string {
		if nodes == nil {
			return ""
		}
		return word + " " + t.Heading(text.Clean(set)) + t.Dim(" ("+english.Plural(nodes.Len(), "node", "")+")")
	}
	from, to := s.Sets()
	return text.Joined(" ", v.scopeInWords(t), describe("from", from, s.From), describe("to", to, s.To))
}

func (v *View) scopeInWords(t *widget.Theme) string {
	switch {
	case v.scope == engine.Scope{}:
		return "Pairs"
	case !v.scope.OneNode && v.scope.Doubtful:
		return t.Heading("Doubtful links") + t.Dim(", the least expected first")
	case !v.scope.OneNode:
		return t.Heading("Existing links") + t.Dim(", the best supported first")
	}
	what := "Candidates for "
	if v.scope.Doubtful {
		what = "Doubtful links of "
	} else if v.scope.Linked {
		what = "Existing links of "
	}
	links := english.Plural(v.host.Study().Network.Degree(v.scope.Node), "link", "")
	return what + t.Heading(v.host.Study().Name(v.scope.Node)) + t.Dim(" · "+links)
}

func (v *View) drawTables(s widget.Surface, area pane.Rect) {
	widths, marked := v.shape().widths, v.cursorPair()
	pairtable.Draw(s, area, v.host.Methods().Toggled(), v.active(), widths, func(id string) pairtable.Table {
		l := v.listings[id]
		return pairtable.Table{
			Method: id, Listing: l, Study: v.host.Study(), Cursor: &v.cursor, Marked: marked,
			Status: v.host.Status(work.Results), Stale: l != nil && l.Key != v.question(),
			Pick: func(row int, again bool) {
				v.method, v.cursor.At = id, row
				if again {
					v.actOnPair(keys.Choose)
				}
			},
		}
	})
}
