package sidebar

import (
	"slices"
	"strconv"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

// methodPane switches methods on and off. It lists the paper's five, Blend and any that have been on, above a
// line that unfolds the rest.
type methodPane struct {
	host     Host
	cursor   pane.Cursor
	unfolded bool
	switched []string // these stay listed, so that none vanishes from under the cursor
}

func isMain(method engine.Method) bool { return method.InPaper || method.ID == engine.Blend }

// listed are the methods that have a line, the main ones first, and how many more are folded away.
func (p *methodPane) listed() (methods []engine.Method, folded int) {
	var further []engine.Method
	for _, method := range p.host.Methods().All() {
		switch {
		case isMain(method):
			methods = append(methods, method)
		case p.unfolded || p.host.Methods().IsOn(method.ID) || slices.Contains(p.switched, method.ID):
			further = append(further, method)
		default:
			folded++
		}
	}
	methods = append(methods, further...)
	p.cursor.Move(0, len(methods)+1) // another network may have shortened the list
	return methods, folded
}

func (p *methodPane) lines() int {
	methods, _ := p.listed()
	return len(methods) + 1
}

func (p *methodPane) Act(a *keys.Action) bool {
	if a == keys.Toggle || a == keys.Choose {
		p.choose()
		return true
	}
	return keys.MoveCursor(a, &p.cursor, p.lines())
}

// current is the cursor's method, unless the cursor is on the line that folds and unfolds.
func (p *methodPane) current() (method engine.Method, onMethod bool) {
	if methods, _ := p.listed(); p.cursor.At < len(methods) {
		return methods[p.cursor.At], true
	}
	return method, false
}

func (p *methodPane) choose() {
	if method, onMethod := p.current(); onMethod {
		p.toggle(method.ID)
		return
	}
	p.unfolded, p.switched = !p.unfolded, nil
}

func (p *methodPane) toggle(id string) {
	if !slices.Contains(p.switched, id) {
		p.switched = append(p.switched, id)
	}
	app.RefuseOn(p.host, p.host.Methods().Toggle(id))
}

func (p *methodPane) Hints() []keys.Hint {
	does := "on or off"
	if _, onMethod := p.current(); !onMethod {
		does = "show or hide"
	}
	return []keys.Hint{keys.UpAndDown.Hint("method"), keys.Toggle.Hint(does)}
}

func (p *methodPane) about() string {
	if method, onMethod := p.current(); onMethod {
		return study.Describe(method)
	}
	return "The further methods. Evaluate (4) says which of them all suits this network."
}

func (p *methodPane) Draw(s widget.Surface, area pane.Rect) {
	methods, folded := p.listed()
	lines := len(methods) + 1
	from, to := p.cursor.Show(area.H-2, lines)
	inside := s.Frame(area, widget.Box{Title: "Methods", Count: widget.Hidden(from, to, lines), Focused: s.Focused})
	s.OnWheel(area, &p.cursor, lines)
	for i := from; i < to; i++ {
		label, style := "  "+strconv.Itoa(folded)+" more…", s.Dim
		if i < len(methods) {
			label, style = p.line(s.Theme, methods[i], area.W >= widthWithNames)
		} else if folded == 0 {
			label = "  fewer"
		}
		s.Row(inside.Line(i-from), label, s.Focused && i == p.cursor.At, style, func() {
			p.cursor.At = i
			p.choose()
		})
	}
}

func (p *methodPane) line(t *widget.Theme, method engine.Method, named bool) (string, widget.Pen) {
	const shortID = 2
	on := p.host.Methods().IsOn(method.ID)
	label := widget.OnOrOff(on) + " " + method.ID
	if named {
		label += text.Spaces(shortID-len(method.ID)) + " " + method.Name
	}
	if on {
		return label, t.MethodPen(method.ID)
	}
	return label, t.Plain
}
