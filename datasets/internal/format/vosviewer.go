package format

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
)

// VOSviewer saves a network as one JSON file, or as two tables: a map file of the nodes, and a network file of the
// links, which is a plain edge list or, in older versions, a matrix.
var vosViewer = Format{
	ID:            "vosviewer",
	Description:   "VOSviewer JSON, or a network file with its map file as the nodes",
	title:         "VOSviewer",
	recognise:     isVOSviewer,
	hasAttributes: true,
	read:          readVOSviewer,
}

var (
	vosItems     = regexp.MustCompile(`"network"\s*:\s*\{\s*"items"`)
	vosMapHeader = regexp.MustCompile(`(?i)^("?(id|label|sublabel|description|url|x|y|cluster|red|green|blue|` +
		`(normalized )?(weight|score)(<[^>\n]*>)?)"?[\t,;\n]){3,}`)
	vosMapColumn = regexp.MustCompile(`(?i)[\t,;]"?(x"?[\t,;]"?y|cluster|weight<|score<)`)
)

func isVOSviewer(head []byte) bool {
	return isVOSviewerMap(head) || isVOSviewerMatrix(head) || (isJSON(head) && vosItems.Match(head))
}

// isVOSviewerMatrix looks for the ids 1, 2, 3… before the rows of a symmetric matrix with zeros on its diagonal.
func isVOSviewerMatrix(head []byte) bool {
	const fewestRows = 3
	var rows [][][]byte
	for line := range bytes.Lines(wholeLines(head)) {
		words := (&wordLines{separators: ",;\n"}).split(line)
		if len(words) == 0 {
			continue
		}
		rows = append(rows, words[1:])
		last := len(rows) - 1
		if string(words[0]) != strconv.Itoa(last+1) || len(rows[last]) != len(rows[0]) || last >= len(rows[0]) {
			return false
		}
		if own, ok := draft.Number(rows[last][last]); !ok || own != 0 {
			return false
		}
		for i, row := range rows[:last] {
			if !bytes.Equal(row[last], rows[last][i]) {
				return false
			}
		}
	}
	return len(rows) >= fewestRows && (len(rows) == len(rows[0]) || len(head) >= source.HeadSize)
}

func readVOSviewerMatrix(j *job) error {
	lines := wordLines{text: j.text, separators: ",;"}
	words := lines.next()
	nodes := len(words) - 1
	if err := j.Numbered("", nodes); err != nil {
		return err
	}
	for row := range nodes {
		if words == nil {
			return source.Truncated("inside its matrix")
		}
		if len(words) != nodes+1 || string(words[0]) != strconv.Itoa(row+1) {
			return expected(fmt.Sprintf("the id %d and %d strengths", row+1, nodes), string(lines.line))
		}
		for column := row + 1; column < nodes; column++ {
			if err := j.Entry(int32(row), int32(column), words[column+1]); err != nil {
				return err
			}
		}
		words = lines.next()
	}
	if words != nil {
		return errLongMatrix
	}
	return nil
}

func isVOSviewerMap(head []byte) bool {
	header := vosMapHeader.Find(head)
	return header != nil && header[len(header)-1] == '\n' && vosMapColumn.Match(header)
}

func readVOSviewer(j *job) error {
	defer j.undirectedUnlessDeclared()
	switch head, _ := j.text.Head(); {
	case isJSON(head):
		j.title = "VOSviewer JSON"
		return readNodeLink(j)
	case isVOSviewerMatrix(head):
		return readVOSviewerMatrix(j)
	case isVOSviewerMap(head):
		return note.Errorf("it is a VOSviewer map file, which lists nodes and no links; "+
			"open the network file that was saved with it, and give this one to %v", note.NodeTables)
	}
	j.opts.Source, j.opts.Target, j.opts.NoHeader = "1", "2", true
	return readTable(j, table.Links)
}
