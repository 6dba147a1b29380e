// Package rank is the view that shows each toggled method's best pairs, or their consensus.
package rank

import (
	"slices"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog/explain"
	"clx/tui/internal/keys"
	"clx/tui/internal/listing"
	"clx/tui/internal/pane"
	"clx/tui/internal/setting"
	"clx/tui/internal/study"
	"clx/tui/internal/work"
)

// Host is what the view may use.
type Host interface {
	app.Host
	explain.Host
	// Edit adds or cuts a link in a copy of the network.
	Edit(pair engine.Triple, link bool)
	Lead(pair engine.Triple, proposedBy []string) casefile.Mark
	Mark(lead casefile.Mark, status casefile.Status)
	Annotate(lead casefile.Mark)
	CanUndo() bool
	// Recipe is the latest that was asked for, which the study may have yet to follow.
	Recipe() study.Recipe
	ChooseFrom(both bool)
	ChangeFilter(change func(*casefile.Filter))
}

// View shows each toggled method's best pairs, or their consensus.
type View struct {
	host     Host
	scope    engine.Scope
	numbered *study.Study // whose numbers the scope has
	depth    int
	fetched  map[string]fetch            // of this network and scope, perhaps from before a change
	listings map[string]*listing.Listing // the same, less the pairs that were settled since
	followed []casefile.Mark             // by the listings
	markings int                         // how often those have changed
	compared *comparison

	method   string // whose table has the cursor, if it is toggled
	cursor   pane.Cursor
	before   pane.Cursor  // where the cursor was before a node was followed
	fusion   *keys.Action // showConsensus or showDisputed, in place of the tables
	enlarged *keys.Action // showPlot or showMap, beside one table
	wholeMap bool         // or else the map has only the cursor's pair and its paths

	detail    *pairDetail
	traced    *tracedPaths
	drawing   *networkMap
	colouring nodeColouring
	viewpoint viewpoint
}

// New makes the view.
func New(host Host) *View {
	v := &View{host: host}
	v.rescope(engine.Scope{})
	return v
}

func (v *View) Reset() {
	s := v.host.Study()
	scope := s.Scope
	scope.Linked = scope.Linked || (v.scope.Linked && s.Opened == nil)
	if last := v.numbered; last != nil && last.Opening == s.Opening { // only some nodes have gone or come back
		if scope = v.scope; scope.OneNode {
			scope.Node, scope.OneNode = s.Network.FindNode(last.Network.NodeName(scope.Node))
		}
	}
	v.numbered, v.traced = s, nil
	v.rescope(scope)
	v.before, v.drawing, v.colouring, v.viewpoint = pane.Cursor{}, nil, nodeColouring{}, viewpoint{}
}

// Scope says which pairs are ranked, for a case to come back to.
func (v *View) Scope() engine.Scope { return v.scope }

func (v *View) rescope(scope engine.Scope) {
	v.scope, v.depth, v.cursor = scope, listing.FirstDepth, pane.Cursor{}
	v.fetched, v.listings, v.compared, v.detail = map[string]fetch{}, map[string]*listing.Listing{}, nil, nil
}

func (v *View) follow(node int) {
	if !v.scope.OneNode {
		v.before = v.cursor
	}
	v.rescope(engine.Scope{Linked: v.scope.Linked, Doubtful: v.scope.Doubtful, OneNode: true, Node: node})
}

// Accept takes the requests for a node's candidates and for a method's table.
func (v *View) Accept(request app.Request) bool {
	switch request := request.(type) {
	case app.FollowNode:
		v.follow(request.Node)
	case app.RankBy:
		v.host.Methods().SwitchOn(request.Method)
		v.method, v.fusion = request.Method, nil
	default:
		return false
	}
	return true
}

func (v *View) question() listing.Key {
	return listing.Key{Study: v.host.Study().ID, Scope: v.scope}
}

// active is the method whose table has the cursor. Until the user has chosen one, a table that is
// empty or slow in coming yields to one that has rows.
func (v *View) active() string {
	slow := v.host.Status(work.Results).Slow()
	if v.method == "" {
		for _, id := range v.host.Methods().Toggled() {
			if l := v.listings[id]; len(l.Rows()) > 0 || (l == nil && !slow) {
				return id
			}
		}
	}
	return v.host.Methods().Beside(v.method, 0)
}

func (v *View) fused() bool { return v.fusion != nil }

// length is that of the list that has the cursor.
func (v *View) length() int {
	if v.fused() {
		return len(v.fusedRows())
	}
	return len(v.listings[v.active()].Rows())
}

// pairAt gives a pair of the list that has the cursor, with its source first.
func (v *View) pairAt(row int) engine.Triple {
	if v.fused() {
		return v.fusedRows()[row].Triple()
	}
	return v.listings[v.active()].Rows()[row].Triple()
}

// cursorEnds is the cursor's pair without its kind, as a map shows it.
func (v *View) cursorEnds() *engine.Pair {
	if pair := v.cursorPair(); pair != nil {
		return &pair.Pair
	}
	return nil
}

// cursorPair is nil while the cursor's list is empty.
func (v *View) cursorPair() *engine.Triple {
	if v.length() == 0 {
		return nil
	}
	return new(v.pairAt(min(v.cursor.At, v.length()-1)))
}

func (v *View) cursorNodes() []int {
	if pair := v.cursorPair(); pair != nil {
		return slices.DeleteFunc([]int{pair.A, pair.B}, func(node int) bool {
			return v.scope.OneNode && node == v.scope.Node
		})
	}
	return nil
}

func (v *View) Settings() []setting.Setting { return nil }
