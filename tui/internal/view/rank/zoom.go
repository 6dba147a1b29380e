package rank

import (
	"clx/engine"
	"clx/tui/internal/keys"
	"clx/tui/internal/picture"
)

var (
	zoomIn   = keys.OnMap.Bind("z", "zoom in on the pair", "z")
	zoomOut  = keys.OnMap.Bind("Z", "zoom out", "Z")
	panLeft  = keys.OnMap.Bind("H shift+←", "pan left", "H", "shift+left")
	panDown  = keys.OnMap.Bind("J shift+↓", "pan down", "J", "shift+down")
	panUp    = keys.OnMap.Bind("K shift+↑", "pan up", "K", "shift+up")
	panRight = keys.OnMap.Bind("L shift+→", "pan right", "L", "shift+right")
)

// A viewpoint is a window on the map, and the pair that had the cursor when it was set.
type viewpoint struct {
	picture.Window
	pair engine.Pair
}

// window goes back to following the cursor once that moves to another pair.
func (v *View) window() picture.Window {
	if pair := v.cursorEnds(); pair != nil && *pair != v.viewpoint.pair {
		return v.viewpoint.Following()
	}
	return v.viewpoint.Window
}

func (v *View) look(window picture.Window) {
	v.viewpoint.Window = window
	if pair := v.cursorEnds(); pair != nil {
		v.viewpoint.pair = *pair
	}
}

// zoom also enlarges the map, which may have been out of sight.
func (v *View) zoom(steps int) {
	switch zoomed := v.window().Zoomed(steps); {
	case steps < 0 && v.enlarged == showMap && !v.wholeMap:
		v.wholeMap = true
	case zoomed != v.window():
		v.enlarged, v.wholeMap = showMap, true
		v.look(zoomed)
	case steps > 0:
		v.host.Refuse("The map zooms in no further; Z zooms out.")
	default:
		v.host.Refuse("The map is not zoomed in; z zooms in.")
	}
}

func (v *View) pan(right, down int) {
	if v.drawing == nil || v.window() == (picture.Window{}) {
		v.host.Refuse("The map pans once it is zoomed in; z zooms in.")
		return
	}
	panned := v.drawing.Panned(v.window(), v.cursorEnds(), right, down)
	if panned == v.window() {
		v.host.Refuse("That is the edge of the map.")
	}
	v.look(panned)
}

// enlarge shows the plot or the map beside one table, or neither. A map that is left starts afresh.
func (v *View) enlarge(chart *keys.Action) {
	if v.enlarged == showMap {
		v.viewpoint, v.wholeMap = viewpoint{}, false
	}
	v.enlarged = chart
}

func (v *View) mapHints() []keys.Hint {
	if !v.wholeMap {
		return []keys.Hint{showMap.Hint("network"), keys.Save.Hint("save")}
	}
	hints := []keys.Hint{keys.Label("zZ").Hint("zoom")}
	if v.window() != (picture.Window{}) {
		hints = append(hints, keys.Label("HJKL").Hint("pan"))
	}
	return append(hints, keys.Save.Hint("save"))
}
