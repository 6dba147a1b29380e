// Package keys says what each key means. The help page and the footer are made from its actions.
package keys

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// An Action is what a key means, which is the same wherever it can act. Actions are told apart by
// their address, and nil stands for a key that means nothing.
type Action struct {
	key.Binding
	Group Group
	// WhyNot is said where the key cannot act. For a view's own key it is a clause, to which the root
	// adds the way to that view, and it may be left empty.
	WhyNot string
	// Anywhere sends a view's own key to that view even while another is on screen.
	Anywhere bool
}

// A Group is a heading of the help page.
type Group string

// The groups of keys.
const (
	Move       Group = "Move"
	Look       Group = "Look"
	OnMap      Group = "On the map"
	FollowUp   Group = "Follow a lead"
	Check      Group = "Mark what you find"
	Experiment Group = "Experiment"
	Files      Group = "Files and the app"
)

// Groups are in the order of the help page.
var Groups = []Group{Move, Look, OnMap, FollowUp, Check, Experiment, Files}

// Bind makes an action of the group. The label and the help are shown; the keys are bubbletea's names.
func (g Group) Bind(label, help string, keys ...string) *Action {
	return &Action{Binding: key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, help)), Group: g}
}

// Else sets [Action.WhyNot].
func (a *Action) Else(whyNot string) *Action {
	a.WhyNot = whyNot
	return a
}

// FromAnyView sets [Action.Anywhere].
func (a *Action) FromAnyView() *Action {
	a.Anywhere = true
	return a
}

// A Map is a list of actions, no two of which share a key.
type Map []*Action

// Of gives a key's meaning, or nil.
func (m Map) Of(pressed tea.KeyMsg) *Action {
	name := pressed.String()
	for _, a := range m {
		if slices.Contains(a.Keys(), name) {
			return a
		}
	}
	return nil
}

// In keeps the actions of one group.
func (m Map) In(group Group) Map {
	return slices.DeleteFunc(slices.Clone(m), func(a *Action) bool { return a.Group != group })
}

// A Hint is one entry of the footer.
type Hint struct{ Keys, Does string }

// Hint says what the action does just now.
func (a *Action) Hint(does string) Hint { return Hint{a.Help().Key, does} }

// A Label names keys that are not one action, such as two that work as a pair.
type Label string

// The labels of shared pairs of keys.
const (
	UpAndDown    Label = "↑↓"
	LeftAndRight Label = "←→"
	MoreAndFewer Label = "+-"
)

// Hint says what the keys do just now.
func (l Label) Hint(does string) Hint { return Hint{string(l), does} }
