package reading

import (
	"slices"

	"clx/datasets/internal/table/heading"
)

// findSeries recognises a survey: a row for each respondent, and columns such as "Friend 1", "Friend 2" and
// "Friend 3" for those whom they name.
func (s *Sample) findSeries() (Reading, bool) {
	for start := 1; start < len(s.Columns); start++ {
		end := start
		for end+1 < len(s.Columns) && s.Header.Continues(end) {
			end++
		}
		for _, key := range s.Columns[:start] {
			// Under "id,node1,node2" the ids number the links.
			longEnough := end > start+1 || (end > start && key.Kind == Names)
			if longEnough && key.isUnique() && key.Topic != heading.RowIndex &&
				s.nominates(key, s.Columns[start:end+1]) {
				return Reading{Source: key.index, Target: start, MoreTargets: end - start}, true
			}
		}
		start = end
	}
	return Reading{}, false
}

// nominates reports whether columns hold a key's values, and hardly ever one twice in a row of the table,
// as answers on a scale would.
func (s *Sample) nominates(key *Column, series []*Column) bool {
	const rarely = 20
	first := series[0]
	hasFractions := slices.ContainsFunc(series, func(c *Column) bool { return c.Kind == Amounts })
	if hasFractions || first.nature > numbers || 2*s.overlap(key, first).shared <= first.Distinct() {
		return false
	}
	cells, repeats := 0, 0
	for row := range s.rows {
		named := map[int32]bool{key.values[row]: true}
		for _, c := range series {
			if value := c.values[row]; value != 0 && string(s.rows[row][c.index]) != "0" { // 0 may stand for nobody
				if cells++; named[value] {
					repeats++
				}
				named[value] = true
			}
		}
	}
	return cells > 0 && rarely*repeats <= cells
}
