// Package pane places text on a screen: rectangles, a canvas that knows what a click means, and a
// cursor that scrolls a list. It knows nothing of networks or colours.
package pane

// Rect is a rectangle of cells. Splitting one never gives a negative size.
type Rect struct{ X, Y, W, H int }

// Empty reports whether the rectangle has no cells.
func (r Rect) Empty() bool { return r.W <= 0 || r.H <= 0 }

// Contains reports whether a cell lies inside.
func (r Rect) Contains(x, y int) bool {
	return x >= r.X && x < r.X+r.W && y >= r.Y && y < r.Y+r.H
}

// Inset leaves out dx columns on either side, and dy lines above and below.
func (r Rect) Inset(dx, dy int) Rect {
	return Rect{r.X + dx, r.Y + dy, max(r.W-2*dx, 0), max(r.H-2*dy, 0)}
}

// Line is the i-th line.
func (r Rect) Line(i int) Rect { return Rect{r.X, r.Y + i, r.W, 1} }

// CutTop splits off the first h lines.
func (r Rect) CutTop(h int) (top, rest Rect) {
	h = max(min(h, r.H), 0)
	return Rect{r.X, r.Y, r.W, h}, Rect{r.X, r.Y + h, r.W, r.H - h}
}

// CutBottom splits off the last h lines.
func (r Rect) CutBottom(h int) (rest, bottom Rect) { return r.CutTop(r.H - h) }

// CutLeft splits off the first w columns.
func (r Rect) CutLeft(w int) (left, rest Rect) {
	w = max(min(w, r.W), 0)
	return Rect{r.X, r.Y, w, r.H}, Rect{r.X + w, r.Y, r.W - w, r.H}
}

// Columns splits into n columns whose widths differ by at most one.
func (r Rect) Columns(n int) []Rect {
	parts := make([]Rect, n)
	for i := range parts {
		from, to := r.W*i/n, r.W*(i+1)/n
		parts[i] = Rect{r.X + from, r.Y, to - from, r.H}
	}
	return parts
}

// Rows splits into n bands whose heights differ by at most one.
func (r Rect) Rows(n int) []Rect {
	parts := make([]Rect, n)
	for i := range parts {
		from, to := r.H*i/n, r.H*(i+1)/n
		parts[i] = Rect{r.X, r.Y + from, r.W, to - from}
	}
	return parts
}

// Centred is a rectangle of at most w by h in the middle.
func (r Rect) Centred(w, h int) Rect {
	w, h = min(w, r.W), min(h, r.H)
	return Rect{r.X + (r.W-w)/2, r.Y + (r.H-h)/2, w, h}
}
