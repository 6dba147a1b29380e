package rank

import (
	"slices"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/keys"
)

// mark records what the user found out about a pair.
func (v *View) mark(pair engine.Triple, a *keys.Action) {
	switch lead := v.host.Lead(pair, v.proposers(pair)); a {
	case keys.Confirm:
		v.host.Mark(lead, casefile.Confirmed)
	case keys.Dismiss:
		v.host.Mark(lead, casefile.Dismissed)
	default:
		v.host.Annotate(lead)
	}
}

// proposers are the methods on screen that have a pair near the head of their lists.
func (v *View) proposers(pair engine.Triple) (ids []string) {
	s := v.host.Study()
	isPair := func(row engine.Row) bool { return s.Ends(row.Triple()).Overlaps(s.Ends(pair)) }
	for _, id := range v.host.Methods().Toggled() {
		rows := v.listings[id].Rows()
		if !v.scope.Linked && slices.ContainsFunc(rows[:min(len(rows), casefile.ProposalDepth)], isPair) {
			ids = append(ids, id)
		}
	}
	return ids
}
