package dialog

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// A Chooser is a field over a list of what matches it. The matching is background work.
type Chooser struct {
	shell app.Shell
	app.PlainDialog
	title, nothing string // nothing is said when there is no match
	ofNetwork      bool
	asksMore       bool // picking a choice leaves it open
	search         search

	field    *widget.Field
	cursor   pane.Cursor
	choices  []choice
	failure  error
	answered *string // the query that choices answer; nil before the first answer
	// queued is an enter or tab that came before the answer to what had been typed.
	queued *keys.Action
	ahead  []tea.KeyMsg // typed since then
}

type search func(ctx context.Context, query string) ([]choice, error)

type choice struct {
	label, detail string // safe to show
	completion    string // what tab puts in the field
	pick          func() // nil if enter should complete it instead, as for a folder
}

func (c *Chooser) BoundToNetwork() bool { return c.ofNetwork }

func (c *Chooser) current() bool { return c.answered != nil && *c.answered == c.field.Value() }

// A searching is the search of one chooser for what has been typed.
type searching struct {
	chooser      *Chooser
	title, query string
}

func (c *Chooser) Needs() []work.Task {
	if c.current() {
		return nil
	}
	query, search := c.field.Value(), c.search
	return []work.Task{{
		ID: work.IDOf(searching{c, c.title, query}), Label: "searching",
		Run: func(ctx context.Context, deliver work.Deliver) error {
			choices, err := search(ctx, query)
			deliver(func() { c.answer(query, choices, err) })
			return nil
		},
	}}
}

func (c *Chooser) answer(query string, choices []choice, err error) {
	c.choices, c.failure, c.answered, c.cursor = choices, err, &query, pane.Cursor{}
	queued, ahead := c.queued, c.ahead
	c.queued, c.ahead = nil, nil
	if queued != nil && !c.take(queued) {
		for _, key := range ahead {
			c.Press(key)
		}
	}
}

func (c *Chooser) Press(key tea.KeyMsg) bool {
	switch a := keys.InField(key); {
	case a == keys.Back:
		c.shell.Close(c)
	case c.queued != nil:
		c.ahead = append(c.ahead, key)
	case a == nil:
		c.field.Press(key)
	case a != keys.Choose && a != keys.NextPane:
		keys.MoveCursor(a, &c.cursor, len(c.choices))
	case c.current():
		c.take(a)
	default:
		c.queued = a
	}
	return true
}

// take picks the choice under the cursor, or completes the field with it. It reports whether that closed the chooser.
func (c *Chooser) take(a *keys.Action) (closed bool) {
	if len(c.choices) == 0 {
		c.shell.Refuse(c.nothing)
		return false
	}
	chosen := c.choices[c.cursor.At]
	if a != keys.Choose || chosen.pick == nil {
		c.field.Set(chosen.completion)
		return false
	}
	if closed = !c.asksMore; closed {
		c.shell.Close(c)
	}
	chosen.pick()
	return closed
}

func (c *Chooser) Hints() []keys.Hint {
	return []keys.Hint{
		keys.UpAndDown.Hint("match"), keys.Choose.Hint("choose"), keys.NextPane.Hint("complete"),
		keys.Back.Hint("cancel"),
	}
}

func (c *Chooser) Draw(s widget.Surface, body pane.Rect) {
	lines := min(max(body.H*2/3, 8), body.H-2)
	from, to := c.cursor.Show(lines-2, len(c.choices))
	inside := s.Float(body, widget.Box{Title: c.title, Count: widget.Hidden(from, to, len(c.choices))}, lines)
	top, list := inside.CutTop(2)
	s.Put(top, s.Accent(" › ")+c.field.View(top.W-4), s.Dim(widget.Rule(top.W)))
	s.OnWheel(inside, &c.cursor, len(c.choices))
	switch {
	case c.failure != nil:
		s.Prose(list, text.Sentence(c.failure), s.Bad)
	case c.answered != nil && len(c.choices) == 0:
		s.Prose(list, c.nothing, s.Dim)
	}
	for i := from; i < to; i++ {
		line := " " + pane.Spread(c.choices[i].label, c.choices[i].detail, list.W-3)
		s.Row(list.Line(i-from), line, i == c.cursor.At, s.Plain, func() {
			c.cursor.At = i
			c.take(keys.Choose)
		})
	}
}
