// Package dialog is the small, general kinds of dialog: questions, errors, choosers and pages of text. Those
// with a subject of their own are in the packages beneath it.
package dialog

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

// A Confirmation asks before something is lost.
type Confirmation struct {
	shell app.Shell
	app.PlainDialog
	title, question, verb string
	yes                   func()
}

// NewConfirmation asks a question, and calls yes on a yes. The verb names what that does.
func NewConfirmation(shell app.Shell, title, question, verb string, yes func()) *Confirmation {
	return &Confirmation{shell: shell, title: title, question: question, verb: verb, yes: yes}
}

func (c *Confirmation) Press(key tea.KeyMsg) bool {
	switch key.String() {
	case "y", "Y":
		c.shell.Close(c)
		c.yes()
	case "n", "N", "esc":
		c.shell.Close(c)
	default:
		c.shell.Refuse("Press y for yes or n for no.")
	}
	return true
}

func (c *Confirmation) Hints() []keys.Hint {
	return []keys.Hint{keys.Label("y").Hint(strings.ToLower(c.verb)), keys.Label("n").Hint("go back")}
}

func (c *Confirmation) Draw(s widget.Surface, body pane.Rect) {
	s.FloatText(body, widget.Box{Title: c.title, Note: "y yes · n no"}, c.question)
}

// An Alert shows an error or a notice in full.
type Alert struct {
	shell app.Shell
	app.PlainDialog
	title, sentence string
}

// NewNotice shows sentences that are too long for the status line.
func NewNotice(shell app.Shell, title, sentences string) *Alert {
	return &Alert{shell: shell, title: title, sentence: sentences}
}

// NewAlert shows an error under a title.
func NewAlert(shell app.Shell, title string, err error) *Alert {
	return NewNotice(shell, title, text.Sentence(err))
}

func (a *Alert) Press(key tea.KeyMsg) bool {
	switch keys.Of(key) {
	case keys.Back, keys.Choose, keys.Quit:
		a.shell.Close(a)
	case keys.Copy:
		a.shell.Copy("the message", a.sentence)
	default:
		return false
	}
	return true
}

func (a *Alert) Hints() []keys.Hint {
	return []keys.Hint{keys.Back.Hint("close"), keys.Copy.Hint("copy")}
}

func (a *Alert) Draw(s widget.Surface, body pane.Rect) {
	s.FloatText(body, widget.Box{Title: a.title, Note: "esc closes"}, a.sentence)
	s.OnClick(body, func() { a.shell.Close(a) })
}
