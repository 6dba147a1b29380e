package study

import (
	"slices"
	"strings"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

// takeKinds takes the column of kinds out of a file of pairs. It gives nil if there is none, or if kinds do not
// count. The column is known by its name, or else by starting with a kind's. An empty cell is [engine.NoKind].
func (s *Study) takeKinds(table *datasets.PairTable) (kinds []int, err error) {
	at := -1
	for _, name := range []string{"kind", s.Network.Columns().Relation, "relation"} {
		if at < 0 {
			at = slices.IndexFunc(table.Columns, func(c datasets.PairColumn) bool {
				return strings.EqualFold(c.Name, name)
			})
		}
	}
	if at < 0 {
		at = slices.IndexFunc(table.Columns, func(c datasets.PairColumn) bool {
			_, err := s.Network.Kind(strings.TrimSpace(c.Values[0]))
			return err == nil && !strings.EqualFold(c.Name, "score")
		})
	}
	if at < 0 || s.Options.Kinds == "" {
		return nil, nil
	}
	kinds = slices.Repeat([]int{engine.NoKind}, len(table.Pairs))
	for i, name := range table.Columns[at].Values {
		if name = strings.TrimSpace(name); name == "" {
			continue
		}
		if kinds[i], err = s.Network.Kind(name); err != nil {
			return nil, table.Fault(i, err)
		}
	}
	table.Columns = slices.Delete(table.Columns, at, at+1)
	return kinds, nil
}

// KindName is a kind's name, ready to show, and empty for [engine.NoKind].
func (s *Study) KindName(kind int) string { return text.Clean(s.Network.KindName(kind)) }

// kindWidth is the room that tables give the kinds that are asked for, with a space before it.
func (s *Study) kindWidth() (width int) {
	const widest = 16
	for _, kind := range s.Analysis.Kinds() {
		width = max(width, 1+min(text.Width(s.KindName(kind)), widest))
	}
	return width
}
