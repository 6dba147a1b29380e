package rank

import (
	"slices"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/keys"
	"clx/tui/internal/listing"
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

// A fetch is a listing as it came, with the marks that it was made under.
type fetch struct {
	*listing.Listing
	marks []casefile.Mark
}

// sameMarks is quick, since a recipe's slices are never modified.
func sameMarks(a, b []casefile.Mark) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

// followMarks takes the pairs that were just settled off the lists, so that nobody waits for a method to rank
// again. Undoing a mark brings its row back as quickly.
func (v *View) followMarks() {
	marks := v.host.Recipe().Marks
	if sameMarks(marks, v.followed) {
		return
	}
	v.followed, v.markings = marks, v.markings+1
	for id, f := range v.fetched {
		v.listings[id] = f.Without(v.settledSince(f.marks))
	}
	if c := v.compared; c != nil {
		if settled := v.settledSince(c.marks); settled != nil {
			gone := func(row fusedRow) bool { return settled(row.Triple()) }
			c.consensus, c.disputed = slices.DeleteFunc(c.consensus, gone), slices.DeleteFunc(c.disputed, gone)
		}
	}
}

// settledSince tests whether a pair has been confirmed or dismissed since some marks. It is nil if none has.
func (v *View) settledSince(earlier []casefile.Mark) func(engine.Triple) bool {
	if v.scope.Linked || sameMarks(earlier, v.followed) { // an existing link stays listed whatever its mark
		return nil
	}
	s, had := v.host.Study(), map[casefile.Ends]casefile.Status{}
	for _, mark := range earlier {
		had[mark.Ends] = mark.Status
	}
	settled := map[engine.Pair][]casefile.Ends{}
	for _, mark := range v.followed {
		if had[mark.Ends] == mark.Status || (mark.Status != casefile.Confirmed && mark.Status != casefile.Dismissed) {
			continue
		}
		a, hasA := s.Network.FindNode(mark.Source)
		if b, hasB := s.Network.FindNode(mark.Target); hasA && hasB {
			settled[engine.NewPair(a, b)] = append(settled[engine.NewPair(a, b)], mark.SpeltAs(s.Original))
		}
	}
	if len(settled) == 0 {
		return nil
	}
	return func(pair engine.Triple) bool {
		ends := settled[engine.NewPair(pair.A, pair.B)]
		return len(ends) > 0 && slices.ContainsFunc(ends, s.Ends(pair).Overlaps)
	}
}

// receive shows a listing in place of the method's last.
func (v *View) receive(method string, f fetch) {
	last, had := v.fetched[method]
	v.keepingCursor(had && !sameMarks(last.marks, f.marks), func() {
		v.fetched[method], v.listings[method] = f, f.Without(v.settledSince(f.marks))
	})
}

// keepingCursor replaces a list. If that is because of a mark, the cursor goes with its pair, so that the next
// mark cannot land on one that the user has not looked at.
func (v *View) keepingCursor(marked bool, replace func()) {
	pair := v.cursorPair()
	replace()
	if !marked || pair == nil {
		return
	}
	for row := range v.length() {
		if v.pairAt(row) == *pair {
			v.cursor.At = row
			return
		}
	}
}
