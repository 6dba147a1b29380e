package table

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"clx/datasets/internal/phrase"
)

// hasRelationBetween recognises rows such as "a -> b" and "a knows b": the second column holds
// an arrow, or a few words that are never nodes while the third column's are.
func hasRelationBetween(rows []row) bool {
	sources, relations := map[string]bool{}, map[string]bool{}
	for _, r := range rows {
		sources[string(r.cells[0])] = true
	}
	arrows, returns := true, false
	for _, r := range rows {
		if filledCount(r.cells) == 1 {
			continue
		}
		relation, target := cell(r.cells, 1), cell(r.cells, 2)
		if !isText(relation) || !isFilled(target) || sources[string(relation)] {
			return false
		}
		relations[string(relation)] = true
		arrows = arrows && len(bytes.Trim(relation, "<-=>→–")) == 0
		returns = returns || (isText(target) && sources[string(target)])
	}
	return len(relations) > 0 && (arrows || (returns && 2*len(relations) <= len(rows)))
}

// checkSplitNames refuses what spaces inside names have made of a list that is split at spaces:
// attribute dicts too far to the right, or first names that are always followed by one surname.
func (t *Table) checkSplitNames(c *columns) error {
	if !t.splitAt(Spaces) || c.weight != noColumn || c.dicts || c.width < 3 || c.target != 1 || isNumeric(t.sample, 2) {
		return nil
	}
	surnames := map[string]string{}
	fixed := !slices.ContainsFunc(t.sample, func(r row) bool {
		surname, seen := surnames[string(r.cells[0])]
		surnames[string(r.cells[0])] = string(cell(r.cells, 1))
		return seen && surname != string(cell(r.cells, 1))
	})
	first := t.sample[0]
	if (fixed && 2*len(surnames) <= len(t.sample)) || bytes.HasPrefix(cell(first.cells, 3), []byte("{")) {
		return t.at(first.line, fmt.Errorf("names such as %s seem to hold spaces; separate the columns by tabs or commas, or confirm them with --source 1 --target 2",
			phrase.Quote(joined(first.cells[:min(2, len(first.cells))]))))
	}
	return nil
}

// checkRagged refuses rows of uneven length that a missing weight does not explain, since they
// usually mean names with the delimiter in them, or lists of neighbours.
func (t *Table) checkRagged(c *columns) error {
	if t.text == nil || t.declaresLinks() || (c.width <= 3 && (c.weight != noColumn || c.dicts || isNumeric(t.sample, 2))) {
		return nil
	}
	width := 0
	for _, r := range t.sample {
		if filledCount(r.cells) < 2 {
			continue
		}
		if width > 0 && len(r.cells) != width && max(filledWidth(r.cells), width) > 2 {
			return t.at(r.line, t.unevenRow(len(r.cells), width))
		}
		width = len(r.cells)
	}
	return nil
}

func (t *Table) unevenRow(cells, width int) error {
	return fmt.Errorf("this row has %s where others have %d; put quotes round names that hold %s, or use --input-format adjlist for lists of neighbours",
		phrase.Count(cells, "cell"), width, cmp.Or(delimiterNames[t.text.delimiter], "the delimiter"))
}
