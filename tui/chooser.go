package tui

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/pane"
)

// A chooser is a field over a list of what matches it. The matching is background work.
type chooser struct {
	*session
	smallDialog
	title, nothing string // nothing is said when there is no match
	ofNetwork      bool
	search         func(ctx context.Context, query string) ([]choice, error)

	field    *field
	cursor   pane.Cursor
	choices  []choice
	failure  error
	answered *string // the query that choices answer; nil before the first answer
	// queued is an enter or tab that came before the answer to what had been typed.
	queued action
}

type choice struct {
	label, detail string // safe to show
	completion    string // what tab puts in the field
	pick          func() // nil if enter should complete it instead, as for a folder
}

func (c *chooser) boundToNetwork() bool { return c.ofNetwork }

func (c *chooser) current() bool { return c.answered != nil && *c.answered == c.field.value() }

func (c *chooser) work() task {
	if c.current() {
		return task{}
	}
	query, search := c.field.value(), c.search
	return task{
		key: fmt.Sprintf("choose %p %s", c, query), label: "searching",
		run: func(ctx context.Context, deliver func(func())) error {
			choices, err := search(ctx, query)
			deliver(func() {
				c.choices, c.failure, c.answered, c.cursor = choices, err, &query, pane.Cursor{}
				if queued := c.queued; queued != noAction {
					c.queued = noAction
					c.take(queued)
				}
			})
			return nil
		},
	}
}

func (c *chooser) press(key tea.KeyMsg) bool {
	switch a := fieldAction(key); {
	case a == back:
		c.close(c)
	case a == noAction:
		c.queued = noAction
		c.field.press(key)
	case a != choose && a != nextPane:
		moveCursor(a, &c.cursor, len(c.choices))
	case c.current():
		c.take(a)
	default:
		c.queued = a
	}
	return true
}

// take picks the choice under the cursor, or completes the field with it.
func (c *chooser) take(a action) {
	if len(c.choices) == 0 {
		c.refuse(c.nothing)
		return
	}
	if chosen := c.choices[c.cursor.At]; a == choose && chosen.pick != nil {
		c.close(c)
		chosen.pick()
	} else {
		c.field.set(chosen.completion)
	}
}

func (c *chooser) hints() []hint {
	return []hint{{upAndDown, "match"}, choose.hint("choose"), nextPane.hint("complete"), back.hint("cancel")}
}

func (c *chooser) draw(s surface, body pane.Rect) {
	lines := min(max(body.H*2/3, 8), body.H-2)
	from, to := c.cursor.Show(lines-2, len(c.choices))
	inside := s.float(body, box{title: c.title, count: hidden(from, to, len(c.choices))}, lines)
	top, list := inside.CutTop(2)
	s.Put(top, s.accent(" › ")+c.field.view(top.W-4), s.dim(rule(top.W)))
	s.onWheel(inside, &c.cursor, len(c.choices))
	switch {
	case c.failure != nil:
		s.prose(list, sentence(c.failure), s.bad)
	case c.answered != nil && len(c.choices) == 0:
		s.prose(list, c.nothing, s.dim)
	}
	for i := from; i < to; i++ {
		s.row(list.Line(i-from), " "+pane.Spread(c.choices[i].label, c.choices[i].detail, list.W-3), i == c.cursor.At, s.plain, func() {
			c.cursor.At = i
			c.take(choose)
		})
	}
}
