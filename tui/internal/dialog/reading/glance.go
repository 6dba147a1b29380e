package reading

import (
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

// A Glance shows a few links of a table whose columns were guessed. A wrong guess still makes a plausible
// network, but seldom a sensible sentence.
type Glance struct {
	shell app.Shell
	app.PlainDialog
	file, columns string
	links         []string
	change        func()
}

// NewGlance shows a reading. If the user rejects it, change is called.
func NewGlance(shell app.Shell, path string, reading datasets.Reading, change func()) *Glance {
	g := &Glance{shell: shell, file: filepath.Base(path), links: sentences(reading), change: change}
	for _, note := range reading.Notes {
		if note.Kind == datasets.NoteColumns && g.columns == "" {
			g.columns = note.Text
		}
	}
	return g
}

// sentences words three of the first links, as in "Ann → Bo, 3 Jan 2024, 120.00". It passes over loops, and
// rows that repeat a pair.
func sentences(reading datasets.Reading) (links []string) {
	const wanted, mostTried = 3, 1000
	network, seen, tried := reading.Network, map[engine.Pair]bool{}, 0
	for record := range network.Records() {
		pair := engine.Pair{A: record.From, B: record.To}
		if tried++; tried > mostTried || len(links) == wanted {
			break
		}
		if record.From != record.To && !seen[pair] {
			seen[pair], links = true, append(links, sentence(network, record))
		}
	}
	return links
}

func sentence(network *engine.Network, record engine.Record) string {
	var weight string
	if network.Columns().Weight != "" {
		weight = strconv.FormatFloat(record.Weight, 'g', -1, 64)
		if cents := record.Weight * 100; record.Weight == math.Trunc(record.Weight) && record.Weight < 1e15 {
			weight = text.Count(int64(record.Weight))
		} else if math.Abs(cents-math.Round(cents)) < 1e-6 && cents >= 1 {
			weight = text.Fixed(record.Weight, 2)
		}
	}
	// With its month in words, a date shows whether day and month were taken in the right order.
	moment := network.FormatTime(record.Time)
	day, clock, _ := strings.Cut(moment, " ")
	if date, err := time.Parse(time.DateOnly, day); err == nil {
		moment = text.Joined(" ", date.Format("2 Jan 2006"), clock)
	}
	ends := text.Link(network, engine.Pair{A: record.From, B: record.To}, !record.BothWays)
	return text.Joined(", ", ends, text.Clean(network.KindName(record.Kind)), moment, weight)
}

func (g *Glance) Press(key tea.KeyMsg) bool {
	switch keys.Of(key) {
	case keys.Choose, keys.Back:
		g.shell.Close(g)
	case keys.Reread:
		g.shell.Close(g)
		g.change()
	default:
		return false
	}
	return true
}

func (g *Glance) Hints() []keys.Hint {
	return []keys.Hint{keys.Choose.Hint("accept"), keys.Reread.Hint("change the columns")}
}

func (g *Glance) Draw(s widget.Surface, body pane.Rect) {
	width := min(widget.DialogWidth, body.W) - 6
	var lines []string
	for _, link := range g.links {
		lines = append(lines, s.Paragraph(link, width, s.Strong)...)
	}
	lines = append(append(lines, ""), s.Paragraph(g.columns, width, s.Plain)...)
	box := widget.Box{Title: "Are these links of " + text.Clean(g.file) + "?", Note: "enter accepts · O changes"}
	s.Put(s.Float(body, box, len(lines)+2).Inset(2, 1), lines...)
}
