package sidebar

import (
	"path/filepath"
	"slices"

	"clx/datasets"
	"clx/tui/internal/dialog"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

// networkPane lists the files opened so far, the built-in networks and the generators. While the user's own
// file is open, those examples are folded into one line.
type networkPane struct {
	host    Host
	entries []networkEntry // the examples come last
	cursor  pane.Cursor
	folded  bool
}

type networkEntry struct {
	name, size, about string
	source            study.Source
	generates         bool
	example           bool // it comes with clx
	unfolds           bool // the entry that stands for the examples
	browses           bool // the entry that opens the file picker
}

func newNetworkPane(host Host) *networkPane {
	p := &networkPane{host: host, entries: []networkEntry{
		{name: "open a file…", about: "Any edge list, table, matrix or graph file.", browses: true},
	}}
	for _, b := range datasets.BuiltIns() {
		p.entries = append(p.entries, networkEntry{
			name: b.Name, size: text.Count(int64(b.Nodes)), about: b.Description, source: study.Source{Spec: b.Name},
			example: true,
		})
	}
	for _, g := range datasets.Generators() {
		p.entries = append(p.entries, networkEntry{
			name: g.Name, size: "random", generates: true, about: g.Description, source: study.Source{Spec: g.Example},
			example: true,
		})
	}
	return p
}

// listed are the entries that have a line. Each keeps its place among all.
func (p *networkPane) listed() []networkEntry {
	if !p.folded {
		return p.entries
	}
	own := slices.IndexFunc(p.entries, func(e networkEntry) bool { return e.example })
	return append(p.entries[:own:own], networkEntry{
		name: "examples…", about: "The built-in networks, and generators of random ones.", unfolds: true,
	})
}

// find gives the entry of a study's source, or -1.
func (p *networkPane) find(s *study.Study) int {
	generator, generated := generatorOf(s)
	return slices.IndexFunc(p.entries, func(e networkEntry) bool {
		if s.Source.Case != "" {
			return e.source.Spec == s.Source.Case
		}
		if generated {
			return e.generates && e.name == generator.Name
		}
		return !e.browses && e.source.Spec == s.Source.Spec && e.source.Loaded == s.Source.Loaded
	})
}

// remember keeps how a network was read, or a generator's parameters, for coming back to it.
func (p *networkPane) remember(s *study.Study) {
	name, source := s.Original.Name(), s.Source
	if source.Case != "" { // which holds its own reading
		name, source = filepath.Base(source.Case), study.Source{Spec: source.Case}
	}
	if s.Rereadable || s.Generated { // keeping every file's records would fill the memory
		source.Records = nil
	}
	p.cursor.At = p.find(s)
	if p.cursor.At < 0 {
		p.cursor.At = 0
		p.entries = slices.Insert(p.entries, 0, networkEntry{name: text.Clean(name), about: source.Spec})
	}
	entry := &p.entries[p.cursor.At]
	entry.source, p.folded = source, !entry.example
	if !entry.generates {
		entry.size = text.Count(int64(s.Original.NumNodes()))
	}
}

// OfferRecent lists the cases and files of earlier sittings, above the built-in networks.
func (s *Sidebar) OfferRecent(paths []string) {
	for i, path := range paths {
		entry := networkEntry{name: text.Clean(filepath.Base(path)), about: path, source: study.Source{Spec: path}}
		s.networks.entries = slices.Insert(s.networks.entries, i, entry)
	}
}

func (p *networkPane) browse() {
	open := func(path string) { p.host.SwitchTo(p.host.SourceFor(path)) }
	p.host.Open(dialog.NewFilePicker(p.host, "Open a network", open))
}

func (p *networkPane) openEntry() {
	switch entry := p.listed()[p.cursor.At]; {
	case entry.browses:
		p.browse()
	case entry.unfolds:
		p.folded = false
	default:
		if entry.source.Records == nil { // those of a pipe serve only the options that they were read with
			entry.source.Load.Seed = p.host.Recipe().Source.Load.Seed
		}
		p.host.SwitchTo(entry.source)
	}
}

func (p *networkPane) Act(a *keys.Action) bool {
	if a == keys.Choose || a == keys.Toggle {
		p.openEntry()
		return true
	}
	return keys.MoveCursor(a, &p.cursor, p.lines())
}

func (p *networkPane) Hints() []keys.Hint {
	return []keys.Hint{keys.UpAndDown.Hint("network"), keys.Choose.Hint("open")}
}

func (p *networkPane) about() string { return p.listed()[p.cursor.At].about }

func (p *networkPane) lines() int { return len(p.listed()) }

// drawAbout fills spare room with what the network is, which columns it was read from, and the edits.
func (p *networkPane) drawAbout(s widget.Surface, area pane.Rect, showAll func()) {
	present := p.host.Study()
	var about, lines []string
	if entry := p.entries[p.find(present)]; entry.example {
		about = append(about, entry.about)
	}
	for _, note := range present.Reading.Notes {
		if note.Kind == datasets.NoteColumns {
			about = append(about, note.Text)
		}
	}
	for _, note := range append(about, present.EditNotes()...) {
		lines = append(append(lines, s.Paragraph(note, area.W-4, s.Dim)...), "")
	}
	s.Put(s.Frame(area, widget.Box{Title: "About", Count: "n: notes"}).Inset(1, 0), lines...)
	s.OnClick(area, showAll)
}

func (p *networkPane) Draw(s widget.Surface, area pane.Rect) {
	entries := p.listed()
	from, to := p.cursor.Show(area.H-2, len(entries))
	inside := s.Frame(area, widget.Box{
		Title: "Networks", Count: widget.Hidden(from, to, len(entries)), Focused: s.Focused,
	})
	s.OnWheel(area, &p.cursor, len(entries))
	present := -1
	if p.host.Study() != nil {
		present = p.find(p.host.Study())
	}
	for i := from; i < to; i++ {
		entry, mark, style := entries[i], " ", s.Plain
		if i == present {
			mark, style = "•", s.Heading
		}
		if text.Width(entry.name+entry.size)+4 > inside.W {
			entry.size = ""
		}
		line := mark + pane.Spread(entry.name, entry.size, inside.W-3)
		s.Row(inside.Line(i-from), line, s.Focused && i == p.cursor.At, style, func() {
			p.cursor.At = i
			if i != present {
				p.openEntry()
			}
		})
	}
}
