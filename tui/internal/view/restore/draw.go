package restore

import (
	"math"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/experiment"
	"clx/tui/internal/keys"
	"clx/tui/internal/pairtable"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// layout places the parts of the Restore view. A part that is not shown is empty.
type layout struct{ outcomes, removed, lists, curve pane.Rect }

func layOut(area pane.Rect, onLists, enlarged bool) layout {
	const measures, withMeaning = 7, 11
	var l layout
	if widget.Roomy(area) && !enlarged {
		upper, lower := area.CutTop(max(area.H/2, withMeaning+8))
		left, right := upper.CutLeft(area.W * 11 / 20)
		l.outcomes, l.removed = left.CutTop(withMeaning + 1)
		l.lists, l.curve = lower, right
		return l
	}
	height := withMeaning
	if area.H < withMeaning+8 || ((enlarged || onLists) && !widget.Roomy(area)) {
		height = min(measures, area.H-5)
	}
	var rest pane.Rect
	l.outcomes, rest = area.CutTop(height)
	switch {
	case enlarged:
		l.curve = rest
	case onLists:
		l.lists = rest
	default:
		l.removed = rest
	}
	return l
}

func (v *View) tableWidths() pairtable.Widths {
	return pairtable.WidthsFor(v.host.Study(), false, pairtable.HitWidth)
}

func (v *View) Crowded(area pane.Rect) bool {
	methods := len(v.host.Methods().Toggled())
	if v.onLists && !v.enlarged && !widget.Roomy(area) {
		return !v.tableWidths().Fit(area.W, methods)
	}
	return !widget.Roomy(area) && area.W < v.labelWidth()+v.figureWidth()*(methods+1)+3
}

func (v *View) Draw(s widget.Surface, area pane.Rect) {
	if v.current() && v.result.refusal != nil {
		inside := s.Frame(area, widget.Box{Title: v.caption(), Focused: s.Focused})
		s.Prose(inside, text.Sentence(v.result.refusal), s.Bad)
		return
	}
	l := layOut(area, v.onLists, v.enlarged)
	columns := v.fitColumns(l.outcomes.W - 2)
	v.drawOutcomes(s, l.outcomes, columns)
	if !l.removed.Empty() {
		v.drawRemoved(s, l.removed, columns)
	}
	if !l.lists.Empty() {
		v.drawLists(s, l.lists)
	}
	if b := (widget.Box{Title: "Links recovered against links created"}); len(v.restorations()) == 0 {
		s.Waiting(s.Frame(l.curve, b), v.host.Status(work.Results))
	} else if !l.curve.Empty() {
		s.Plot(l.curve, b, report.RestorationCurves(v.restorations()))
	}
}

// caption describes the results on screen, which for a moment may be those of the previous case.
func (v *View) caption() string {
	c := v.wanted()
	if v.result != nil && v.result.damage != nil && !v.current() {
		c = v.result.restoreCase
	}
	if c.rule == engine.Random {
		return english.Plural(c.count, "link", "") + " removed at random"
	}
	return english.Plural(c.count, "link", "") + " removed by " + c.rule
}

// columns line up the outcomes with the removed links beneath them.
type columns struct {
	methods     []string
	label, each int
	more        string // how many methods are out of sight
}

const narrowestLabel = 16

func (v *View) labelWidth() int { return max(2*v.host.Study().NameWidth+7, narrowestLabel) }

// figureWidth has room for a low rank that is tied and fractional. It follows the network's size, so
// that columns stay put as results arrive, unless those are longer still.
func (v *View) figureWidth() int {
	const lowestForeseen = 999_999
	n := int64(v.host.Study().Network.NumNodes())
	lowest := min(n*(n-1)/2, lowestForeseen)
	for _, r := range v.restorations() {
		lowest = max(lowest, int64(r.MPlus))
	}
	return max(len(" ="+text.Count(lowest)+".5"), len(" =99.99"))
}

func (v *View) fitColumns(width int) columns {
	methods, c := v.host.Methods().Toggled(), columns{each: v.figureWidth()}
	room := width - 1 - min(v.labelWidth(), width/2)
	if needed := c.each * (len(methods) + 1); needed > room && needed <= width-1-narrowestLabel {
		room = needed // better to cut some names than to hide a method
	}
	c.each = max(c.each, min(room/(len(methods)+1), 12))
	v.columns.At = slices.Index(methods, v.active())
	from, to := v.columns.Show(max(room/c.each-1, 1), len(methods))
	c.methods, c.more = methods[from:to], widget.HiddenBeside(from, to, len(methods))
	c.label = min(width-1-c.each*(len(c.methods)+1), v.labelWidth()+16)
	return c
}

// figures joins a label, a figure for each method and a last one, picking out the active method's.
func (v *View) figures(c columns, label string, figure func(*repair) string, last string, active widget.Pen) string {
	line := text.Fit(v.host.Theme().Spell(label), c.label)
	for _, id := range c.methods {
		cell := "…"
		if r := v.repairBy(id); r != nil && r.refusal != nil {
			cell = "–"
		} else if r != nil {
			cell = figure(r)
		}
		cell = text.FitRight(cell, c.each)
		if id == v.active() {
			cell = active(cell)
		}
		line += cell
	}
	return line + text.FitRight(last, c.each)
}

// drawHeads names the columns, each of which a click makes the active one.
func (v *View) drawHeads(s widget.Surface, line pane.Rect, c columns, label, last string) {
	cell, rest := line.CutLeft(c.label)
	s.Put(cell, " "+s.Dim(label))
	for _, id := range c.methods {
		head, style := id, s.MethodPen(id)
		if r := v.repairBy(id); r != nil && r.Restoration != nil && r.Shortlisted {
			head += "*"
		}
		if marked := s.MethodSymbol(id) + " " + head; text.Width(marked)+2 <= c.each {
			head = marked
		}
		if id == v.active() {
			head = "▸" + head
		}
		cell, rest = rest.CutLeft(c.each)
		s.Put(cell, style(text.FitRight(head, c.each)))
		s.OnClick(cell, func() { v.method = id })
	}
	s.Put(rest, s.Dim(text.FitRight(last, c.each)))
}

func (v *View) drawOutcomes(s widget.Surface, area pane.Rect, c columns) {
	b := widget.Box{Title: v.caption() + ": how soon do they come back?", Count: c.more}
	restorations := v.restorations()
	if slices.ContainsFunc(restorations, func(r *engine.Restoration) bool { return r.Shortlisted }) {
		b.Note = "* ranks a shortlist"
	}
	if v.result != nil && !v.current() {
		b.Note = "not up to date"
	}
	inside := s.Frame(area, b)
	if inside.Empty() {
		return
	}
	head, rest := inside.CutTop(1)
	v.drawHeads(s, head, c, "restored by", "guess")
	var lines []string
	for _, measure := range []struct {
		label  string
		figure func(engine.Outcome) string
	}{
		{" links needed m⁺", func(o engine.Outcome) string { return rankWithin(o.MPlus, c.each-1) }},
		{" quality Q", func(o engine.Outcome) string { return experiment.ShortFigure(o.Q) }},
		{" links found K", func(o engine.Outcome) string { return wholeOrShort(o.K) }},
		{" share found η", func(o engine.Outcome) string { return experiment.ShortFigure(o.Eta) }},
	} {
		chance := "…"
		if len(restorations) > 0 {
			chance = s.Dim(measure.figure(restorations[0].Chance))
		}
		figure := func(r *repair) string { return measure.figure(r.Outcome) }
		lines = append(lines, v.figures(c, measure.label, figure, chance, s.Strong))
	}
	table, meaning := rest.CutTop(len(lines))
	s.Put(table, lines...)
	meaning = meaning.Inset(1, 0)
	lines = v.meaning(s.Theme, meaning.W)
	if len(lines) < meaning.H {
		lines = slices.Insert(lines, 0, "")
	}
	s.Put(meaning, lines...)
}

func rankWithin(rank float64, width int) string {
	if figure := text.Expected(rank); len(figure) <= width {
		return figure
	}
	return text.Score(rank)
}

func wholeOrShort(x float64) string {
	if x == math.Trunc(x) {
		return text.Count(int64(x))
	}
	return experiment.ShortFigure(x)
}

func (v *View) meaning(t *widget.Theme, width int) []string {
	switch r := v.repairBy(v.active()); {
	case r == nil:
		return nil
	case r.refusal != nil:
		return t.Paragraph(text.Sentence(r.refusal), width, t.Bad)
	default:
		return slices.Concat(t.Paragraph(report.ScenarioI(r.Restoration), width, t.Dim),
			t.Paragraph(report.ScenarioII(r.Restoration), width, t.Dim))
	}
}

// drawRemoved is the table of the paper's appendix.
func (v *View) drawRemoved(s widget.Surface, area pane.Rect, c columns) {
	links := v.removedLinks()
	from, to := v.removed.Show(area.H-3, len(links))
	s.Focused = s.Focused && !v.onLists
	inside := s.Frame(area, widget.Box{
		Title: "Removed links, and their ranks after", Count: widget.Hidden(from, to, len(links)), Focused: s.Focused,
	})
	if len(links) == 0 {
		s.Waiting(inside, v.host.Status(work.Results))
		return
	}
	s.OnWheel(area, &v.removed, len(links))
	v.drawHeads(s, inside.Line(0), c, "link", "before")
	var shown []engine.Triple
	for _, link := range links[from:to] {
		shown = append(shown, link.OfKind(engine.NoKind))
	}
	names := pairtable.MeasureNames(v.host.Study(), engine.Scope{}, shown)
	c.label--
	names.Width = c.label
	for i := from; i < to; i++ {
		hasCursor := !v.onLists && i == min(v.removed.At, len(links)-1)
		active := s.Strong
		if hasCursor {
			active = s.Plain // a style within the cursor's would end it
		}
		rankAfter := func(r *repair) string { return report.RankAfter(r.Links[i]) }
		line := v.figures(c, names.Fit(shown[i-from]), rankAfter, text.Count(int64(i+1)), active)
		s.Row(inside.Line(1+i-from), line, hasCursor, s.Plain, func() {
			v.onLists, v.removed.At = false, i
			if hasCursor {
				v.actOnPair(keys.Choose)
			}
		})
	}
}

func (v *View) drawLists(s widget.Surface, area pane.Rect) {
	s.OnWheel(area, &v.listed, len(v.listingBy(v.active()).Rows()))
	var hits map[engine.Pair]bool
	if v.result != nil {
		hits = v.result.hits
	}
	var marked *engine.Triple
	if pair := v.cursorPair(); pair != nil {
		marked = new(pair.OfKind(engine.NoKind))
	}
	methods := v.host.Methods().Toggled()
	pairtable.Draw(s, area, methods, v.active(), v.tableWidths(), func(id string) pairtable.Table {
		return pairtable.Table{
			Method: id, Listing: v.listingBy(id), Study: v.host.Study(), Cursor: &v.listed, Marked: marked,
			Hits: hits, Status: v.host.Status(work.Results),
			Stale: v.result != nil && !v.current(), Watching: !v.onLists,
			Pick: func(row int, again bool) {
				v.onLists, v.method, v.listed.At = true, id, row
				if again {
					v.actOnPair(keys.Choose)
				}
			},
		}
	})
}
