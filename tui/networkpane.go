package tui

import (
	"slices"
	"strings"

	"clx/datasets"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
)

// networkPane lists the files opened so far, the built-in networks and the generators.
type networkPane struct {
	*session
	entries []networkEntry
	cursor  pane.Cursor
}

type networkEntry struct {
	name, size, about string
	source            source
	generates         bool
	browses           bool // the entry that opens the file picker
}

func newNetworkPane(s *session) *networkPane {
	p := &networkPane{session: s}
	for _, b := range datasets.BuiltIns() {
		p.entries = append(p.entries, networkEntry{name: b.Name, size: text.Count(int64(b.Nodes)), about: b.Description, source: source{spec: b.Name}})
	}
	p.entries = append(p.entries, networkEntry{name: "open a file…", about: "Any edge list, table, matrix or graph file.", browses: true})
	for _, g := range datasets.Generators() {
		p.entries = append(p.entries, networkEntry{name: g.Name, size: "random", generates: true, about: g.Description, source: source{spec: g.Example}})
	}
	return p
}

// find gives the entry of a study's source, or -1.
func (p *networkPane) find(s *study) int {
	generator, _, _ := strings.Cut(s.source.spec, ":")
	return slices.IndexFunc(p.entries, func(e networkEntry) bool {
		if s.generated {
			return e.generates && strings.EqualFold(e.name, generator)
		}
		return !e.browses && e.source.spec == s.source.spec && e.source.loaded == s.source.loaded
	})
}

// remember keeps how a network was read, or a generator's parameters, for coming back to it.
func (p *networkPane) remember(s *study) {
	if p.cursor.At = p.find(s); p.cursor.At < 0 {
		p.cursor.At = 0
		p.entries = slices.Insert(p.entries, 0, networkEntry{name: text.Clean(s.original.Name()), about: s.source.spec})
	}
	entry := &p.entries[p.cursor.At]
	if entry.source = s.source; !entry.generates {
		entry.size = text.Count(int64(s.original.NumNodes()))
	}
}

func (p *networkPane) browse() {
	p.open(newFilePicker(p.session, "Open a network", func(path string) { p.switchTo(p.sourceFor(path)) }))
}

func (p *networkPane) openEntry() {
	entry := p.entries[p.cursor.At]
	if entry.browses {
		p.browse()
		return
	}
	entry.source.load.Seed = p.recipe().source.load.Seed
	p.switchTo(entry.source)
}

func (p *networkPane) act(a action) bool {
	if a == choose || a == toggle {
		p.openEntry()
		return true
	}
	return moveCursor(a, &p.cursor, len(p.entries))
}

func (p *networkPane) hints() []hint { return []hint{{upAndDown, "network"}, choose.hint("open")} }
func (p *networkPane) about() string { return p.entries[p.cursor.At].about }
func (p *networkPane) lines(int) int { return len(p.entries) }

// drawAbout fills spare room with what the network is and how it was read.
func (p *networkPane) drawAbout(s surface, area pane.Rect, showAll func()) {
	network, width := p.study.network, area.W-4
	var lines []string
	for _, note := range distinct(slices.Concat([]string{p.entries[p.find(p.study)].about}, network.Notes(), p.editNotes())) {
		lines = append(append(lines, s.paragraph(note, width, s.dim)...), "")
	}
	b := box{title: "About"}
	if len(lines)-1 > area.H-2 {
		b.count = "n: all"
	}
	s.Put(s.frame(area, b).Inset(1, 0), lines...)
	s.onClick(area, showAll)
}

func (p *networkPane) draw(s surface, area pane.Rect) {
	from, to := p.cursor.Show(area.H-2, len(p.entries))
	inside := s.frame(area, box{title: "Networks", count: hidden(from, to, len(p.entries)), focused: s.focused})
	s.onWheel(area, &p.cursor, len(p.entries))
	present := -1
	if p.study != nil {
		present = p.find(p.study)
	}
	for i := from; i < to; i++ {
		entry, mark, style := p.entries[i], " ", s.plain
		if i == present {
			mark, style = "•", s.heading
		}
		if text.Width(entry.name+entry.size)+4 > inside.W {
			entry.size = ""
		}
		line := mark + pane.Spread(entry.name, entry.size, inside.W-3)
		s.row(inside.Line(i-from), line, s.focused && i == p.cursor.At, style, func() {
			if p.cursor.At = i; i != present {
				p.openEntry()
			}
		})
	}
}
