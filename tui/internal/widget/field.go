package widget

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/pane"
	"clx/tui/internal/text"
)

// A Field is one line of typed text. It draws itself, because the caret of textinput is a style,
// which is lost where colour is off.
type Field struct{ input textinput.Model }

// NewField starts with a value, and the caret at its end.
func NewField(value string) *Field {
	const longestPath = 4096
	f := &Field{textinput.New()}
	f.input.CharLimit = longestPath
	f.input.KeyMap.Paste.SetEnabled(false) // it runs a program; the terminal's own paste works
	f.input.Cursor.SetMode(cursor.CursorStatic)
	f.input.Focus()
	f.Set(value)
	return f
}

// Value is the text as typed.
func (f *Field) Value() string { return f.input.Value() }

// Set replaces the text, and puts the caret at its end.
func (f *Field) Set(value string) {
	f.input.SetValue(value)
	f.input.CursorEnd()
}

func (f *Field) Press(key tea.KeyMsg) { f.input, _ = f.input.Update(key) }

// View is plain text of exactly a width, scrolled to keep the caret in sight.
func (f *Field) View(width int) string {
	runes, at := []rune(f.Value()), f.input.Position()
	before := text.Clean(string(runes[:at]))
	if text.Width(before) >= width {
		before = "…" + pane.Tail(before, width-2)
	}
	return text.Fit(before+"▏"+text.Cut(text.Clean(string(runes[at:])), width-text.Width(before)-1), width)
}
