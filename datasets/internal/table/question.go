package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/table/reading"
)

const (
	previewRows    = 8
	previewColumns = 256
	previewBytes   = 200 // of a cell
	askedColumns   = 16
)

// preview shows the first rows, column by column.
func preview(header [][]byte, rows []row, width int) []note.Column {
	shorten := func(text []byte) string { return strings.ToValidUTF8(string(text[:min(len(text), previewBytes)]), "") }
	columns := make([]note.Column, min(width, previewColumns))
	for column := range columns {
		columns[column].Name = shorten(cell(header, column))
		for _, r := range rows[:min(len(rows), previewRows)] {
			columns[column].Values = append(columns[column].Values, shorten(cell(r.cells, column)))
		}
	}
	return columns
}

func (p *plan) markRoles(columns []note.Column) {
	mark := func(role note.Role, indexes ...int) {
		for _, column := range indexes {
			if column != noColumn && column < len(columns) {
				columns[column].Role = role
			}
		}
	}
	mark(note.RoleAttribute, p.attributes...)
	for _, property := range p.properties {
		mark(note.RoleAttribute, property.Source, property.Target)
	}
	mark(note.RoleRelation, p.relation)
	mark(note.RoleLabel, p.label)
	mark(note.RoleTime, p.timeParts.Columns()...)
	mark(note.RoleWeight, p.weight)
	for more := range p.MoreTargets + 1 {
		mark(note.RoleTarget, p.Target+more)
	}
	mark(note.RoleSource, p.Source)
	if p.Together() {
		mark(note.RoleTogether, p.Source)
	}
}

// reference is what a user would type to pick a column: its name, or its number where that is safer.
func (p *plan) reference(column int) string {
	text := p.names.At(column).Text
	odd := strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) || r == unicode.ReplacementChar })
	if text == "" || text[0] == '-' || odd || len(text) > previewBytes || p.names.Named(text) != column {
		return strconv.Itoa(column + 1)
	}
	return text
}

// ask makes a question that shows the first columns, as far as the last that an answer needs.
func ask(d *draft.Draft, doubt string, lastNeeded int, answers ...[]note.Setting) error {
	shown := min(len(d.Columns), max(askedColumns, lastNeeded+1))
	return &note.Question{Doubt: doubt, Columns: d.Columns[:shown], Answers: answers}
}

func (p *plan) picking(r reading.Reading, opts Options) (settings []note.Setting) {
	if r.Together() {
		return []note.Setting{note.Set(note.Together, p.reference(r.Source))}
	}
	if opts.Source == "" {
		settings = append(settings, note.Set(note.Source, p.reference(r.Source)))
	}
	if opts.Target == "" {
		target := p.reference(r.Target)
		if r.MoreTargets > 0 {
			target += runMark + p.reference(r.Target+r.MoreTargets)
		}
		settings = append(settings, note.Set(note.Target, target))
	}
	return settings
}

// askEnds offers each reading with all that it needs, so that no second question follows.
func (p *plan) askEnds(d *draft.Draft, readings []reading.Reading, opts Options) error {
	var answers [][]note.Setting
	last := 0
	for _, r := range readings {
		answer := p.picking(r, opts)
		_, separator := p.findLists(r)
		if separator != "" && opts.Split == "" && !r.Together() {
			answer = append(answer, note.Set(note.Split, separator))
		}
		if links := p.sample.Links(r); r == p.Reading {
			answer = append(answer, likelyAnswer(p.doubts(d, links))...)
		} else if !d.TwoMode && p.sample.AreNumberedApart(r, links) {
			answer = append(answer, note.On(note.TwoMode))
		}
		answers, last = append(answers, answer), max(last, r.Source, r.Target)
	}
	return ask(d, "it is unclear which columns hold the links' ends"+flawWords[readings[0].Flaw], last, answers...)
}

var flawWords = map[reading.Flaw]string{
	reading.OneToOne:   ", if any do: it looks like a list of nodes",
	reading.Degenerate: ", if any do: one end would be constant, or the same as the other",
	reading.Measures:   ", if any do: one end would be a measure or a time",
}

func (p *plan) askSplit(d *draft.Draft, separator string) error {
	cells := slices.Concat(p.sample.Column(p.Target).Cells, p.sample.Column(p.Source).Cells)
	isList := func(c []byte) bool { return strings.Contains(string(c), separator) }
	example := cells[max(0, slices.IndexFunc(cells, isList))]
	doubt := fmt.Sprintf("it is unclear whether %s is one name or several", phrase.Quote(example))
	return ask(d, doubt, max(p.Source, p.Target),
		[]note.Setting{note.Set(note.Split, separator)}, []note.Setting{note.Set(note.Split, draft.None)})
}
