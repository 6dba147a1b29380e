package tui

import (
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
)

// methodPane switches methods on and off. Where it is narrow it lists them in two columns,
// without their names.
type methodPane struct {
	*session
	cursor pane.Cursor // over the methods
	scroll pane.Cursor // over the lines
	shown  int         // methods to a column, when last drawn
}

func (p *methodPane) lines(width int) int {
	const roomForNames = 24
	if width >= roomForNames {
		return len(p.methods.all)
	}
	return (len(p.methods.all) + 1) / 2
}

func (p *methodPane) act(a action) bool {
	count := len(p.methods.all)
	switch a {
	case toggle, choose:
		p.toggleMethod(p.methods.all[p.cursor.At].ID)
	case goLeft, goRight:
		if to := p.cursor.At + direction(a, goLeft, goRight)*p.shown; p.shown > 0 && to >= 0 && to <= count && p.shown < count {
			p.cursor.At = min(to, count-1)
			return true
		}
		return false
	default:
		return moveCursor(a, &p.cursor, count)
	}
	return true
}

func (p *methodPane) hints() []hint { return []hint{{upAndDown, "method"}, toggle.hint("on or off")} }

func (p *methodPane) about() string {
	method := p.methods.all[p.cursor.At]
	return method.ID + ", " + method.Name + ": use it when " + method.UseWhen + "."
}

func (p *methodPane) draw(s surface, area pane.Rect) {
	all, lines := p.methods.all, p.lines(area.W-2)
	p.shown, p.scroll.At = lines, p.cursor.At%lines
	from, to := p.scroll.Show(area.H-2, lines)
	inside := s.frame(area, box{title: "Methods", count: hidden(from, to, lines), focused: s.focused})
	s.onWheel(area, &p.cursor, len(all))
	columns := inside.Columns((len(all) + lines - 1) / lines)
	for i, method := range all {
		if line := i % lines; line >= from && line < to {
			label, style := onOrOff(p.methods.on[method.ID])+" "+method.ID, s.plain
			if p.methods.on[method.ID] {
				style = s.heading
			}
			if len(columns) == 1 {
				label = text.Fit(label, 8) + method.Name
			}
			s.row(columns[i/lines].Line(line-from), label, s.focused && i == p.cursor.At, style, func() {
				p.cursor.At = i
				p.toggleMethod(method.ID)
			})
		}
	}
}

func onOrOff(on bool) string {
	if on {
		return "●"
	}
	return "○"
}
