// Package leads is the view that lists the marked pairs, and how each method's proposals turned out.
package leads

import (
	"clx/tui/internal/app"
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog/explain"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/setting"
)

// Host is what the view may use.
type Host interface {
	app.Host
	explain.Host
	Mark(lead casefile.Mark, status casefile.Status)
	Annotate(lead casefile.Mark)
	Unmark(lead casefile.Mark)
}

// View lists the marks, the latest first.
type View struct {
	host    Host
	cursor  pane.Cursor
	outlook outlook
}

// New makes the view.
func New(host Host) *View { return &View{host: host} }

const onlyInLeads = "That is for the Leads view, which lists the marked pairs; press 5."

var (
	reopen = keys.Check.Bind("R", "reopen a lead", "R").Else(onlyInLeads)
	unmark = keys.Check.Bind("del", "take a lead's mark off", "delete", "backspace").Else(onlyInLeads)
)

// Tab introduces the view.
func (v *View) Tab() app.Tab {
	return app.Tab{Title: "Leads", Purpose: "the pairs you marked", Keys: keys.Map{reopen, unmark}}
}

// Unavailable keeps the view out of sight until there is a mark.
func (v *View) Unavailable() string {
	if len(v.host.Study().Leads) == 0 {
		return "No pair has a mark yet; in Rank, C confirms, D dismisses and N adds a note."
	}
	return ""
}

func (v *View) length() int { return len(v.host.Study().Leads) }

func (v *View) leadAt(row int) casefile.Lead {
	return v.host.Study().Leads[max(v.length()-1-row, 0)]
}

func (v *View) Act(a *keys.Action) bool {
	if keys.MoveCursor(a, &v.cursor, v.length()) {
		return true
	}
	switch lead := v.leadAt(v.cursor.At); a {
	case keys.Confirm:
		v.host.Mark(lead.Mark, casefile.Confirmed)
	case keys.Dismiss:
		v.host.Mark(lead.Mark, casefile.Dismissed)
	case reopen:
		v.host.Mark(lead.Mark, casefile.Open)
	case keys.Annotate:
		v.host.Annotate(lead.Mark)
	case unmark:
		v.host.Unmark(lead.Mark)
	case keys.Choose, keys.Copy:
		v.lookAt(lead, a)
	default:
		return false
	}
	return true
}

func (v *View) lookAt(lead casefile.Lead, a *keys.Action) {
	switch {
	case lead.Status.OfIdentity():
		v.host.Refuse("This mark is about two names, not about a link; del takes it off.")
	case !lead.Placed():
		v.host.Refuse("The data no longer has this pair.")
	case a == keys.Copy:
		app.CopyPair(v.host, lead.Pair)
	default:
		v.host.Open(explain.New(v.host, lead.TripleIn(v.host.Study().Original, lead.Pair)))
	}
}

func (v *View) Hints() []keys.Hint {
	return []keys.Hint{
		keys.UpAndDown.Hint("lead"), keys.Confirm.Hint("confirm"), keys.Dismiss.Hint("dismiss"),
		keys.Annotate.Hint("note"), reopen.Hint("reopen"), keys.Undo.Hint("undo"), keys.Choose.Hint("explain"),
		unmark.Hint("remove"), keys.Save.Hint("save"),
	}
}

func (v *View) records() []casefile.Record {
	return (&casefile.Case{Marks: v.host.Study().Marks}).Records()
}

// Outputs offer the list as a table.
func (v *View) Outputs() []app.Output {
	s, records := v.host.Study(), v.records()
	table := app.Table("leads", func() report.Report { return report.Marks(s.Leads, records, nil) }, nil)
	table.OfLeads = true
	return []app.Output{table}
}

func (v *View) Reset()                      { v.cursor = pane.Cursor{} }
func (v *View) Crowded(pane.Rect) bool      { return false }
func (v *View) Settings() []setting.Setting { return nil }
func (v *View) Notes() []string             { return nil }
