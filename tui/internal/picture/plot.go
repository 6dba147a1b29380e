package picture

import (
	"math"
	"slices"
	"strconv"

	"clx/engine"
	"clx/tui/internal/text"
)

// PlotSpec describes a line chart. Its axes cover the points, and Y always includes 0.
type PlotSpec struct {
	XLabel, YLabel string
	Series         []Series
	Marks          []Mark
	YMax           float64 // the least that the Y axis reaches
	LogX           bool    // a logarithmic X axis, on which X below 1 is drawn at 1
}

// Series is one curve, straight between its points. Points that are not finite are left out.
type Series struct {
	Name   string // a method's id gives the curve that method's colour and symbol
	Points []engine.Point
	Guide  bool // a dim dashed line for reference, such as what guessing achieves
}

// Mark is a point to single out.
type Mark struct {
	engine.Point
	Label string
}

// Plot draws a line chart with axes and a legend. Each curve carries a symbol of its own.
func Plot(spec PlotSpec, w, h int, style Style) []string {
	const narrowest, lowest = 16, 5
	if w < narrowest || h < lowest {
		return message("too small to plot", w, h, style)
	}
	p := plotter{spec: spec, canvas: newCanvas(w, h, style)}
	if !p.measure() {
		return message("nothing to plot", w, h, style)
	}
	var keys []key
	for i, s := range spec.Series {
		if s.Name != "" {
			keys = append(keys, key{p.symbol(i) + " " + text.Clean(s.Name), p.ink(i)})
		}
	}
	if spec.YLabel != "" {
		keys = slices.Insert(keys, 0, key{text.Clean(spec.YLabel), InkPlain})
	}
	legend := legendRows(keys, w, min(h/3, h-4))
	p.legend(0, 0, legend)
	p.top, p.bottom = len(legend), h-3
	p.drawYAxis()
	p.drawXAxis()
	// The first series is drawn last, so that it stays on top.
	for i := range slices.Backward(spec.Series) {
		p.drawCurve(i)
	}
	p.drawMarks()
	for i := range spec.Series {
		p.drawSymbols(i)
	}
	return p.lines()
}

type plotter struct {
	*canvas
	spec              PlotSpec
	low, high         engine.Point
	left, top, bottom int // the first column, and the first and last rows, inside the axes
}

func finite(p engine.Point) bool { return !math.IsNaN(p.X+p.Y) && !math.IsInf(p.X+p.Y, 0) }

func (p *plotter) measure() bool {
	p.low, p.high = engine.Point{X: math.Inf(1)}, engine.Point{X: math.Inf(-1), Y: p.spec.YMax}
	include := func(at engine.Point) {
		if finite(at) {
			p.low = engine.Point{X: min(p.low.X, at.X), Y: min(p.low.Y, at.Y)}
			p.high = engine.Point{X: max(p.high.X, at.X), Y: max(p.high.Y, at.Y)}
		}
	}
	for _, s := range p.spec.Series {
		for _, at := range s.Points {
			include(at)
		}
	}
	for _, mark := range p.spec.Marks {
		include(mark.Point)
	}
	if p.low.X > p.high.X {
		return false
	}
	if p.spec.LogX {
		p.low.X, p.high.X = max(p.low.X, 1), max(p.high.X, 1)
	}
	if p.high.Y == p.low.Y {
		p.high.Y++
	}
	return true
}

// place turns a point of the data into dots.
func (p *plotter) place(at engine.Point) point {
	x, low, high := at.X, p.low.X, p.high.X
	if p.spec.LogX {
		x, low, high = math.Log(max(x, 1)), math.Log(low), math.Log(high)
	}
	across, up := 0.0, (at.Y-p.low.Y)/(p.high.Y-p.low.Y)
	if high > low {
		across = (x - low) / (high - low)
	}
	return point{
		float64(p.left*dotsAcross) + across*float64((p.w-p.left)*dotsAcross-1),
		float64(p.top*dotsDown) + (1-up)*float64((p.bottom-p.top+1)*dotsDown-1),
	}
}

func tickLabel(value float64) string {
	if size := math.Abs(value); size >= 100 && size < 1e7 {
		return text.Count(int64(math.Round(value)))
	}
	return strconv.FormatFloat(value, 'g', 3, 64)
}

func (p *plotter) drawYAxis() {
	ticks := map[int]string{p.top: tickLabel(p.high.Y), p.bottom: tickLabel(p.low.Y)}
	if p.bottom-p.top >= 4 {
		middle := (p.low.Y + p.high.Y) / 2
		_, row := p.place(engine.Point{X: p.low.X, Y: middle}).cell()
		ticks[row] = tickLabel(middle)
	}
	for _, label := range ticks {
		p.left = max(p.left, len(label)+1)
	}
	for row := p.top; row <= p.bottom; row++ {
		axis := p.style.pick("│", "|")
		if ticks[row] != "" {
			axis = p.style.pick("┤", "+")
		}
		p.write(0, row, text.FitRight(ticks[row], p.left-1)+axis, InkDim)
	}
}

func (p *plotter) drawXAxis() {
	p.write(p.left-1, p.bottom+1, p.style.pick("└", "+"), InkDim)
	for column := p.left; column < p.w; column++ {
		p.write(column, p.bottom+1, p.style.pick("─", "-"), InkDim)
	}
	low, high, name := tickLabel(p.low.X), tickLabel(p.high.X), text.Clean(p.spec.XLabel)
	if p.spec.LogX {
		name += " (log scale)"
	}
	p.write(p.left, p.bottom+2, low, InkDim)
	if p.high.X > p.low.X {
		p.write(p.w-len(high), p.bottom+2, high, InkDim)
	}
	room := p.w - p.left - len(low) - len(high) - 2
	name = p.style.cut(name, room)
	p.write(p.left+len(low)+1+(room-text.Width(name))/2, p.bottom+2, name, InkPlain)
}

func (p *plotter) ink(series int) Ink {
	if p.spec.Series[series].Guide {
		return InkDim
	}
	return markerOf(p.spec.Series[series].Name).ink()
}

func (p *plotter) symbol(series int) string {
	if p.spec.Series[series].Guide {
		return p.style.pick("⠒", ".")
	}
	return p.style.symbol(markerOf(p.spec.Series[series].Name))
}

// trace follows a curve dot by dot. It steps in the data's own X, since a straight piece of a
// curve is bent on a logarithmic axis.
func (p *plotter) trace(series int, visit func(point)) {
	var last engine.Point
	started := false
	for _, next := range p.spec.Series[series].Points {
		if !finite(next) {
			continue
		}
		if !started {
			last, started = next, true
			visit(p.place(next))
		}
		p.traceBetween(last, next, 0, visit)
		last = next
	}
}

func (p *plotter) traceBetween(from, to engine.Point, depth int, visit func(point)) {
	const deepest = 48
	start, end := p.place(from), p.place(to)
	if depth == deepest || !(start.distance(end) > 1) {
		visit(end)
		return
	}
	middle := engine.Point{X: from.X/2 + to.X/2, Y: from.Y/2 + to.Y/2}
	p.traceBetween(from, middle, depth+1, visit)
	p.traceBetween(middle, to, depth+1, visit)
}

func (p *plotter) drawCurve(series int) {
	stroke := pen{ink: p.ink(series), glyph: p.style.pick("", p.symbol(series))}
	p.trace(series, func(at point) {
		if column, _ := at.cell(); !p.spec.Series[series].Guide || column%2 == 0 {
			p.dot(int(math.Round(at.x)), int(math.Round(at.y)), stroke)
		}
	})
}

// drawSymbols tags a braille curve at intervals, staggered so that curves that coincide all show.
func (p *plotter) drawSymbols(series int) {
	if p.style.ASCII || p.spec.Series[series].Guide {
		return
	}
	interval := max((p.w-p.left)/3, len(p.spec.Series))
	next, tagged := p.left+interval*(2*series+1)/(2*len(p.spec.Series)), false
	column, row := -1, -1
	p.trace(series, func(at point) {
		column, row = at.cell()
		if column >= next && p.write(column, row, p.symbol(series), p.ink(series)) {
			next, tagged = next+interval, true
		}
	})
	if !tagged {
		p.write(column, row, p.symbol(series), p.ink(series))
	}
}

func (p *plotter) drawMarks() {
	marks := slices.DeleteFunc(slices.Clone(p.spec.Marks), func(m Mark) bool { return !finite(m.Point) })
	var cells [][2]int
	labels := map[[2]int]string{} // marks in one cell share a label
	for _, mark := range marks {
		column, row := p.place(mark.Point).cell()
		at := [2]int{column, row}
		if p.write(column, row, p.style.pick("◉", "@"), InkCursor) {
			cells = append(cells, at)
		}
		labels[at] = text.Joined(" ", labels[at], text.Clean(mark.Label))
	}
	for _, at := range cells {
		p.writeNear(at[0], at[1], p.style.cut(labels[at], (p.w-p.left)/2), InkCursor)
	}
}
