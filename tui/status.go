package tui

import (
	"cmp"
	"fmt"

	"github.com/charmbracelet/bubbles/spinner"
	tea "github.com/charmbracelet/bubbletea"

	"clx/engine"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

func (m *model) statusLine(t *widget.Theme, width int) string {
	said := t.Spell(text.Clean(m.shell.message.text))
	switch progress := m.lanes.Progress(); {
	case m.shell.message.refusal:
		return t.Caution(said)
	case m.shell.message.offer != keys.Hint{} && progress != nil:
		return m.progressLine(t, *progress, "", width)
	case m.shell.message.offer != keys.Hint{}:
		return pane.Spread(said, t.Hints(m.shell.message.offer), width)
	case progress != nil:
		return m.progressLine(t, *progress, said, width)
	case said != "":
		return said
	case m.shell.topDialog() != nil || m.session.Study() == nil:
		return ""
	case m.stopped():
		return t.Caution(widget.Stopped)
	case m.sidebar.Focused():
		return t.Dim(t.Spell(text.Clean(m.sidebar.About())))
	}
	notes := m.unseenNotes()
	if len(notes) == 0 {
		return ""
	}
	more := keys.Notes.Hint(fmt.Sprintf("notes (%d)", len(notes)))
	return pane.Spread(t.Dim(t.Spell(text.Clean(notes[0]))), t.Hints(more), width)
}

func (m *model) stopped() bool {
	return m.lanes.Status(work.Results).Stopped || m.lanes.Status(work.Picture).Stopped
}

// progressLine names the phase, unless there is an answer to the last key to show in its place.
func (m *model) progressLine(t *widget.Theme, p engine.Progress, said string, width int) string {
	const longestBar, percentWidth = 30, len(" 100%")
	gauge, stop := t.Accent(m.spinner.View()), ""
	if p.Total > 0 {
		gauge = t.ProgressBar(float64(p.Done)/float64(p.Total), min(width/4, longestBar)+percentWidth)
	}
	if m.shell.topDialog() == nil { // over a dialog, esc closes that
		stop = t.Hints(keys.Back.Hint("stop"))
	}
	return pane.Spread(cmp.Or(said, t.Spell(text.Clean(p.Phase))+"…"), gauge+"  "+stop, width)
}

// startSpinner sets the spinner going once there is progress to show.
func (m *model) startSpinner() {
	if !m.spinning && m.lanes.Progress() != nil {
		m.spinning = true
		m.shell.queue(m.spinner.Tick)
	}
}

// turnSpinner asks for another tick only while there is progress, so an idle app draws nothing.
func (m *model) turnSpinner(tick spinner.TickMsg) {
	var next tea.Cmd
	if m.lanes.Progress() != nil {
		m.spinner, next = m.spinner.Update(tick)
	}
	m.spinning = next != nil
	m.shell.queue(next)
}

// footer shows as many of the present keys as fit, and always the way to the rest.
func (m *model) footer(t *widget.Theme, width int) string {
	var hints []keys.Hint
	always := t.Hints(keys.ListActions.Hint("actions"), keys.Help.Hint("help"), keys.Quit.Hint("quit"))
	switch {
	case m.shell.topDialog() != nil:
		hints, always = m.shell.topDialog().Hints(), ""
	case m.sidebar.Typing():
		hints, always = m.sidebar.Hints(), ""
	case m.sidebar.Focused():
		hints = append(m.sidebar.Hints(), keys.NextPane.Hint("pane"), keys.Back.Hint("back"))
	case m.session.Study() != nil:
		hints = m.view.Hints()
	default:
		hints = []keys.Hint{keys.Open.Hint("open a file"), keys.NextPane.Hint("pane")}
	}
	room := width
	if always != "" {
		room -= text.Width(always) + 2
	}
	return pane.Spread(t.HintsWithin(room, hints), always, width)
}
