package tui

import (
	"cmp"
	"encoding/xml"
	"flag"
	"fmt"
	"html"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"clx/tui/internal/defaults"
)

//go:generate go test -run TestScreenshot -screenshot ../docs/screen.svg

var screenshotPath = flag.String("screenshot", "", "write the README's picture of the app to this file")

// TestScreenshot draws the app's first screen as SVG, and holds the README's picture to it. `go generate ./tui`
// renews that picture.
func TestScreenshot(t *testing.T) {
	const columns, rows = 136, 33
	a := launch(t, Config{Network: defaults.AppNetwork}, termenv.TrueColor)
	a.resize(columns, rows)
	picture := screenshot(a.settle().View(), columns, rows)
	var read struct {
		Words []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(picture), &read); err != nil {
		t.Fatal(err)
	}
	letters := func(s string) string { return regexp.MustCompile(`[^\pL\pN]`).ReplaceAllString(s, "") }
	if got, want := letters(strings.Join(read.Words, "")), letters(a.screen()); got != want {
		t.Fatalf("the picture reads\n%s\nbut the screen\n%s", got, want)
	}
	if *screenshotPath != "" {
		if err := os.WriteFile(*screenshotPath, []byte(picture), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if strings.ReplaceAll(readFile(t, "../docs/screen.svg"), "\r\n", "\n") != picture {
		t.Errorf("docs/screen.svg is stale; run `go generate ./tui`. The first screen is now\n%s", a.screen())
	}
}

// The sizes, in pixels, and the colours of the terminal in the picture.
const (
	cellWidth, cellHeight, padding = 8.0, 16.0, 10.0
	background, foreground         = "#15181e", "#dde1e6"
)

var terminalColours = map[string]string{
	"31": "#f47067", "32": "#6bc46d", "33": "#daaa3f", "34": "#6cb6ff", "35": "#e584f0", "36": "#56d4dd",
}

// cellStyle is what the escape codes so far have switched on.
type cellStyle struct {
	colour               string
	bold, faint, reverse bool
}

func (s cellStyle) after(codes string) cellStyle {
	var red, green, blue int
	if _, err := fmt.Sscanf(codes, "38;2;%d;%d;%d", &red, &green, &blue); err == nil {
		s.colour = fmt.Sprintf("#%02x%02x%02x", red, green, blue)
		return s
	}
	for code := range strings.SplitSeq(codes, ";") {
		if code == "" || code == "0" {
			s = cellStyle{}
		}
		s.bold, s.faint, s.reverse = s.bold || code == "1", s.faint || code == "2", s.reverse || code == "7"
		s.colour = cmp.Or(terminalColours[code], s.colour)
	}
	return s
}

func (s cellStyle) ink() string {
	switch {
	case s.reverse:
		return background
	case s.faint:
		return "#737b87"
	}
	return cmp.Or(s.colour, foreground)
}

// strokes are drawn from a cell's top left corner, since fonts leave gaps between these characters.
var strokes = map[rune]string{
	'─': "m0 8h8", '│': "m4 0v16", '╭': "m4 16v-4q0-4 4-4", '╮': "m4 16v-4q0-4-4-4", '╰': "m4 0v4q0 4 4 4",
	'╯': "m4 0v4q0 4-4 4", '└': "m4 0v8h4", '┤': "m4 0v16m0-8h-4",
	'━': "m0 7h8m0 1h-8m0 1h8", '╸': "m0 7h4m0 1h-4m0 1h4",
}

func strokeOf(r rune) string {
	if !unicode.Is(unicode.Braille, r) {
		return strokes[r]
	}
	var path strings.Builder
	for bit, at := range [][2]int{{1, 2}, {1, 6}, {1, 10}, {5, 2}, {5, 6}, {5, 10}, {1, 14}, {5, 14}} {
		if r>>bit&1 == 1 { // a dot, and back to the corner
			fmt.Fprintf(&path, "m%d %dh2v1h-2m%d %d", at[0], at[1], -at[0], -at[1]-1)
		}
	}
	return path.String()
}

// A piece is an escape code, a run of spaces, a word in ASCII, or any other character.
var piece = regexp.MustCompile(`\x1b\[[0-9;]*m| +|[!-~]+|.`)

// screenshot places every word by itself, so that the columns line up in any font.
func screenshot(frame string, columns, rows int) string {
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %g" font-size="13.3" `+
		`font-family="DejaVu Sans Mono, Menlo, Consolas, monospace">`+"\n"+
		`<rect width="100%%" height="100%%" rx="8" fill="%s"/>`+"\n",
		float64(columns)*cellWidth+2*padding, float64(rows)*cellHeight+2*padding, background)
	for row, line := range strings.Split(frame, "\n") {
		drawRow(&svg, line, padding+float64(row)*cellHeight)
	}
	return svg.String() + "</svg>\n"
}

func drawRow(svg *strings.Builder, line string, y float64) {
	var style cellStyle
	var inks []string
	paths, x := map[string]string{}, padding
	for _, p := range piece.FindAllString(line, -1) {
		if codes, isCode := strings.CutPrefix(p, "\x1b["); isCode {
			style = style.after(strings.TrimSuffix(codes, "m"))
			continue
		}
		width, ink := float64(ansi.StringWidth(p))*cellWidth, style.ink()
		if style.reverse {
			fmt.Fprintf(svg, `<rect x="%g" y="%g" width="%g" height="%g" fill="%s"/>`, x, y, width+1, cellHeight,
				foreground)
		}
		switch stroke := strokeOf([]rune(p)[0]); {
		case stroke != "":
			if paths[ink] == "" {
				inks = append(inks, ink)
			}
			paths[ink] += fmt.Sprintf("M%g %g%s", x, y, stroke)
		case p[0] != ' ':
			weight := map[bool]string{true: ` font-weight="bold"`}[style.bold]
			fmt.Fprintf(svg, `<text x="%g" y="%g" textLength="%g" fill="%s"%s>%s</text>`, x, y+12.5, width, ink, weight,
				html.EscapeString(p))
		}
		x += width
	}
	for _, ink := range inks {
		fmt.Fprintf(svg, `<path d="%s" fill="none" stroke="%s"/>`, paths[ink], ink)
	}
	svg.WriteString("\n")
}
