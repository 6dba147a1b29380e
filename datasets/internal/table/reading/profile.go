package reading

import (
	"bytes"
	"math"
	"regexp"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// Kind is what a column's cells look like.
type Kind int

// The kinds.
const (
	Empty   Kind = iota
	Names        // any text, and digits that are no quantity, such as 0171 and +49
	Wholes       // ids, counts or Unix times: only other evidence can tell
	Amounts      // numbers with fractions or signs
	Moments      // dates and times of day
)

const (
	probes         = 200 // the cells of a column that decide its kind
	nearlyAll      = 0.9
	fewValues      = 3
	fewestTrend    = 5   // values, before a rise or a regular step means anything
	smallNumber    = 100 // counts and ratings start below this
	longID         = 100_000
	earliestUnix   = 3e8   // 1979
	earliestMillis = 1e12  // 2001; below it lie most phone numbers with their country codes
	latestUnix     = 2.5e9 // 2049
)

// Column is the profile of one column in the sample.
type Column struct {
	heading.Heading
	Kind Kind
	// Cells are the ones that are not missing, in order.
	Cells [][]byte

	index    int
	nature   nature
	values   []int32 // by row, numbered alike in all columns; 0 where missing
	firstRow []int32 // by row, the first row with the same value
	counts   []count
	form     string          // the pattern that ids of one kind share, if any
	listed   map[string]bool // the names in its lists, once they have been asked for

	// For numbers:
	counted  bool
	holdsIDs bool // although they could be Unix times
	span
	rises bool    // no value is below the one before
	step  float64 // the greatest divisor of all differences
}

type count struct{ value, rows int32 }

// Distinct counts the different values.
func (c *Column) Distinct() int { return len(c.counts) }

// IsNumeric reports whether the column holds numbers.
func (c *Column) IsNumeric() bool { return c.Kind == Wholes || c.Kind == Amounts }

func (c *Column) isUnique() bool { return c.Distinct() == len(c.Cells) }

func (c *Column) hasFewValues() bool {
	return c.Kind != Empty && c.Distinct() <= fewValues && len(c.Cells) >= 3*c.Distinct()
}

// onlyRises recognises a running number.
func (c *Column) onlyRises() bool { return c.rises && c.isUnique() && c.Distinct() >= fewestTrend }

// isCounted recognises counts, many of which are 0 or 1 and most of which are small, while a few are far greater.
func (c *Column) isCounted() bool {
	if !c.IsNumeric() || c.least > 1 || c.rises || len(c.Cells) < 4*fewestJudged {
		return false
	}
	upTo := func(limit float64) float64 {
		return tally.Share(probe(c.Cells), func(cell []byte) bool { n, _ := draft.Number(cell); return n <= limit })
	}
	return upTo(1) >= 0.2 && upTo(max(1, c.greatest/5)) >= 0.6
}

// isUnixTime recognises seconds, or thousandths of them, since 1970. Ids of that size are told
// apart by lying close together.
func (c *Column) isUnixTime() bool {
	seconds := c.least >= earliestUnix && c.greatest <= latestUnix
	thousandths := c.least >= earliestMillis && c.greatest <= 1e3*latestUnix
	spread := c.greatest-c.least >= 2*float64(c.Distinct())
	return c.IsNumeric() && !c.holdsIDs && c.least <= c.greatest && (seconds || thousandths) && (spread || c.index > 1)
}

// profile describes every column of a sample.
func (s *Sample) profile() {
	numbers := map[string]int32{}
	for index := range min(s.width, mostColumns) {
		c := &Column{Heading: s.Header.At(index), index: index}
		c.Kind = kindOf(s.rows, index)
		c.countValues(s.rows, numbers)
		if c.IsNumeric() {
			c.measure()
			c.counted = c.isCounted()
		}
		s.Columns = append(s.Columns, c)
	}
	s.scratch = make([]int32, len(numbers)+1)
	s.settleSpan()
	s.settleLongIDs()
	for _, c := range s.Columns {
		c.form = formOf(c)
		c.nature = s.natureOf(c)
	}
}

// settleLongIDs finds pairs of columns that are in the range of Unix times by accident, as phone
// numbers are: the same few values come in both, in no order, or the table has its dates elsewhere.
func (s *Sample) settleLongIDs() {
	alike := slices.DeleteFunc(slices.Clone(s.Columns), func(c *Column) bool {
		return !c.isUnixTime() || c.Kind != Wholes || c.Topic == heading.Times || c.rises
	})
	dated := slices.ContainsFunc(s.Columns, func(c *Column) bool { return c.Kind == Moments })
	for i, a := range alike {
		for _, b := range alike[:i] {
			recur := 2*a.Distinct() <= len(a.Cells) && 2*s.overlap(a, b).shared >= min(a.Distinct(), b.Distinct())
			if dated || recur {
				a.holdsIDs, b.holdsIDs = true, true
			}
		}
	}
}

// settleSpan takes numbers under "start" and "end" for times, where two other columns are named for nodes.
func (s *Sample) settleSpan() {
	start, end := s.Column(s.Header.Find("start")), s.Column(s.Header.Find("end"))
	others := tally.Count(s.Columns, func(c *Column) bool { return c != start && c != end && c.Topic == heading.Nodes })
	if start.IsNumeric() && end.IsNumeric() && others >= 2 {
		start.Topic, end.Topic = heading.Times, heading.Times
	}
}

// probe picks cells from all over a column.
func probe(cells [][]byte) (picked [][]byte) {
	for i := 0; i < len(cells); i += 1 + len(cells)/probes {
		picked = append(picked, cells[i])
	}
	return picked
}

var (
	wholePattern   = regexp.MustCompile(`^(0|[1-9]\d*)(\.0+)?$`)       // pandas writes 7.0 in a column with gaps
	groupedPattern = regexp.MustCompile(`^[1-9]\d{0,2}([,. ]\d{3})+$`) // as a spreadsheet may show an id
	codePattern    = regexp.MustCompile(`^[+0]\d+$`)
	digitRun       = regexp.MustCompile(`\d+`)
)

func kindOf(rows [][][]byte, column int) Kind {
	var cells [][]byte
	for _, row := range rows {
		if cell := value.At(row, column); !value.IsMissingNumber(cell) {
			cells = append(cells, cell)
		}
	}
	cells = probe(cells)
	switch {
	case len(cells) == 0:
		return Empty
	case tally.Share(cells, value.IsMoment) >= nearlyAll:
		return Moments
	case tally.Share(cells, value.IsText) > 1-nearlyAll:
		return Names
	case slices.ContainsFunc(cells, func(cell []byte) bool { return len(cell) > 2 && codePattern.Match(cell) }):
		return Names
	case tally.All(cells, func(cell []byte) bool {
		return wholePattern.Match(cell) || groupedPattern.Match(cell) || value.IsText(cell)
	}):
		return Wholes
	}
	return Amounts
}

// IsMissing reports whether a cell of this column holds no value.
func (c *Column) IsMissing(cell []byte) bool {
	if c.IsNumeric() {
		return value.IsMissingNumber(cell)
	}
	return value.IsMissing(cell)
}

func (c *Column) countValues(rows [][][]byte, numbers map[string]int32) {
	type place struct{ count, firstRow int32 }
	seen := map[int32]place{}
	c.values, c.firstRow = make([]int32, len(rows)), make([]int32, len(rows))
	for row, cells := range rows {
		cell := value.At(cells, c.index)
		if c.IsMissing(cell) {
			continue
		}
		number := numbers[string(cell)]
		if number == 0 {
			number = int32(len(numbers) + 1)
			numbers[string(cell)] = number
		}
		at, known := seen[number]
		if !known {
			at = place{int32(len(c.counts)), int32(row)}
			seen[number], c.counts = at, append(c.counts, count{value: number})
		}
		c.counts[at.count].rows++
		c.Cells, c.values[row], c.firstRow[row] = append(c.Cells, cell), number, at.firstRow
	}
}

func (c *Column) measure() {
	c.span, c.rises = noSpan, true
	previous := math.NaN()
	for _, cell := range c.Cells {
		if c.Kind == Wholes && bytes.ContainsAny(cell, ",. ") && groupedPattern.Match(cell) {
			cell = bytes.Join(digitRun.FindAll(cell, -1), nil)
		}
		number, ok := draft.Number(cell)
		if !ok || math.IsInf(number, 0) || math.IsNaN(number) {
			continue
		}
		c.rises = c.rises && number >= c.greatest
		c.add(number)
		for gap := math.Abs(number - previous); c.Kind == Wholes && c.step != 1 && gap >= 1; {
			c.step, gap = gap, math.Mod(c.step, gap)
		}
		previous = number
	}
}

// formOf gives the pattern that nearly all of a column's cells follow, if it is one that ids have:
// an e-mail address, or a fixed text round a long number.
func formOf(c *Column) string {
	const fewestDigits, fewestAlone = 6, 8
	if c.Kind != Names && (c.Kind != Wholes || c.isUnixTime()) {
		return ""
	}
	cells, forms := probe(c.Cells), map[string]int{}
	for _, cell := range cells {
		form := digitRun.ReplaceAllString(string(cell), "9")
		switch {
		case bytes.ContainsRune(cell, '@'):
			form = "@"
		case len(cell)-len(form)+1 < fewestDigits, c.Kind == Wholes && len(cell) < fewestAlone:
			continue
		}
		if forms[form]++; float64(forms[form]) >= nearlyAll*float64(len(cells)) {
			return form
		}
	}
	return ""
}
