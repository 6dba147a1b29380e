package tui

import (
	"fmt"
	"path/filepath"

	"github.com/dustin/go-humanize/english"

	"clx/tui/internal/dialog"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/session"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

func (m *model) View() string {
	if m.width <= 0 || m.height <= 0 {
		return "" // the first frame is asked for before the window's size is known
	}
	return m.shell.theme.Finish(m.draw().String())
}

// layout hides the sidebar where the view needs its room, until the focus goes there.
func (m *model) layout() screenLayout {
	l := layOutScreen(m.width, m.height, m.sidebar.Width(m.width))
	if !m.sidebar.Focused() && m.session.Study() != nil && m.view.Crowded(l.view) {
		return layOutScreen(m.width, m.height, 0)
	}
	return l
}

func (m *model) draw() *pane.Canvas {
	s := widget.NewSurface(pane.NewCanvas(m.width, m.height), m.shell.theme)
	if m.width < smallestWidth || m.height < smallestHeight {
		m.drawTooSmall(s)
		return s.Canvas
	}
	l, top := m.layout(), m.shell.topDialog()
	m.drawHeader(s, l.header)
	if top == nil || !top.FillsBody() {
		m.sidebar.Draw(s.For(top == nil, m.sidebar.Blur), l.sidebar, func() { m.act(keys.Notes) })
		m.drawView(s.For(top == nil && !m.sidebar.Focused(), m.sidebar.Blur), l.view)
	}
	if top != nil {
		s.Disarm()
		top.Draw(s, l.body)
	}
	s.Put(l.status.Inset(1, 0), m.statusLine(s.Theme, l.status.W-2))
	s.Put(l.footer.Inset(1, 0), m.footer(s.Theme, l.footer.W-2))
	return s.Canvas
}

func (m *model) drawTooSmall(s widget.Surface) {
	const advice = "clx needs a window of %d×%d or more. Enlarge it, or press q to quit."
	sentence := fmt.Sprintf(advice, smallestWidth, smallestHeight)
	if _, asking := m.shell.topDialog().(*dialog.Confirmation); asking {
		sentence = "Work is unsaved. Go on anyway? y/n"
	}
	s.Put(s.Area(), s.Paragraph(sentence, m.width, s.Plain)...)
}

func (m *model) drawView(s widget.Surface, area pane.Rect) {
	if m.session.Study() != nil {
		m.view.Draw(s, area)
		return
	}
	inside := s.Frame(area, widget.Box{Title: m.view.Tab().Title})
	if m.lanes.Status(work.Loading).Busy {
		s.Prose(inside, "Opening "+m.session.Recipe().Source.Spec+"…", s.Dim)
	} else {
		s.Prose(inside, "No network is open. Choose one on the left, or press o for a file.", s.Plain)
	}
}

func (m *model) drawHeader(s widget.Surface, line pane.Rect) {
	brand, rest := line.CutLeft(5)
	s.Put(brand, " "+s.Heading("clx"))
	for i, label := range m.tabLabels(rest.W) {
		if label == "" {
			continue
		}
		styled := " " + s.Dim(label) + " "
		if m.views[i] == m.view {
			styled = s.Strong("[" + label + "]")
		}
		var tab pane.Rect
		tab, rest = rest.CutLeft(len(label) + 2)
		s.Put(tab, styled)
		s.OnClick(tab, func() { m.show(m.views[i]) })
	}
	if m.session.Study() != nil {
		rest = rest.Inset(1, 0)
		s.Put(rest, text.FitRight(summary(s.Theme, m.session, rest.W), rest.W))
	}
}

// tabLabels are empty for the views that are hidden. The last ones lose their titles first, to leave room for the
// network's name and the state of the user's work.
func (m *model) tabLabels(width int) []string {
	labels, spare := make([]string, len(m.views)), width
	if m.session.Study() != nil {
		name, state := nameAndState(m.shell.theme, m.session)
		spare -= min(text.Width(name), shortestName) + len(" · ") + text.Width(state) + 1
	}
	for i, v := range m.views {
		if m.unavailable(v) == "" {
			labels[i] = numberOf(i) + " " + v.Tab().Title
			spare -= len(labels[i]) + 2
		}
	}
	for i := len(labels) - 1; i >= 0 && spare < 0; i-- {
		if labels[i] != "" && m.views[i] != m.view {
			labels[i], spare = numberOf(i), spare+len(labels[i])-len(numberOf(i))
		}
	}
	return labels
}

const shortestName = 10

// nameAndState are the name of the network or its case, and what has become of the user's work on it.
func nameAndState(t *widget.Theme, sitting *session.Session) (name, edits string) {
	s, dot := sitting.Study(), t.Dim(" · ")
	name = text.Clean(s.Network.Name())
	if n := len(s.Edits); n > 0 {
		edits = t.Caution(english.Plural(n, "edit", ""))
	}
	path, state := sitting.Case()
	if state != session.NoCase {
		name = text.Clean(filepath.Base(path))
	}
	switch {
	case state == session.AllSaved:
		edits = text.Joined(dot, edits, t.Good("saved"))
	case state == session.Saving:
		edits = text.Joined(dot, edits, t.Dim("saving"))
	case state == session.SaveFailed || len(s.Marks) > 0:
		edits = text.Joined(dot, edits, t.Bad("unsaved"))
	}
	return name, edits
}

// summary names the network. Where room is short its size goes first, and the state of the user's work never.
func summary(t *widget.Theme, sitting *session.Session, width int) string {
	s := sitting.Study()
	network, dot := s.Network, t.Dim(" · ")
	name, edits := nameAndState(t, sitting)
	nodes := t.Dim(english.Plural(network.NumNodes(), "node", ""))
	links := t.Dim(english.Plural(network.NumLinks(), "link", ""))
	if s.Options.Directed {
		links = t.Dim(english.Plural(network.NumDirectedLinks(), "directed link", ""))
	}
	for _, facts := range []string{text.Joined(dot, nodes, links, edits), text.Joined(dot, nodes, edits), edits} {
		if room := width - text.Width(facts) - 3; room >= min(text.Width(name), shortestName) {
			return text.Joined(dot, t.Strong(text.Cut(name, room)), facts)
		}
	}
	return text.Joined(dot, edits, name)
}
