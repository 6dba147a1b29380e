// Package keys says what each key means. The list of actions, the help and the footer are made from its actions.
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
	// Basic puts it on the help page.
	Basic bool
	// Synonyms are further words that find it in the list of actions.
	Synonyms string
}

// A Group is some actions that are listed together.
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

// groups are in the order of the list of actions.
var groups = []Group{FollowUp, Check, Look, Files, Experiment, OnMap, Move}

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

// ForBeginners sets [Action.Basic].
func (a *Action) ForBeginners() *Action {
	a.Basic = true
	return a
}

// Also sets [Action.Synonyms].
func (a *Action) Also(synonyms string) *Action {
	a.Synonyms = synonyms
	return a
}

// Named gives the key that bindings spell in this way. Any other name is text that was typed.
func Named(name string) tea.KeyMsg {
	if name == " " {
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune(name)}
	}
	for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
		if kind != tea.KeyRunes && kind.String() == name {
			return tea.KeyMsg{Type: kind}
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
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

// Listed sorts the actions into their groups.
func (m Map) Listed() Map {
	return slices.SortedStableFunc(slices.Values(m), func(a, b *Action) int {
		return slices.Index(groups, a.Group) - slices.Index(groups, b.Group)
	})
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
