package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/format/workbook"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
)

var xlsx = Format{
	ID:          "xlsx",
	Description: "Excel workbook with a table of links or a matrix",
	Extensions:  []string{".xlsx", ".xlsm"},
	title:       "a workbook",
	hasColumns:  true,
	hasSheets:   true,
	read:        func(j *job) error { return readTable(j, table.AnyShape) },
}

// sheet is a workbook's sheet that has been opened as a table.
type sheet struct {
	workbook.Sheet
	rows  *workbook.Rows
	table *table.Table
}

// withSheet reads the chosen sheet, or else one with a preferred name, or else the first that
// holds a table.
func withSheet(in *source.Input, d *draft.Draft, choice string, preferred []string,
	read func(*table.Table) error) error {
	book, err := workbook.Open(in.Workbook, d.Hold)
	if err != nil {
		return err
	}
	var names []string
	for _, s := range book.Sheets {
		names = append(names, s.Name)
	}
	name, err := pickSheet(names, choice, preferred)
	if err != nil {
		return err
	}
	candidates := book.Sheets
	if name != "" {
		candidates = candidates[slices.Index(names, name):][:1]
	}
	s, err := likeliestSheet(in, book, candidates)
	if err != nil {
		return err
	}
	others := slices.DeleteFunc(names, func(name string) bool { return name == s.Name })
	if len(others) > 0 && choice == "" {
		d.Note(note.New(note.Offer, "Read the sheet %s and not %s; %v picks the sheet of links.",
			phrase.Quote(s.Name), phrase.Quoted(others), note.Sheet))
	}
	return s.checkFormulas(d, read(s.table))
}

// checkFormulas refuses a sheet in which formulas without a value stand for nodes, or have stopped the reading.
func (s sheet) checkFormulas(d *draft.Draft, readErr error) error {
	if s.rows.FirstUncalculated == "" {
		return readErr
	}
	const remedy = "open the workbook in a spreadsheet and save it, which calculates them"
	isName := false
	for node := range int32(d.NumNodes()) {
		isName = isName || d.Name(node) == workbook.Uncalculated
	}
	if isName || (readErr != nil && strings.Contains(readErr.Error(), workbook.Uncalculated)) {
		return source.AtPlace("sheet "+phrase.Quote(s.Name), fmt.Errorf(
			"it has formulas with no stored value, the first in %s; %s", s.rows.FirstUncalculated, remedy))
	}
	d.Note(note.New(note.Loss, "The sheet has formulas with no stored value, the first in %s; to use them, %s.",
		s.rows.FirstUncalculated, remedy))
	return readErr
}

// pickSheet finds a choice by name or by number from 1. Without one, it may find nothing.
func pickSheet(names []string, choice string, preferred []string) (string, error) {
	if choice != "" {
		preferred = []string{choice}
	}
	for _, name := range names {
		if slices.ContainsFunc(preferred, func(p string) bool {
			return strings.EqualFold(p, strings.TrimSpace(name))
		}) {
			return name, nil
		}
	}
	if number, err := strconv.Atoi(choice); err == nil && number >= 1 && number <= len(names) {
		return names[number-1], nil
	}
	if choice != "" {
		return "", note.Errorf("there is no sheet %s; give %v a number from 1 to %d or one of %s",
			phrase.Quote(choice), note.Sheet, len(names), phrase.Quoted(names))
	}
	return "", nil
}

// likeliestSheet passes over hidden sheets, cover sheets and lists of nodes where it can.
func likeliestSheet(in *source.Input, book *workbook.Book, candidates []workbook.Sheet) (best sheet, err error) {
	most := -1
	for _, candidate := range candidates {
		s := sheet{Sheet: candidate}
		if s.rows, err = book.Rows(in.Context(), candidate); err != nil {
			return sheet{}, err
		}
		if s.table, err = table.FromSheet(s.Name, s.rows); err != nil {
			return sheet{}, err
		}
		promise := 2 * s.table.Promise()
		if !s.Hidden {
			promise++
		}
		if promise > most {
			best, most = s, promise
		}
	}
	return best, nil
}
