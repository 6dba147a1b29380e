package delimited

import (
	"bytes"
	"slices"

	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// Knowing tells the reader which cells are names of nodes, before the first row is read. It then takes the
// delimiter that yields the most names, and no row that starts with one for a comment.
func (r *Rows) Knowing(isName func(cell []byte) bool) {
	r.isName = isName
	head, _ := r.text.Head()
	countNames := func(delimiter byte) (names int) {
		s, lines := splitter{delimiter: delimiter, quote: r.quote}, 0
		for line := range bytes.Lines(head) {
			if lines++; lines > sniffLines {
				break
			}
			if cells, _ := s.split(bytes.TrimSuffix(line, []byte{'\n'})); len(cells) > 1 {
				names += tally.Count(cells, isName)
			}
		}
		return names
	}
	most := countNames(r.delimiter)
	for _, delimiter := range []byte{'\t', ',', ';', '|', Spaces} {
		if names := countNames(delimiter); names > most {
			r.delimiter, most = delimiter, names
		}
	}
}

func (r *Rows) startsWithName(line []byte) bool {
	if r.isName == nil {
		return false
	}
	s := splitter{delimiter: r.delimiter, quote: r.quote}
	cells, _ := s.split(line)
	return slices.ContainsFunc(cells[:min(len(cells), 1)], r.isName)
}

// FirstCell cuts the first cell off a line, with the given delimiter.
func FirstCell(line []byte, delimiter byte) []byte {
	s := splitter{delimiter: delimiter, quote: '"'}
	cells, _ := s.split(line)
	return value.At(cells, 0)
}
