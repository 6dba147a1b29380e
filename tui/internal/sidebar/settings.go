package sidebar

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/setting"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

// settingsPane changes values in place: the present view's, H's, and a generator's or a file's.
type settingsPane struct {
	host   Host
	ofView func() []setting.Setting
	cursor pane.Cursor

	editing *setting.Setting // nil unless a value is being typed
	field   *widget.Field
}

func (p *settingsPane) all() []setting.Setting {
	if p.host.Study() == nil {
		return nil
	}
	all := slices.Concat(p.ofView(), scoringSettings(p.host), pairSettings(p.host),
		generatorSettings(p.host), readingSettings(p.host))
	p.cursor.Move(0, len(all))
	return all
}

func (p *settingsPane) Act(a *keys.Action) bool {
	all := p.all()
	if len(all) == 0 {
		return false
	}
	switch current := all[p.cursor.At]; a {
	case keys.Left, keys.Right:
		app.RefuseOn(p.host, current.Step(keys.Direction(a, keys.Left, keys.Right)))
	case keys.Choose, keys.Toggle:
		p.edit(current)
	default:
		return keys.MoveCursor(a, &p.cursor, len(all))
	}
	return true
}

func (p *settingsPane) edit(s setting.Setting) {
	if s.Parse == nil {
		app.RefuseOn(p.host, s.Step(1))
		return
	}
	p.editing, p.field = &s, widget.NewField("")
}

func (p *settingsPane) stopTyping() { p.editing, p.field = nil, nil }

func (p *settingsPane) typeKey(key tea.KeyMsg) {
	switch keys.InField(key) {
	case keys.Back:
		p.stopTyping()
	case keys.Choose:
		if typed := p.field.Value(); typed != "" {
			if err := p.editing.Parse(typed); err != nil {
				p.host.Refuse(text.Sentence(err))
				return
			}
		}
		p.stopTyping()
	default:
		p.field.Press(key)
	}
}

func (p *settingsPane) Hints() []keys.Hint {
	if p.editing != nil {
		return []keys.Hint{keys.Choose.Hint("apply"), keys.Back.Hint("keep " + p.editing.Value)}
	}
	hints := []keys.Hint{keys.UpAndDown.Hint("setting"), keys.LeftAndRight.Hint("change")}
	if all := p.all(); len(all) > 0 && all[p.cursor.At].Parse != nil {
		hints = append(hints, keys.Choose.Hint("type a value"))
	}
	return hints
}

func (p *settingsPane) about() string {
	if all := p.all(); len(all) > 0 {
		return all[p.cursor.At].About
	}
	return ""
}

func (p *settingsPane) lines() int { return max(len(p.all()), 1) }

func (p *settingsPane) Draw(s widget.Surface, area pane.Rect) {
	all := p.all()
	from, to := p.cursor.Show(area.H-2, len(all))
	inside := s.Frame(area, widget.Box{Title: "Settings", Count: widget.Hidden(from, to, len(all)), Focused: s.Focused})
	if p.editing == nil {
		s.OnWheel(area, &p.cursor, len(all))
	}
	for i := from; i < to; i++ {
		label, current := s.Spell(all[i].Label), s.Focused && i == p.cursor.At
		room, value := inside.W-4-text.Width(label), s.Spell(all[i].Value)
		value = text.FitRight(value, room)
		if current && p.editing != nil {
			value = p.field.View(room)
		}
		s.Row(inside.Line(i-from), " "+label+" "+value, current, s.Plain, func() {
			p.stopTyping()
			p.cursor.At = i
			if current {
				p.edit(all[i])
			}
		})
	}
}
