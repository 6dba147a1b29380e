package tui

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
)

// A list starts with firstDepth rows, and grows by a factor when the cursor is within a margin of its end.
const firstDepth, greatestDepth, fetchGrowth, fetchMargin = 100, 1_000_000, 3, 10

// rankView shows each toggled method's best pairs, or their consensus.
type rankView struct {
	*session
	scope    engine.Scope
	depth    int
	listings map[string]*listing // of this network and scope, perhaps from before a change
	compared *comparison

	method   string // whose table has the cursor, if it is toggled
	cursor   pane.Cursor
	before   pane.Cursor // where the cursor was before a node was followed
	fusion   action      // showConsensus or showDisputed, in place of the tables
	enlarged action      // showPlot or showMap, beside one table

	detail  *pairDetail
	drawing *networkMap
}

func newRankView(s *session, linked bool) *rankView {
	v := &rankView{session: s}
	v.rescope(engine.Scope{Linked: linked})
	return v
}

func (v *rankView) title() string { return "Rank" }

func (v *rankView) reset() {
	v.rescope(engine.Scope{Linked: v.scope.Linked})
	v.before, v.drawing = pane.Cursor{}, nil
}

func (v *rankView) rescope(scope engine.Scope) {
	v.scope, v.depth, v.cursor = scope, firstDepth, pane.Cursor{}
	v.listings, v.compared, v.detail = map[string]*listing{}, nil, nil
	// Work for this very scope may be under way, and would not deliver again what was just dropped.
	v.lanes.main.forget()
	v.lanes.detail.forget()
}

func (v *rankView) follow(node int) {
	if !v.scope.OneNode {
		v.before = v.cursor
	}
	v.rescope(engine.Scope{Linked: v.scope.Linked, OneNode: true, Node: node})
}

func (v *rankView) focusOn(method string) { v.method, v.fusion = method, noAction }

func (v *rankView) question() question { return question{v.study.id, v.scope} }

// active is the method whose table has the cursor. Until the user has chosen one, a table that is
// empty or slow in coming yields to one that has rows.
func (v *rankView) active() string {
	slow := v.lanes.main.progress != nil || v.lanes.main.stopped
	if v.method == "" {
		for _, id := range v.methods.toggled() {
			if l := v.listings[id]; len(l.rows()) > 0 || (l == nil && !slow) {
				return id
			}
		}
	}
	return v.methods.beside(v.method, 0)
}

func (v *rankView) fused() bool { return v.fusion != noAction }

// length is that of the list that has the cursor.
func (v *rankView) length() int {
	if v.fused() {
		return len(v.fusedRows())
	}
	return len(v.listings[v.active()].rows())
}

// pairAt gives a pair of the list that has the cursor.
func (v *rankView) pairAt(row int) engine.Pair {
	if v.fused() {
		return v.fusedRows()[row].Pair
	}
	return v.listings[v.active()].rows()[row].Pair
}

// cursorPair is nil while the cursor's list is empty.
func (v *rankView) cursorPair() *engine.Pair {
	if v.length() == 0 {
		return nil
	}
	return new(v.pairAt(min(v.cursor.At, v.length()-1)))
}

func (v *rankView) cursorNodes() []int {
	if pair := v.cursorPair(); pair != nil {
		return slices.DeleteFunc([]int{pair.A, pair.B}, func(node int) bool { return v.scope.OneNode && node == v.scope.Node })
	}
	return nil
}

func (v *rankView) act(a action) bool {
	if by, moves := step(a, &v.cursor, v.length()); moves && v.length() > 0 {
		v.move(by)
		return true
	}
	switch a {
	case goLeft, goRight:
		if v.fused() {
			return false
		}
		v.method = v.methods.beside(v.active(), direction(a, goLeft, goRight))
	case choose, acceptLink, cutLink, copyText:
		v.actOnPair(a)
	case showLinks:
		v.showLinks(!v.scope.Linked)
	case showConsensus, showDisputed:
		if v.fusion != a && len(v.methods.toggled()) < 2 {
			v.refuse("A consensus needs two methods or more; tab goes to the Methods pane.")
			break
		}
		v.fusion, v.cursor = switched(v.fusion, a), pane.Cursor{}
	case showPlot, showMap:
		v.enlarged = switched(v.enlarged, a)
	case back:
		return v.goBack()
	default:
		return false
	}
	return true
}

// switched turns a mode on, or off if it is the present one.
func switched(present, mode action) action {
	if present == mode {
		return noAction
	}
	return mode
}

func (v *rankView) showLinks(linked bool) {
	scope := v.scope
	scope.Linked, v.before = linked, pane.Cursor{}
	v.rescope(scope)
}

// move asks for more rows a little before the cursor reaches the last.
func (v *rankView) move(by int) {
	v.method, v.cursor.At = v.active(), min(v.cursor.At, v.length()-1)
	v.cursor.Move(by, v.length())
	if by <= 0 || v.cursor.At < v.length()-fetchMargin {
		return
	}
	lists := []string{v.active()}
	if v.fused() {
		lists = v.methods.toggled()
	}
	more := slices.ContainsFunc(lists, func(id string) bool {
		return v.listings[id].answers(v.question(), v.depth) && v.listings[id].ranking.More
	})
	switch {
	case more && v.depth >= greatestDepth:
		v.refuse("The app lists no more than " + text.Plural(greatestDepth, "pair") + "; clx rank -k 0 lists all.")
	case more && (!v.fused() || v.comparisonIsCurrent()):
		v.depth = min(v.depth*fetchGrowth, greatestDepth)
	}
}

func (v *rankView) goBack() bool {
	switch {
	case v.enlarged != noAction:
		v.enlarged = noAction
	case v.fused():
		v.fusion, v.cursor = noAction, pane.Cursor{}
	case v.scope.OneNode:
		v.rescope(engine.Scope{Linked: v.scope.Linked})
		v.cursor, v.depth = v.before, max(firstDepth, v.before.At+v.before.Page())
	case v.scope.Linked:
		v.showLinks(false)
	default:
		return false
	}
	return true
}

const noPairYet = "There is no pair under the cursor."

func (v *rankView) actOnPair(a action) {
	pair := v.cursorPair()
	switch {
	case pair == nil:
		v.refuse(noPairYet)
	case a == choose:
		v.open(newExplainPage(v.session, v.study.analysis, *pair, ""))
	case a == copyText:
		v.copyPair(*pair)
	default:
		v.edit(*pair, a == acceptLink)
	}
}

// copyPair separates the names by a tab, so that they land in two cells of a spreadsheet.
func (s *session) copyPair(pair engine.Pair) {
	s.copy(s.pairName(pair), s.name(pair.A)+"\t"+s.name(pair.B))
}

func (v *rankView) hints() []hint {
	hints := []hint{{upAndDown, "pair"}}
	if !v.fused() && len(v.methods.toggled()) > 1 {
		hints = append(hints, hint{leftAndRight, "table"})
	}
	hints = append(hints, choose.hint("explain"))
	if v.enlarged != noAction || v.fused() || v.scope != (engine.Scope{}) {
		hints = append(hints, back.hint("back"))
	}
	if len(v.study.edits) > 0 {
		hints = append(hints, undoEdit.hint("undo"))
	}
	if v.fusion == showConsensus {
		hints = append(hints, showDisputed.hint("disputed"))
	}
	if v.enlarged == showMap {
		hints = append(hints, save.hint("save"))
	}
	whatIf := []hint{acceptLink.hint("accept"), showLinks.hint("existing links")}
	if v.scope.Linked {
		hints, whatIf = append(hints, cutLink.hint("cut")), nil
	}
	hints = append(hints, nextPane.hint("pane"), findNode.hint("find"), showMap.hint("map"), showPlot.hint("plot"))
	hints = append(append(hints, whatIf...), showConsensus.hint("consensus"))
	if v.enlarged != showMap {
		hints = append(hints, save.hint("save"))
	}
	return append(hints, copyText.hint("copy"), openFile.hint("open"))
}

func (v *rankView) settings() []setting { return nil }

// notes start with those of the table that has the cursor.
func (v *rankView) notes() []string {
	var notes []string
	for _, id := range append([]string{v.active()}, v.methods.toggled()...) {
		if l := v.listings[id]; l != nil && l.refusal != nil {
			notes = append(notes, sentence(l.refusal))
		} else if l != nil {
			notes = append(append(notes, l.ranking.WhyEmpty), l.ranking.Notes...)
		}
	}
	if v.fused() {
		notes = slices.Insert(notes, 0, fmt.Sprintf("The consensus fuses each method's first %s by reciprocal rank; a pair's spread is its worst rank over its best.",
			text.Plural(v.depth, "pair")))
	}
	return distinct(append(notes, v.weightsNote()))
}

func (s *session) weightsNote() string {
	if s.study.network.HasWeights() && !s.study.options.Weighted {
		return "The network has weights, which are ignored; the Settings pane switches them on."
	}
	return ""
}

// distinct drops repeated and empty sentences.
func distinct(sentences []string) []string {
	var kept []string
	for _, s := range sentences {
		if s = strings.TrimSpace(s); s != "" && !slices.Contains(kept, s) {
			kept = append(kept, s)
		}
	}
	return kept
}

var errUnfinished = errors.New("the results are not all in yet; wait for them, or press r if they were stopped")

// rankings are the toggled methods' present lists, without those that refused.
func (v *rankView) rankings() ([]*engine.Ranking, error) {
	var rankings []*engine.Ranking
	for _, id := range v.methods.toggled() {
		switch l := v.listings[id]; {
		case !l.answers(v.question(), 0):
			return nil, errUnfinished
		case l.refusal == nil:
			rankings = append(rankings, l.ranking)
		}
	}
	if len(rankings) == 0 {
		return nil, errors.New("every method that is on has refused this network")
	}
	return rankings, nil
}

func (v *rankView) table() (document, error) {
	rankings, err := v.rankings()
	network, scope := v.study.network, v.scope
	if v.fused() {
		return document{"consensus", func() report.Report { return report.Consensus(network, scope, rankings, 0) }}, err
	}
	return document{"rankings", func() report.Report { return report.Rankings(network, scope, rankings) }}, err
}
