package tui

import (
	"cmp"
	"fmt"
	"slices"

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
		return pane.Spread(said, t.Hint(m.shell.message.offer), width)
	case progress != nil:
		return m.progressLine(t, *progress, said, width)
	case said != "":
		return said
	case m.shell.topDialog() != nil || m.session.Study() == nil:
		return ""
	case m.lanes.Status(work.Results).Stopped || m.lanes.Status(work.Picture).Stopped:
		return t.Caution(widget.Stopped)
	case m.sidebar.Focused():
		return t.Dim(t.Spell(text.Clean(m.sidebar.About())))
	}
	notes := slices.Concat(m.view.Notes(), m.session.Study().Network.Notes())
	if len(notes) == 0 {
		return ""
	}
	more := keys.Notes.Hint(fmt.Sprintf("notes (%d)", len(notes)))
	return pane.Spread(t.Dim(t.Spell(text.Clean(notes[0]))), t.Hint(more), width)
}

// progressLine names the phase, unless there is an answer to the last key to show in its place.
func (m *model) progressLine(t *widget.Theme, p engine.Progress, said string, width int) string {
	phase, right := cmp.Or(said, t.Spell(text.Clean(p.Phase))+"…"), ""
	if m.shell.topDialog() == nil { // over a dialog, esc closes that
		right = t.Hint(keys.Back.Hint("stop"))
	}
	if p.Total > 0 {
		share, length := min(float64(p.Done)/float64(p.Total), 1), min(width/4, 30)
		filled := int(share * float64(length))
		right = t.Accent(widget.Bar(1, filled)) + t.Dim(widget.Rule(length-filled)) +
			fmt.Sprintf(" %3.0f%%  ", 100*share) + right
	}
	return pane.Spread(phase, right, width)
}

// footer shows as many of the present keys as fit, and always the way to the rest.
func (m *model) footer(t *widget.Theme, width int) string {
	var hints []keys.Hint
	always := t.Hint(keys.Help.Hint("help")) + "  " + t.Hint(keys.Quit.Hint("quit"))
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
	line := ""
	for _, h := range hints {
		if longer := text.Joined("  ", line, t.Hint(h)); text.Width(text.Joined("  ", longer, always)) <= width {
			line = longer
		}
	}
	return pane.Spread(line, always, width)
}
