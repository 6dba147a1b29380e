package sidebar

import (
	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

// methodPane switches methods on and off. Where it is narrow it lists them in two columns,
// without their names.
type methodPane struct {
	host   Host
	cursor pane.Cursor // over the methods
	scroll pane.Cursor // over the lines
	shown  int         // methods to a column, when last drawn
}

// widthWithNames is the inner width that shows every name whole.
func (p *methodPane) widthWithNames() int {
	all, longest := p.host.Methods().All(), 0
	for _, method := range all {
		longest = max(longest, text.Width(method.Name))
	}
	return len("> ") + labelWidth(all) + longest
}

func (p *methodPane) lines(width int) int {
	if width >= p.widthWithNames() {
		return len(p.host.Methods().All())
	}
	return (len(p.host.Methods().All()) + 1) / 2
}

func (p *methodPane) Act(a *keys.Action) bool {
	count := len(p.host.Methods().All())
	switch a {
	case keys.Toggle, keys.Choose:
		app.RefuseOn(p.host, p.host.Methods().Toggle(p.current().ID))
	case keys.Left, keys.Right:
		to := p.cursor.At + keys.Direction(a, keys.Left, keys.Right)*p.shown
		if p.shown > 0 && to >= 0 && to <= count && p.shown < count {
			p.cursor.At = min(to, count-1)
			return true
		}
		return false
	default:
		return keys.MoveCursor(a, &p.cursor, count)
	}
	return true
}

func (p *methodPane) Hints() []keys.Hint {
	return []keys.Hint{keys.UpAndDown.Hint("method"), keys.Toggle.Hint("on or off")}
}

// current is the cursor's method. Another network may have shortened the list under it.
func (p *methodPane) current() engine.Method {
	all := p.host.Methods().All()
	p.cursor.At = min(p.cursor.At, len(all)-1)
	return all[p.cursor.At]
}

func (p *methodPane) about() string { return study.Describe(p.current()) }

func (p *methodPane) Draw(s widget.Surface, area pane.Rect) {
	all, lines := p.host.Methods().All(), p.lines(area.W-2)
	p.shown, p.scroll.At = lines, p.cursor.At%lines
	from, to := p.scroll.Show(area.H-2, lines)
	inside := s.Frame(area, widget.Box{Title: "Methods", Count: widget.Hidden(from, to, lines), Focused: s.Focused})
	s.OnWheel(area, &p.cursor, len(all))
	columns := []pane.Rect{inside}
	if lines < len(all) {
		// A column of short ids leaves its room to one of long ids. Each needs one more cell for the cursor.
		first, second := labelWidth(all[:lines])+1, labelWidth(all[lines:])+1
		left, right := inside.CutLeft(max(min(inside.W/2, inside.W-second), first))
		columns = []pane.Rect{left, right}
	}
	for i, method := range all {
		if line := i % lines; line >= from && line < to {
			label, style := widget.OnOrOff(p.host.Methods().IsOn(method.ID))+" "+method.ID, s.Plain
			if p.host.Methods().IsOn(method.ID) {
				style = s.MethodPen(method.ID)
			}
			if len(columns) == 1 {
				label = text.Fit(label, labelWidth(all)+1) + method.Name
			}
			s.Row(columns[i/lines].Line(line-from), label, s.Focused && i == p.cursor.At, style, func() {
				p.cursor.At = i
				app.RefuseOn(p.host, p.host.Methods().Toggle(method.ID))
			})
		}
	}
}

// labelWidth is the room that the longest of some methods' ids takes, with its switch.
func labelWidth(methods []engine.Method) (width int) {
	for _, method := range methods {
		width = max(width, text.Width(widget.OnOrOff(true)+" "+method.ID))
	}
	return width
}
