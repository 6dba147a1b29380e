package table

import (
	"slices"

	"clx/datasets/internal/source"
	"clx/datasets/internal/table/delimited"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// FromTextOfNames is [FromText] for a table about a network whose names are known.
func FromTextOfNames(text *source.Text, isName func(cell []byte) bool) (*Table, error) {
	rows := delimited.New(text)
	rows.Knowing(isName)
	t := &Table{rows: rows, text: rows}
	return t, t.takeSample()
}

// PairLayout says where a table keeps pairs of known nodes.
type PairLayout struct {
	Source, Target int
	// Others are the columns beside the ends, without a row index, and Titles their names.
	Others []int
	Titles []string
	// GuessedHeader is a first row that is taken for a header only because it names no node.
	GuessedHeader [][]byte
	HeaderLine    int
	// Skipped counts the rows above the header.
	Skipped int
	// Numbers is how the table writes its numbers, as far as its delimiter tells.
	Numbers value.NumberStyle
}

// TakePairLayout consumes any titles and header. The ends are the columns headed source and target, or else
// the first two that hold names.
func (t *Table) TakePairLayout(isName func(cell []byte) bool) PairLayout {
	l := PairLayout{Numbers: value.NumberStyle{Semicolons: t.splitAt(';')}}
	var header [][]byte
	if at := t.findPairHeader(isName); at >= 0 {
		header, l.HeaderLine, l.Skipped = t.sample[at].cells, t.sample[at].line, at
		t.sample = t.sample[at+1:]
		header = t.withRowNames(header)
	} else {
		l.Skipped = max(0, slices.IndexFunc(t.top(), func(r row) bool { return !isCaption(r, isName) }))
		t.sample = t.sample[l.Skipped:]
		header = t.commentedHeader()
	}
	names := heading.Parse(header)
	isIndex := func(column int) bool { return column < len(names) && names[column].Topic == heading.RowIndex }
	var titled bool
	if l.Source, l.Target, titled = titledEnds(names); !titled {
		l.Source, l.Target = t.columnsOfNames(isName, func(column int) bool {
			return isIndex(column) || names.At(column).IsWeight() || names.At(column).Is("rank", "score")
		})
		if l.HeaderLine > 0 && !t.origin.Named && !names.NamesEnds() {
			l.GuessedHeader = [][]byte{cell(header, l.Source), cell(header, l.Target)}
		}
	}
	for column := range max(widest(t.sample), filledWidth(header)) {
		if column != l.Source && column != l.Target && !isIndex(column) {
			l.Others, l.Titles = append(l.Others, column), append(l.Titles, columnTitle(names, column))
		}
	}
	return l
}

func titledEnds(names heading.Row) (from, to int, found bool) {
	for _, titles := range [][2]string{{"source", "target"}, {"from", "to"}} {
		if from, to = names.Find(titles[0]), names.Find(titles[1]); min(from, to) != noColumn {
			return from, to, true
		}
	}
	return noColumn, noColumn, false
}

func isCaption(r row, isName func([]byte) bool) bool {
	return filledCount(r.cells) == 1 && !slices.ContainsFunc(r.cells, isName)
}

// findPairHeader gives the header's place in the sample, or -1 if there is none.
func (t *Table) findPairHeader(isName func([]byte) bool) int {
	if t.origin.Named && !t.Empty() {
		return 0
	}
	first := -1
	for i, r := range t.top() {
		from, to, titled := titledEnds(heading.Parse(r.cells))
		below := t.sample[i+1:]
		switch {
		case titled && (!isName(r.cells[from]) || !isName(r.cells[to])):
			return i
		case first < 0 && len(r.cells) > 2 && !isFilled(r.cells[0]) && countsUp(columnOf(below, 0)): // pandas' index
			return i
		case slices.ContainsFunc(r.cells, isName):
			return first
		case filledCount(r.cells) > 1 && (first < 0 || filledWidth(r.cells) > filledWidth(t.sample[first].cells)):
			first = i
		}
	}
	return first
}

// columnsOfNames finds the first two columns in which names are common. Numbers that match a node's name by
// chance, as a row index does, count only if nothing else is left.
func (t *Table) columnsOfNames(isName func([]byte) bool, unlikely func(column int) bool) (from, to int) {
	const rarest = 4 // a column counts if it has a quarter as many names as the best
	known := make([]int, max(2, widest(t.sample)))
	for column := range known {
		known[column] = tally.Count(columnOf(t.sample, column), isName)
	}
	var columns []int
	for column, count := range known {
		if rarest*count >= slices.Max(known) {
			columns = append(columns, column)
		}
	}
	if likely := slices.DeleteFunc(slices.Clone(columns), unlikely); len(likely) > 1 {
		columns = likely
	}
	if len(columns) < 2 {
		return 0, 1
	}
	return columns[0], columns[1]
}

// Each calls read on every row that is left, and gives an error the place of its row.
func (t *Table) Each(read func(cells [][]byte, line int) error) error {
	return t.each(func(cells [][]byte) error { return read(cells, t.line) })
}
