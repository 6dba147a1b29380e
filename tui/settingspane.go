package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/pane"
	"clx/tui/internal/text"
)

// settingsPane changes values in place: the present view's, H's, and a generator's or a file's.
type settingsPane struct {
	*session
	ofView func() []setting
	cursor pane.Cursor

	editing *setting // nil unless a value is being typed
	field   *field
}

func (p *settingsPane) all() []setting {
	if p.study == nil {
		return nil
	}
	all := slices.Concat(p.ofView(), p.scoringSettings(), p.generatorSettings(), p.readingSettings())
	p.cursor.Move(0, len(all))
	return all
}

func (p *settingsPane) act(a action) bool {
	all := p.all()
	if len(all) == 0 {
		return false
	}
	switch current := all[p.cursor.At]; a {
	case goLeft, goRight:
		current.step(direction(a, goLeft, goRight))
	case choose, toggle:
		p.edit(current)
	default:
		return moveCursor(a, &p.cursor, len(all))
	}
	return true
}

func (p *settingsPane) edit(s setting) {
	if s.parse == nil {
		s.step(1)
		return
	}
	p.editing, p.field = &s, newField("")
}

func (p *settingsPane) stopTyping() { p.editing, p.field = nil, nil }

func (p *settingsPane) typeKey(key tea.KeyMsg) {
	switch fieldAction(key) {
	case back:
		p.stopTyping()
	case choose:
		if typed := p.field.value(); typed != "" {
			if err := p.editing.parse(typed); err != nil {
				p.refuse(sentence(err))
				return
			}
		}
		p.stopTyping()
	default:
		p.field.press(key)
	}
}

func (p *settingsPane) hints() []hint {
	if p.editing != nil {
		return []hint{choose.hint("apply"), back.hint("keep " + p.editing.value)}
	}
	hints := []hint{{upAndDown, "setting"}, {leftAndRight, "change"}}
	if all := p.all(); len(all) > 0 && all[p.cursor.At].parse != nil {
		hints = append(hints, choose.hint("type a value"))
	}
	return hints
}

func (p *settingsPane) about() string {
	if all := p.all(); len(all) > 0 {
		return all[p.cursor.At].about
	}
	return ""
}

func (p *settingsPane) lines(int) int { return max(len(p.all()), 1) }

func (p *settingsPane) draw(s surface, area pane.Rect) {
	all := p.all()
	from, to := p.cursor.Show(area.H-2, len(all))
	inside := s.frame(area, box{title: "Settings", count: hidden(from, to, len(all)), focused: s.focused})
	if p.editing == nil {
		s.onWheel(area, &p.cursor, len(all))
	}
	for i := from; i < to; i++ {
		label, current := s.spell(all[i].label), s.focused && i == p.cursor.At
		room, value := inside.W-4-text.Width(label), s.spell(all[i].value)
		if value = text.FitRight(value, room); current && p.editing != nil {
			value = p.field.view(room)
		}
		s.row(inside.Line(i-from), " "+label+" "+value, current, s.plain, func() {
			p.stopTyping()
			if p.cursor.At = i; current {
				p.edit(all[i])
			}
		})
	}
}
