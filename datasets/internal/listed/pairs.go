package listed

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/engine"
)

// layout is how a file holds its pairs.
type layout struct {
	delimiter      byte
	source, target int // columns
	known          int // of the sampled cells in those, how many name a node
}

// Pairs reads one pair from each line of a table, with its ends in the order written. The notes call
// the file by the name given. Afford is asked from time to time whether the pairs so far may be held.
func Pairs(
	text *source.Text, file string, net *engine.Network, afford func(pairs int) error,
) ([]engine.Pair, []string, error) {
	r := &pairReader{names: newNames(net), file: file}
	head, _ := text.Head()
	r.chooseLayout(sampleLines(head))
	for line, ok := text.NextLine(); ok; line, ok = text.NextLine() {
		if err := r.read(line, text.Line()); err != nil {
			return nil, nil, source.At(text.Line(), err)
		}
		if len(r.pairs) == cap(r.pairs) {
			if err := afford(len(r.pairs)); err != nil {
				return nil, nil, err
			}
			r.pairs = slices.Grow(r.pairs, max(len(r.pairs), 1024))
		}
	}
	switch {
	case text.Err() != nil:
		return nil, nil, text.Err()
	case len(r.pairs) == 0 && r.loops > 0:
		return nil, nil, source.At(r.firstLoop, errors.New("a pair needs two different nodes"))
	case len(r.pairs) == 0:
		return nil, nil, r.noneKnown("pairs")
	}
	return r.pairs, r.report(), nil
}

type pairReader struct {
	*names
	layout
	splitter
	file  string
	pairs []engine.Pair

	started          bool   // a row has been read
	header           string // how the first row was taken, if for a header
	strange          int    // pairs with a name that the network lacks
	loops, firstLoop int
}

func sampleLines(head []byte) (lines [][]byte) {
	const mostLines = 200
	for line := range bytes.Lines(head) {
		line = bytes.TrimRight(line, "\r\n")
		if len(bytes.TrimSpace(line)) > 0 && len(lines) < mostLines {
			lines = append(lines, line)
		}
	}
	return lines
}

// chooseLayout takes the delimiter under which most cells name nodes, or else one that splits the lines.
func (r *pairReader) chooseLayout(lines [][]byte) {
	r.layout = layout{delimiter: blanks, target: 1}
	for _, delimiter := range []byte{'\t', ',', ';', '|', blanks} {
		splits := slices.ContainsFunc(lines, func(line []byte) bool { return len(r.split(line, delimiter)) > 1 })
		if !splits {
			continue
		}
		if l := r.layoutWith(lines, delimiter); l.known > r.known || (r.known == 0 && r.delimiter == blanks) {
			r.layout = l
		}
	}
}

// layoutWith takes the columns headed source and target, or else the first two that hold names.
func (r *pairReader) layoutWith(lines [][]byte, delimiter byte) layout {
	known := []int{0, 0} // by column
	for _, line := range lines {
		for column, cell := range r.split(line, delimiter) {
			if column == len(known) {
				known = append(known, 0)
			}
			if r.knows(cell) {
				known[column]++
			}
		}
	}
	var columns []int
	for column, count := range known {
		if 4*count >= slices.Max(known) {
			columns = append(columns, column)
		}
	}
	if len(columns) < 2 {
		columns = []int{0, 1}
	}
	first := r.split(lines[0], delimiter)
	for _, titles := range endTitles {
		if source, target := titled(first, titles[0]), titled(first, titles[1]); source >= 0 && target >= 0 {
			columns = []int{source, target}
		}
	}
	return layout{delimiter, columns[0], columns[1], known[columns[0]] + known[columns[1]]}
}

var endTitles = [][2]string{{"from", "to"}, {"source", "target"}}

func titled(cells [][]byte, title string) int {
	return slices.IndexFunc(cells, func(cell []byte) bool { return strings.EqualFold(string(cell), title) })
}

func (r *pairReader) read(line []byte, number int) error {
	cells := r.split(line, r.delimiter)
	complete := len(cells) > max(r.source, r.target) && len(cells[r.source]) > 0 && len(cells[r.target]) > 0
	if complete {
		a, b := r.find(cells[r.source]), r.find(cells[r.target])
		if a >= 0 && b >= 0 {
			r.add(a, b, number)
			return nil
		}
	}
	switch {
	case !slices.ContainsFunc(cells, func(cell []byte) bool { return len(cell) > 0 }):
	case isComment(line) && !r.knows(cells[0]):
	case !complete:
		return fmt.Errorf("%s is not a pair; write two names on each line, with a comma or a tab between them",
			phrase.Quote(line))
	case !r.started && !r.knows(cells[r.source]) && !r.knows(cells[r.target]):
		r.started = true
		r.header = fmt.Sprintf("line %d is taken for a header, as %s and %s are not nodes",
			number, phrase.Quote(cells[r.source]), phrase.Quote(cells[r.target]))
		titles := [2]string{strings.ToLower(string(cells[r.source])), strings.ToLower(string(cells[r.target]))}
		if slices.Contains(endTitles, titles) {
			r.header = ""
		}
	default:
		r.started = true
		r.require(cells[r.source], number)
		r.require(cells[r.target], number)
		r.strange++
	}
	return nil
}

func (r *pairReader) add(a, b int32, line int) {
	r.started = true
	if a != b {
		r.pairs = append(r.pairs, engine.Pair{A: int(a), B: int(b)})
		return
	}
	if r.loops == 0 {
		r.firstLoop = line
	}
	r.loops++
}

func (r *pairReader) report() (notes []string) {
	if r.source != 0 || r.target != 1 {
		notes = append(notes, fmt.Sprintf("%s: the pairs are in columns %d and %d.", r.file, r.source+1, r.target+1))
	}
	if r.header != "" {
		notes = append(notes, r.file+": "+r.header+".")
	}
	notes = append(notes, r.notes(r.file)...)
	if r.strange > 0 {
		notes = append(
			notes,
			fmt.Sprintf("%s: left out %s with a name that is not in the network; the rest are scored.",
				r.file, english.Plural(r.strange, "pair", "")),
		)
	}
	if r.loops > 0 {
		notes = append(notes, fmt.Sprintf("%s: left out %s of a node with itself, the first on line %d.",
			r.file, english.Plural(r.loops, "pair", ""), r.firstLoop))
	}
	return notes
}
