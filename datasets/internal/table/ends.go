package table

import (
	"errors"
	"fmt"
	"slices"
)

// mostCompared bounds the columns that are searched for a better pair of ends.
const mostCompared = 12

// chooseEnds takes the ends from the flags, then from the header, then from the first columns
// that could hold names.
func (t *Table) chooseEnds(c *columns, opts Options, twoMode bool) error {
	if c.width < 2 {
		return errors.New("there is only one column, but a link needs two names; separate them by commas, tabs or spaces, or name the format with --input-format")
	}
	picked := opts.Source+opts.Target != ""
	var passed []int
	if !namesBothEnds(c.header, Options{}) {
		passed = t.bookkeeping(c)
	}
	names := slices.Clone(c.header)
	for _, column := range passed {
		if column < len(names) {
			names[column] = nil // "start" and "end" may be times
		}
	}
	var named bool
	c.source, c.target, named = endColumns(names)
	if c.header == nil && !picked && passed == nil && hasRelationBetween(t.sample) {
		c.source, c.target, named = 0, 2, true
	}
	if err := c.pickEnds(opts); err != nil {
		return err
	}
	for column := margin(t.sample); column < c.width; column++ {
		switch {
		case c.isEnd(column) || slices.Contains(passed, column):
		case c.source == noColumn:
			c.source = column
		case c.target == noColumn:
			c.target = column
		}
	}
	if weight := columnNamed(c.header, "weight"); weight >= 0 && c.isEnd(weight) && !picked {
		return errors.New("the table has a column of weights but not two of names; add the missing one, or pick them with --source and --target")
	}
	if c.source == c.target || c.source == noColumn || c.target == noColumn {
		return errors.New("a link needs its two names in different columns; pick them with --source and --target")
	}
	// A "source" that follows the target is often where the record came from.
	c.guessed = !picked && !twoMode && !t.declaresLinks() && (!named || c.source > c.target)
	return nil
}

func (c *columns) pickEnds(opts Options) (err error) {
	if opts.Source != "" {
		if c.source, err = c.pick("--source", opts.Source); err != nil {
			return err
		}
	}
	if opts.Target != "" {
		if c.target, err = c.pick("--target", opts.Target); err != nil {
			return err
		}
	}
	if c.source == c.target && opts.Source != "" && opts.Target == "" {
		c.target = noColumn
	} else if c.source == c.target && opts.Source == "" {
		c.source = noColumn
	}
	return nil
}

// bookkeeping lists the indexes, weights, dates and times that stand before the second column of names.
// Dates are nodes after all where no two columns of one kind are left, as in "person,day,hours".
func (t *Table) bookkeeping(c *columns) (passed []int) {
	var indexes, left []int
	for column := margin(t.sample); column < min(c.width, mostCompared) && len(left) < 2; column++ {
		switch {
		case left == nil && c.width-column > 2 && t.isIndex(c.header, column):
			indexes, passed = append(indexes, column), append(passed, column)
		case c.width > 2 && (t.isMoment(c.header, column) || fold(cell(c.header, column)) == "weight"):
			passed = append(passed, column)
		default:
			left = append(left, column)
		}
	}
	if len(left) < 2 || c.dicts || isWeightName(cell(c.header, left[1])) {
		return indexes
	}
	if isNumeric(t.sample, left[0]) != isNumeric(t.sample, left[1]) && t.shared(left[0], left[1]) == 0 {
		return indexes
	}
	return passed
}

// checkEnds refuses a guess whose columns have next to no names in common while two others have
// many. That may be a two-mode network, but is more often a table with other things in front.
func (t *Table) checkEnds(c *columns) error {
	if !c.guessed || c.width < 3 || c.dicts {
		return nil
	}
	if t.isMoment(c.header, c.source) && t.isMoment(c.header, c.target) {
		return t.at(t.line, fmt.Errorf("%s and %s hold dates or times, not names; pick the links' ends with --source and --target", c.name(c.source), c.name(c.target)))
	}
	chosen := t.shared(c.source, c.target)
	if 10*chosen >= min(len(t.values(c.source)), len(t.values(c.target))) {
		return nil
	}
	for b := range min(c.width, mostCompared) {
		for a := range b {
			if common := t.shared(a, b); common > 10*chosen && t.holdSameNodes(a, b, common) && !t.isMoment(c.header, a) {
				return t.at(t.line, fmt.Errorf("it is unclear which columns hold the links' ends, as %s and %s have far more names in common than %s and %s; choose with --source %d --target %d or --source %d --target %d",
					c.name(a), c.name(b), c.name(c.source), c.name(c.target), a+1, b+1, c.source+1, c.target+1))
			}
		}
	}
	return nil
}

// holdSameNodes asks more of short numbers, which ratings and counts share with ids by chance.
func (t *Table) holdSameNodes(a, b, common int) bool {
	const longNumber = 6
	sizeA, sizeB := len(t.values(a)), len(t.values(b))
	if 2*countFunc(t.sample, func(r row) bool { return slices.Equal(cell(r.cells, a), cell(r.cells, b)) }) > len(t.sample) {
		return false // one repeats the other, as a label does an id
	}
	if holdsAll(t.sample, a, func(name []byte) bool { return len(name) >= longNumber || isText(name) }) {
		return common >= 3 && 4*common >= max(sizeA, sizeB)
	}
	return common >= 20 && 2*common >= max(sizeA, sizeB) && holdsAll(t.sample, b, isWhole)
}

func (t *Table) values(column int) map[string]bool {
	values := map[string]bool{}
	for _, r := range t.sample {
		if name := cell(r.cells, column); isFilled(name) {
			values[string(name)] = true
		}
	}
	return values
}

// shared counts the names that the sample has in both columns.
func (t *Table) shared(a, b int) int {
	inB, count := t.values(b), 0
	for name := range t.values(a) {
		if inB[name] {
			count++
		}
	}
	return count
}
