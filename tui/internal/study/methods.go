package study

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/defaults"
)

// Methods is those that the network can use, and which of them are switched on. At least one always is.
type Methods struct {
	all []engine.Method
	on  map[string]bool
}

// NewMethods switches on the given methods, or the default ones if there are none.
func NewMethods(ids []string) (*Methods, error) {
	if len(ids) == 0 {
		ids = MethodList(defaults.Rankers).IDs()
	}
	m := &Methods{all: engine.Methods(), on: map[string]bool{}}
	for _, id := range ids {
		method, err := engine.FindMethod(id)
		if err != nil {
			return nil, err
		}
		m.on[method.ID] = true
		if !slices.Contains(m.all, method) {
			m.all = append(m.all, method) // until a network says whether it can use it
		}
	}
	return m, nil
}

// Suit offers the methods that a network can use. Any other that was on is switched off, and the error says why.
func (m *Methods) Suit(network *engine.Network) (refusal error) {
	m.all = network.Methods()
	for _, method := range engine.AllMethods() {
		if err := network.CheckMethod(method.ID); err != nil && m.on[method.ID] {
			m.on[method.ID], refusal = false, err
		}
	}
	if len(m.Toggled()) == 0 {
		for _, id := range MethodList(defaults.Rankers).IDs() {
			m.SwitchOn(id)
		}
	}
	return refusal
}

// All are the methods on offer, in the registry's order. The slice must not be modified.
func (m *Methods) All() []engine.Method { return m.all }

// IsOn reports whether a method is switched on.
func (m *Methods) IsOn(id string) bool { return m.on[id] }

// SwitchOn adds a method to those that are on.
func (m *Methods) SwitchOn(id string) { m.on[id] = true }

// Restore switches on just those of some methods that are known, or else the default ones.
func (m *Methods) Restore(ids []string) {
	known := slices.DeleteFunc(slices.Clone(ids), func(id string) bool {
		_, err := engine.FindMethod(id)
		return err != nil
	})
	restored, _ := NewMethods(known)
	m.on = restored.on
}

// Toggle switches a method on or off, but never the last one off.
func (m *Methods) Toggle(id string) error {
	if m.on[id] && len(m.Toggled()) == 1 {
		return errors.New(id + " is the only method that is on; switch another on first")
	}
	m.on[id] = !m.on[id]
	return nil
}

// Where lists methods in the registry's order.
func (m *Methods) Where(keep func(engine.Method) bool) []string {
	var ids []string
	for _, method := range m.all {
		if keep(method) {
			ids = append(ids, method.ID)
		}
	}
	return ids
}

// Toggled lists the methods that are on.
func (m *Methods) Toggled() []string {
	return m.Where(func(method engine.Method) bool { return m.on[method.ID] })
}

// Every lists the methods, on or off.
func (m *Methods) Every() []string { return m.Where(func(engine.Method) bool { return true }) }

// Find gives the registry's entry for an id, which must be one of its own.
func (m *Methods) Find(id string) engine.Method {
	method, _ := engine.FindMethod(id)
	return method
}

// CheapFirst orders work so that the first results arrive soonest.
func (m *Methods) CheapFirst(ids []string) []string {
	return slices.SortedStableFunc(slices.Values(ids), func(a, b string) int {
		return cmp.Compare(m.Find(a).Cost, m.Find(b).Cost)
	})
}

// Beside gives the toggled method some places from another, stopping at the ends. In place of a
// method that is switched off it starts from the first.
func (m *Methods) Beside(id string, by int) string {
	ids := m.Toggled()
	at := max(slices.Index(ids, id), 0)
	return ids[max(min(at+by, len(ids)-1), 0)]
}

// Describe is a sentence that names a method and says when to use it.
func Describe(method engine.Method) string {
	return method.ID + ", " + method.Name + ": use it when " + method.UseWhen + "."
}

// A MethodList is some methods' ids joined by commas. Unlike a slice, it can be part of a task's identity.
type MethodList string

// ListOf joins ids.
func ListOf(ids []string) MethodList { return MethodList(strings.Join(ids, ",")) }

// IDs splits the list, which must not be empty.
func (l MethodList) IDs() []string { return strings.Split(string(l), ",") }
