package picture

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"clx/engine"
	"clx/tui/internal/text"
)

// Sizes are in pixels.
const (
	chartWidth, chartHeight = 420.0, 320.0 // inside the axes
	chartLeft, chartGap     = 64.0, 28.0
	chartTop, chartBottom   = 84.0, 60.0
	legendEntryWidth        = 150.0
)

// WritePlotsSVG draws line charts side by side under a title, with one legend. Their X axes are linear.
func WritePlotsSVG(w io.Writer, title string, specs []PlotSpec) error {
	var keys []Series
	for _, spec := range specs {
		for _, series := range spec.Series {
			if !slices.ContainsFunc(keys, func(key Series) bool { return key.Name == series.Name }) {
				keys = append(keys, series)
			}
		}
	}
	width := max(float64(len(specs))*(chartLeft+chartWidth+chartGap), 2*margin+1.4*labelWidth(title))
	perRow := max(1, int((width-chartLeft)/legendEntryWidth))
	legendTop := chartTop + chartHeight + chartBottom + rowHeight/2
	s := &chartSheet{svgWriter{bufio.NewWriter(w)}, markersOf(keys)}
	s.begin(width, legendTop+rowHeight*float64((len(keys)+perRow-1)/perRow), title)
	s.write(point{margin, 34}, 16, inkColour, bold, title)
	for i, spec := range specs {
		s.drawChart(spec, chartLeft+float64(i)*(chartLeft+chartWidth+chartGap))
	}
	for i, key := range keys {
		at := point{chartLeft + float64(i%perRow)*legendEntryWidth, legendTop + float64(i/perRow)*rowHeight}
		s.drawSeries(key, []point{at, {at.x + 14, at.y}, {at.x + 28, at.y}})
		s.write(point{at.x + 36, at.y + 4}, nameSize, inkColour, "", text.Cut(text.Clean(key.Name), 16))
	}
	return s.end()
}

type chartSheet struct {
	svgWriter
	markers map[string]marker // by series
}

// markersOf tells apart the series that are not methods, which elsewhere are all grey.
func markersOf(keys []Series) map[string]marker {
	markers, others := map[string]marker{}, 0
	for _, key := range keys {
		if markers[key.Name] = markerOf(key.Name); markers[key.Name] == noValueMarker && !key.Guide {
			markers[key.Name] = categoryMarkers[others%len(categoryMarkers)]
			others++
		}
	}
	return markers
}

func (s *chartSheet) drawChart(spec PlotSpec, left float64) {
	const centred, bottom = ` text-anchor="middle"`, chartTop + chartHeight
	extent := plotter{spec: spec}
	if !extent.measure() {
		return
	}
	xs, ys := roundTicks(min(extent.low.X, 0), extent.high.X), roundTicks(extent.low.Y, extent.high.Y)
	place := func(p engine.Point) point {
		return point{
			left + chartWidth*(p.X-xs[0])/(xs[len(xs)-1]-xs[0]), bottom - chartHeight*(p.Y-ys[0])/(ys[len(ys)-1]-ys[0]),
		}
	}
	const gridLine = `<path d="M%.1f %.1f%s%g" stroke="` + linkColour + `" stroke-width="0.5"/>`
	for _, x := range xs {
		at := place(engine.Point{X: x})
		s.printf(gridLine, at.x, chartTop, "v", chartHeight)
		s.write(point{at.x, bottom + 18}, nameSize, mutedColour, centred, tickLabel(x))
	}
	for _, y := range ys {
		at := place(engine.Point{Y: y})
		s.printf(gridLine, left, at.y, "h", chartWidth)
		s.write(point{left - 8, at.y + 4}, nameSize, mutedColour, alignedRight, tickLabel(y))
	}
	s.write(point{left, chartTop - 14}, 13, inkColour, bold, spec.YLabel)
	s.write(point{left + chartWidth/2, bottom + 40}, 13, inkColour, centred, spec.XLabel)
	for _, series := range slices.Backward(spec.Series) { // so that the first stays on top
		var points []point
		for _, p := range series.Points {
			if finite(p) {
				points = append(points, place(p))
			}
		}
		s.drawSeries(series, points)
	}
}

// drawSeries draws a curve with its method's symbol halfway, so that colour is not all that tells it apart.
func (s *chartSheet) drawSeries(series Series, points []point) {
	if len(points) == 0 {
		return
	}
	corners := make([]string, len(points))
	for i, p := range points {
		corners[i] = fmt.Sprintf("%.1f,%.1f", p.x, p.y)
	}
	m := s.markers[series.Name]
	stroke := `stroke="` + m.rgb + `" stroke-width="2"`
	if series.Guide {
		stroke = `stroke="` + mutedColour + `" stroke-dasharray="` + conjectureDashes + `"`
	}
	s.printf(`<polyline points="%s" fill="none" %s><title>%s</title></polyline>`,
		strings.Join(corners, " "), stroke, markup(series.Name))
	if middle := points[len(points)/2]; !series.Guide {
		s.write(point{middle.x, middle.y + 4.5}, 13, m.rgb, ` text-anchor="middle"`, m.unicode)
	}
}

// roundTicks are a few multiples of 1, 2 or 5 times a power of ten that cover a range.
func roundTicks(low, high float64) (ticks []float64) {
	const mostSteps, rounding = 6, 1e-9
	if high <= low {
		high = low + 1
	}
	least := (high - low) / mostSteps
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= least {
			step *= factor
			break
		}
	}
	for i := math.Floor(low/step + rounding); i <= math.Ceil(high/step-rounding); i++ {
		tick, _ := strconv.ParseFloat(strconv.FormatFloat(i*step, 'g', 12, 64), 64) // 0.3, not 0.30000000000000004
		ticks = append(ticks, tick)
	}
	return ticks
}
