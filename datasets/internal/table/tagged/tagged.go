// Package tagged reads a bibliography that has one tagged field a line as a table with one
// reference a row. Web of Science's plain text, RIS and PubMed's own format are all of this kind.
package tagged

import (
	"bytes"
	"regexp"

	"clx/datasets/internal/source"
)

var (
	opening = regexp.MustCompile(`^\s*(FN .*\nVR \d|TY  - |PMID- \d|(.*:.*\n){1,5}\s*TY  - )`)
	field   = regexp.MustCompile(`^([A-Z][A-Z0-9]{1,3}) *(?:-(?: |$)| |$)(.*)`)
	year    = regexp.MustCompile(`^\d{4}`)
)

// The columns of the table.
const (
	authors = iota
	title
	published
	width
)

var columns = map[string]int{
	"AU": authors, "A1": authors, "TI": title, "T1": title, "PY": published, "Y1": published, "DP": published,
}

// Recognise reports whether a text starts as such a bibliography does.
func Recognise(head []byte) bool { return opening.Match(head) }

// Rows gives a header and then each reference's authors, title and year.
type Rows struct {
	text   *source.Text
	line   int
	headed bool
}

// New starts at the top of a text.
func New(text *source.Text) *Rows { return &Rows{text: text, line: 1} }

// Line is where the last reference began.
func (r *Rows) Line() int { return r.line }

// Next gives nil after the last reference.
func (r *Rows) Next() ([][]byte, error) {
	if !r.headed {
		r.headed = true
		return [][]byte{[]byte("Authors"), []byte("Title"), []byte("Year")}, nil
	}
	var cells [][]byte
	for tag := ""; ; {
		line, more := r.text.NextLine()
		if !more {
			return cells, r.text.Err()
		}
		text := bytes.TrimSpace(line)
		if parts := field.FindSubmatch(line); parts != nil { // any other line carries on the field above
			tag, text = string(parts[1]), bytes.TrimSpace(parts[2])
		}
		// PubMed has no tag for the end of a reference, but starts the next with its id.
		if cells != nil && (tag == "ER" || tag == "PMID") {
			return cells, nil
		}
		column, wanted := columns[tag]
		if column == published {
			text = year.Find(text)
		}
		if !wanted || len(text) == 0 {
			continue
		}
		if cells == nil {
			cells, r.line = make([][]byte, width), r.text.Line()
		}
		cells[column] = extend(cells[column], column, text)
	}
}

func extend(cell []byte, column int, text []byte) []byte {
	switch {
	case column == authors: // the last too ends in a semicolon, so that a lone "Li, Q" stays one name
		return append(append(cell, text...), ';')
	case len(cell) == 0:
		return append(cell, text...)
	case column == title:
		return append(append(cell, ' '), text...)
	}
	return cell
}
