package session

import (
	"sync/atomic"

	"clx/tui/internal/casefile"
)

// A markChange is one change to a mark, on its way from the screen to the case.
type markChange struct {
	casefile.Change // as it was on screen
	undoes          *markChange
	// saved is what it did to the file, where another program may have had a mark that was not on screen.
	// The task that saves it sets this, so that it is never made twice.
	saved atomic.Pointer[casefile.Change]
}

// withChanges makes the changes that are not saved yet, and also gives what each of them did.
func withChanges(marks []casefile.Mark, changes ...*markChange) ([]casefile.Mark, map[*markChange]casefile.Change) {
	made := map[*markChange]casefile.Change{}
	for _, change := range changes {
		if change.saved.Load() != nil {
			continue
		}
		// Undoing takes back what the first change really did, which brings back whatever that replaced.
		next := change.Change
		if effect, justMade := made[change.undoes]; justMade {
			next = effect.Reversed()
		} else if change.undoes != nil && change.undoes.saved.Load() != nil {
			next = change.undoes.saved.Load().Reversed()
		}
		marks, made[change] = next.Onto(marks)
	}
	return marks, made
}

// asOnScreen is what some changes do to a case that has nothing but this program's marks.
func asOnScreen(changes []*markChange) map[*markChange]casefile.Change {
	made := map[*markChange]casefile.Change{}
	for _, change := range changes {
		made[change] = change.Change
	}
	return made
}
