package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"clx/tui/internal/pane"
	"clx/tui/internal/text"
)

// A scroller is the position in a text that may be taller than its box.
type scroller struct {
	top    pane.Cursor // its place is the first line on screen
	places int         // how many lines could be the first, when last drawn
}

func (p *scroller) act(a action) bool { return p.places > 1 && moveCursor(a, &p.top, p.places) }

func (p *scroller) hints() []hint {
	if p.places > 1 {
		return []hint{{upAndDown, "scroll"}}
	}
	return nil
}

// show draws a box of lines, which are asked for at the box's width.
func (p *scroller) show(s surface, area pane.Rect, b box, content func(width int) []string) {
	inside := area.Inset(2, 1)
	lines := content(inside.W)
	p.places = max(len(lines)-inside.H, 0) + 1
	p.top.Move(0, p.places)
	p.top.Show(inside.H, p.places)
	b.count = hidden(p.top.At, min(p.top.At+inside.H, len(lines)), len(lines))
	s.frame(area, b)
	s.onWheel(area, &p.top, p.places)
	s.Put(inside, lines[p.top.At:]...)
}

// A page is a text that fills the body.
type page struct {
	*session
	scroller
	title    string
	openedBy action // closes it too
	content  func(width int) []string
}

func (p *page) work() task           { return task{} }
func (p *page) fillsBody() bool      { return true }
func (p *page) boundToNetwork() bool { return false }

func (p *page) press(key tea.KeyMsg) bool {
	switch a := actionOf(key); a {
	case back, quit, p.openedBy:
		p.close(p)
	case copyText:
		p.copy("this page", plainText(p.content(copyWidth)))
	default:
		return p.act(a)
	}
	return true
}

func (p *page) hints() []hint {
	return append(p.scroller.hints(), copyText.hint("copy"), back.hint("close"))
}

func (p *page) draw(s surface, body pane.Rect) {
	p.show(s, body, box{title: p.title, focused: true}, p.content)
}

// Prose is copied at copyWidth, and shown no wider than proseWidth.
const copyWidth, proseWidth = 78, 110

func plainText(lines []string) string {
	var plain strings.Builder
	for _, line := range lines {
		plain.WriteString(strings.TrimRight(ansi.Strip(line), " ") + "\n")
	}
	return plain.String()
}

// bullets is a heading and its sentences, or nothing if there are none.
func (t *theme) bullets(heading string, sentences []string, width int) []string {
	if len(sentences) == 0 {
		return nil
	}
	lines := []string{t.heading(heading)}
	for _, sentence := range sentences {
		for i, line := range t.paragraph(sentence, min(width, proseWidth)-2, t.plain) {
			if i == 0 {
				lines = append(lines, t.dim("• ")+line)
			} else {
				lines = append(lines, "  "+line)
			}
		}
	}
	return append(lines, "")
}

func newNotesPage(s *session, v view) *page {
	return &page{session: s, title: "Notes", openedBy: showNotes, content: func(width int) []string {
		network := s.study.network
		size := text.Plural(network.NumNodes(), "node") + ", " + text.Plural(network.NumLinks(), "link") + ", " +
			text.Plural(network.NumComponents(), "component") + "."
		about := append([]string{network.Name() + ": " + size}, network.Notes()...)
		if s.study.rereadable {
			about = append(about, "To read the file another way, close this page and press O, which has a line for each flag.")
		}
		return slices.Concat(
			s.bullets("The network", about, width),
			s.bullets(v.title(), v.notes(), width),
			s.bullets("Edits", s.editNotes(), width))
	}}
}

// deal puts blocks of lines into columns of a width, each block in the column that is shortest so far.
func deal(blocks [][]string, count, width int) []string {
	columns := make([][]string, count)
	for _, block := range blocks {
		shortest := 0
		for i := range columns {
			if len(columns[i]) < len(columns[shortest]) {
				shortest = i
			}
		}
		columns[shortest] = append(columns[shortest], block...)
	}
	var lines []string
	for i, column := range columns {
		for y, line := range column {
			if y == len(lines) {
				lines = append(lines, "")
			}
			lines[y] = text.Fit(lines[y], i*width) + line
		}
	}
	return lines
}
