package format

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
)

var ucinet = Format{
	ID:          "dl",
	Description: "UCINET DL: matrices, node lists and edge lists",
	Extensions:  []string{".dl"},
	title:       "UCINET DL",
	recognise:   isDL,
	hasSheets:   true,
	read:        readDL,
}

func isDL(head []byte) bool {
	words := strings.FieldsFunc(strings.ToLower(string(head[:min(len(head), 200)])), func(r rune) bool {
		return strings.ContainsRune(" \t\n,=:", r)
	})
	return len(words) > 2 && words[0] == "dl" && slices.Contains([]string{"n", "nr", "nc", "nm", "format"}, words[1])
}

// dlAxis is the rows or the columns, which are the same nodes unless the network is two-mode.
type dlAxis struct {
	size     int
	offset   int32
	labels   []string
	embedded bool
	byLabel  map[string]int32 // in lower case, as UCINET ignores case
}

type dlReader struct {
	*job
	words          wordStream
	rows, columns  *dlAxis
	twoMode        bool
	layout         string
	noDiagonal     bool
	matrices       int
	matrixLabels   []string
	wanted, matrix int // the matrix to read, and the one being passed
}

func readDL(j *job) error {
	r := &dlReader{job: j, rows: &dlAxis{}, columns: &dlAxis{}, layout: "fullmatrix", matrices: 1}
	r.words.lines = &wordLines{text: j.text, separators: ",="}
	if err := r.readHeader(); err != nil {
		return err
	}
	if err := r.chooseMatrix(); err != nil {
		return err
	}
	if err := r.addNodes(); err != nil {
		return err
	}
	r.words.lines.separators = ","
	if strings.Contains(r.layout, "list") {
		return r.readLists()
	}
	for ; r.matrix < r.matrices; r.matrix++ {
		if err := r.readMatrix(); err != nil {
			return err
		}
	}
	if _, more := r.words.next(); more {
		return errLongMatrix
	}
	return nil
}

func (r *dlReader) chooseMatrix() error {
	r.matrices = max(r.matrices, 1)
	names := r.matrixLabels[:min(len(r.matrixLabels), r.matrices)]
	for len(names) < r.matrices {
		names = append(names, strconv.Itoa(len(names)+1))
	}
	picked, err := Parts{Choice: r.opts.Sheet}.pick("sheet", names)
	if r.wanted = max(picked, 0); r.matrices > 1 {
		r.Note(note.New(note.Loss, "Read only %s of the file's %d matrices; %v picks another.",
			phrase.Quote(names[r.wanted]), r.matrices, note.Sheet))
	}
	return err
}

func (r *dlReader) addNodes() (err error) {
	rows, columns := r.rows, r.columns
	// UCINET writes NR and NC for a one-mode matrix too, with the same labels on both.
	sameNodes := rows.size == columns.size && rows.labels != nil && slices.Equal(rows.labels, columns.labels)
	r.twoMode = (r.twoMode && !sameNodes) || strings.HasSuffix(r.layout, "2")
	switch {
	case rows.size == 0 || columns.size == 0:
		return errors.New("the header gives no size; add N=, or NR= and NC=")
	case r.twoMode && (strings.HasSuffix(r.layout, "half") || strings.HasSuffix(r.layout, "1")):
		r.twoMode = false
		if rows.size != columns.size {
			return fmt.Errorf("the layout %s needs as many rows as columns; correct the header", r.layout)
		}
	}
	rows.byLabel = map[string]int32{}
	if columns.byLabel = rows.byLabel; r.twoMode {
		columns.byLabel, columns.offset = map[string]int32{}, int32(rows.size)
		err = addRowsAndColumns(r.job, rows.size, columns.size)
	} else {
		err = r.Numbered("", rows.size)
	}
	if err != nil {
		return err
	}
	for _, axis := range []*dlAxis{columns, rows} {
		if len(axis.labels) > axis.size {
			return fmt.Errorf("there are %d labels for %s; put quotes round labels with spaces, or correct the size",
				len(axis.labels), english.Plural(axis.size, "node", ""))
		}
		for i, label := range axis.labels {
			r.label(axis, int32(i), label)
		}
	}
	return nil
}

func (r *dlReader) label(axis *dlAxis, position int32, label string) {
	axis.byLabel[strings.ToLower(label)] = position
	r.SetLabel(axis.offset+position, label)
}

// node finds a word's node: by number, or by label where labels are embedded in the data.
func (r *dlReader) node(axis *dlAxis, word []byte) (int32, error) {
	if !axis.embedded {
		position, err := parsePosition(word, axis.size)
		return axis.offset + position, err
	}
	position, known := axis.byLabel[strings.ToLower(string(word))]
	if !known {
		if position = int32(len(axis.byLabel)); int(position) >= axis.size {
			return 0, fmt.Errorf("the label %s is one more than the %d in the header; correct it or the size",
				phrase.Quote(word), axis.size)
		}
		r.label(axis, position, string(word))
	}
	return axis.offset + position, nil
}

// matrixNode gives the node of a row or column, reading its label if that stands in the data.
func (r *dlReader) matrixNode(axis *dlAxis, position int) (int32, error) {
	if !axis.embedded {
		return axis.offset + int32(position), nil
	}
	word, ok := r.words.next()
	if !ok {
		return 0, source.Truncated("inside its matrix")
	}
	return r.node(axis, word)
}

func (r *dlReader) readMatrix() (err error) {
	columns := make([]int32, r.columns.size)
	for i := range columns {
		if columns[i], err = r.matrixNode(r.columns, i); err != nil {
			return err
		}
	}
	for row := range r.rows.size {
		from, err := r.matrixNode(r.rows, row)
		if err != nil {
			return err
		}
		start, end := 0, len(columns)
		switch r.layout {
		case "upperhalf":
			start = row
		case "lowerhalf":
			end = row + 1
		}
		for column := start; column < end; column++ {
			if column == row && r.noDiagonal && !r.twoMode {
				continue
			}
			word, ok := r.words.next()
			if !ok {
				return source.Truncated("inside its matrix")
			}
			if r.matrix == r.wanted {
				if err := r.Entry(from, columns[column], word); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// readLists reads node lists and edge lists, where a line with "!" ends a matrix.
func (r *dlReader) readLists() error {
	words := r.words.pending
	if len(words) == 0 {
		words = r.words.lines.next()
	}
	for ; words != nil; words = r.words.lines.next() {
		if bytes.Equal(words[0], []byte("!")) {
			r.matrix++
		} else if err := r.readListLine(words); err != nil {
			return err
		}
	}
	if r.matrix < r.wanted {
		return source.Truncated("before the chosen matrix")
	}
	return nil
}

func (r *dlReader) readListLine(words [][]byte) error {
	from, err := r.node(r.rows, words[0])
	if err != nil {
		return err
	}
	targets, weight := words[1:], []byte(nil)
	if strings.HasPrefix(r.layout, "edge") && len(targets) > 1 {
		if len(targets) > 2 {
			return expected("the end of the line", string(targets[2]))
		}
		targets, weight = targets[:1], targets[1]
	}
	for _, word := range targets {
		to, err := r.node(r.columns, word)
		if err == nil && r.matrix == r.wanted {
			err = r.LinkWeighing(from, to, weight)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
