package tui

import (
	"clx/engine"
	"clx/tui/internal/text"
)

const stillOpening = "A network is being opened; wait for it, or stop it with esc."

// edit adds or cuts a link in a copy of the network.
func (s *session) edit(pair engine.Pair, link bool) {
	r := s.recipe()
	switch {
	case r.original != s.study.original:
		s.refuse(stillOpening)
	case link && r.linked(pair):
		s.refuse(s.pairName(pair) + " is already a link; x cuts it.")
	case !link && !r.linked(pair):
		s.refuse(s.pairName(pair) + " is not a link; e lists those that can be cut.")
	default:
		verb := "Cut "
		if link {
			verb = "Accepted "
		}
		s.rebuild(r.withEdits(append(r.edits, pair)))
		s.say(verb + s.pairName(pair) + ". Arrows show how pairs have moved; u undoes.")
	}
}

// takeBack undoes the last edit, or all of them.
func (s *session) takeBack(all bool) {
	r := s.recipe()
	switch last := len(r.edits) - 1; {
	case r.original != s.study.original:
		s.refuse(stillOpening)
	case last < 0:
		s.refuse("There are no edits to take back; a accepts a link and x cuts one.")
	case all:
		s.rebuild(r.withEdits(nil))
		s.say("Took back " + text.Plural(len(r.edits), "edit") + ".")
	default:
		s.rebuild(r.withEdits(r.edits[:last]))
		s.say("Took back the edit of " + s.pairName(r.edits[last]) + ".")
	}
}

// editNotes list what the edits come to.
func (s *session) editNotes() []string {
	var notes []string
	added, cut := s.study.netEdits()
	for _, pair := range added {
		notes = append(notes, "Accepted "+s.pairName(pair)+".")
	}
	for _, pair := range cut {
		notes = append(notes, "Cut "+s.pairName(pair)+".")
	}
	return notes
}
