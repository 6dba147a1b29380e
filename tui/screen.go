package tui

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
)

func (m *model) View() string {
	if m.width <= 0 || m.height <= 0 {
		return "" // the first frame is asked for before the window's size is known
	}
	return m.finish(m.draw().String())
}

// layout hides the sidebar where the view needs its room, until the focus goes there.
func (m *model) layout() screenLayout {
	l := layOutScreen(m.width, m.height, true)
	if m.focus == nil && m.study != nil && m.view.crowded(l.view) {
		return layOutScreen(m.width, m.height, false)
	}
	return l
}

func (m *model) draw() *pane.Canvas {
	canvas := pane.NewCanvas(m.width, m.height)
	if m.width < smallestWidth || m.height < smallestHeight {
		sentence := fmt.Sprintf("clx needs a window of %d×%d or more. Enlarge it, or press q to quit.", smallestWidth, smallestHeight)
		if _, asking := m.topDialog().(*confirmation); asking {
			sentence = "Work is unsaved. Go on anyway? y/n"
		}
		canvas.Put(canvas.Area(), m.paragraph(sentence, m.width, m.plain)...)
		return canvas
	}
	l, top := m.layout(), m.topDialog()
	surfaceOf := func(owner sidePane) surface {
		return surface{canvas, m.theme, m.focus == owner && top == nil, func() { m.moveFocus(owner) }}
	}
	whole := surface{canvas, m.theme, true, func() {}}
	m.drawHeader(whole, l.header)
	if top == nil || !top.fillsBody() {
		m.drawSidebar(surfaceOf, l.sidebar)
		m.drawView(surfaceOf(nil), l.view)
	}
	if top != nil {
		canvas.Disarm()
		top.draw(whole, l.body)
	}
	canvas.Put(l.status.Inset(1, 0), m.statusLine(l.status.W-2))
	canvas.Put(l.footer.Inset(1, 0), m.footer(l.footer.W-2))
	return canvas
}

func (m *model) drawSidebar(surfaceOf func(sidePane) surface, area pane.Rect) {
	if area.Empty() {
		return
	}
	const shortestAbout = 7
	var heights []int
	spare := area.H
	for _, p := range m.sidebar {
		heights = append(heights, p.lines(area.W-2)+2)
		spare -= heights[len(heights)-1]
	}
	if spare >= shortestAbout && m.study != nil {
		var about pane.Rect
		area, about = area.CutBottom(spare)
		m.networks.drawAbout(surfaceOf(nil), about, func() { m.act(showNotes) })
	}
	for i, r := range stack(area, heights, slices.Index(m.sidebar, m.focus)) {
		m.sidebar[i].draw(surfaceOf(m.sidebar[i]), r)
	}
}

func (m *model) drawView(s surface, area pane.Rect) {
	switch {
	case m.study != nil:
		m.view.draw(s, area)
	case m.lanes.load.busy:
		s.prose(s.frame(area, box{title: m.view.title()}), "Opening "+m.pending.source.spec+"…", s.dim)
	default:
		s.prose(s.frame(area, box{title: m.view.title()}), "No network is open. Choose one on the left, or press o for a file.", s.plain)
	}
}

func (m *model) drawHeader(s surface, line pane.Rect) {
	brand, rest := line.CutLeft(5)
	s.Put(brand, " "+s.heading("clx"))
	for i, v := range m.views {
		label := strconv.Itoa(i + 1)
		if v == m.view || line.W >= 72 {
			label += " " + v.title()
		}
		styled := " " + s.dim(label) + " "
		if v == m.view {
			styled = s.strong("[" + label + "]")
		}
		var tab pane.Rect
		tab, rest = rest.CutLeft(len(label) + 2)
		s.Put(tab, styled)
		s.onClick(tab, func() { m.show(v) })
	}
	if rest = rest.Inset(1, 0); m.study != nil {
		s.Put(rest, text.FitRight(m.summary(rest.W), rest.W))
	}
}

// summary names the network. Where room is short its size goes first, and its edits never.
func (m *model) summary(width int) string {
	const shortestName = 10
	network, dot := m.study.network, m.dim(" · ")
	name, edits := text.Clean(network.Name()), ""
	if n := len(m.study.edits); n > 0 {
		edits = m.caution(text.Plural(n, "edit"))
	}
	nodes, links := m.dim(text.Plural(network.NumNodes(), "node")), m.dim(text.Plural(network.NumLinks(), "link"))
	for _, facts := range []string{joined(dot, nodes, links, edits), joined(dot, nodes, edits), edits} {
		if room := width - text.Width(facts) - 3; room >= min(text.Width(name), shortestName) {
			return joined(dot, m.strong(text.Cut(name, room)), facts)
		}
	}
	return joined(dot, edits, name)
}

func (m *model) statusLine(width int) string {
	said := m.spell(text.Clean(m.message.text))
	switch progress := m.progress(); {
	case m.message.refusal:
		return m.caution(said)
	case m.message.offer != hint{} && progress != nil:
		return m.progressLine(*progress, "", width)
	case m.message.offer != hint{}:
		return pane.Spread(said, m.hintText(m.message.offer), width)
	case progress != nil:
		return m.progressLine(*progress, said, width)
	case said != "":
		return said
	case m.topDialog() != nil || m.study == nil:
		return ""
	case m.lanes.main.stopped || m.lanes.picture.stopped:
		return m.caution("Stopped; r resumes.")
	case m.focus != nil:
		return m.dim(m.spell(text.Clean(m.focus.about())))
	}
	notes := slices.Concat(m.view.notes(), m.study.network.Notes())
	if len(notes) == 0 {
		return ""
	}
	return pane.Spread(m.dim(m.spell(text.Clean(notes[0]))), m.hintText(showNotes.hint(fmt.Sprintf("notes (%d)", len(notes)))), width)
}

// progressLine names the phase, unless there is an answer to the last key to show in its place.
func (m *model) progressLine(p engine.Progress, said string, width int) string {
	phase, right := cmp.Or(said, m.spell(text.Clean(p.Phase))+"…"), ""
	if m.topDialog() == nil { // over a dialog, esc closes that
		right = m.hintText(back.hint("stop"))
	}
	if p.Total > 0 {
		share, length := min(float64(p.Done)/float64(p.Total), 1), min(width/4, 30)
		filled := int(share * float64(length))
		right = m.accent(bar(1, filled)) + m.dim(rule(length-filled)) + fmt.Sprintf(" %3.0f%%  ", 100*share) + right
	}
	return pane.Spread(phase, right, width)
}

func (m *model) hintText(h hint) string { return m.accent(m.spell(h.keys)) + " " + m.dim(h.does) }

// footer shows as many of the present keys as fit, and always the way to the rest.
func (m *model) footer(width int) string {
	var hints []hint
	always := m.hintText(showHelp.hint("help")) + "  " + m.hintText(quit.hint("quit"))
	switch {
	case m.topDialog() != nil:
		hints, always = m.topDialog().hints(), ""
	case m.typing():
		hints, always = m.focus.hints(), ""
	case m.focus != nil:
		hints = append(m.focus.hints(), nextPane.hint("pane"), back.hint("back"))
	case m.study != nil:
		hints = m.view.hints()
	default:
		hints = []hint{openFile.hint("open a file"), nextPane.hint("pane")}
	}
	line := ""
	for _, h := range hints {
		if longer := joined("  ", line, m.hintText(h)); text.Width(joined("  ", longer, always)) <= width {
			line = longer
		}
	}
	return pane.Spread(line, always, width)
}
