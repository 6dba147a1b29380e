package format

import (
	"fmt"
	"strings"

	"clx/datasets/internal/format/workbook"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
)

var xlsx = Format{
	ID:          source.Workbook,
	Description: "Excel workbook with a table of links or a matrix",
	Extensions:  []string{".xlsx", ".xlsm"},
	title:       "a workbook",
	hasColumns:  true,
	hasSheets:   true,
	isBinary:    true,
	open:        withSheet,
	read:        readAnyTable,
}

// sheet is a workbook's sheet that has been opened as a table.
type sheet struct {
	workbook.Sheet
	rows  *workbook.Rows
	table *table.Table
}

// withSheet reads the chosen sheet, or else one with a preferred name, or else the first that
// holds a table.
func withSheet(in *source.Input, parts Parts, read func(*table.Table) error) error {
	book, err := workbook.Open(in.Stored.Data, parts.Hold)
	if err != nil {
		return err
	}
	var names []string
	for _, s := range book.Sheets {
		names = append(names, s.Name)
	}
	picked, err := parts.pick("sheet", names)
	if err != nil {
		return err
	}
	candidates := book.Sheets
	if picked >= 0 {
		candidates = candidates[picked:][:1]
	}
	s, err := likeliestSheet(in, book, candidates)
	if err != nil {
		return err
	}
	parts.noteUnread("sheet", names, s.Name)
	return s.checkFormulas(parts, read(s.table))
}

const calculate = "open the workbook in a spreadsheet and save it, which calculates them"

// checkFormulas refuses a sheet in which formulas without a value stand for nodes, or have stopped the reading.
func (s sheet) checkFormulas(parts Parts, readErr error) error {
	if s.rows.FirstUncalculated == "" {
		return readErr
	}
	isName := parts.hasNode != nil && parts.hasNode(workbook.Uncalculated)
	if isName || (readErr != nil && strings.Contains(readErr.Error(), workbook.Uncalculated)) {
		return source.AtPlace("sheet "+phrase.Quote(s.Name), fmt.Errorf(
			"it has formulas with no stored value, the first in %s; %s", s.rows.FirstUncalculated, calculate))
	}
	parts.say(note.New(note.Loss, "The sheet has formulas with no stored value, the first in %s; to use them, %s.",
		s.rows.FirstUncalculated, calculate))
	return readErr
}

// likeliestSheet passes over hidden sheets, cover sheets and lists of nodes where it can.
func likeliestSheet(in *source.Input, book *workbook.Book, candidates []workbook.Sheet) (best sheet, err error) {
	most := -1
	for _, candidate := range candidates {
		s := sheet{Sheet: candidate}
		if s.rows, err = book.Rows(in.Context(), candidate); err != nil {
			return sheet{}, err
		}
		part := "sheet " + phrase.Quote(s.Name)
		origin := table.Origin{Part: part, Unit: "row", Phrase: "on the " + part}
		if s.table, err = table.FromRows(s.rows, origin); err != nil {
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
