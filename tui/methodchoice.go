package tui

import (
	"cmp"
	"slices"

	"clx/engine"
)

// methodChoice is the registry, and which of its methods are switched on.
type methodChoice struct {
	all []engine.Method
	on  map[string]bool
}

func newMethodChoice(ids []string) (methodChoice, error) {
	if len(ids) == 0 {
		ids = []string{"G", "H", "RA"}
	}
	choice := methodChoice{all: engine.Methods(), on: map[string]bool{}}
	for _, id := range ids {
		method, err := engine.FindMethod(id)
		if err != nil {
			return choice, err
		}
		choice.on[method.ID] = true
	}
	return choice, nil
}

// where lists methods in the registry's order.
func (c methodChoice) where(keep func(engine.Method) bool) []string {
	var ids []string
	for _, method := range c.all {
		if keep(method) {
			ids = append(ids, method.ID)
		}
	}
	return ids
}

// toggled is never empty.
func (c methodChoice) toggled() []string {
	return c.where(func(m engine.Method) bool { return c.on[m.ID] })
}

func (c methodChoice) every() []string { return c.where(func(engine.Method) bool { return true }) }

func (c methodChoice) find(id string) engine.Method {
	return c.all[slices.IndexFunc(c.all, func(m engine.Method) bool { return m.ID == id })]
}

// cheapFirst orders work so that the first results arrive soonest.
func (c methodChoice) cheapFirst(ids []string) []string {
	return slices.SortedStableFunc(slices.Values(ids), func(a, b string) int {
		return cmp.Compare(c.find(a).Cost, c.find(b).Cost)
	})
}

// beside gives the toggled method some places from another, stopping at the ends. In place of a
// method that is switched off it starts from the first.
func (c methodChoice) beside(id string, by int) string {
	ids := c.toggled()
	at := max(slices.Index(ids, id), 0)
	return ids[max(min(at+by, len(ids)-1), 0)]
}

func (s *session) toggleMethod(id string) {
	if s.methods.on[id] && len(s.methods.toggled()) == 1 {
		s.refuse(id + " is the only method that is on; switch another on first.")
		return
	}
	s.methods.on[id] = !s.methods.on[id]
}
