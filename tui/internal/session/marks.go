package session

import (
	"reflect"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog"
	"clx/tui/internal/study"
)

// Lead gives a pair's mark, or else an open one that has not been made yet. The methods are those
// that propose the pair now.
func (s *Session) Lead(pair engine.Pair, methods []string) casefile.Mark {
	ends := s.study.Ends(pair)
	if mark, marked := s.Recipe().MarkOn(ends); marked {
		return mark
	}
	wasLink := ends.LinkedIn(s.study.Original, pair)
	return casefile.Mark{Ends: ends, Status: casefile.Open, ProposedBy: methods, WasLink: wasLink}
}

// Mark gives a lead a status.
func (s *Session) Mark(lead casefile.Mark, status casefile.Status) {
	name := lead.PairName()
	if earlier, marked := s.Recipe().MarkOn(lead.Ends); marked && earlier.Status == status {
		s.shell.Refuse(name + " is " + string(status) + " already.")
		return
	}
	said := map[casefile.Status]string{
		casefile.Confirmed: "Confirmed " + name + "; it now counts as a link.",
		casefile.Dismissed: "Dismissed " + name + "; it leaves the rankings.",
		casefile.Open:      "Reopened " + name + ".",
	}[status]
	if lead.WasLink && status == casefile.Dismissed {
		said = "Dismissed " + name + ", but it stays a link, as the data has it."
	}
	lead.Status = status
	s.changeMark(lead.Ends, &lead, said)
}

// Annotate asks for a lead's note.
func (s *Session) Annotate(lead casefile.Mark) {
	s.shell.Open(dialog.NewPrompt(s.shell, "Note on "+lead.PairName(), "", lead.Note, func(note string) {
		if latest, marked := s.Recipe().MarkOn(lead.Ends); marked {
			lead = latest
		}
		lead.Note = strings.TrimSpace(note)
		s.changeMark(lead.Ends, &lead, "Noted "+lead.PairName()+".")
	}))
}

// Unmark takes a lead's mark and note off.
func (s *Session) Unmark(lead casefile.Mark) {
	s.changeMark(lead.Ends, nil, "Took the mark off "+lead.PairName()+".")
}

// Marking reports that the study being made has other marks, which the screen must not be left without.
func (s *Session) Marking() bool {
	r := s.Recipe()
	return s.study != nil && r.Original == s.study.Original && !reflect.DeepEqual(r.Marks, s.study.Marks)
}

// changeMark also drops the pair's what-if edits, which would hide what has now been found out.
func (s *Session) changeMark(ends casefile.Ends, mark *casefile.Mark, said string) {
	r := s.Recipe()
	if r.Original != s.study.Original {
		s.shell.Refuse(stillOpening)
		return
	}
	undo := step{edits: r.Edits, marked: &ends}
	if earlier, marked := r.MarkOn(ends); marked {
		undo.earlier = &earlier
	}
	s.history = append(s.history, undo)
	if mark != nil && mark.Status != casefile.Open {
		ofPair := func(e casefile.Edit) bool { return e.Overlaps(ends) }
		r = r.WithEdits(slices.DeleteFunc(slices.Clone(r.Edits), ofPair))
	}
	s.putMark(r, markChange{ends, mark})
	s.shell.Say(said + " u undoes.")
	if s.keeper == nil && !s.caseOffered {
		s.caseOffered = true
		s.StartCase()
	}
}

// A markChange sets a pair's mark, or takes it off if that is nil.
type markChange struct {
	ends casefile.Ends
	mark *casefile.Mark
}

func withChanges(marks []casefile.Mark, changes ...markChange) []casefile.Mark {
	c := casefile.Case{Marks: marks}
	for _, change := range changes {
		if change.mark == nil {
			c.Unmark(change.ends)
		} else {
			c.SetMark(*change.mark)
		}
	}
	return c.Marks
}

func (s *Session) putMark(r study.Recipe, change markChange) {
	if s.keeper != nil {
		s.keeper.unsaved, s.keeper.failure = append(s.keeper.unsaved, change), nil
	}
	s.rebuild(r.WithMarks(withChanges(r.Marks, change)))
}
