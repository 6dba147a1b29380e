package dialog

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/dustin/go-humanize/english"

	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/widget"
)

// A Page is a text that fills the body.
type Page struct {
	shell app.Shell
	app.PlainDialog
	widget.Scroller
	title    string
	openedBy *keys.Action // closes it too
	content  func(width int) []string
}

func (p *Page) FillsBody() bool { return true }

func (p *Page) Press(key tea.KeyMsg) bool {
	switch a := keys.Of(key); a {
	case keys.Back, keys.Quit, p.openedBy:
		p.shell.Close(p)
	case keys.Copy:
		p.shell.Copy("this page", widget.PlainText(p.content(widget.CopyWidth)))
	default:
		return p.Act(a)
	}
	return true
}

func (p *Page) Hints() []keys.Hint {
	return append(p.Scroller.Hints(), keys.Copy.Hint("copy"), keys.Back.Hint("close"))
}

func (p *Page) Draw(s widget.Surface, body pane.Rect) {
	p.Show(s, body, widget.Box{Title: p.title, Focused: true}, p.content)
}

// NewNotesPage says how the network was read, what a view has to note, and what the edits come to.
func NewNotesPage(host app.Host, view app.View) *Page {
	return &Page{shell: host, title: "Notes", openedBy: keys.Notes, content: func(width int) []string {
		s, theme := host.Study(), host.Theme()
		size := english.Plural(s.Network.NumNodes(), "node", "") + ", " +
			english.Plural(s.Network.NumLinks(), "link", "") + ", " +
			english.Plural(s.Network.NumComponents(), "component", "") + "."
		about := append([]string{s.Network.Name() + ": " + size}, s.Notes()...)
		if s.Rereadable {
			const reread = "To read the file another way, close this page and press O. Names in [ ] are its lines."
			about = append(about, reread)
		}
		return slices.Concat(
			theme.Bullets("The network", about, width),
			theme.Bullets(view.Tab().Title, report.ForApp(view.Notes()), width),
			theme.Bullets("What-if edits", s.EditNotes(), width))
	}}
}
