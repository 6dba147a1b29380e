package rank

import (
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog"
	"clx/tui/internal/dialog/explain"
	"clx/tui/internal/keys"
	"clx/tui/internal/listing"
	"clx/tui/internal/pane"
)

var (
	showMap = keys.Look.Bind("m", "map of the pair, then of all", "m").
		Also("graph picture paths network").ForBeginners()
	findNode = keys.FollowUp.Bind("/", "find a node's candidates", "/").FromAnyView().
			Also("search name").ForBeginners()
	filterPairs   = keys.FollowUp.Bind("f", "filter: pairs from … to …", "f").FromAnyView()
	showLinks     = keys.FollowUp.Bind("e", "rank the existing links", "e")
	showDoubtful  = keys.FollowUp.Bind("!", "doubtful links, with records", "!").Also("wrong spurious errors")
	showConsensus = keys.FollowUp.Bind("c", "consensus of the methods", "c")
	showDisputed  = keys.FollowUp.Bind("d", "where they disagree most", "d")
	addLink       = keys.FollowUp.Bind("a", "what if it were a link?", "a").Also("add try edit")
	cutLink       = keys.FollowUp.Bind("x", "what if this link were cut?", "x").Also("remove try edit")
)

// Tab introduces the view.
func (v *View) Tab() app.Tab {
	return app.Tab{
		Title: "Rank", Purpose: "the likeliest links",
		Keys: keys.Map{
			showMap, findNode, filterPairs, showLinks, showDoubtful, showConsensus, showDisputed, addLink, cutLink,
			zoomIn, zoomOut, panLeft, panDown, panUp, panRight,
		},
	}
}

func (v *View) Act(a *keys.Action) bool {
	v.followMarks()
	if by, moves := keys.Step(a, &v.cursor, v.length()); moves && v.length() > 0 {
		v.move(by)
		return true
	}
	switch a {
	case keys.Left, keys.Right:
		if v.fused() {
			return false
		}
		v.method = v.host.Methods().Beside(v.active(), keys.Direction(a, keys.Left, keys.Right))
	case keys.Choose, addLink, cutLink, keys.Copy, keys.Confirm, keys.Dismiss, keys.Annotate, keys.LeaveOut:
		v.actOnPair(a)
	case findNode:
		follow := func(node int) { v.host.Go(app.FollowNode{Node: node}) }
		v.host.Open(dialog.NewFinder(v.host, v.host.Study().Network, v.cursorNodes(), follow))
	case filterPairs:
		v.host.ChooseFrom(true)
	case showLinks:
		v.showLinks(!v.scope.Linked || v.scope.Doubtful, false)
	case showDoubtful:
		v.showLinks(!v.scope.Doubtful, !v.scope.Doubtful)
	case showConsensus, showDisputed:
		if v.fusion != a && len(v.host.Methods().Toggled()) < 2 {
			v.host.Refuse("A consensus needs two methods or more; tab goes to the Methods pane.")
			break
		}
		v.fusion, v.cursor = switched(v.fusion, a), pane.Cursor{}
	case keys.Plot, showMap:
		if a == showMap && v.enlarged == showMap && !v.wholeMap {
			v.wholeMap = true
			break
		}
		v.enlarge(switched(v.enlarged, a))
	case zoomIn, zoomOut:
		v.zoom(keys.Direction(a, zoomOut, zoomIn))
	case panLeft, panDown, panUp, panRight:
		v.pan(keys.Direction(a, panLeft, panRight), keys.Direction(a, panUp, panDown))
	case keys.Back:
		return v.goBack()
	default:
		return false
	}
	return true
}

// switched turns a mode on, or off if it is the present one.
func switched(present, mode *keys.Action) *keys.Action {
	if present == mode {
		return nil
	}
	return mode
}

func (v *View) showLinks(linked, doubtful bool) {
	scope := v.scope
	scope.Linked, scope.Doubtful, v.before = linked, doubtful, pane.Cursor{}
	v.rescope(scope)
}

// move asks for more rows a little before the cursor reaches the last.
func (v *View) move(by int) {
	v.method, v.cursor.At = v.active(), min(v.cursor.At, v.length()-1)
	v.cursor.Move(by, v.length())
	if by <= 0 || v.cursor.At < v.length()-listing.FetchMargin {
		return
	}
	lists := []string{v.active()}
	if v.fused() {
		lists = v.host.Methods().Toggled()
	}
	more := slices.ContainsFunc(lists, func(id string) bool {
		return v.listings[id].Answers(v.question(), v.depth) && v.listings[id].Ranking.More
	})
	switch {
	case more && v.depth >= listing.GreatestDepth:
		most := english.Plural(listing.GreatestDepth, "pair", "")
		v.host.Refuse("The app lists no more than " + most + "; clx rank -k 0 lists all.")
	case more && (!v.fused() || v.comparisonIsCurrent()):
		v.depth = min(v.depth*listing.FetchGrowth, listing.GreatestDepth)
	}
}

func (v *View) goBack() bool {
	switch {
	case v.enlarged != nil:
		v.enlarge(nil)
	case v.fused():
		v.fusion, v.cursor = nil, pane.Cursor{}
	case v.scope.OneNode:
		v.rescope(engine.Scope{Linked: v.scope.Linked, Doubtful: v.scope.Doubtful})
		v.cursor, v.depth = v.before, max(listing.FirstDepth, v.before.At+v.before.Page())
	case v.scope.Linked:
		v.showLinks(false, false)
	case v.host.Study().Filtered():
		v.host.ChangeFilter(func(f *casefile.Filter) { f.From, f.To, f.Nodes = "", "", nil })
		v.cursor = pane.Cursor{}
	default:
		return false
	}
	return true
}

func (v *View) actOnPair(a *keys.Action) {
	pair := v.cursorPair()
	switch {
	case pair == nil:
		v.host.Refuse(app.NoPair)
	case a == keys.Choose:
		v.host.Open(explain.New(v.host, *pair))
	case a == keys.LeaveOut:
		v.host.LeaveOut(v.hubOf(pair.Pair))
	case a == keys.Copy:
		app.CopyPair(v.host, pair.Pair)
	case a == addLink, a == cutLink:
		v.host.Edit(*pair, a == addLink)
	default:
		v.mark(*pair, a)
	}
}

func (v *View) Hints() []keys.Hint {
	hints := []keys.Hint{keys.UpAndDown.Hint("pair")}
	if !v.fused() && len(v.host.Methods().Toggled()) > 1 {
		hints = append(hints, keys.LeftAndRight.Hint("method"))
	}
	hints = append(hints, keys.Choose.Hint("explain"))
	if v.enlarged != nil || v.fused() || v.scope != (engine.Scope{}) || v.host.Study().Filtered() {
		hints = append(hints, keys.Back.Hint("back"))
	}
	if v.host.CanUndo() {
		hints = append(hints, keys.Undo.Hint("undo"))
	}
	if v.fusion == showConsensus {
		hints = append(hints, showDisputed.Hint("disputed"))
	}
	if v.enlarged == showMap {
		hints = append(hints, v.mapHints()...)
	}
	if len(v.host.Study().Attributes) > 0 {
		hints = append(hints, filterPairs.Hint("filter"))
	}
	whatIf := []keys.Hint{addLink.Hint("what if"), showLinks.Hint("existing links"), showDoubtful.Hint("doubtful")}
	if v.scope.Linked {
		hints, whatIf = append(hints, cutLink.Hint("what if cut")), nil
	}
	checking := []keys.Hint{keys.Confirm.Hint("confirm"), keys.Dismiss.Hint("dismiss"), keys.Annotate.Hint("note")}
	if len(v.host.Study().Marks) > 0 {
		hints, checking = append(hints, checking...), nil
	}
	hints = append(hints, keys.NextPane.Hint("pane"), findNode.Hint("find"))
	if v.enlarged != showMap {
		hints = append(hints, showMap.Hint("map"))
	}
	hints = append(append(hints, checking...), keys.Plot.Hint("plot"))
	hints = append(append(hints, whatIf...), keys.LeaveOut.Hint("leave hub out"), showConsensus.Hint("consensus"))
	if v.enlarged != showMap {
		hints = append(hints, keys.Save.Hint("save"))
	}
	return append(hints, keys.Copy.Hint("copy"), keys.Open.Hint("open"))
}
