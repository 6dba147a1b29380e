package picture

import (
	"math"

	"clx/engine"
)

// A Window is the part of a layout that the map on screen shows. The zero Window shows it all.
type Window struct {
	steps  int
	panned bool  // otherwise it follows the cursor's pair
	centre point // if panned, as shares of the layout's width and height
}

const zoomPerStep, mostZoomSteps = 1.5, 7

// Scale is how many times larger the map is than when it is whole.
func (w Window) Scale() float64 { return math.Pow(zoomPerStep, float64(w.steps)) }

// Zoomed goes some steps in, or out if they are negative, as far as there are any.
func (w Window) Zoomed(steps int) Window {
	w.steps = min(max(w.steps+steps, 0), mostZoomSteps)
	if w.steps == 0 {
		return Window{}
	}
	return w
}

// Following keeps the zoom, and goes back to the cursor's pair.
func (w Window) Following() Window { return Window{steps: w.steps} }

// Panned moves a window some steps to the right and down, as far as the layout's edges.
func (l *Layout) Panned(w Window, cursor *engine.Pair, right, down int) Window {
	const stepsPerWindow = 5
	centre, step := l.centreOf(w, cursor), 1/(stepsPerWindow*w.Scale())
	moved := w.within(point{centre.x + step*float64(right), centre.y + step*float64(down)})
	if moved == centre {
		return w
	}
	return Window{steps: w.steps, panned: true, centre: moved}
}

func (w Window) within(centre point) point {
	half := 0.5 / w.Scale()
	return point{min(max(centre.x, half), 1-half), min(max(centre.y, half), 1-half)}
}

func (l *Layout) centreOf(w Window, cursor *engine.Pair) point {
	switch {
	case w.panned:
		return w.within(w.centre)
	case cursor == nil || !l.Holds(*cursor):
		return point{0.5, 0.5}
	}
	a, b := l.points[l.position[cursor.A]], l.points[l.position[cursor.B]]
	return w.within(point{(a.x + b.x) / 2 / max(l.size.x, flat), (a.y + b.y) / 2 / max(l.size.y, flat)})
}

// windowed places the nodes so that the overlay's window fills a frame. Some may then lie outside it.
func (l *Layout) windowed(corner, frame point, cursor *engine.Pair) []point {
	const stretch = 2.5
	window := l.overlay.Window
	scale, centre := window.Scale(), l.centreOf(window, cursor)
	enlarged := point{frame.x * scale, frame.y * scale}
	across, down := l.scales(enlarged, stretch)
	// A layout that is narrower than the frame stays in the middle of it.
	shift := func(share, extent, room float64) float64 {
		spare := max(extent-room, 0) / 2
		return min(max((share-0.5)*extent, -spare), spare)
	}
	corner.x += (frame.x-enlarged.x)/2 - shift(centre.x, l.size.x*across, frame.x)
	corner.y += (frame.y-enlarged.y)/2 - shift(centre.y, l.size.y*down, frame.y)
	return l.fit(corner, enlarged, stretch)
}
