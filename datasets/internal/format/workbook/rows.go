package workbook

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/phrase"
)

// The size of the largest sheet that the format allows.
const (
	mostRows    = 1 << 20
	mostColumns = 1 << 14
)

// Rows yields a sheet's rows of trimmed cells, passing over empty rows.
type Rows struct {
	// FirstUncalculated is the first cell so far, such as C2, that reads as [Uncalculated].
	FirstUncalculated string

	ctx        context.Context
	book       *Book
	part       string
	decoder    *xml.Decoder
	calculated bool // some formula has a value other than 0
	line       int
	waiting    []merge       // by first row
	merging    map[int]merge // by column
}

// merge is a cell that spans several rows. Only its first row stores the value.
type merge struct {
	column, first, last int
	value               []byte
}

// Rows starts to read a sheet, having checked all of it against its checksum.
func (b *Book) Rows(ctx context.Context, sheet Sheet) (*Rows, error) {
	merges, calculated, err := b.skim(ctx, sheet.part)
	if err != nil {
		return nil, err
	}
	r, err := b.open(sheet.part)
	if err != nil {
		return nil, err
	}
	return &Rows{
		ctx: ctx, book: b, part: sheet.part, decoder: newDecoder(r), calculated: calculated,
		waiting: merges, merging: map[int]merge{},
	}, nil
}

const mergeBytes = 150 // with the garbage of a growing list

var mergeTag = regexp.MustCompile(`^(?:\w+:)?mergeCell\s[^>]*ref\s*=\s*["']([A-Z]+\d+):([A-Z]+\d+)`)

// skim finds the merged cells, which are listed after the rows, and whether any formula has been calculated. It
// looks at the sheet's bytes, since parsing it twice would double the time.
func (b *Book) skim(ctx context.Context, part string) (merges []merge, calculated bool, err error) {
	r, err := b.open(part)
	if err != nil {
		return nil, false, err
	}
	untagged, afterFormula := 0, false
	for tags := bufio.NewReader(r); ctx.Err() == nil; {
		tag, err := tags.ReadSlice('<')
		if value, isValue := bytes.CutPrefix(tag, []byte("v>")); isValue && afterFormula {
			calculated = calculated || (string(value) != "0<" && string(value) != "<")
		}
		afterFormula = bytes.HasPrefix(tag, []byte("/f>"))
		if bytes.Contains(tag, []byte("mergeCell")) {
			if corners := mergeTag.FindSubmatch(tag); corners != nil {
				column, first := parseReference(string(corners[1]))
				_, last := parseReference(string(corners[2]))
				merges = append(merges, merge{column: column, first: first, last: last})
				if err := b.hold(mergeBytes); err != nil {
					return nil, false, err
				}
			}
		}
		untagged += len(tag)
		if !errors.Is(err, bufio.ErrBufferFull) {
			untagged = 0
		} else if untagged > limit.Line { // which the decoder would hold whole
			return nil, false, limit.ErrLine
		}
		if errors.Is(err, io.EOF) {
			slices.SortFunc(merges, func(a, b merge) int { return cmp.Compare(a.first, b.first) })
			return merges, calculated, nil
		} else if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return nil, false, damaged(part, err)
		}
	}
	return nil, false, ctx.Err()
}

// parseReference reads B7 as column 1 and row 7. The column is -1 if there is no such column.
func parseReference(reference string) (column, row int) {
	letters := 0
	for ; letters < len(reference) && (reference[letters]|0x20)-'a' < 26; letters++ {
		column = column*26 + int((reference[letters]|0x20)-'a') + 1
		if column > mostColumns {
			return -1, 0
		}
	}
	row, _ = strconv.Atoi(reference[letters:])
	return column - 1, row
}

func spellReference(column, row int) string {
	reference := strconv.Itoa(row)
	for ; column >= 0; column = column/26 - 1 {
		reference = string(rune('A'+column%26)) + reference
	}
	return reference
}

// Line is the number of the last row read.
func (r *Rows) Line() int { return r.line }

// Next gives the next row that has a value of its own, or nil after the last.
func (r *Rows) Next() ([][]byte, error) {
	for r.ctx.Err() == nil {
		cells, err := r.readRow()
		switch {
		case errors.Is(err, io.EOF):
			return nil, nil
		case err != nil:
			return nil, damaged(r.part, fmt.Errorf("near row %d, %w", r.line, err))
		case cells != nil:
			return r.fillMerged(cells), nil
		}
	}
	return nil, r.ctx.Err()
}

func (r *Rows) readRow() (cells [][]byte, err error) {
	for column := -1; ; {
		token, err := r.decoder.Token()
		if err != nil {
			return nil, err
		}
		if end, ok := token.(xml.EndElement); ok && end.Name.Local == "row" {
			return cells, nil
		}
		switch start, _ := token.(xml.StartElement); start.Name.Local {
		case "row":
			number, _ := strconv.Atoi(attribute(start, "r"))
			r.line = cmp.Or(number, r.line+1)
			if r.line > mostRows {
				return nil, errors.New("there are more rows than a sheet can have")
			}
		case "c":
			column++
			reference := attribute(start, "r")
			if reference != "" {
				column, _ = parseReference(reference)
			}
			if column < 0 || column >= mostColumns {
				return nil, fmt.Errorf("there can be no cell %s", phrase.Quote(reference))
			}
			value, err := r.book.readCell(r.decoder, start, r.calculated)
			if err != nil {
				return nil, err
			}
			if r.FirstUncalculated == "" && string(value) == Uncalculated {
				r.FirstUncalculated = spellReference(column, r.line)
			}
			cells = withCell(cells, column, bytes.TrimSpace(value))
		}
	}
}

// withCell sets a cell, lengthening the row only for a value.
func withCell(cells [][]byte, column int, value []byte) [][]byte {
	if len(value) > 0 {
		cells = append(cells, make([][]byte, max(0, column+1-len(cells)))...)
		cells[column] = value
	}
	return cells
}

// fillMerged repeats a merged cell down its rows. It does not repeat it across, where it is a title or a heading.
func (r *Rows) fillMerged(cells [][]byte) [][]byte {
	for ; len(r.waiting) > 0 && r.waiting[0].first <= r.line; r.waiting = r.waiting[1:] {
		if m := r.waiting[0]; m.first == r.line && m.column >= 0 && m.column < len(cells) {
			m.value = bytes.Clone(cells[m.column])
			r.merging[m.column] = m
		}
	}
	for column, m := range r.merging {
		if m.last < r.line {
			delete(r.merging, column)
		} else {
			cells = withCell(cells, column, bytes.Clone(m.value))
		}
	}
	return cells
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
