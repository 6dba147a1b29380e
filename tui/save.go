package tui

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
)

// A document is a view's results. Its report is made in the task that saves it.
type document struct {
	name   string
	report func() report.Report
}

// A saveChoice is one thing that can be saved.
type saveChoice struct {
	what, formats string
	suggested     string // a file name
	unavailable   error
	check         func(path string) error // judges the extension; nil if any will do
	write         func(ctx context.Context, path string, inputs []string) error
	saved         func(path string) // nil if nothing follows
}

func (s *session) fileName(suffix string) string {
	name := s.study.network.Name()
	if s.study.generated {
		name, _, _ = strings.Cut(name, ":")
	} else if stem, _, _ := strings.Cut(filepath.Base(name), "."); stem != "" {
		name = stem
	}
	return fileWord(name) + "-" + suffix
}

// fileWord makes a name fit to be part of a file's name.
func fileWord(name string) string {
	const longest = 40
	word := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name))
	return string(word[:min(len(word), longest)])
}

func (s *session) tableChoice(what string, d document, extension string, unavailable error) saveChoice {
	ascii := s.ascii
	return saveChoice{
		what: what, formats: ".csv, .json, or .txt to read", suggested: s.fileName(d.name + extension), unavailable: unavailable,
		write: func(ctx context.Context, path string, inputs []string) error {
			r := d.report()
			r.Style.ASCII = ascii
			return datasets.SaveFile(ctx, path, inputs, func(w io.Writer) error { return r.Write(w, report.FormatFor(path)) })
		},
	}
}

// networkChoice saves the network with its edits, and with the best pairs of some rankings marked.
func (s *session) networkChoice(what, suffix string, rankings []*engine.Ranking, unavailable error) saveChoice {
	var extensions []string
	for _, format := range datasets.Formats() {
		if format.Writable {
			extensions = append(extensions, format.Extensions[0])
		}
	}
	var heads []*engine.Ranking
	for _, r := range rankings {
		heads = append(heads, &engine.Ranking{Method: r.Method, Rows: r.Rows[:min(len(r.Rows), mappedPairs)]})
	}
	saving := s.study
	return saveChoice{
		what: what, formats: strings.Join(append(extensions, ".svg"), " "), suggested: s.fileName(suffix), unavailable: unavailable,
		check: func(path string) error {
			_, err := report.NetworkFormatFor(path)
			return err
		},
		write: func(ctx context.Context, path string, inputs []string) error {
			return report.SaveNetwork(ctx, path, inputs, saving.network, report.Conjectures(heads))
		},
		saved: func(path string) {
			// A picture does not keep the edits.
			if format, _ := report.NetworkFormatFor(path); format != report.SVG && s.study.original == saving.original {
				s.savedEdits = saving.edits
			}
		},
	}
}

func (m *model) saveChoices() []saveChoice {
	table, err := m.view.table()
	network := "the network"
	if n := len(m.study.edits); n > 0 {
		network += ", with " + text.Plural(n, "edit")
	}
	choices := []saveChoice{m.tableChoice("the "+table.name, table, ".csv", err), m.networkChoice(network, "network.graphml", nil, nil)}
	if m.view != m.rank {
		return choices
	}
	rankings, err := m.rank.rankings()
	if m.rank.scope.Linked {
		err = errors.New("these tables rank existing links, so none is conjectural; e switches back")
	}
	best, whose := "top "+text.Count(mappedPairs), ""
	if m.rank.scope.OneNode {
		whose = fileWord(m.name(m.rank.scope.Node)) + "-"
	}
	choices = append(choices, m.networkChoice("the network, with each method's "+best+" marked", whose+"conjectures.gexf", rankings, err))
	// One method's links make a clearer picture for a report than those of all.
	if id := m.rank.active(); len(rankings) > 1 {
		if at := slices.IndexFunc(rankings, func(r *engine.Ranking) bool { return r.Method == id }); at >= 0 {
			choices = append(choices, m.networkChoice("a map, with "+id+"'s "+best, whose+id+"-map.svg", rankings[at:at+1], err))
		}
	}
	return append(choices, m.networkChoice("a map, with each method's "+best, whose+"map.svg", rankings, err))
}

// saveDialog asks what to save, and where.
type saveDialog struct {
	*session
	smallDialog
	choices []saveChoice
	cursor  pane.Cursor
	field   *field
	failure error
}

func newSaveDialog(s *session, choices []saveChoice) *saveDialog {
	return &saveDialog{session: s, choices: choices, field: newField(choices[0].suggested)}
}

func (d *saveDialog) boundToNetwork() bool { return true }

func (d *saveDialog) press(key tea.KeyMsg) bool {
	d.failure = nil
	switch a := fieldAction(key); a {
	case back:
		d.lanes.save.stop()
		d.close(d)
	case choose:
		d.save(expandHome(strings.TrimSpace(d.field.value())), false)
	case goUp, goDown, nextPane, previousPane:
		by := direction(a, goUp, goDown) + direction(a, previousPane, nextPane)
		d.pick((d.cursor.At + by + len(d.choices)) % len(d.choices))
	default:
		d.field.press(key)
	}
	return true
}

// pick keeps a name that the user has typed.
func (d *saveDialog) pick(i int) {
	if d.field.value() == d.choices[d.cursor.At].suggested {
		d.field.set(d.choices[i].suggested)
	}
	d.cursor.At = i
}

// pickMap moves to the first choice that is a picture.
func (d *saveDialog) pickMap() {
	d.pick(max(slices.IndexFunc(d.choices, func(c saveChoice) bool { return filepath.Ext(c.suggested) == ".svg" }), 0))
}

func (d *saveDialog) save(path string, overwrite bool) {
	chosen, inputs := d.choices[d.cursor.At], d.inputs
	switch {
	case chosen.unavailable != nil:
		d.failure = chosen.unavailable
	case path == "":
		d.failure = errors.New("type a name for the file")
	case chosen.check != nil:
		d.failure = chosen.check(path)
	}
	if d.failure != nil {
		return
	}
	d.lanes.save.start(task{
		label: "saving " + path, failed: func(err error) { d.failure = err },
		run: func(ctx context.Context, deliver func(func())) error {
			exists, err := inspectTarget(path, inputs)
			if err == nil && exists && !overwrite {
				deliver(func() { d.askToOverwrite(path) })
				return nil
			}
			if err == nil {
				err = chosen.write(ctx, path, inputs)
			}
			if err == nil {
				deliver(func() { d.finished(chosen, path) })
			}
			return err
		},
	})
}

// inspectTarget finds what would be refused anyway, so that nobody is first asked to overwrite it.
// A pipe or a device could block for ever, or be this very terminal.
func inspectTarget(path string, inputs []string) (exists bool, err error) {
	target, statErr := os.Stat(path)
	exists = statErr == nil
	switch {
	case exists && !target.Mode().IsRegular():
		err = errors.New("that is a folder or a device; type the name of a file")
	case exists && slices.ContainsFunc(inputs, func(input string) bool {
		info, err := os.Stat(input)
		return err == nil && os.SameFile(info, target)
	}):
		err = errors.New("that file is an input, and inputs are never overwritten; choose another name")
	}
	return exists, err
}

func (d *saveDialog) askToOverwrite(path string) {
	d.open(&confirmation{
		session: d.session, title: "The file exists", question: "Overwrite " + path + "?", verb: "Overwrite",
		yes: func() { d.save(path, true) },
	})
}

func (d *saveDialog) finished(chosen saveChoice, path string) {
	if chosen.saved != nil {
		chosen.saved(path)
	}
	d.close(d)
	d.say("Saved " + path + ".")
}

func (d *saveDialog) hints() []hint {
	hints := []hint{choose.hint("save"), {"^u", "clear the name"}, back.hint("cancel")}
	if len(d.choices) > 1 {
		hints = slices.Insert(hints, 0, hint{upAndDown, "what"})
	}
	return hints
}

func (d *saveDialog) draw(s surface, body pane.Rect) {
	chosen, width := d.choices[d.cursor.At], min(dialogWidth, body.W)-4
	advice := s.paragraph("The extension picks the format: "+chosen.formats, width, s.dim)
	if d.failure != nil {
		advice = s.paragraph(sentence(d.failure), width, s.bad)
	}
	list, rest := s.float(body, box{title: "Save"}, len(d.choices)+2+max(len(advice), 2)).CutTop(len(d.choices))
	for i, c := range d.choices {
		style := s.plain
		if c.unavailable != nil {
			style = s.dim
		}
		s.row(list.Line(i), " "+c.what, i == d.cursor.At, style, func() { d.pick(i) })
	}
	name, rest := rest.CutTop(2)
	s.Put(name, s.dim(rule(name.W)), s.accent(" › ")+d.field.view(name.W-4))
	s.Put(rest.Inset(1, 0), advice...)
}
