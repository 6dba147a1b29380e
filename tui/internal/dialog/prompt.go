package dialog

import (
	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/widget"
)

// A Prompt asks for one line of text.
type Prompt struct {
	shell app.Shell
	app.PlainDialog
	title, about string
	field        *widget.Field
	done         func(string)
}

// NewPrompt starts on a value, and calls done with what is entered. The title must be safe to show.
func NewPrompt(shell app.Shell, title, about, value string, done func(string)) *Prompt {
	return &Prompt{shell: shell, title: title, about: about, field: widget.NewField(value), done: done}
}

// BoundToNetwork is true, as what is asked is always about the present network.
func (p *Prompt) BoundToNetwork() bool { return true }

func (p *Prompt) Press(key tea.KeyMsg) bool {
	switch keys.InField(key) {
	case keys.Back:
		p.shell.Close(p)
	case keys.Choose:
		p.shell.Close(p)
		p.done(p.field.Value())
	case nil:
		p.field.Press(key)
	default:
		return false
	}
	return true
}

func (p *Prompt) Hints() []keys.Hint {
	return []keys.Hint{keys.Choose.Hint("save"), keys.Back.Hint("cancel"), keys.Label("^u").Hint("clear")}
}

func (p *Prompt) Draw(s widget.Surface, body pane.Rect) {
	width := min(widget.DialogWidth, body.W) - 6
	lines := []string{s.Strong(p.field.View(max(width, 2)))}
	if p.about != "" {
		lines = append(append(lines, ""), s.Paragraph(p.about, width, s.Dim)...)
	}
	s.Put(s.Float(body, widget.Box{Title: p.title}, len(lines)+2).Inset(2, 1), lines...)
}
