// Package explain has the pages that lead from a pair to its evidence: how the two are connected and why they
// rank as they do, a node, and the records behind a step. Each opens over the last, so esc retraces the way.
package explain

import (
	"slices"

	"github.com/charmbracelet/x/ansi"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog/save"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// Host is what the pages may use.
type Host interface {
	save.Host
	Lead(pair engine.Triple, proposedBy []string) casefile.Mark
	Mark(lead casefile.Mark, status casefile.Status)
	Annotate(lead casefile.Mark)
	TakeBack(allEdits bool)
	LeaveOut(node int)
}

// A setting is the network that a page is about, and that the pages opened from it are about too.
type setting struct {
	host Host
	// other is nil for the network in the header, which the page then follows through marks and edits.
	other *engine.Analysis
	where string // says which network the other is
}

func (s setting) analysis() *engine.Analysis {
	if s.other != nil {
		return s.other
	}
	return s.host.Study().Analysis
}

func (s setting) name(node int) string { return text.Node(s.analysis().Network(), node) }

// A line of a page may lead somewhere.
type line struct {
	text string
	does string // what enter does, for the footer; empty for a line that the cursor skips
	open func()
	node *int // that the line names
}

// content is a page at some width. The aside stands beside the lines, if it is not empty.
type content struct {
	lines []line
	aside []string
	width int   // of the lines
	stops []int // the places of the lines that lead somewhere
}

// A page is what the pages share: lines that scroll, with a cursor on those that lead somewhere.
type page struct {
	setting
	failure error
	layOut  func(width int) content

	laid        content
	laidFor     int // the width; 0 once anything has changed
	top, height int // of what was last on screen
	stop        int // which of the stops has the cursor
}

func (p *page) FillsBody() bool      { return true }
func (p *page) BoundToNetwork() bool { return true }

// deliver hands over a change that the lines must show.
func (p *page) deliver(deliver work.Deliver, change func()) {
	deliver(func() {
		change()
		p.laidFor = 0
	})
}

func (p *page) length() int { return max(len(p.laid.lines), len(p.laid.aside)) }

func (p *page) inSight(stop int) bool {
	return stop >= 0 && stop < len(p.laid.stops) && p.laid.stops[stop] >= p.top && p.laid.stops[stop] < p.top+p.height
}

// current is the cursor's line, or the zero line while that is out of sight.
func (p *page) current() line {
	if !p.inSight(p.stop) {
		return line{}
	}
	return p.laid.lines[p.laid.stops[p.stop]]
}

// scroll takes the cursor along, if another stop is in sight.
func (p *page) scroll(by int) {
	p.top = max(min(p.top+by, p.length()-p.height), 0)
	p.stop = max(min(p.stop, len(p.laid.stops)-1), 0)
	first, _ := slices.BinarySearch(p.laid.stops, p.top)
	beyond, _ := slices.BinarySearch(p.laid.stops, p.top+p.height)
	if first < beyond {
		p.stop = max(min(p.stop, beyond-1), first)
	}
}

// move goes to the next stop, and scrolls line by line through the text on the way to it.
func (p *page) move(by int) {
	from := p.stop
	if !p.inSight(from + by) {
		p.scroll(by)
	}
	if p.inSight(from + by) {
		p.stop = from + by
	}
}

// act takes the keys that all the pages have. self is the dialog that embeds the page.
func (p *page) act(self app.Dialog, a *keys.Action) bool {
	switch current := p.current(); {
	case a == keys.Back || a == keys.Quit:
		p.host.Close(self)
	case a == keys.Up || a == keys.Down:
		p.move(keys.Direction(a, keys.Up, keys.Down))
	case a == keys.PageUp || a == keys.PageDown:
		p.scroll(p.height * keys.Direction(a, keys.PageUp, keys.PageDown))
	case a == keys.First || a == keys.Last:
		by := p.length() * keys.Direction(a, keys.First, keys.Last)
		p.stop += by
		p.scroll(by)
	case a == keys.Choose && current.open != nil:
		current.open()
	case a == keys.LeaveOut && current.node != nil:
		p.host.LeaveOut(*current.node)
	case a == keys.LeaveOut:
		p.host.Refuse("Move to the node that you want to leave out.")
	case a == keys.Undo:
		p.host.TakeBack(false)
	case a == keys.Copy:
		var texts []string
		for _, l := range p.layOut(widget.CopyWidth).lines {
			texts = append(texts, l.text)
		}
		p.host.Copy("this page", widget.PlainText(texts))
	default:
		return false
	}
	return true
}

func (p *page) hints(own ...keys.Hint) []keys.Hint {
	hints, current := []keys.Hint{keys.UpAndDown.Hint("move")}, p.current()
	if current.does != "" {
		hints = append(hints, keys.Choose.Hint(current.does))
	}
	hints = append(append(hints, keys.Back.Hint("back")), own...)
	if current.node != nil {
		hints = append(hints, keys.LeaveOut.Hint("leave out"))
	}
	return append(hints, keys.Copy.Hint("copy"))
}

// draw shows the lines, once there is something to show.
func (p *page) draw(s widget.Surface, body pane.Rect, box widget.Box, arrived bool) {
	box.Title, box.Focused = text.Joined(" ", box.Title, p.where), true
	switch {
	case p.failure != nil:
		s.Prose(s.Frame(body, box), text.Sentence(p.failure), s.Bad)
		return
	case !arrived:
		s.Waiting(s.Frame(body, box), p.host.Status(work.Dialog))
		return
	}
	inside := body.Inset(1, 1)
	if width := inside.W - 2; p.laidFor != width {
		p.laid, p.laidFor = p.layOut(width), width
		for i, l := range p.laid.lines {
			if l.open != nil {
				p.laid.stops = append(p.laid.stops, i)
			}
		}
	}
	p.height = inside.H
	p.scroll(0) // the box may have grown
	last := min(p.top+p.height, p.length())
	box.Count = widget.Hidden(p.top, last, p.length())
	s.Frame(body, box)
	s.On(body, pane.Mouse{Wheel: p.scroll})
	left, right := inside.CutLeft(p.laid.width + 1)
	for i := p.top; i < min(last, len(p.laid.lines)); i++ {
		p.drawLine(s, left.Line(i-p.top), i)
	}
	s.Put(right.Inset(2, 0), p.laid.aside[min(p.top, len(p.laid.aside)):min(last, len(p.laid.aside))]...)
}

func (p *page) drawLine(s widget.Surface, area pane.Rect, place int) {
	l := p.laid.lines[place]
	stop, leads := slices.BinarySearch(p.laid.stops, place)
	if !leads {
		s.Put(area, " "+l.text)
		return
	}
	if stop == p.stop {
		l.text = ansi.Strip(l.text) // the cursor has a style of its own
	}
	s.Row(area, l.text, stop == p.stop, s.Plain, func() {
		p.stop = stop
		l.open()
	})
}

// A writer puts a page's lines together. What it is given may be any user's text.
type writer struct {
	*widget.Theme
	content
}

func (p *page) writer(width int) *writer {
	return &writer{p.host.Theme(), content{width: min(width, widget.ProseWidth)}}
}

func (w *writer) styled(texts ...string) {
	for _, t := range texts {
		w.lines = append(w.lines, line{text: t})
	}
}

func (w *writer) heading(heading string) {
	if len(w.lines) > 0 {
		w.styled("")
	}
	w.styled(w.Paragraph(heading, w.width, w.Heading)...)
}

func (w *writer) prose(indent int, sentence string, pen widget.Pen) {
	for _, piece := range w.Paragraph(sentence, w.width-indent, pen) {
		w.styled(text.Fit("", indent) + piece)
	}
}

// link adds a line that leads somewhere. A detail that does not fit beside its head goes beneath it.
func (w *writer) link(head, detail string, l line) {
	const beneath = 7
	l.text = w.Spell(text.Clean(head))
	beside := w.Spell(text.Clean(detail))
	fits := text.Width(l.text)+2+text.Width(beside) <= w.width
	if fits {
		l.text += "  " + w.Dim(beside)
	}
	w.lines = append(w.lines, l)
	if !fits && detail != "" {
		w.prose(beneath, detail, w.Dim)
	}
}

// more adds a line that lengthens a list.
func (w *writer) more(rest int, lengthen func()) {
	if rest > 0 {
		w.link("  and "+text.Count(int64(rest))+" more", "", line{does: "show more", open: lengthen})
	}
}
