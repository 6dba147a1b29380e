package listed

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/format"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
	"clx/datasets/internal/table/value"
	"clx/engine"
)

// PairTable is a file of pairs, with what else its rows say.
type PairTable struct {
	// Pairs have their ends in the order written, and Lines are their lines or rows in the file.
	Pairs []engine.Pair
	Lines []int
	// Columns are those beside the ends, in the file's order.
	Columns []PairColumn
	// LeftOut counts the rows that name a node that the network lacks, or one node twice.
	LeftOut int
	// Notes say how the file was read, and report those rows.
	Notes []string

	file    string
	origin  table.Origin
	numbers value.NumberStyle
}

// PairColumn has a value for each pair, as written. Without a header its name is such as "column 3".
type PairColumn struct {
	Name   string
	Values []string
}

// Column gives the values of the first of the named columns that there is, in any case, or else nil.
func (t PairTable) Column(names ...string) []string {
	for _, name := range names {
		for _, c := range t.Columns {
			if strings.EqualFold(c.Name, name) {
				return c.Values
			}
		}
	}
	return nil
}

// Numbers reads a column as numbers, with a decimal point or comma. A missing value is NaN.
func (t PairTable) Numbers(name string) ([]float64, error) {
	values := t.Column(name)
	if values == nil {
		return nil, source.InFile(t.file, fmt.Errorf("there is no column %s beside the pairs", phrase.Quote(name)))
	}
	plain, notNumber := table.PlainNumbers(values, t.numbers)
	if notNumber >= 0 {
		return nil, t.Fault(notNumber, fmt.Errorf("the %s %s is not a number", name, phrase.Quote(values[notNumber])))
	}
	numbers := make([]float64, len(plain))
	for i, text := range plain {
		if numbers[i], _ = strconv.ParseFloat(text, 64); text == "" { // out of range is infinite
			numbers[i] = math.NaN()
		}
	}
	return numbers, nil
}

// Fault gives an error the file and the line of one of the pairs.
func (t PairTable) Fault(pair int, err error) error {
	return source.InFile(t.file, t.origin.At(t.Lines[pair], err))
}

// PairOptions say how to read a file of pairs.
type PairOptions struct {
	File      string // for the notes
	Memory    int64
	PairsOnly bool // leaves out the lines and the other columns
}

// Pairs reads one pair from each row of a table, in any container.
func Pairs(in *source.Input, net *engine.Network, opts PairOptions) (PairTable, error) {
	r := &pairReader{names: newNames(net), opts: opts}
	parts := format.Parts{Preferred: []string{"pairs"}, Hold: r.hold, Memory: opts.Memory, IsName: r.knows}
	if err := format.WithTable(in, parts, r.readTable); err != nil {
		return PairTable{}, err
	}
	return r.PairTable, nil
}

type pairReader struct {
	*names
	PairTable
	layout table.PairLayout
	opts   PairOptions

	held             int64
	loops, firstLoop int
}

func (r *pairReader) hold(bytes int64) error {
	if r.held += bytes; r.held > r.opts.Memory {
		return errors.New("its pairs need more memory than is allowed; raise the limit, or split the file")
	}
	return nil
}

func (r *pairReader) readTable(t *table.Table) error {
	r.layout = t.TakePairLayout(r.knows)
	r.file, r.origin, r.numbers, r.place = r.opts.File, t.Origin(), r.layout.Numbers, t.Origin().Place
	if !r.opts.PairsOnly {
		for _, title := range r.layout.Titles {
			r.Columns = append(r.Columns, PairColumn{Name: title})
		}
	}
	switch err := t.Each(r.readRow); {
	case err != nil:
		return err
	case len(r.Pairs) == 0 && r.loops > 0:
		return r.origin.At(r.firstLoop, errors.New("a pair needs two different nodes"))
	case len(r.Pairs) == 0:
		return r.noneKnown("pairs")
	}
	r.report()
	return nil
}

func (r *pairReader) readRow(cells [][]byte, line int) error {
	from, to := value.At(cells, r.layout.Source), value.At(cells, r.layout.Target)
	if len(from) == 0 || len(to) == 0 {
		if first := value.At(cells, 0); isComment(first) && !r.knows(first) {
			return nil
		}
		return fmt.Errorf("%s is not a pair; write two names on each line, with a comma or a tab between them",
			phrase.Quote(bytes.Join(cells, []byte{','})))
	}
	a, b := r.find(from), r.find(to)
	switch {
	case min(a, b) < 0 && isComment(cells[0]) && !r.knows(cells[0]):
	case min(a, b) < 0:
		r.require(from, line)
		r.require(to, line)
		r.LeftOut++
	case a == b:
		if r.loops == 0 {
			r.firstLoop = line
		}
		r.loops++
		r.LeftOut++
	default:
		return r.add(engine.Pair{A: int(a), B: int(b)}, cells, line)
	}
	return nil
}

func (r *pairReader) add(pair engine.Pair, cells [][]byte, line int) error {
	const pairBytes, valueBytes = 48, 48 // while the lists grow
	if len(r.Pairs) == cap(r.Pairs) {
		r.Pairs = slices.Grow(r.Pairs, max(len(r.Pairs), 1024))
	}
	r.Pairs = append(r.Pairs, pair)
	size := pairBytes
	if !r.opts.PairsOnly {
		r.Lines = append(r.Lines, line)
	}
	for i := range r.Columns {
		text := value.At(cells, r.layout.Others[i])
		r.Columns[i].Values = append(r.Columns[i].Values, string(text))
		size += valueBytes + len(text)
	}
	return r.hold(int64(size))
}

func (r *pairReader) report() {
	say := func(format string, args ...any) {
		r.Notes = append(r.Notes, r.file+": "+fmt.Sprintf(format, args...)+".")
	}
	l := r.layout
	if l.Source != 0 || l.Target != 1 {
		say("the pairs are in columns %d and %d", l.Source+1, l.Target+1)
	}
	if l.Skipped > 0 {
		say("skipped %s above the table", english.Plural(l.Skipped, "row", ""))
	}
	if l.GuessedHeader != nil {
		say("%s is taken for a header, as %s and %s are not nodes",
			r.place(l.HeaderLine), phrase.Quote(l.GuessedHeader[0]), phrase.Quote(l.GuessedHeader[1]))
	}
	r.Notes = append(r.Notes, r.notes(r.file)...)
	if strange := r.LeftOut - r.loops; strange > 0 {
		say("left out %s with a name that is not in the network; the rest are used",
			english.Plural(strange, "pair", ""))
	}
	if r.loops > 0 {
		say("left out %s of a node with itself, the first on %s",
			english.Plural(r.loops, "pair", ""), r.place(r.firstLoop))
	}
}
