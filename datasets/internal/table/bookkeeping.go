package table

import (
	"regexp"
	"slices"
	"strings"
)

const (
	clockPattern = `\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]m|z|utc|gmt|[+-]\d\d:?\d\d)?`
	datePattern  = `\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?/\d\d?/\d\d(\d\d)?|\d\d?[-.]\d\d?[-.]\d{4}|\d\d?[- ]\pL{3,9}[- ]\d{4}|\d\d?-\pL{3}-\d\d|\pL{3,9} \d\d?, \d{4}`
)

var (
	momentPattern = regexp.MustCompile(`(?i)^((` + datePattern + `)([t, ]+` + clockPattern + `)?|` + clockPattern + `)$`)
	// A workbook holds a time as a fraction of a day.
	dayFractionPattern = regexp.MustCompile(`^(0|\d{5})\.\d{8,}$`)
	timeWords          = strings.Fields(`date time datetime timestamp ts when year day datum uhrzeit zeit fecha hora heure дата время`)
	rowIDPattern       = regexp.MustCompile(`^(id|no|nr|suid|(row|record|edge|link|call|interaction|transaction|message)(id|no|number)?)$`)
	indexPattern       = regexp.MustCompile(`^(|index|level0|unnamed0\d*)$`)
)

func isWhole(cell []byte) bool {
	return !slices.ContainsFunc(cell, func(c byte) bool { return c-'0' > 9 })
}

// isMoment recognises a column of dates or times by its cells, or by its name where the cells are
// numbers, as Unix times and a workbook's dates are.
func (t *Table) isMoment(header [][]byte, column int) bool {
	if holdsAll(t.sample, column, momentPattern.Match) {
		return true
	}
	if !isNumeric(t.sample, column) {
		return false
	}
	words := wordsOf(cell(header, column))
	return (len(words) > 0 && slices.Contains(timeWords, words[len(words)-1])) ||
		(t.text == nil && slices.ContainsFunc(t.sample, func(r row) bool { return dayFractionPattern.Match(cell(r.cells, column)) }))
}

// isIndex recognises the row labels that pandas and R write, which have gaps after a filter, and
// a column of the links' own ids.
func (t *Table) isIndex(header [][]byte, column int) bool {
	if header == nil || column >= len(header) {
		return false
	}
	name := fold(header[column])
	if indexPattern.MatchString(name) {
		return holdsAll(t.sample, column, isWhole) || (column == 0 && !isFilled(header[0]))
	}
	// In "id,friend,since" the ids are nodes, and it is not the next two that have names in common.
	if !rowIDPattern.MatchString(name) || len(t.values(column)) < len(t.sample) {
		return false
	}
	next := column + 1
	for t.isMoment(header, next) {
		next++
	}
	return !isWeightName(cell(header, next+1)) && t.shared(next, next+1) > 0 && (t.shared(column, next) == 0 || countsRows(t.sample))
}

func isWeightName(name []byte) bool { return slices.Contains(weightWords, fold(name)) }

// isPlaceholder recognises the column names that pandas (0, 1, 2) and R (V1, V2, V3) make up.
func isPlaceholder(names [][]byte) bool {
	return slices.Contains([]string{"0 1 2", "V1 V2 V3", "X1 X2 X3"}, strings.Join(texts(names), " "))
}
