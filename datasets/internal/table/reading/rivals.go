package reading

import (
	"slices"

	"clx/datasets/internal/table/heading"
)

// withoutRestatements drops the readings that are no rivals, and sorts the rest. Records often
// describe each end several times over: by id and by name, which is the same network, and by bank
// or department, which is a summary of it.
func (s *Sample) withoutRestatements(readings []Reading) (kept []Reading) {
	for _, r := range withoutCrossings(readings) {
		at := slices.IndexFunc(kept, func(better Reading) bool {
			return !r.Together() && !better.Together() && (s.restates(r, better) || s.restates(better, r))
		})
		if at < 0 {
			kept = append(kept, r)
			continue
		}
		better := &kept[at]
		switch sumsUp, details := s.restates(r, *better), s.restates(*better, r); {
		case r.Flaw > better.Flaw:
			better.contested = better.contested || (r.Flaw == MayBeCounts && !sumsUp && s.contests(r, *better))
		case sumsUp && details:
			if s.isBetterSpelling(r, *better) {
				better.Source, better.Target, better.link = r.Source, r.Target, r.link
			}
		case sumsUp:
		case better.Has(r.Source) || better.Has(r.Target):
			if r.leading && !better.isPaired() && !better.isShared() {
				*better = r
			} else {
				kept = append(kept, r)
			}
		case r.link.Bond < better.link.Bond:
			better.contested = better.contested || s.contests(r, *better)
			kept = append(kept, r)
		default: // what attests to the summary attests to the detail
			r.declared, r.population = max(r.declared, better.declared), max(r.population, better.population)
			r.named = r.named || better.named
			*better = r
		}
	}
	slices.SortStableFunc(kept, compare)
	if len(kept) < len(readings) { // a reading that took another's place may restate a third
		return s.withoutRestatements(kept)
	}
	return kept
}

// contests reports whether a reading that another sums up could hold the real ends, as its columns share values.
func (s *Sample) contests(detail, summary Reading) bool {
	return summary.declared == undeclared && !summary.Has(detail.Source) && !summary.Has(detail.Target) &&
		s.overlap(s.Columns[detail.Source], s.Columns[detail.Target]).shared > 0
}

// withoutCrossings drops the readings that take one end from each of two pairs of twins, such as
// "x_id" with "y_name".
func withoutCrossings(readings []Reading) []Reading {
	twins := map[[2]string]bool{}
	for _, r := range readings {
		twins[r.link.Marks] = twins[r.link.Marks] || (r.link.Bond >= heading.NodeTwins && r.Flaw == Sound)
	}
	return slices.DeleteFunc(readings, func(r Reading) bool {
		return r.link.Bond == heading.Opposite && twins[r.link.Marks]
	})
}

// restates is [Sample.describes] for columns that may stand in either order.
func (s *Sample) restates(property, nodes Reading) bool {
	turned := Reading{Source: property.Target, Target: property.Source}
	return s.describes(property, nodes) || s.describes(turned, nodes)
}

// describes reports whether one reading's columns hold a property of another's nodes.
func (s *Sample) describes(property, nodes Reading) bool {
	recurrences, agrees := s.agreement(nodes, property)
	// Where no node comes twice the cells cannot tell, but "x_id" and "x_name" are of the same x.
	sameMarks := min(property.link.Bond, nodes.link.Bond) >= heading.Twins && property.link.Marks == nodes.link.Marks
	return agrees && (sameMarks || recurrences >= max(fewestTrend, len(s.Columns[nodes.Source].Cells)/10))
}

// isBetterSpelling chooses between two readings that give the same network under different names.
func (s *Sample) isBetterSpelling(a, b Reading) bool {
	first, second := s.Columns[a.Source], s.Columns[b.Source]
	rowsA := float64(s.overlap(first, s.Columns[a.Target]).rows)
	rowsB := float64(s.overlap(second, s.Columns[b.Target]).rows)
	switch {
	case a.link.Bond != b.link.Bond:
		return a.link.Bond > b.link.Bond
	case min(rowsA, rowsB) < nearlyAll*max(rowsA, rowsB):
		return rowsA > rowsB
	case a.named != b.named:
		return a.named
	case first.Mentions("symbol") != second.Mentions("symbol"): // biologists know genes by their symbols
		return first.Mentions("symbol")
	}
	return a.Source+a.Target < b.Source+b.Target
}

// Resembles reports whether two readings give the same network, perhaps under other names.
func (s *Sample) Resembles(a, b Reading) bool {
	return (a.Has(b.Source) && a.Has(b.Target)) || (s.restates(a, b) && s.restates(b, a))
}
