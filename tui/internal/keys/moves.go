package keys

import "clx/tui/internal/pane"

// Step gives how far an action moves a cursor down a list, and whether it is such a move at all.
func Step(a *Action, c *pane.Cursor, length int) (by int, ok bool) {
	switch a {
	case Up:
		return -1, true
	case Down:
		return 1, true
	case PageUp:
		return -c.Page(), true
	case PageDown:
		return c.Page(), true
	case First:
		return -c.At, true
	case Last:
		return length, true
	}
	return 0, false
}

// Moves reports whether an action only moves a cursor.
func Moves(a *Action) bool {
	_, upOrDown := Step(a, &pane.Cursor{}, 0)
	return upOrDown || a == Left || a == Right
}

// MoveCursor moves a cursor down a list, if the action is such a move and there is a list.
func MoveCursor(a *Action, c *pane.Cursor, length int) bool {
	by, ok := Step(a, c, length)
	if !ok || length == 0 {
		return false
	}
	c.Move(by, length)
	return true
}

// Direction is -1 for the first of two opposite actions, 1 for the second, and otherwise 0.
func Direction(a, lower, higher *Action) int {
	switch a {
	case lower:
		return -1
	case higher:
		return 1
	}
	return 0
}
