package format

import (
	"regexp"

	"clx/datasets/internal/note"
	"clx/datasets/internal/table"
)

// VOSviewer saves a network as one JSON file, or as two tables: a map file of the nodes, and a network file of the
// links, which is a plain edge list.
var vosViewer = Format{
	ID:            "vosviewer",
	Description:   "VOSviewer JSON, or a network file with its map file as the nodes",
	title:         "VOSviewer",
	recognise:     func(head []byte) bool { return isVOSviewerMap(head) || (isJSON(head) && vosItems.Match(head)) },
	hasAttributes: true,
	read:          readVOSviewer,
}

var (
	vosItems     = regexp.MustCompile(`"network"\s*:\s*\{\s*"items"`)
	vosMapHeader = regexp.MustCompile(`(?i)^("?(id|label|sublabel|description|url|x|y|cluster|red|green|blue|` +
		`(normalized )?(weight|score)(<[^>\n]*>)?)"?[\t,;\n]){3,}`)
	vosMapColumn = regexp.MustCompile(`(?i)[\t,;]"?(x"?[\t,;]"?y|cluster|weight<|score<)`)
)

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
	case isVOSviewerMap(head):
		return note.Errorf("it is a VOSviewer map file, which lists nodes and no links; "+
			"open the network file that was saved with it, and give this one to %v", note.NodeTables)
	}
	j.opts.Source, j.opts.Target, j.opts.NoHeader = "1", "2", true
	return readTable(j, table.Links)
}
