package report

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/text"
)

// A lead's records stay readable by showing only so much. What they leave out, they count.
const (
	mostStepsDetailed = 24
	mostRecordsOfStep = 5
	mostRecords       = 48  // of a lead, which leaves fewer for each of many steps
	longestField      = 400 // in characters
)

// recordBlocks tabulate the records of the pair's own link, and of each step of the paths, path by path.
func (d Dossier) recordBlocks(l Lead, paths [][]int) []block {
	steps := l.Connection.Steps(paths...)
	if d.inData(l) {
		steps = slices.Insert(steps, 0, *l.Connection.Link)
	}
	t := recordTable{net: d.Network, bands: map[int][]band{}, rows: [][]string{{"file and line", "from", "to"}}}
	var summaries [][]string
	most := min(mostRecordsOfStep, mostRecords/max(min(len(steps), mostStepsDetailed), 1))
	for _, step := range steps[:min(len(steps), mostStepsDetailed)] {
		summary := band{l.Connection.pathNames([]int{step.A, step.B}), "no record: it was confirmed or added"}
		if d.recorded(step) {
			summary.remark = Summarise(d.Network, step.Records)
		}
		t.addStep(summary, slices.DeleteFunc(slices.Clone(step.Records), d.Network.Added), most)
		summaries = append(summaries, []string{summary.heading, summary.remark})
	}
	// Several files may each have their own names for the ends.
	if columns := d.Original.Columns(); len(t.files) == 1 && columns.Source != "" && columns.Target != "" &&
		t.files[0] == filepath.Base(d.Files[0].Path) {
		t.rows[0][1], t.rows[0][2] = columns.Source, columns.Target
	}
	var blocks []block
	switch {
	case len(t.files) > 0 || len(t.rows[0]) > fixedColumns:
		blocks = t.blocks()
	case slices.ContainsFunc(summaries, func(row []string) bool { return row[1] != "1 record" }):
		blocks = []block{table{align: "lw", rows: slices.Insert(summaries, 0, []string{"step", "records"})}}
	default:
		return nil // as of a built-in network, whose links have no rows
	}
	if rest := len(steps) - mostStepsDetailed; rest > 0 {
		blocks = append(blocks, remark("The records of "+english.Plural(rest, "more step", "")+" are left out."))
	}
	return blocks
}

// A recordTable has a column for each field that any of its records has.
type recordTable struct {
	net   *engine.Network
	rows  [][]string // the headings first
	bands map[int][]band
	files []string
}

// The place and the two ends come before the fields.
const fixedColumns = 3

func (t *recordTable) addStep(heading band, records []engine.Record, most int) {
	t.bands[len(t.rows)] = append(t.bands[len(t.rows)], heading)
	for _, r := range firstOfEachKind(records, most) {
		t.addRecord(r)
	}
	if rest := len(records) - most; rest > 0 {
		t.bands[len(t.rows)] = []band{{remark: "… and " + english.Plural(rest, "more record", "")}}
	}
}

func (t *recordTable) addRecord(r engine.Record) {
	origin, headings := t.net.Origin(r), &t.rows[0]
	if origin.File != "" {
		origin.File = filepath.Base(origin.File) // the reader has no use for our folders
		t.files = distinct(append(t.files, origin.File))
	}
	row := make([]string, len(*headings))
	row[0], row[1], row[2] = Place(origin), t.net.NodeName(r.From), t.net.NodeName(r.To)
	for _, field := range origin.Fields {
		column := fixedColumns // the first of its name that is still empty, as two columns may share one
		for column < len(row) && ((*headings)[column] != field.Name || row[column] != "") {
			column++
		}
		if column == len(row) {
			*headings, row = append(*headings, field.Name), append(row, "")
		}
		row[column] = shortened(field.Value)
	}
	t.rows = append(t.rows, row)
}

// blocks say once, above a table that is too wide, what all its records have in common.
func (t *recordTable) blocks() []block {
	for i, row := range t.rows {
		t.rows[i] = append(row, make([]string, len(t.rows[0])-len(row))...)
	}
	whole := func() table { return table{align: strings.Repeat("l", len(t.rows[0])), rows: t.rows, bands: t.bands} }
	var common []string
	if whole().breadth() == vast && len(t.rows) > 2 {
		for column := len(t.rows[0]) - 1; column >= fixedColumns; column-- {
			value := t.rows[1][column]
			if slices.ContainsFunc(t.rows[1:], func(row []string) bool { return row[column] != value }) {
				continue
			}
			common = slices.Insert(common, 0, t.rows[0][column]+": "+value)
			for i, row := range t.rows {
				t.rows[i] = slices.Delete(row, column, column+1)
			}
		}
	}
	if len(common) == 0 {
		return []block{whole()}
	}
	return []block{remark("All the records shown have " + strings.Join(common, " · ")), whole()}
}

// firstOfEachKind keeps some records in their order. A rare kind is not crowded out by a common one.
func firstOfEachKind(records []engine.Record, most int) []engine.Record {
	earlier, turns := map[int]int{}, make([]int, len(records))
	var places []int
	for i, r := range records {
		if turns[i] = earlier[r.Kind]; turns[i] < most {
			places = append(places, i)
		}
		earlier[r.Kind]++
	}
	slices.SortStableFunc(places, func(a, b int) int { return turns[a] - turns[b] })
	places = places[:min(len(places), most)]
	slices.Sort(places)
	return mapped(places, func(i int) engine.Record { return records[i] })
}

// shortened cuts a long value between words where it can, since half a web address would lead somewhere else.
func shortened(value string) string {
	letters := []rune(value)
	if len(letters) <= longestField {
		return value
	}
	head := string(letters[:longestField])
	if space := strings.LastIndexFunc(head, unicode.IsSpace); webAddress.MatchString(head[space+1:]) {
		if space < 0 {
			return value
		}
		head = head[:space]
	}
	return head + " … (" + text.Count(int64(len(letters))) + " characters in all)"
}
