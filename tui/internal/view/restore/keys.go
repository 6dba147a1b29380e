package restore

import (
	"slices"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/dialog/explain"
	"clx/tui/internal/keys"
)

var (
	nextRule     = keys.Experiment.Bind("]", "next removal rule", "]").Else(ruleIsChosenHere)
	previousRule = keys.Experiment.Bind("[", "previous removal rule", "[").Else(ruleIsChosenHere)
)

const (
	ruleKeys         = keys.Label("[]")
	ruleIsChosenHere = "The removal rule is chosen in the Restore view"
)

// Tab introduces the view.
func (v *View) Tab() app.Tab {
	return app.Tab{Title: "Restore", Purpose: "damage and repair", Keys: keys.Map{nextRule, previousRule}}
}

// MovePane goes from the removed links to the lists or back, and reports false at either end.
func (v *View) MovePane(by int) bool {
	if v.onLists == (by > 0) {
		return false
	}
	v.onLists, v.enlarged = by > 0, false
	return true
}

func (v *View) Act(a *keys.Action) bool {
	switch a {
	case keys.Left, keys.Right:
		v.method = v.host.Methods().Beside(v.method, keys.Direction(a, keys.Left, keys.Right))
	case keys.RemoveMore, keys.RemoveFewer:
		by := keys.Direction(a, keys.RemoveFewer, keys.RemoveMore)
		app.RefuseOn(v.host, v.removal.Setting(v.host.Study().Network).Step(by))
	case nextRule, previousRule:
		v.stepRule(keys.Direction(a, previousRule, nextRule))
	case keys.Choose, keys.Copy:
		v.actOnPair(a)
	case keys.Plot:
		v.enlarged = !v.enlarged
	case keys.Back:
		enlarged := v.enlarged
		v.enlarged = false
		return enlarged
	default:
		cursor, length := v.list()
		return keys.MoveCursor(a, cursor, length)
	}
	return true
}

func (v *View) actOnPair(a *keys.Action) {
	switch pair := v.cursorPair(); {
	case pair == nil:
		v.host.Refuse(app.NoPair)
	case a == keys.Copy:
		app.CopyPair(v.host, *pair)
	default:
		v.host.Open(explain.InOther(v.host, v.result.damage.After, *pair, "in the damaged network"))
	}
}

// stepRule passes over Blend unless it is toggled, so that going round does not set it learning.
func (v *View) stepRule(by int) {
	rules := append(v.host.Methods().Where(func(m engine.Method) bool {
		return !m.Learns || v.host.Methods().IsOn(m.ID) || v.rule == m.ID
	}), engine.Random)
	v.rule = rules[(slices.Index(rules, v.rule)+by+len(rules))%len(rules)]
}

func (v *View) Hints() []keys.Hint {
	other := "lists"
	if v.onLists {
		other = "pane"
	}
	curve := keys.Plot.Hint("curve")
	if v.enlarged {
		curve = keys.Back.Hint("back")
	}
	return []keys.Hint{
		keys.LeftAndRight.Hint("method"), keys.MoreAndFewer.Hint("m"), ruleKeys.Hint("rule"), keys.NextPane.Hint(other),
		curve,
		keys.Choose.Hint("explain"), keys.UpAndDown.Hint("pair"), keys.Save.Hint("save"), keys.Copy.Hint("copy"),
	}
}
