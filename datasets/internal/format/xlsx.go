package format

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
)

var workbook = Format{
	ID:          "xlsx",
	Description: "Excel workbook with a table of links or a matrix",
	Extensions:  []string{".xlsx", ".xlsm"},
	title:       "a workbook",
	hasColumns:  true,
	hasSheets:   true,
	read:        func(j *job) error { return readTable(j, table.AnyShape) },
}

func brokenWorkbook(err error) error {
	return fmt.Errorf("it is not a readable xlsx workbook (%w); save it again as xlsx or CSV", err)
}

// withSheet reads the chosen sheet, or else one with a preferred name, or else the first that
// holds a table.
func withSheet(in *source.Input, d *draft.Draft, choice string, preferred []string, read func(*table.Table) error) error {
	// Equal limits keep excelize from unpacking to temporary files.
	book, err := excelize.OpenReader(bytes.NewReader(in.Workbook), excelize.Options{UnzipSizeLimit: limit.Buffered, UnzipXMLSizeLimit: limit.Buffered})
	if err != nil {
		return brokenWorkbook(err)
	}
	defer func() { _ = book.Close() }() // it was only read
	sheets := book.GetSheetList()
	if len(sheets) == 0 {
		return brokenWorkbook(excelize.ErrSheetIdx)
	}
	name, err := pickSheet(sheets, choice, preferred)
	if err != nil {
		return err
	}
	var t *table.Table
	if name != "" {
		t, err = openSheet(in, book, name)
	} else {
		name, t, err = likeliestSheet(in, book, sheets)
	}
	if err != nil {
		return err
	}
	if others := slices.DeleteFunc(sheets, func(s string) bool { return s == name }); len(others) > 0 && choice == "" {
		d.Notef("Read the sheet %s and not %s; --sheet picks the sheet of links.", phrase.Quote(name), phrase.Quoted(others))
	}
	return read(t)
}

// pickSheet finds a choice by name or by number from 1. Without one, it may find nothing.
func pickSheet(names []string, choice string, preferred []string) (string, error) {
	if choice != "" {
		preferred = []string{choice}
	}
	for _, name := range names {
		if slices.ContainsFunc(preferred, func(p string) bool { return strings.EqualFold(p, strings.TrimSpace(name)) }) {
			return name, nil
		}
	}
	if number, err := strconv.Atoi(choice); err == nil && number >= 1 && number <= len(names) {
		return names[number-1], nil
	}
	if choice != "" {
		return "", fmt.Errorf("there is no sheet %s; give --sheet a number from 1 to %d or one of %s", phrase.Quote(choice), len(names), phrase.Quoted(names))
	}
	return "", nil
}

// likeliestSheet passes over hidden sheets, cover sheets and lists of nodes where it can.
func likeliestSheet(in *source.Input, book *excelize.File, sheets []string) (name string, best *table.Table, err error) {
	most := -1
	for _, sheet := range sheets {
		t, openErr := openSheet(in, book, sheet)
		if openErr != nil {
			return "", nil, openErr
		}
		promise := 2 * t.Promise()
		if visible, _ := book.GetSheetVisible(sheet); visible {
			promise++
		}
		if promise > most {
			name, best, most = sheet, t, promise
		}
	}
	return name, best, nil
}

func openSheet(in *source.Input, book *excelize.File, name string) (*table.Table, error) {
	rows, err := book.Rows(name)
	if err != nil {
		return nil, brokenWorkbook(err)
	}
	return table.FromSheet(name, &sheetRows{in: in, rows: rows})
}

type sheetRows struct {
	in   *source.Input
	rows *excelize.Rows
	line int
}

func (s *sheetRows) Line() int { return s.line }

func (s *sheetRows) Next() ([][]byte, error) {
	for s.rows.Next() {
		if s.line++; s.line > excelize.TotalRows {
			return nil, brokenWorkbook(excelize.ErrMaxRows)
		}
		if err := s.in.Err(); err != nil {
			return nil, err
		}
		// Raw values, since a number format would round the weights.
		values, err := s.rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, brokenWorkbook(err)
		}
		cells, filled := make([][]byte, len(values)), false
		for i, value := range values {
			cells[i] = bytes.TrimSpace([]byte(value))
			filled = filled || len(cells[i]) > 0
		}
		if filled {
			return cells, nil
		}
	}
	if err := s.rows.Error(); err != nil {
		return nil, brokenWorkbook(err)
	}
	return nil, nil
}
