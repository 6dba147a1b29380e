package tui

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/pane"
)

// A dialog lies over the view and takes the keys until it is closed.
type dialog interface {
	// press reports false if the key means nothing here.
	press(tea.KeyMsg) bool
	hints() []hint
	draw(s surface, body pane.Rect)
	work() task
	// fillsBody reports that nothing beneath it shows.
	fillsBody() bool
	// boundToNetwork reports that it must close when the network is replaced.
	boundToNetwork() bool
}

// smallDialog is the defaults of a dialog that floats over the view.
type smallDialog struct{}

func (smallDialog) work() task           { return task{} }
func (smallDialog) fillsBody() bool      { return false }
func (smallDialog) boundToNetwork() bool { return false }

const dialogWidth = 68

// float clears a box in the middle of the body and gives its inside.
func (s surface) float(body pane.Rect, b box, lines int) pane.Rect {
	return s.floatWide(body, b, dialogWidth, lines)
}

func (s surface) floatWide(body pane.Rect, b box, width, lines int) pane.Rect {
	b.focused = true
	area := body.Centred(width, lines+2)
	s.Put(area, make([]string, area.H)...)
	return s.frame(area, b)
}

// floatText shows a sentence in a box of its own size.
func (s surface) floatText(body pane.Rect, b box, sentence string) {
	lines := s.paragraph(sentence, min(dialogWidth, body.W)-6, s.plain)
	s.Put(s.float(body, b, len(lines)+2).Inset(2, 1), lines...)
}

// sentence makes an error fit to stand alone. A first word that may be a name keeps its case.
func sentence(err error) string {
	said := err.Error()
	if first, _, _ := strings.Cut(said, " "); len(first) > 1 && strings.Trim(first, "abcdefghijklmnopqrstuvwxyz") == "" {
		said = strings.ToUpper(said[:1]) + said[1:]
	}
	if !strings.HasSuffix(said, ".") && !strings.HasSuffix(said, "?") {
		said += "."
	}
	return said
}

// A confirmation asks before something is lost.
type confirmation struct {
	*session
	smallDialog
	title, question, verb string
	yes                   func()
}

func (c *confirmation) press(key tea.KeyMsg) bool {
	switch key.String() {
	case "y", "Y":
		c.close(c)
		c.yes()
	case "n", "N", "esc":
		c.close(c)
	default:
		c.refuse("Press y for yes or n for no.")
	}
	return true
}

func (c *confirmation) hints() []hint {
	return []hint{{"y", strings.ToLower(c.verb)}, {"n", "go back"}}
}

func (c *confirmation) draw(s surface, body pane.Rect) {
	s.floatText(body, box{title: c.title, note: "y yes · n no"}, c.question)
}

// An alert shows an error in full.
type alert struct {
	*session
	smallDialog
	title, sentence string
}

func newAlert(s *session, title string, err error) *alert {
	return &alert{session: s, title: title, sentence: sentence(err)}
}

func (a *alert) press(key tea.KeyMsg) bool {
	switch actionOf(key) {
	case back, choose, quit:
		a.close(a)
	case copyText:
		a.copy("the message", a.sentence)
	default:
		return false
	}
	return true
}

func (a *alert) hints() []hint { return []hint{back.hint("close"), copyText.hint("copy")} }

func (a *alert) draw(s surface, body pane.Rect) {
	s.floatText(body, box{title: a.title, note: "esc closes"}, a.sentence)
	s.onClick(body, func() { a.close(a) })
}
