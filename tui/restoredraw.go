package tui

import (
	"math"
	"slices"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
)

// restoreLayout places the parts of the Restore view. A part that is not shown is empty.
type restoreLayout struct{ outcomes, removed, lists, curve pane.Rect }

func layOutRestore(area pane.Rect, onLists, enlarged bool) restoreLayout {
	const measures, withMeaning = 7, 11
	var l restoreLayout
	if roomy(area) && !enlarged {
		upper, lower := area.CutTop(max(area.H/2, withMeaning+8))
		left, right := upper.CutLeft(area.W * 11 / 20)
		l.outcomes, l.removed = left.CutTop(withMeaning + 1)
		l.lists, l.curve = lower, right
		return l
	}
	height := withMeaning
	if area.H < withMeaning+8 || ((enlarged || onLists) && !roomy(area)) {
		height = min(measures, area.H-5)
	}
	var rest pane.Rect
	switch l.outcomes, rest = area.CutTop(height); {
	case enlarged:
		l.curve = rest
	case onLists:
		l.lists = rest
	default:
		l.removed = rest
	}
	return l
}

func (v *restoreView) tableWidths() tableWidths { return widthsOfTables(v.study, false, hitWidth) }

func (v *restoreView) crowded(area pane.Rect) bool {
	methods := len(v.methods.toggled())
	if v.onLists && !v.enlarged && !roomy(area) {
		return !gridHolds(layOutRestore(area, true, false).lists, methods, v.tableWidths().narrow)
	}
	return !roomy(area) && area.W < v.labelWidth()+v.figureWidth()*(methods+1)+3
}

func (v *restoreView) draw(s surface, area pane.Rect) {
	if v.current() && v.result.refusal != nil {
		s.prose(s.frame(area, box{title: v.caption(), focused: s.focused}), sentence(v.result.refusal), s.bad)
		return
	}
	l := layOutRestore(area, v.onLists, v.enlarged)
	columns := v.fitColumns(l.outcomes.W - 2)
	v.drawOutcomes(s, l.outcomes, columns)
	if !l.removed.Empty() {
		v.drawRemoved(s, l.removed, columns)
	}
	if !l.lists.Empty() {
		v.drawLists(s, l.lists)
	}
	if b := (box{title: "Links recovered against links created"}); len(v.restorations()) == 0 {
		s.waiting(s.frame(l.curve, b), v.lanes.main)
	} else if !l.curve.Empty() {
		s.plot(l.curve, b, report.RestorationCurves(v.restorations()))
	}
}

// caption describes the results on screen, which for a moment may be those of the previous case.
func (v *restoreView) caption() string {
	c := v.wanted()
	if v.result != nil && v.result.damage != nil && !v.current() {
		c = v.result.restoreCase
	}
	if c.rule == engine.Random {
		return text.Plural(c.count, "link") + " removed at random"
	}
	return text.Plural(c.count, "link") + " removed by " + c.rule
}

// restoreColumns line up the outcomes with the removed links beneath them.
type restoreColumns struct {
	methods     []string
	label, each int
	more        string // how many methods are out of sight
}

const narrowestLabel = 15

func (v *restoreView) labelWidth() int { return max(2*v.study.nameWidth+7, narrowestLabel) }

// figureWidth has room for a low rank that is tied and fractional. It follows the network's size, so
// that columns stay put as results arrive, unless those are longer still.
func (v *restoreView) figureWidth() int {
	const lowestForeseen = 999_999
	n := int64(v.study.network.NumNodes())
	lowest := min(n*(n-1)/2, lowestForeseen)
	for _, r := range v.restorations() {
		lowest = max(lowest, int64(r.MPlus))
	}
	return max(len(" ="+text.Count(lowest)+".5"), len(" =99.99"))
}

func (v *restoreView) fitColumns(width int) restoreColumns {
	methods, c := v.methods.toggled(), restoreColumns{each: v.figureWidth()}
	room := width - 1 - min(v.labelWidth(), width/2)
	if needed := c.each * (len(methods) + 1); needed > room && needed <= width-1-narrowestLabel {
		room = needed // better to cut some names than to hide a method
	}
	c.each = max(c.each, min(room/(len(methods)+1), 12))
	v.columns.At = slices.Index(methods, v.active())
	from, to := v.columns.Show(max(room/c.each-1, 1), len(methods))
	c.methods, c.more = methods[from:to], hiddenBeside(from, to, len(methods))
	c.label = min(width-1-c.each*(len(c.methods)+1), v.labelWidth()+16)
	return c
}

// figures joins a label, a figure for each method and a last one, picking out the active method's.
func (v *restoreView) figures(c restoreColumns, label string, figure func(*repair) string, last string, active pen) string {
	line := text.Fit(v.spell(label), c.label)
	for _, id := range c.methods {
		cell := "…"
		if r := v.repairBy(id); r != nil && r.refusal != nil {
			cell = "–"
		} else if r != nil {
			cell = figure(r)
		}
		if cell = text.FitRight(cell, c.each); id == v.active() {
			cell = active(cell)
		}
		line += cell
	}
	return line + text.FitRight(last, c.each)
}

// drawHeads names the columns, each of which a click makes the active one.
func (v *restoreView) drawHeads(s surface, line pane.Rect, c restoreColumns, label, last string) {
	cell, rest := line.CutLeft(c.label)
	s.Put(cell, " "+s.dim(label))
	for _, id := range c.methods {
		head, style := id, s.dim
		if r := v.repairBy(id); r != nil && r.Restoration != nil && r.Shortlisted {
			head += "*"
		}
		if id == v.active() {
			head, style = "▸"+head, s.heading
		}
		cell, rest = rest.CutLeft(c.each)
		s.Put(cell, style(text.FitRight(head, c.each)))
		s.onClick(cell, func() { v.method = id })
	}
	s.Put(rest, s.dim(text.FitRight(last, c.each)))
}

func (v *restoreView) drawOutcomes(s surface, area pane.Rect, c restoreColumns) {
	b := box{title: v.caption(), count: c.more}
	restorations := v.restorations()
	if slices.ContainsFunc(restorations, func(r *engine.Restoration) bool { return r.Shortlisted }) {
		b.note = "* ranks a shortlist"
	}
	if v.result != nil && !v.current() {
		b.note = "not up to date"
	}
	inside := s.frame(area, b)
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
		{" I  m⁺ created", func(o engine.Outcome) string { return rankWithin(o.MPlus, c.each-1) }},
		{"    Q quality", func(o engine.Outcome) string { return shortFigure(o.Q) }},
		{" II K found", func(o engine.Outcome) string { return wholeOrShort(o.K) }},
		{"    η share", func(o engine.Outcome) string { return shortFigure(o.Eta) }},
	} {
		chance := "…"
		if len(restorations) > 0 {
			chance = s.dim(measure.figure(restorations[0].Chance))
		}
		lines = append(lines, v.figures(c, measure.label, func(r *repair) string { return measure.figure(r.Outcome) }, chance, s.strong))
	}
	table, meaning := rest.CutTop(len(lines))
	s.Put(table, lines...)
	meaning = meaning.Inset(1, 0)
	if lines = v.meaning(meaning.W); len(lines) < meaning.H {
		lines = slices.Insert(lines, 0, "")
	}
	s.Put(meaning, lines...)
}

// shortFigure keeps a measure within six cells, and never shows a small one as 0.
func shortFigure(x float64) string {
	if x > 0 && x < 0.001 {
		return "<0.001"
	}
	if x >= 1000 {
		return text.Count(int64(x + 0.5))
	}
	return text.Fixed(x, 3-max(int(math.Log10(max(x, 1))), 0))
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
	return shortFigure(x)
}

func (v *restoreView) meaning(width int) []string {
	switch r := v.repairBy(v.active()); {
	case r == nil:
		return nil
	case r.refusal != nil:
		return v.paragraph(sentence(r.refusal), width, v.bad)
	default:
		return slices.Concat(v.paragraph(report.ScenarioI(r.Restoration), width, v.dim), v.paragraph(report.ScenarioII(r.Restoration), width, v.dim))
	}
}

// drawRemoved is the table of the paper's appendix.
func (v *restoreView) drawRemoved(s surface, area pane.Rect, c restoreColumns) {
	links := v.removedLinks()
	from, to := v.removed.Show(area.H-3, len(links))
	s.focused = s.focused && !v.onLists
	inside := s.frame(area, box{title: "Removed links, and their ranks after", count: hidden(from, to, len(links)), focused: s.focused})
	if len(links) == 0 {
		s.waiting(inside, v.lanes.main)
		return
	}
	s.onWheel(area, &v.removed, len(links))
	v.drawHeads(s, inside.Line(0), c, "link", "before")
	names := measureNames(v.study.network, engine.Scope{}, links[from:to])
	c.label--
	names.width = c.label
	for i := from; i < to; i++ {
		hasCursor := !v.onLists && i == min(v.removed.At, len(links)-1)
		active := s.strong
		if hasCursor {
			active = s.plain // a style within the cursor's would end it
		}
		line := v.figures(c, names.fit(links[i]), func(r *repair) string { return report.RankAfter(r.Links[i]) }, text.Count(int64(i+1)), active)
		s.row(inside.Line(1+i-from), line, hasCursor, s.plain, func() {
			if v.onLists, v.removed.At = false, i; hasCursor {
				v.actOnPair(choose)
			}
		})
	}
}

func (v *restoreView) drawLists(s surface, area pane.Rect) {
	s.onWheel(area, &v.listed, len(v.listingBy(v.active()).rows()))
	var hits map[engine.Pair]bool
	if v.result != nil {
		hits = v.result.hits
	}
	marked := v.cursorPair()
	drawTableGrid(s, area, v.methods.toggled(), v.active(), len(v.methods.all), v.tableWidths(), func(id string) pairTable {
		return pairTable{
			method: id, listing: v.listingBy(id), network: v.study.network, cursor: &v.listed, marked: marked, hits: hits,
			lane: v.lanes.main, stale: v.result != nil && !v.current(), watching: !v.onLists,
			pick: func(row int, again bool) {
				if v.onLists, v.method, v.listed.At = true, id, row; again {
					v.actOnPair(choose)
				}
			},
		}
	})
}
