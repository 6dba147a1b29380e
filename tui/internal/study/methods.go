package study

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/defaults"
)

// A MethodChoice is the methods that a recipe asks for.
type MethodChoice struct {
	IDs   []string
	Named []string // those that the user gave by their own id, and that must therefore run
	Every bool     // all were asked for, which takes in more once the network is known
	Given bool     // the user chose them, so they come before a case's
	Notes []string // why some were left out
}

// On fits the choice to a network. Asking for all gains the methods whose needs the network meets. One that
// it cannot serve is an error if the user named it, and is otherwise left out with a note.
func (c MethodChoice) On(network *engine.Network) (MethodChoice, error) {
	asked := c.IDs
	c.IDs, c.Notes = nil, nil
	var refusals []error
	for _, id := range asked {
		err := network.CheckMethod(id)
		switch {
		// Whether Alike can use the attributes that there are depends on the settings, so it is left to say.
		case err == nil, id == engine.Random, id == engine.Alike && len(network.NodeAttributes()) > 0:
			c.IDs = append(c.IDs, id)
		case slices.Contains(c.Named, id):
			return c, err
		default:
			refusals = append(refusals, err)
		}
	}
	for _, method := range network.Methods() {
		if c.Every && !slices.Contains(c.IDs, method.ID) {
			c.IDs = append(c.IDs, method.ID)
		}
	}
	for _, refusal := range refusals {
		c.Notes = append(c.Notes, "Left out "+refusal.Error()+".")
	}
	if len(c.IDs) == 0 && len(asked) > 0 {
		c.IDs = MethodList(defaults.Rankers).IDs()
	}
	return c, nil
}

// Methods is those that the network can use, and which of them are switched on. At least one always is.
type Methods struct {
	all []engine.Method
	on  map[string]bool
}

// NewMethods switches on the given methods, or the default ones if there are none.
func NewMethods(ids []string) (*Methods, error) {
	for _, id := range ids {
		if _, err := engine.FindMethod(id); err != nil {
			return nil, err
		}
	}
	m := &Methods{}
	m.offer(engine.Methods(), ids)
	return m, nil
}

// Adopt offers the methods that a newly read network can use, and switches on those of its study.
func (m *Methods) Adopt(s *Study) { m.offer(s.Original.Methods(), s.Methods.IDs) }

func (m *Methods) offer(all []engine.Method, on []string) {
	m.all, m.on = all, map[string]bool{}
	for _, id := range on {
		m.SwitchOn(m.Find(id).ID)
	}
	if len(m.Toggled()) == 0 {
		m.offer(all, MethodList(defaults.Rankers).IDs())
	}
}

// All are the methods on offer, in the registry's order. The slice must not be modified.
func (m *Methods) All() []engine.Method { return m.all }

// IsOn reports whether a method is switched on.
func (m *Methods) IsOn(id string) bool { return m.on[id] }

// SwitchOn adds a method to those that are on.
func (m *Methods) SwitchOn(id string) { m.on[id] = true }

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
