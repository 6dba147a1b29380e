// Package aliases is the view that lists the nodes that may be one, and takes the user's answers.
package aliases

import (
	"context"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog/explain"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/setting"
	"clx/tui/internal/work"
)

// Host is what the view may use.
type Host interface {
	app.Host
	explain.Host
	Mark(lead casefile.Mark, status casefile.Status)
}

// View lists the aliases, best first.
type View struct {
	host    Host
	cursor  pane.Cursor
	network string // whose list the cursor is in

	found question // what the list answers
	list  []engine.Alias
}

// question is everything that the list depends on.
type question struct{ study int64 }

// New makes the view.
func New(host Host) *View { return &View{host: host} }

// Tab introduces the view.
func (v *View) Tab() app.Tab {
	return app.Tab{Title: "Aliases", Purpose: "nodes that may be one"}
}

// Unavailable keeps the view out of sight where the nodes are numbers, which come before any name.
func (v *View) Unavailable() string {
	net := v.host.Study().Network
	if last := net.NumNodes() - 1; last < 0 || strings.Trim(net.NodeName(last), "0123456789") == "" {
		return "The nodes have no names to compare."
	}
	return ""
}

// isCurrent reports whether the list is of the study on screen, whose nodes a merge numbers afresh.
func (v *View) isCurrent() bool { return v.found == question{v.host.Study().ID} }

func (v *View) Needs(pane.Rect) work.Needs {
	if v.isCurrent() {
		return work.Needs{}
	}
	s := v.host.Study()
	find := func(ctx context.Context, deliver work.Deliver) error {
		list, err := s.Aliases(ctx)
		if err == nil {
			deliver(func() { v.found, v.list = question{s.ID}, list })
		}
		return err
	}
	return work.Needs{Results: []work.Task{{ID: work.IDOf(question{s.ID}), Label: "comparing names", Run: find}}}
}

// Reset keeps the cursor's place through a merge, so that one can work down the list.
func (v *View) Reset() {
	if name := v.host.Study().Network.Name(); name != v.network {
		v.cursor, v.network = pane.Cursor{}, name
	}
}

func (v *View) Act(a *keys.Action) bool {
	answers := []*keys.Action{keys.Confirm, keys.Dismiss, keys.Left, keys.Right, keys.Choose, keys.Copy}
	switch {
	case !slices.Contains(answers, a):
		return keys.MoveCursor(a, &v.cursor, len(v.list))
	case !v.isCurrent() || len(v.list) == 0:
		v.host.Refuse(app.NoPair)
		return true
	}
	v.cursor.Move(0, len(v.list))
	s, alias := v.host.Study(), &v.list[v.cursor.At]
	ends := casefile.Ends{Source: s.Network.NodeName(alias.Keep), Target: s.Network.NodeName(alias.Other)}
	switch pair := (engine.Pair{A: alias.Keep, B: alias.Other}); a {
	case keys.Confirm:
		v.host.Mark(casefile.Mark{Ends: ends}, casefile.SameNode)
	case keys.Dismiss:
		v.host.Mark(casefile.Mark{Ends: ends}, casefile.Distinct)
	case keys.Left, keys.Right:
		alias.Keep, alias.Other = alias.Other, alias.Keep
	case keys.Copy:
		app.CopyPair(v.host, pair)
	default:
		v.host.Open(explain.New(v.host, pair.OfKind(engine.NoKind)))
	}
	return true
}

func (v *View) Hints() []keys.Hint {
	return []keys.Hint{
		keys.UpAndDown.Hint("pair"), keys.Confirm.Hint("same"), keys.Dismiss.Hint("distinct"), keys.Undo.Hint("undo"),
		keys.Choose.Hint("explain"), keys.LeftAndRight.Hint("name to keep"), keys.Save.Hint("save"),
	}
}

// Outputs offer the list as a table.
func (v *View) Outputs() []app.Output {
	var unavailable error
	if !v.isCurrent() {
		unavailable = app.ErrUnfinished
	}
	net, list := v.host.Study().Network, slices.Clone(v.list)
	table := func() report.Report { return report.Aliases(net, list, 0, "") }
	return []app.Output{app.Table("aliases", table, unavailable)}
}

func (v *View) Crowded(area pane.Rect) bool { return area.W < 70 }
func (v *View) Settings() []setting.Setting { return nil }
func (v *View) Notes() []string             { return nil }
