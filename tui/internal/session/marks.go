package session

import (
	"reflect"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
)

// Lead gives a pair's mark, or else an open one that has not been made yet. The methods are those
// that propose the pair now.
func (s *Session) Lead(pair engine.Triple, methods []string) casefile.Mark {
	ends := s.study.Ends(pair)
	if mark, marked := s.Recipe().MarkOn(ends); marked {
		return mark
	}
	wasLink := ends.LinkedIn(s.study.Original, pair.Pair)
	return casefile.Mark{
		Ends: ends, Status: casefile.Open, Date: casefile.Today(), ProposedBy: methods, WasLink: wasLink,
	}
}

// Mark gives a lead a status.
func (s *Session) Mark(lead casefile.Mark, status casefile.Status) {
	name := lead.PairName()
	earlier, marked := casefile.Rival(s.Recipe().Marks, lead.As(status))
	switch {
	case lead.Status.OfIdentity() && !status.OfIdentity():
		s.shell.Refuse("This mark says whether two names are one node, not whether they are linked; del takes it off.")
		return
	case marked && earlier.Status == status:
		s.shell.Refuse(name + " is " + string(status) + " already.")
		return
	case marked || lead.Status.OfIdentity() != status.OfIdentity():
		lead.Note = earlier.Note
	}
	said := map[casefile.Status]string{
		casefile.Confirmed: "Confirmed " + name + "; it now counts as a link.",
		casefile.Dismissed: "Dismissed " + name + "; it leaves the rankings.",
		casefile.Open:      "Reopened " + name + ".",
		casefile.SameNode:  "Made " + text.Clean(lead.Target) + " part of " + text.Clean(lead.Source) + ".",
		casefile.Distinct:  "Kept " + name + " apart.",
	}[status]
	if lead.WasLink && status == casefile.Dismissed {
		said = "Dismissed " + name + ", but it stays a link, as the data has it."
	}
	lead = lead.As(status)
	s.changeMark(lead, &lead, said)
}

// Annotate asks for a lead's note.
func (s *Session) Annotate(lead casefile.Mark) {
	shown := strings.Join(strings.Fields(lead.Note), " ") // a prompt has one line
	s.shell.Open(dialog.NewPrompt(s.shell, "Note on "+lead.PairName(), "", shown, func(note string) {
		if latest, marked := casefile.Rival(s.Recipe().Marks, lead); marked {
			lead = latest
		}
		if note != shown {
			lead.Note = strings.TrimSpace(note)
		}
		s.changeMark(lead, &lead, "Noted "+lead.PairName()+".")
	}))
}

// Unmark takes a lead's mark and note off.
func (s *Session) Unmark(lead casefile.Mark) {
	s.changeMark(lead, nil, "Took the mark off "+lead.PairName()+".")
}

// Marking reports that the study being made has other marks, which the screen must not be left without.
func (s *Session) Marking() bool {
	r := s.Recipe()
	return s.study != nil && r.Original == s.study.Original && !reflect.DeepEqual(r.Marks, s.study.Marks)
}

// changeMark also drops the pair's what-if edits, which would hide what has now been found out.
func (s *Session) changeMark(lead casefile.Mark, mark *casefile.Mark, said string) {
	r := s.Recipe()
	if r.Original != s.study.Original {
		s.shell.Refuse(stillOpening)
		return
	}
	change := &markChange{Change: casefile.Change{After: mark}}
	if earlier, marked := casefile.Rival(r.Marks, lead); marked {
		change.Before = &earlier
	} else if mark == nil {
		return // it was taken off a moment ago, and the screen has yet to follow
	}
	s.history = append(s.history, step{edits: r.Edits, marking: change})
	if mark != nil && (mark.Status == casefile.Confirmed || mark.Status == casefile.Dismissed) {
		ends := lead.SpeltAs(r.Original)
		ofPair := func(e casefile.Edit) bool { return e.SpeltAs(r.Original).Overlaps(ends) }
		r = r.WithEdits(slices.DeleteFunc(slices.Clone(r.Edits), ofPair))
	}
	s.putMark(r, change)
	s.shell.Say(said + " u undoes.")
	if s.keeper == nil && !s.caseOffered {
		s.caseOffered = true
		s.StartCase()
	}
}

func (s *Session) putMark(r study.Recipe, change *markChange) {
	if s.keeper != nil {
		s.keeper.unsaved, s.keeper.failure = append(s.keeper.unsaved, change), nil
	}
	marks, _ := withChanges(r.Marks, change)
	s.rebuild(r.WithMarks(marks))
}
