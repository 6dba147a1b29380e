package table

import (
	"bytes"
	"slices"
	"strconv"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// row is a row of the sample.
type row struct {
	cells [][]byte
	whole []byte // before it was cut into cells
	line  int
}

func cell(cells [][]byte, column int) []byte { return value.At(cells, column) }

func isFilled(cell []byte) bool { return value.IsFilled(cell) }

func filledCount(cells [][]byte) int { return tally.Count(cells, isFilled) }

// filledWidth counts the cells up to the last filled one.
func filledWidth(cells [][]byte) int {
	width := len(cells)
	for width > 0 && len(cells[width-1]) == 0 {
		width--
	}
	return width
}

// usualWidth is the commonest filled width; a tie goes to later rows.
func usualWidth(rows []row) int {
	counts, usual := map[int]int{}, 0
	for _, r := range rows {
		width := filledWidth(r.cells)
		counts[width]++
		if (counts[width] >= counts[usual] && (width > 1 || usual < 2)) || (usual == 1 && width > 1) {
			usual = width
		}
	}
	return usual
}

func widest(rows []row) int {
	width := 0
	for _, r := range rows {
		width = max(width, filledWidth(r.cells))
	}
	return width
}

// margin counts the empty columns to the left of a table.
func margin(rows []row) int {
	left := widest(rows)
	for _, r := range rows {
		left = min(left, slices.IndexFunc(r.cells, isFilled))
	}
	return left
}

// columnOf lists a column's filled cells.
func columnOf(rows []row, column int) (cells [][]byte) {
	for _, r := range rows {
		if c := cell(r.cells, column); isFilled(c) {
			cells = append(cells, c)
		}
	}
	return cells
}

// holdsAll reports whether a column has filled cells, and all of them pass a test.
func holdsAll(rows []row, column int, test func([]byte) bool) bool {
	hasCell := func(r row) bool { return isFilled(cell(r.cells, column)) }
	return slices.ContainsFunc(rows, hasCell) &&
		tally.All(rows, func(r row) bool { return !hasCell(r) || test(r.cells[column]) })
}

// isNumeric reports whether a column holds numbers and nothing else but gaps.
func isNumeric(rows []row, column int) bool {
	return holdsAll(rows, column, func(c []byte) bool { return !value.IsText(c) })
}

// countsUp recognises 0, 1, 2… and 1, 2, 3…
func countsUp(cells [][]byte) bool {
	start := 0
	if string(cell(cells, 0)) == "1" {
		start = 1
	}
	for i, c := range cells {
		if string(c) != strconv.Itoa(start+i) {
			return false
		}
	}
	return len(cells) > 0
}

func countDistinct(cells [][]byte) int {
	return len(slices.CompactFunc(slices.SortedFunc(slices.Values(cells), bytes.Compare), bytes.Equal))
}

func texts(cells [][]byte) []string {
	list := make([]string, len(cells))
	for i, c := range cells {
		list[i] = string(c)
	}
	return list
}

func joined(cells [][]byte) []byte { return bytes.TrimSpace(bytes.Join(cells, []byte{' '})) }

// isMostlyNumeric tolerates some text, so that a mistyped weight is reported and not ignored.
func isMostlyNumeric(rows []row, column int) bool {
	cells := columnOf(rows, column)
	return len(cells) > 0 && tally.Share(cells, isWord) <= 0.5
}

// isWord reports whether a cell holds text that is not even a number such as inf or nan.
func isWord(cell []byte) bool {
	_, numeric := draft.Number(cell)
	return !numeric && value.IsText(cell)
}
