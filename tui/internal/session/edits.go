package session

import (
	"fmt"
	"slices"

	"clx/engine"
	"clx/tui/internal/dialog"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
)

const stillOpening = "A network is being opened; wait for it, or stop it with esc."

// Edit adds or cuts a link in a copy of the network.
func (s *Session) Edit(pair engine.Pair, link bool) {
	r := s.Recipe()
	switch {
	case r.Original != s.study.Original:
		s.shell.Refuse(stillOpening)
	case link && r.Linked(pair):
		s.shell.Refuse(s.study.PairName(pair) + " is already a link; x cuts it.")
	case !link && !r.Linked(pair):
		s.shell.Refuse(s.study.PairName(pair) + " is not a link; e lists those that can be cut.")
	default:
		verb := "Cut "
		if link {
			verb = "Accepted "
		}
		s.rebuild(r.WithEdits(append(r.Edits, pair)))
		s.shell.Say(verb + s.study.PairName(pair) + ". Arrows show how pairs have moved; u undoes.")
	}
}

// TakeBack undoes the last edit, or all of them.
func (s *Session) TakeBack(all bool) {
	r := s.Recipe()
	switch last := len(r.Edits) - 1; {
	case r.Original != s.study.Original:
		s.shell.Refuse(stillOpening)
	case last < 0:
		s.shell.Refuse("There are no edits to take back; a accepts a link and x cuts one.")
	case all:
		s.rebuild(r.WithEdits(nil))
		s.shell.Say("Took back " + text.Plural(len(r.Edits), "edit") + ".")
	default:
		s.rebuild(r.WithEdits(r.Edits[:last]))
		s.shell.Say("Took back the edit of " + s.study.PairName(r.Edits[last]) + ".")
	}
}

// EditsSaved notes that a study's network has been written to a file, with its edits.
func (s *Session) EditsSaved(saved *study.Study) {
	if s.study.Original == saved.Original {
		s.savedEdits = saved.Edits
	}
}

// UnlessEditsLost asks before doing something that would lose unsaved edits.
func (s *Session) UnlessEditsLost(verb string, do func()) {
	edits := s.Recipe().Edits
	if s.study != nil && s.Recipe().Original == nil {
		edits = s.study.Edits // they are lost only once the network being read has arrived
	}
	if len(edits) == 0 || slices.Equal(edits, s.savedEdits) {
		do()
		return
	}
	question := fmt.Sprintf("You would lose %s. %s anyway?", text.Plural(len(edits), "edit"), verb)
	s.shell.Open(dialog.NewConfirmation(s.shell, "Unsaved edits", question, verb, do))
}
