package picture

import (
	"slices"

	"github.com/charmbracelet/lipgloss"

	"clx/engine"
)

// A marker is the colour and the symbol that stand for a method, or for a group of nodes.
type marker struct {
	// rgb is one of the 256 terminal colours, so that the screen and SVG agree. All are mid-tones, which
	// show on light and on dark backgrounds.
	rgb            string
	ansi           string // for a terminal with sixteen colours
	unicode, ascii string
}

// methodMarkers follow the order of [engine.AllMethods].
var methodMarkers = []marker{
	{"#0087d7", "6", "◆", "*"}, {"#d75f00", "3", "▲", "o"}, {"#af5fd7", "5", "■", "x"}, {"#af8700", "4", "▼", "#"},
	{"#00af5f", "2", "★", "%"}, {"#d70000", "1", "◇", "&"}, {"#875f00", "11", "△", "="}, {"#00afaf", "14", "□", "s"},
	{"#d75f87", "13", "▽", "v"}, {"#5f8700", "10", "☆", "^"}, {"#5f5fff", "12", "◄", "~"}, {"#af5f5f", "9", "►", "$"},
	{"#008787", "6", "◁", "z"}, {"#8787d7", "4", "▷", "c"}, {"#d7005f", "1", "◈", "b"}, {"#87875f", "3", "▣", "a"},
	{"#875faf", "5", "◐", "n"}, {"#5f87af", "2", "◑", "w"},
}

var (
	// The ASCII symbols of these groups are not letters, which would seem part of the name beside them.
	categoryMarkers = []marker{
		{"#5f87ff", "4", "●", "@"}, {"#ff8700", "3", "■", "%"}, {"#5faf5f", "2", "▲", "&"},
		{"#d75fd7", "5", "◆", "$"}, {"#afaf00", "1", "▼", "!"}, {"#00afd7", "6", "★", "*"},
	}
	// rangeMarkers run from cool to warm.
	rangeMarkers = []marker{
		{"#5f87ff", "4", "▼", "!"}, {"#00afaf", "6", "●", "@"}, {"#87af00", "2", "■", "%"},
		{"#ff8700", "3", "◆", "$"}, {"#ff005f", "1", "▲", "&"},
	}
	otherMarker   = marker{"#8a8a8a", "8", "□", "="}
	noValueMarker = marker{"#8a8a8a", "8", "○", "o"}
)

// markers are in the order of their inks, from InkSeries on.
var markers = slices.Concat(methodMarkers, categoryMarkers, rangeMarkers, []marker{otherMarker, noValueMarker})

func (m marker) ink() Ink { return InkSeries + Ink(slices.Index(markers, m)) }

func (s Style) symbol(m marker) string { return s.pick(m.unicode, m.ascii) }

var methodPlaces = func() map[string]int {
	places := map[string]int{}
	for place, method := range engine.AllMethods() {
		places[method.ID] = place
	}
	return places
}()

// markerOf gives a method's marker. Any other name, such as the rule "random", gets a grey one.
func markerOf(id string) marker {
	place, isMethod := methodPlaces[id]
	if !isMethod {
		return noValueMarker
	}
	return methodMarkers[place%len(methodMarkers)]
}

// MethodInk is a method's one colour, wherever it is shown.
func MethodInk(id string) Ink { return markerOf(id).ink() }

// MethodSymbol is a method's one symbol, wherever it is shown.
func (s Style) MethodSymbol(id string) string { return s.symbol(markerOf(id)) }

// SeriesColours are those of InkSeries, InkSeries+1 and so on.
func SeriesColours() (colours []lipgloss.TerminalColor) {
	for _, m := range markers {
		colours = append(colours, lipgloss.CompleteColor{TrueColor: m.rgb, ANSI256: m.rgb, ANSI: m.ansi})
	}
	return colours
}
