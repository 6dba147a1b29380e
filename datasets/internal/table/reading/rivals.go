package reading

import (
	"slices"

	"clx/datasets/internal/table/heading"
)

// forProperties rewards a reading for which two other columns give a property of each end.
const forProperties = 3

// withoutRestatements drops the readings that are no rivals, and sorts the rest. Records often
// describe each end several times over: by id and by name, which is the same network, and by bank
// or department, which is a summary of it.
func (s *Sample) withoutRestatements(readings []Reading) []Reading {
	scored := slices.Clone(readings)
	dropped, rewarded := make([]bool, len(readings)), make([]bool, len(readings))
	for i, a := range scored {
		for j, b := range scored {
			if i == j || dropped[i] || a.Together() || b.Together() || a.score < 0 || !s.restates(b, a) {
				continue
			}
			switch same := s.restates(a, b); {
			case same && s.isBetterSpelling(a, b):
				dropped[j], readings[i].score = true, max(readings[i].score, readings[j].score)
			case same || a.Has(b.Source) || a.Has(b.Target):
			case a.link.Bond >= b.link.Bond && a.score >= credible:
				dropped[j] = true
				rewarded[i] = rewarded[i] || s.overlap(s.Columns[b.Source], s.Columns[b.Target]).shared > 1
			case b.link.Bond < heading.Roles && s.overlap(s.Columns[a.Source], s.Columns[a.Target]).shared > 0:
				// The header or the order speaks for the summary, and the cells for the detail: neither is ahead.
				readings[j].score = min(readings[j].score, a.score)
			}
		}
	}
	var kept []Reading
	for i, r := range readings {
		if rewarded[i] {
			r.score += forProperties
		}
		if !dropped[i] {
			kept = append(kept, r)
		}
	}
	sortByScore(kept)
	return withoutCrossings(kept)
}

// withoutCrossings drops the readings that take one end from each of two pairs of twins, such as
// "x_id" with "y_name".
func withoutCrossings(readings []Reading) []Reading {
	if len(readings) == 0 || readings[0].link.Bond < heading.NodeTwins {
		return readings
	}
	best := readings[0]
	return slices.DeleteFunc(readings, func(r Reading) bool {
		return r.link.Bond == heading.Opposite && r.link.Marks == best.link.Marks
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
	case b.score < credible:
		return true
	case first.Mentions("symbol") != second.Mentions("symbol"): // biologists know genes by their symbols
		return first.Mentions("symbol")
	}
	return a.Source+a.Target < b.Source+b.Target
}
