package table

import (
	"bytes"
	"slices"

	"clx/datasets/internal/note"
	"clx/datasets/internal/table/heading"
)

// joinedEnds reads Cytoscape's edge table, which has the ends only inside names such as "a (pp) b".
type joinedEnds struct{ name, interaction int }

// findJoinedEnds gives nil for any other table.
func findJoinedEnds(names heading.Row, rows []row) *joinedEnds {
	for _, prefix := range []string{"shared ", ""} {
		j := &joinedEnds{names.Named(prefix + "name"), names.Named(prefix + "interaction")}
		fits := func(r row) bool { _, _, err := j.split(r.cells); return err == nil }
		if min(j.name, j.interaction) != noColumn && slices.ContainsFunc(rows, fits) && !names.NamesEnds() {
			return j
		}
	}
	return nil
}

func (j *joinedEnds) split(cells [][]byte) (from, to []byte, err error) {
	from, to, _ = bytes.Cut(cell(cells, j.name), slices.Concat([]byte(" ("), cell(cells, j.interaction), []byte(") ")))
	if len(from) == 0 || len(to) == 0 {
		return nil, nil, note.Errorf(`this link's name is not "source (interaction) target"; correct it, `+
			"or pick columns with %v and %v", note.Source, note.Target)
	}
	return from, to, nil
}
