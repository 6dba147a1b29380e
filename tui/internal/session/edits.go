package session

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
)

const stillOpening = "A network is being opened; wait for it, or stop it with esc."

// A step holds what is needed to undo one edit, one mark or the leaving out of one node.
type step struct {
	edits   []casefile.Edit // as they were before it
	marking *markChange     // nil unless it was a mark
	leftOut string          // the node's name
}

// Edit adds or cuts a link in a copy of the network. Under direction the pair is A → B.
func (s *Session) Edit(pair engine.Triple, link bool) {
	r, name := s.Recipe(), s.study.Ends(pair).PairName()
	switch {
	case r.Original != s.study.Original:
		s.shell.Refuse(stillOpening)
	case link && r.Linked(pair):
		s.shell.Refuse(name + " is already a link; x cuts it.")
	case !link && !r.Linked(pair):
		s.shell.Refuse(name + " is not a link; e lists those that can be cut.")
	default:
		supposed := " were cut?"
		if link {
			supposed = " were a link?"
		}
		s.history = append(s.history, step{edits: r.Edits})
		s.rebuild(r.WithEdits(append(r.Edits, casefile.Edit{Ends: r.Ends(pair), Link: link})))
		s.shell.Say("What if " + name + supposed + " Arrows show how pairs would move; u undoes.")
	}
}

// CanUndo reports whether there is anything to take back.
func (s *Session) CanUndo() bool { return len(s.history)+len(s.Recipe().Edits) > 0 }

// TakeBack undoes the last edit or mark, or else all the edits.
func (s *Session) TakeBack(allEdits bool) {
	r := s.Recipe()
	switch {
	case r.Original != s.study.Original:
		s.shell.Refuse(stillOpening)
	case !s.CanUndo() || (allEdits && len(r.Edits) == 0):
		s.shell.Refuse("There are no edits to take back; a tries adding a link, and x cutting one.")
	case allEdits:
		s.history = slices.DeleteFunc(s.history, func(done step) bool {
			return done.marking == nil && done.leftOut == ""
		})
		for i := range s.history {
			s.history[i].edits = nil
		}
		s.rebuild(r.WithEdits(nil))
		s.shell.Say("Took back " + english.Plural(len(r.Edits), "edit", "") + ".")
	default:
		s.undo(r)
	}
}

func (s *Session) undo(r study.Recipe) {
	var last step
	if len(s.history) > 0 {
		last, s.history = s.history[len(s.history)-1], s.history[:len(s.history)-1]
	} else { // the edits came with a case
		last.edits = r.Edits[:len(r.Edits)-1]
	}
	if last.leftOut != "" {
		s.bringBack(last.leftOut)
		return
	}
	if done := last.marking; done != nil {
		s.putMark(r.WithEdits(last.edits), &markChange{Change: done.Reversed(), undoes: done})
		s.shell.Say("Took back the mark on " + cmp.Or(done.After, done.Before).PairName() + ".")
		return
	}
	s.rebuild(r.WithEdits(last.edits))
	if len(r.Edits) > 0 { // the edit may have been stopped before it was made
		s.shell.Say("Took back the edit of " + r.Edits[len(r.Edits)-1].PairName() + ".")
	}
}

// EditsSaved notes that a study's network has been written to a file, with its edits.
func (s *Session) EditsSaved(saved *study.Study) {
	if s.study.Opening == saved.Opening {
		s.savedEdits = saved.Edits
	}
}

// UnlessEditsLost asks before doing something that would lose unsaved edits or marks.
func (s *Session) UnlessEditsLost(verb string, do func()) {
	lost := s.unsavedWork()
	if lost == "" {
		do()
		return
	}
	question := fmt.Sprintf("You would lose %s. %s anyway?", lost, verb)
	s.shell.Open(dialog.NewConfirmation(s.shell, "Unsaved work", question, verb, do))
}

func (s *Session) unsavedWork() string {
	r := s.Recipe()
	if s.study != nil && r.Original == nil {
		r = s.study.Recipe // they are lost only once the network being read has arrived
	}
	var edits, marks string
	switch {
	case s.keeper != nil && s.keeper.failure != nil:
		return "the changes that the case could not save"
	case s.keeper != nil:
		return ""
	case len(r.Marks) > 0:
		marks = english.Plural(len(r.Marks), "mark", "") + ", which S keeps in a case"
	}
	if len(r.Edits) > 0 && !slices.Equal(r.Edits, s.savedEdits) {
		edits = english.Plural(len(r.Edits), "edit", "")
	}
	return text.Joined(" and ", edits, marks)
}
