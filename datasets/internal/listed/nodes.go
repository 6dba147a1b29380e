package listed

import (
	"bytes"

	"clx/datasets/internal/source"
	"clx/datasets/internal/table/delimited"
	"clx/engine"
)

// Nodes reads one name from each line. A line that is not a name as it stands may be a quoted name,
// or a table's row that starts with one. The notes call the file by the name given.
func Nodes(text *source.Text, file string, net *engine.Network) (nodes []int, notes []string, err error) {
	names := newNames(net)
	for line, ok := text.NextLine(); ok; line, ok = text.NextLine() {
		name := bytes.TrimSpace(line)
		if len(name) == 0 || (isComment(name) && !names.knows(name)) {
			continue
		}
		for _, delimiter := range []byte("\t,;") {
			if names.knows(name) {
				break
			}
			if first := delimited.FirstCell(name, delimiter); names.knows(first) {
				name = bytes.Clone(first)
			}
		}
		if node := names.require(name, text.Line()); node >= 0 {
			nodes = append(nodes, int(node))
		}
	}
	if err := text.Err(); err != nil {
		return nil, nil, err
	}
	if len(nodes) == 0 {
		return nil, nil, names.noneKnown("names")
	}
	return nodes, names.notes(file), nil
}
