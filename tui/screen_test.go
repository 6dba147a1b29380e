package tui

import (
	"strings"
	"testing"
	"unicode"
)

// tour visits every kind of screen. Each step starts where the last one ended.
var tour = [][]string{
	nil, {"tab"}, {"esc", "m"}, {"p"}, {"esc", "c"}, {"esc", "a", "/"}, {"enter"}, {"esc", "s"}, {"esc", "q"},
	{"n", "?"}, {"?", "n"},
	{"n", "2"}, {"tab"}, {"p"}, {"3"}, {"4"}, {"p"}, {"1", "enter"},
}

func TestEveryScreenFitsEveryWindow(t *testing.T) {
	sizes := [][2]int{
		{0, 0}, {1, 1}, {39, 24}, {80, 11}, {40, 12}, {41, 13}, {47, 60}, {59, 17}, {80, 24}, {81, 25}, {119, 39},
		{120, 39}, {200, 12}, {200, 60},
	}
	if testing.Short() {
		sizes = sizes[2:9]
	}
	for name, config := range map[string]Config{
		"awkward names": {Loaded: awkwardNetwork(t), Methods: paperMethods},
		"many methods": {Network: "florentine", Methods: []string{
			"G", "H", "J", "Ad", "RA", "CN", "PA", "L3", "CH2", "Katz", "RWR", "Cos",
		}},
	} {
		t.Run(name, func(t *testing.T) {
			a := start(t, config).withoutBlend()
			for _, keys := range tour {
				a.keys(keys...)
				for _, size := range sizes {
					a.resize(size[0], size[1])
					a.settle().checkFrame()
				}
			}
		})
	}
}

func TestTheCursorShowsAtEverySize(t *testing.T) {
	a := start(t, Config{Network: "lesmis", Methods: paperMethods}).keys("llll", strings.Repeat("j", 40))
	for width := smallestWidth; width <= 210; width += 13 {
		for height := smallestHeight; height <= 62; height += 7 {
			a.resize(width, height)
			a.checkFrame()
			screen := squeezed(a.screen())
			if !strings.Contains(screen, "41 of 100+") || !strings.Contains(screen, "▸") {
				t.Fatalf("no cursor at %d×%d:\n%s", width, height, a.screen())
			}
		}
	}
}

func TestATinyWindowGetsAPlainMessage(t *testing.T) {
	a := start(t, Config{})
	a.resize(30, 8)
	a.shows("40×12").lacks("│")
}

func TestHostileNamesStayText(t *testing.T) {
	a := start(t, Config{Loaded: awkwardNetwork(t)}).keys("/").shows(`\x1b[2J\x1b]0;title\a`, "東京都千代田区の非常に長い名前")
	if a.keys("title", "enter", "y"); strings.Contains(a.copied, "\x1b") || !strings.Contains(a.copied, "title") {
		t.Errorf("copied %q", a.copied)
	}
}

func TestASCIIMeansASCII(t *testing.T) {
	a := start(t, Config{Network: "ws:n=20", ASCII: true}).withoutBlend()
	a.withMatrixRuns(2)
	a.resize(130, 40)
	for _, keys := range tour {
		screen := a.keys(keys...).screen()
		if i := strings.IndexFunc(screen, func(r rune) bool { return r > unicode.MaxASCII }); i >= 0 {
			t.Errorf("after %v the screen holds %q", keys, []rune(screen[i:])[0])
		}
	}
}
