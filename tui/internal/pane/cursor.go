package pane

// Cursor is a place in a list that may be longer than its pane.
type Cursor struct {
	At    int
	first int // the first item on screen
	page  int // how many were on screen when last shown
}

// Move steps through a list of the given length, and stops at its ends.
func (c *Cursor) Move(by, length int) { c.At = max(min(c.At+by, length-1), 0) }

// Page is how far a paging key moves.
func (c *Cursor) Page() int { return max(c.page, 1) }

// Show scrolls as little as keeps the cursor within room items, and gives the range on screen.
func (c *Cursor) Show(room, length int) (from, to int) {
	c.page = max(room, 0)
	at := min(c.At, length-1)
	c.first = max(min(c.first, at), at-c.page+1)
	return c.Beside(room, length)
}

// Beside gives the range on screen of another list that scrolls along with the cursor's.
func (c *Cursor) Beside(room, length int) (from, to int) {
	room = max(room, 0)
	from = max(min(c.first, length-room), 0)
	return from, min(from+room, length)
}
