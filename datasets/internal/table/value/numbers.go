package value

import (
	"bytes"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/numeral"
	"clx/datasets/internal/phrase"
)

// NumberStyle turns numbers as spreadsheets show them (1,5 or 1 234.5) into plain ones.
type NumberStyle struct {
	// Semicolons between the cells make a comma decimal, unless some number shows otherwise.
	Semicolons bool
	mark       byte // the decimal mark, once some number has shown which it is
}

// IsText reports whether a cell is filled with something other than a number in any style.
func IsText(cell []byte) bool {
	if len(cell) == 0 || (len(cell) == 1 && cell[0]-'0' < 10) {
		return false
	}
	if !bytes.ContainsAny(cell, "0123456789") { // Nan and Inf are names too
		return true
	}
	if _, ok := draft.Number(cell); ok {
		return false
	}
	return numeral.Respell(cell, '.') == nil && numeral.Respell(cell, ',') == nil
}

// Learn takes the decimal mark from a number that can be read in only one way.
func (s *NumberStyle) Learn(cell []byte) {
	if s.mark == 0 {
		s.mark = numeral.DecimalMark(numeral.WithoutUnit(cell))
	}
}

// Plain respells a number without its unit, and leaves anything else for the caller to refuse.
func (s *NumberStyle) Plain(cell []byte) ([]byte, error) {
	if !slices.ContainsFunc(cell, func(c byte) bool { return c-'0' > 9 && (c != '.' || s.mark != '.') }) {
		return cell, nil
	}
	s.Learn(cell)
	point, comma := numeral.Respell(cell, '.'), numeral.Respell(cell, ',')
	if point == nil && comma == nil {
		bare := numeral.WithoutUnit(cell)
		point, comma = numeral.Respell(bare, '.'), numeral.Respell(bare, ',')
	}
	switch {
	case point == nil && comma == nil:
		return cell, nil
	case point == nil:
		return comma, nil
	case comma == nil, s.mark == '.', bytes.Equal(point, comma):
		return point, nil
	case s.mark == ',':
		return comma, nil
	case !bytes.ContainsRune(cell, ','):
		return point, nil
	case s.Semicolons:
		return comma, nil
	}
	return nil, note.Errorf("the weight %s could mean %s or %s; correct it, or ignore weights with %v",
		phrase.Quote(cell), point, comma, note.Set(note.Weight, draft.None))
}
