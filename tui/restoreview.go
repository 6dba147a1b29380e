package tui

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
)

// removedByDefault is the m of the paper's tables.
const removedByDefault = 10

// restoreView removes links by one rule and has every toggled method restore them.
type restoreView struct {
	*session
	rule   string
	count  int // m; 0 until the user sets it
	create int // scenario II's budget; 0 means m
	result *restoreResult

	method   string // whose column or list has the cursor, if it is toggled
	onLists  bool   // the cursor is in the ranked lists, not among the removed links
	removed  pane.Cursor
	listed   pane.Cursor
	columns  pane.Cursor // over the methods
	enlarged bool        // the curve takes the place of the lower pane
}

// restoreCase is what the restorations of one result have in common.
type restoreCase struct {
	study         int64
	rule          string
	count, create int
}

type restoreResult struct {
	restoreCase
	damage  *engine.Damage // nil if refused
	refusal error
	hits    map[engine.Pair]bool
	repairs map[string]*repair
}

// A repair is one method's attempt.
type repair struct {
	*engine.Restoration // nil if refused
	refusal             error
	listing             *listing
}

func newRestoreView(s *session) *restoreView {
	return &restoreView{session: s, rule: s.methods.toggled()[0]}
}

func (v *restoreView) title() string { return "Restore" }

func (v *restoreView) reset() {
	v.result, v.removed, v.listed = nil, pane.Cursor{}, pane.Cursor{}
	if v.count > v.study.network.NumLinks() {
		v.count = 0
	}
}

func (v *restoreView) openCase(rule, method string, count int) {
	v.methods.on[method] = true
	v.rule, v.method, v.count, v.create = rule, method, count, 0
	v.removed, v.listed, v.onLists = pane.Cursor{}, pane.Cursor{}, false
}

// linksToRemove is the user's m, or else the paper's, or as many as leave half of a tiny network.
func (s *session) linksToRemove(chosen int) int {
	if chosen > 0 {
		return chosen
	}
	return max(min(removedByDefault, s.study.network.NumLinks()/2), 1)
}

func (s *session) removalSetting(count *int) setting {
	return s.countSetting("m", "How many links are removed.", s.linksToRemove(*count), max(s.study.network.NumLinks(), 1), func(n int) { *count = n })
}

func (v *restoreView) wanted() restoreCase {
	return restoreCase{v.study.id, v.rule, v.linksToRemove(v.count), v.create}
}

func (v *restoreView) current() bool { return v.result != nil && v.result.restoreCase == v.wanted() }

func (v *restoreView) active() string { return v.methods.beside(v.method, 0) }

// repairBy is nil until the method's attempt arrives.
func (v *restoreView) repairBy(id string) *repair {
	if v.result == nil {
		return nil
	}
	return v.result.repairs[id]
}

func (v *restoreView) listingBy(id string) *listing {
	if r := v.repairBy(id); r != nil {
		return r.listing
	}
	return nil
}

// listDepth keeps the ranked lists a little longer than the cursor has gone.
func (v *restoreView) listDepth() int {
	depth := firstDepth
	for depth < greatestDepth && v.listed.At >= depth-fetchMargin {
		depth = min(depth*fetchGrowth, greatestDepth)
	}
	return depth
}

func (v *restoreView) work() task {
	wanted, analysis, missing := v.wanted(), v.study.analysis, v.methods.cheapFirst(v.methods.toggled())
	depth := v.listDepth()
	var damage *engine.Damage
	var known map[string]*repair
	if v.current() {
		damage, known = v.result.damage, maps.Clone(v.result.repairs)
		missing = slices.DeleteFunc(missing, func(id string) bool { return v.listingBy(id).answers(question{study: wanted.study}, depth) })
		if len(missing) == 0 || damage == nil {
			return task{}
		}
	}
	return task{key: fmt.Sprint("restore", wanted, v.methods.toggled(), depth), label: "restoring", run: func(ctx context.Context, deliver func(func())) error {
		if damage == nil {
			result := removeLinks(ctx, analysis, wanted)
			if ctx.Err() != nil {
				return ctx.Err()
			}
			damage = result.damage
			if deliver(func() { v.result = result }); damage == nil {
				return nil
			}
		}
		for _, id := range missing {
			r, err := restoreBy(ctx, damage, id, wanted, depth, known[id])
			if err != nil {
				return err
			}
			deliver(func() { v.result.repairs[id] = r })
		}
		return nil
	}}
}

func removeLinks(ctx context.Context, analysis *engine.Analysis, c restoreCase) *restoreResult {
	result := &restoreResult{restoreCase: c, hits: map[engine.Pair]bool{}, repairs: map[string]*repair{}}
	if result.damage, result.refusal = analysis.Damage(ctx, c.rule, c.count); result.refusal == nil {
		for _, pair := range result.damage.Removed {
			result.hits[pair] = true
		}
	}
	return result
}

// restoreBy makes a repair, or lengthens the list of a known one. A refusal is part of the repair;
// the only error is the context's.
func restoreBy(ctx context.Context, damage *engine.Damage, id string, c restoreCase, depth int, known *repair) (*repair, error) {
	announce(ctx, id+": restoring")
	r := &repair{}
	if known != nil {
		*r = *known
	} else {
		r.Restoration, r.refusal = damage.Restore(ctx, id, c.create)
	}
	var err error
	r.listing, err = newListing(ctx, damage.After, id, question{study: c.study}, depth)
	return r, err
}

// restorations are those of the toggled methods that have arrived and were not refused.
func (v *restoreView) restorations() []*engine.Restoration {
	var list []*engine.Restoration
	for _, id := range v.methods.toggled() {
		if r := v.repairBy(id); r != nil && r.refusal == nil {
			list = append(list, r.Restoration)
		}
	}
	return list
}

func (v *restoreView) removedLinks() []engine.Pair {
	if v.result == nil || v.result.damage == nil {
		return nil
	}
	return v.result.damage.Removed
}

// list gives the cursor that the keys move, and the length of its list.
func (v *restoreView) list() (*pane.Cursor, int) {
	if v.onLists {
		return &v.listed, len(v.listingBy(v.active()).rows())
	}
	return &v.removed, len(v.removedLinks())
}

func (v *restoreView) cursorPair() *engine.Pair {
	cursor, length := v.list()
	switch at := min(cursor.At, length-1); {
	case length == 0:
		return nil
	case v.onLists:
		return &v.listingBy(v.active()).rows()[at].Pair
	default:
		return &v.removedLinks()[at]
	}
}

// movePane goes from the removed links to the lists or back, and reports false at either end.
func (v *restoreView) movePane(by int) bool {
	if v.onLists == (by > 0) {
		return false
	}
	v.onLists, v.enlarged = by > 0, false
	return true
}

func (v *restoreView) act(a action) bool {
	switch a {
	case goLeft, goRight:
		v.method = v.methods.beside(v.method, direction(a, goLeft, goRight))
	case removeMore, removeFewer:
		v.removalSetting(&v.count).step(direction(a, removeFewer, removeMore))
	case nextRule, previousRule:
		v.stepRule(direction(a, previousRule, nextRule))
	case choose, copyText:
		v.actOnPair(a)
	case showPlot:
		v.enlarged = !v.enlarged
	case back:
		enlarged := v.enlarged
		v.enlarged = false
		return enlarged
	default:
		cursor, length := v.list()
		return moveCursor(a, cursor, length)
	}
	return true
}

func (v *restoreView) actOnPair(a action) {
	switch pair := v.cursorPair(); {
	case pair == nil:
		v.refuse(noPairYet)
	case a == copyText:
		v.copyPair(*pair)
	default:
		v.open(newExplainPage(v.session, v.result.damage.After, *pair, "in the damaged network"))
	}
}

// stepRule passes over Blend unless it is toggled, so that going round does not set it learning.
func (v *restoreView) stepRule(by int) {
	rules := append(v.methods.where(func(m engine.Method) bool {
		return m.ID != engine.Blend || v.methods.on[engine.Blend] || v.rule == engine.Blend
	}), engine.Random)
	v.rule = rules[(slices.Index(rules, v.rule)+by+len(rules))%len(rules)]
}

func (v *restoreView) hints() []hint {
	other := "lists"
	if v.onLists {
		other = "pane"
	}
	curve := showPlot.hint("curve")
	if v.enlarged {
		curve = back.hint("back")
	}
	return []hint{
		{leftAndRight, "method"}, {moreAndFewer, "m"}, {ruleKeys, "rule"}, nextPane.hint(other), curve,
		choose.hint("explain"), {upAndDown, "pair"}, save.hint("save"), copyText.hint("copy"),
	}
}

func (v *restoreView) settings() []setting {
	const mostCreated = 1_000_000_000
	created := v.create
	if created == 0 {
		created = v.wanted().count
	}
	return []setting{
		{label: "remove", value: v.rule, about: "The method whose best links are removed, or random.", step: v.stepRule},
		v.removalSetting(&v.count),
		v.countSetting("create", "How many links scenario II creates. It follows m while the two are equal.", created, mostCreated, func(n int) {
			if v.create = n; n == v.wanted().count {
				v.create = 0
			}
		}),
	}
}

func (v *restoreView) notes() []string {
	if v.result == nil || v.result.damage == nil {
		return nil
	}
	var notes []string
	for _, id := range append([]string{v.active()}, v.methods.toggled()...) {
		if r := v.repairBy(id); r != nil && r.refusal != nil {
			notes = append(notes, sentence(r.refusal))
		} else if r != nil {
			notes = append(append(notes, report.Unrecoverable(r.Restoration)), r.Notes...)
		}
	}
	return distinct(slices.Concat(notes, v.result.damage.Notes, []string{v.weightsNote()}))
}

func (v *restoreView) table() (document, error) {
	network, restorations := v.study.network, v.restorations()
	d := document{"restoration", func() report.Report { return report.Restorations(network, restorations) }}
	switch {
	case v.work().run != nil:
		return d, errUnfinished
	case len(restorations) == 0:
		return d, errors.New("no method has restored anything, so there is no table")
	}
	return d, nil
}
