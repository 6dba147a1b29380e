package table

import (
	"bytes"
	"errors"
	"slices"
)

// joinedEnds reads Cytoscape's edge table, which has the ends only inside names such as "a (pp) b".
type joinedEnds struct{ name, interaction int }

// findJoinedEnds gives nil for any other table.
func findJoinedEnds(header [][]byte, rows []row) *joinedEnds {
	for _, prefix := range []string{"shared ", ""} {
		j := &joinedEnds{columnNamed(header, prefix+"name"), columnNamed(header, prefix+"interaction")}
		if min(j.name, j.interaction) >= 0 && slices.ContainsFunc(rows, func(r row) bool { _, _, err := j.split(r.cells); return err == nil }) {
			if _, _, named := endColumns(header); !named {
				return j
			}
		}
	}
	return nil
}

func (j *joinedEnds) split(cells [][]byte) (from, to []byte, err error) {
	from, to, _ = bytes.Cut(cell(cells, j.name), slices.Concat([]byte(" ("), cell(cells, j.interaction), []byte(") ")))
	if len(from) == 0 || len(to) == 0 {
		return nil, nil, errors.New(`this link's name is not "source (interaction) target"; correct it, or pick columns with --source and --target`)
	}
	return from, to, nil
}
