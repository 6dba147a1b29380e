package tui

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/pane"
	"clx/tui/internal/text"
)

// A field is one line of typed text. It draws itself, because the caret of textinput is a style,
// which is lost where colour is off.
type field struct{ input textinput.Model }

func newField(value string) *field {
	const longestPath = 4096
	f := &field{textinput.New()}
	f.input.CharLimit = longestPath
	f.input.KeyMap.Paste.SetEnabled(false) // it runs a program; the terminal's own paste works
	f.input.Cursor.SetMode(cursor.CursorStatic)
	f.input.Focus()
	f.set(value)
	return f
}

func (f *field) value() string { return f.input.Value() }

func (f *field) set(value string) {
	f.input.SetValue(value)
	f.input.CursorEnd()
}

func (f *field) press(key tea.KeyMsg) { f.input, _ = f.input.Update(key) }

// view is plain text of exactly a width, scrolled to keep the caret in sight.
func (f *field) view(width int) string {
	runes, at := []rune(f.value()), f.input.Position()
	before := text.Clean(string(runes[:at]))
	if text.Width(before) >= width {
		before = "…" + pane.Tail(before, width-2)
	}
	return text.Fit(before+"▏"+text.Cut(text.Clean(string(runes[at:])), width-text.Width(before)-1), width)
}

// fieldAction is a key's meaning while a field has the focus, where letters are text.
func fieldAction(key tea.KeyMsg) action {
	switch key.Type {
	case tea.KeyUp, tea.KeyDown, tea.KeyPgUp, tea.KeyPgDown, tea.KeyEnter, tea.KeyEsc, tea.KeyTab, tea.KeyShiftTab:
		return actionOf(key)
	}
	return noAction
}
