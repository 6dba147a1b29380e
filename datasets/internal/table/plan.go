package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/reading"
	"clx/datasets/internal/table/value"
	"clx/engine"
)

// The columns through which a CSV export reads back as the same network.
const (
	ExactSource   = "clx_source"
	ExactTarget   = "clx_target"
	TwoModeColumn = "clx_two_mode"
	TimeColumn    = "clx_time"
)

const noColumn = heading.None

// runMark stands between the first and the last of several columns.
const runMark = ".."

// plan says what each column of a list of links is for. Any that it lacks is noColumn.
type plan struct {
	header    [][]byte // nil if there is none
	names     heading.Row
	sample    *reading.Sample
	width     int
	openEnded bool // a row may go on past the width
	doubtful  bool // the first row is read as a link, but might be a header
	literal   bool // clx wrote the table, so every cell is a name, whatever it looks like
	dicts     bool // the third column holds NetworkX's attribute dicts

	reading.Reading
	guessedEnds   bool
	partlySampled bool          // the choice was made before the last row was seen
	floatIDs      [2]bool       // an end is written as 102.0 where the other has 102
	joined        *joinedEnds   // nil unless one column holds both ends
	lists         [2]value.List // in the source's cells and the target's

	weight, time             int
	timeParts                reading.Time // time is its first column
	authorIDs                int          // tell namesakes apart
	relation                 int          // of the links' kinds
	label                    int          // says which rows are links
	nodeID                   int          // of rows that describe a node
	direction, conjectural   int
	exactSource, exactTarget int
	filters                  []filter
	properties               []reading.Property
	attributes               []int
}

// makePlan consumes the header, if there is one. Even in doubt, the draft gets a preview of the best plan.
func (t *Table) makePlan(d *draft.Draft, opts Options, counted bool, rows *sampler) (*plan, error) {
	p := &plan{authorIDs: noColumn}
	p.header, p.doubtful = t.takeHeader(d, opts)
	if p.header != nil {
		p.header = t.withRowNames(p.header)
	}
	p.names = heading.Parse(p.header)
	p.dicts = p.header == nil && slices.ContainsFunc(t.sample, func(r row) bool { return isDict(cell(r.cells, 2)) })
	p.literal = slices.Equal(p.names.Texts()[:min(len(p.names), 4)], []string{"source", "target", "weight", "type"})
	if err := t.fitWidth(p, opts); err != nil {
		return nil, err
	}
	d.Columns = preview(p.header, t.sample, p.width)
	rows.first = cellsOf(t.sample)
	readings, sure, err := t.chooseFromSample(p, opts, rows)
	if err != nil {
		return nil, err
	}
	p.Reading = readings[0]
	if p.guessedEnds {
		if err := t.checkSplitNames(p); err != nil {
			return nil, err
		}
	}
	p.findFloatIDs()
	err = t.chooseRoles(p, d, counted)
	p.markRoles(d.Columns)
	switch {
	case !sure:
		return nil, p.askEnds(d, readings, opts)
	case err != nil:
		return nil, err
	}
	return p, p.chooseLists(d, opts)
}

// chooseFromSample is [Table.chooseEnds] for a sample of the whole table, or of a large one's start if that is clear.
func (t *Table) chooseFromSample(p *plan, opts Options, rows *sampler) (_ []reading.Reading, sure bool, err error) {
	if rows.kept.isLarge {
		p.sample = rows.sampleFirst(p)
		readings, sure, err := t.chooseEnds(p, opts)
		if sure || (err != nil && readings == nil) {
			p.partlySampled = widest(t.sample) > 2
			return readings, sure, err
		}
	}
	if p.sample, err = rows.sampleAll(p); err != nil {
		return nil, false, err
	}
	return t.chooseEnds(p, opts)
}

func cellsOf(rows []row) [][][]byte {
	cells := make([][][]byte, len(rows))
	for i, r := range rows {
		cells[i] = r.cells
	}
	return cells
}

// chooseEnds gives at least one reading, and whether the first can be taken without asking.
func (t *Table) chooseEnds(p *plan, opts Options) (readings []reading.Reading, sure bool, err error) {
	source, sourceErr := p.pick(note.Source, opts.Source)
	target, moreTargets, targetErr := p.pickTargets(opts.Target)
	together, togetherErr := p.pick(note.Together, opts.Together)
	if err := cmp.Or(sourceErr, targetErr, togetherErr); err != nil {
		return nil, false, err
	}
	unpicked := max(source, target) == noColumn
	if unpicked && together == noColumn {
		p.joined = findJoinedEnds(p.names, t.sample)
	}
	switch {
	case opts.OneMode:
		return nil, false, note.Errorf("it is read as a list of links, which has no use for %v; "+
			"leave that out, or use %v",
			note.OneMode, asMatrix)
	case together != noColumn && !unpicked:
		return nil, false, note.Errorf("%v takes both ends of a link from one column; leave out %v and %v",
			note.Together, note.Source, note.Target)
	case together != noColumn:
		return []reading.Reading{{Source: together, Target: together}}, true, nil
	case p.joined != nil:
		return []reading.Reading{{Source: p.joined.name, Target: p.joined.name}}, true, nil
	case unpicked && p.width > 1 && (t.isKONECT() || p.dicts || p.literal):
		return []reading.Reading{{Source: 0, Target: 1}}, true, nil
	case source == target && !unpicked:
		return nil, false, note.Errorf("a link needs its two names in different columns; pick two, or use %v for lists",
			note.Together)
	}
	p.guessedEnds = unpicked
	readings, sure = p.sample.Choose(source, target)
	for i := range readings {
		readings[i].MoreTargets += moreTargets
	}
	switch {
	case moreTargets > 0 && source > target && source <= target+moreTargets:
		return nil, false, note.Errorf("the columns given to %v include that of %v; pick others",
			note.Target, note.Source)
	case len(readings) == 0:
		return nil, false, note.Errorf("there is only one column, but a link needs two names; "+
			"separate them by commas, tabs or spaces, or name the format with %v", note.Format)
	case unpicked && p.width > 3 && readings[0].Flaw >= reading.Degenerate && !t.Empty():
		return readings, false, note.Errorf("it seems to hold no network, as no two of its columns hold names or ids; "+
			"if two do, pick them with %v and %v", note.Source, note.Target)
	case unpicked && p.width <= 2 && readings[0].Has(p.names.Find("weight")):
		return nil, false, note.Errorf("the table has a column of weights but not two of names; add the missing one, "+
			"or pick them with %v and %v", note.Source, note.Target)
	}
	return readings, sure || t.Empty(), nil
}

// pickTargets is [plan.pick] for a choice that may also be a run of columns, as in "Friend1..Friend5".
func (p *plan) pickTargets(choice string) (first, more int, err error) {
	from, to, isRun := strings.Cut(choice, runMark)
	if !isRun || from == "" || to == "" || slices.Contains(p.names.Texts(), choice) {
		first, err = p.pick(note.Target, choice)
		return first, 0, err
	}
	first, err = p.pick(note.Target, from)
	last, lastErr := p.pick(note.Target, to)
	return min(first, last), max(first, last) - min(first, last), cmp.Or(err, lastErr)
}

// pick finds the column that an option names, by name or else by number. A blank choice is noColumn.
func (p *plan) pick(option note.Option, choice string) (int, error) {
	if choice == "" {
		return noColumn, nil
	}
	switch columns := p.names.Fitting(choice); {
	case columns == nil:
	// Tables that head both ends alike, such as Account and Account, mean the first by its name.
	case len(columns) == 1, option == note.Source && p.names[columns[0]].Text == choice:
		return columns[0], nil
	default:
		return noColumn, p.askColumn(choice, columns,
			func(column string) note.Setting {
				return note.Set(option, column)
			})
	}
	number, err := strconv.Atoi(choice)
	switch {
	case err == nil && number >= 1 && number <= p.width:
		return number - 1, nil
	case p.header == nil:
		return noColumn, note.Errorf("there is no column %s, and no header; give %v a number from 1 to %d",
			phrase.Quote(choice), option, p.width)
	}
	near := engine.NewUnknownNameError("column", choice, p.names.Texts()).Suggestion
	if near != "" && option != note.Where {
		return noColumn, note.Errorf("there is no column %s; did you mean %v? The columns are %s",
			phrase.Quote(choice), note.Set(option, near), phrase.Quoted(p.names.Texts()))
	}
	return noColumn, note.Errorf("there is no column %s; give %v a number from 1 to %d or one of %s",
		phrase.Quote(choice), option, p.width, phrase.Quoted(p.names.Texts()))
}

// askColumn is the question for a name that fits several columns.
func (p *plan) askColumn(name string, columns []int, picking func(column string) note.Setting) error {
	const mostAnswers = 3
	question := &note.Question{Doubt: "it is unclear which column is meant by " + phrase.Quote(name)}
	for _, column := range columns[:min(len(columns), mostAnswers)] {
		reference, cells := p.reference(column), p.sample.Column(column).Cells
		if len(p.names.Fitting(reference)) > 1 || strings.ContainsAny(reference, "!^*=<>~") {
			reference = strconv.Itoa(column + 1)
		}
		question.Answers = append(question.Answers, []note.Setting{picking(reference)})
		question.Columns = append(question.Columns,
			note.Column{Name: p.names[column].Text, Values: texts(cells[:min(len(cells), previewRows)])})
	}
	return question
}

func (p *plan) findFloatIDs() {
	ends := [2]*reading.Column{p.sample.Column(p.Source), p.sample.Column(p.Target)}
	for i, end := range ends {
		p.floatIDs[i] = !p.literal && end.WritesWholesAsFloats() && ends[1-i].Kind == reading.Wholes &&
			!ends[1-i].WritesWholesAsFloats()
	}
}

// linksWithinCells reports whether everyone named in one cell is linked.
func (p *plan) linksWithinCells() bool { return p.Together() && p.joined == nil }

// chooseLists settles how the ends' cells are split into names.
func (p *plan) chooseLists(d *draft.Draft, opts Options) error {
	together := p.linksWithinCells()
	switch {
	case together && d.TwoMode && d.Project == 0:
		return note.Errorf("names that are linked within a cell have no two sides; leave out %v, or pick two columns "+
			"with %v, %v and %v", note.TwoMode, note.Source, note.Target, note.Split)
	case strings.EqualFold(opts.Split, draft.None):
	case opts.Split != "":
		separator := strings.ReplaceAll(opts.Split, `\t`, "\t")
		p.lists[0] = value.NewList(separator, p.sample.Column(p.Source).Cells)
		p.lists[1] = value.NewList(separator, p.sample.Column(p.Target).Cells)
	case together:
		p.lists[0] = value.GuessList(p.sample.Column(p.Source).Cells)
	case !p.literal && p.joined == nil:
		var doubt string
		p.lists, doubt = p.findLists(p.Reading)
		if doubt != "" {
			return p.askSplit(d, doubt)
		}
	}
	if together {
		p.authorIDs = p.sample.Namesakes(p.Source, p.lists[0])
	}
	if together && p.lists[0].Separator == "" {
		return note.Errorf("no cell of %s lists several names; say what separates them with %v",
			p.name(p.Source), note.Split)
	}
	return nil
}

// findLists gives the lists that a reading's ends plainly hold, and the separator of any that are in doubt.
func (p *plan) findLists(r reading.Reading) (lists [2]value.List, doubt string) {
	ends := [2]int{r.Source, r.Target}
	for i, end := range ends {
		list, sure := p.sample.Lists(end, ends[1-i])
		lists[i] = list
		if !sure {
			doubt = list.Separator
		}
	}
	return lists, doubt
}

// title is what a column is called as an attribute.
func (p *plan) title(column int) string { return columnTitle(p.names, column) }

func columnTitle(names heading.Row, column int) string {
	text := strings.TrimSpace(names.At(column).Text)
	if text == "" {
		return "column " + strconv.Itoa(column+1)
	}
	if names.Named(text) != column { // another column has that name too
		return text + " (column " + strconv.Itoa(column+1) + ")"
	}
	return text
}

// name is what a column is called in a sentence.
func (p *plan) name(column int) string {
	if p.title(column) != p.names.At(column).Text {
		return "column " + strconv.Itoa(column+1)
	}
	return phrase.Quote(p.title(column))
}
