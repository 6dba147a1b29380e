package casefile

import (
	"cmp"
	"strings"
)

// A Change takes a pair from one mark to another, as one program saw them. Nil stands for no mark.
// Made onto marks that another program has changed meanwhile, it alters only what differs between the two.
type Change struct {
	Before, After *Mark
	undoing       bool
}

// Reversed takes a change back, but leaves whatever another program has done since.
func (c Change) Reversed() Change { return Change{Before: c.After, After: c.Before, undoing: true} }

// Onto gives the marks with the change made, and what that did to them. The list is not changed in place.
func (c Change) Onto(marks []Mark) (changed []Mark, made Change) {
	subject := cmp.Or(c.After, c.Before)
	if subject == nil {
		return marks, Change{}
	}
	current, marked := Rival(marks, *subject)
	if !marked {
		if c.After == nil || (c.undoing && c.Before != nil) {
			return marks, Change{}
		}
		return with(marks, *c.After), Change{After: c.After}
	}
	if c.After == nil && current.Status == c.Before.Status && current.Note == c.Before.Note {
		return without(marks, current), Change{Before: &current}
	}
	merged := c.merged(current)
	return with(marks, merged), Change{Before: &current, After: &merged}
}

// merged takes the status and the note each from whoever changed it. If both did, this program's status
// is the later word, and both notes are kept.
func (c Change) merged(current Mark) Mark {
	unmarked := &Mark{Status: Open}
	before, after := cmp.Or(c.Before, unmarked), cmp.Or(c.After, unmarked)
	yields := c.undoing || c.After == nil
	merged := current
	switch {
	case current.Status.OfIdentity() != after.Status.OfIdentity():
	case before.Status == after.Status && before.Ends == after.Ends:
	case before.Status == after.Status && (c.Before == nil || c.After == nil): // only a note
	case yields && current.Status != before.Status:
	default:
		merged.Status, merged.Date = after.Status, cmp.Or(after.Date, current.Date)
		if c.After != nil {
			merged.Ends = after.Ends
		}
	}
	switch {
	case before.Note == after.Note:
	case current.Note == before.Note:
		merged.Note = after.Note
	case !yields:
		merged.Note = joinNotes(current.Note, after.Note)
	}
	return merged
}

func joinNotes(theirs, ours string) string {
	switch {
	case strings.Contains(theirs, ours):
		return theirs
	case strings.Contains(ours, theirs):
		return ours
	}
	return theirs + " | " + ours
}
