// Package restore is the view that removes links by one rule and has every toggled method restore them.
package restore

import (
	"cmp"
	"errors"
	"slices"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/defaults"
	"clx/tui/internal/dialog/explain"
	"clx/tui/internal/experiment"
	"clx/tui/internal/listing"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/setting"
	"clx/tui/internal/text"
)

// Host is what the view may use.
type Host interface {
	app.Host
	explain.Host
}

// View removes links by one rule and has every toggled method restore them.
type View struct {
	host    Host
	rule    string
	removal experiment.Removal
	create  int // scenario II's budget; 0 means m
	result  *restoreResult

	method   string // whose column or list has the cursor, if it is toggled
	onLists  bool   // the cursor is in the ranked lists, not among the removed links
	removed  pane.Cursor
	listed   pane.Cursor
	columns  pane.Cursor // over the methods
	enlarged bool        // the curve takes the place of the lower pane
}

// New makes the view, with the first toggled method as its rule.
func New(host Host) *View {
	return &View{host: host, rule: host.Methods().Toggled()[0]}
}

func (v *View) Reset() {
	v.result, v.removed, v.listed = nil, pane.Cursor{}, pane.Cursor{}
	v.removal.FitTo(v.host.Study().Network)
}

// Accept takes the request for one case of removal and restoration.
func (v *View) Accept(request app.Request) bool {
	c, ok := request.(app.RestoreCase)
	if !ok {
		return false
	}
	v.host.Methods().SwitchOn(c.Method)
	v.rule, v.method, v.removal, v.create = c.Rule, c.Method, experiment.Removal(c.Count), 0
	v.removed, v.listed, v.onLists = pane.Cursor{}, pane.Cursor{}, false
	return true
}

func (v *View) wanted() restoreCase {
	return restoreCase{v.host.Study().ID, v.rule, v.removal.Count(v.host.Study().Network), v.create}
}

func (v *View) current() bool { return v.result != nil && v.result.restoreCase == v.wanted() }

func (v *View) active() string { return v.host.Methods().Beside(v.method, 0) }

// repairBy is nil until the method's attempt arrives.
func (v *View) repairBy(id string) *repair {
	if v.result == nil {
		return nil
	}
	return v.result.repairs[id]
}

func (v *View) listingBy(id string) *listing.Listing {
	if r := v.repairBy(id); r != nil {
		return r.listing
	}
	return nil
}

// restorations are those of the toggled methods that have arrived and were not refused.
func (v *View) restorations() []*engine.Restoration {
	var list []*engine.Restoration
	for _, id := range v.host.Methods().Toggled() {
		if r := v.repairBy(id); r != nil && r.refusal == nil {
			list = append(list, r.Restoration)
		}
	}
	return list
}

func (v *View) removedLinks() []engine.Pair {
	if v.result == nil || v.result.damage == nil {
		return nil
	}
	return v.result.removed
}

// list gives the cursor that the keys move, and the length of its list.
func (v *View) list() (*pane.Cursor, int) {
	if v.onLists {
		return &v.listed, len(v.listingBy(v.active()).Rows())
	}
	return &v.removed, len(v.removedLinks())
}

func (v *View) cursorPair() *engine.Pair {
	cursor, length := v.list()
	switch at := min(cursor.At, length-1); {
	case length == 0:
		return nil
	case v.onLists:
		return new(v.listingBy(v.active()).Rows()[at].Oriented())
	default:
		return &v.removedLinks()[at]
	}
}

func (v *View) Settings() []setting.Setting {
	const aboutCreate = "How many links scenario II creates. It follows m while the two are equal."
	removed := v.wanted().count
	return []setting.Setting{
		{
			Label: "remove", Value: v.rule, About: "The method whose best links are removed, or random.",
			Step: func(by int) error {
				v.stepRule(by)
				return nil
			},
		},
		v.removal.Setting(v.host.Study().Network),
		setting.Count("create", aboutCreate, cmp.Or(v.create, removed), defaults.Created.Most, func(n int) {
			v.create = n
			if n == removed {
				v.create = 0
			}
		}),
	}
}

func (v *View) Notes() []string {
	if v.result == nil || v.result.damage == nil {
		return nil
	}
	var notes []string
	for _, id := range append([]string{v.active()}, v.host.Methods().Toggled()...) {
		if r := v.repairBy(id); r != nil && r.refusal != nil {
			notes = append(notes, text.Sentence(r.refusal))
		} else if r != nil {
			notes = append(append(notes, report.Unrecoverable(r.Restoration)), r.Notes...)
		}
	}
	return text.Distinct(slices.Concat(notes, v.result.damage.Notes, []string{v.host.Study().WeightsNote()}))
}

func (v *View) Outputs() []app.Output {
	network, restorations := v.host.Study().Network, v.restorations()
	var unavailable error
	switch {
	case len(v.tasks()) > 0:
		unavailable = app.ErrUnfinished
	case len(restorations) == 0:
		unavailable = errors.New("no method has restored anything, so there is no table")
	}
	table := func() report.Report { return report.Restorations(network, restorations) }
	return []app.Output{app.Table("restoration", table, unavailable)}
}
