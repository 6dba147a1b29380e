package table

import (
	"errors"
	"slices"
	"strings"
	"time"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/table/value"
	"clx/datasets/internal/when"
)

// PlainNumbers respells a column of numbers as spreadsheets show them, such as 1.000,50. The whole column
// settles the decimal mark, whatever its order. Missing values become empty. If a value is no number, its
// place is returned, and otherwise -1.
func PlainNumbers(values []string, style value.NumberStyle) (plain []string, notNumber int) {
	for _, text := range slices.Sorted(slices.Values(values)) {
		style.Learn([]byte(text))
	}
	plain = make([]string, len(values))
	for i, text := range values {
		if value.IsMissingNumber([]byte(text)) {
			continue
		}
		number, err := style.Plain([]byte(text))
		if err != nil { // 1,200 with nothing else to go by, in a table that semicolons do not separate
			number = []byte(strings.ReplaceAll(text, ",", ""))
		}
		if _, ok := draft.Number(number); !ok {
			return nil, i
		}
		plain[i] = string(number)
	}
	return plain, -1
}

var errNotDates = errors.New("not a column of dates")

// plainDates respells a column of dates as in ISO 8601, in UTC. The error is a [*note.Question] if day and
// month cannot be told apart.
func plainDates(title string, values []string, order when.Order) ([]string, error) {
	column, dated := when.Column{Name: title, Order: order}, false
	for i, text := range values {
		form := when.Parse([]byte(text)).Form
		if form == when.Number || form == when.Clock || column.Set(i, []byte(text)) != nil {
			return nil, errNotDates
		}
		dated = dated || form == when.Date
	}
	if !dated {
		return nil, errNotDates
	}
	times, _, err := column.Finish(len(values))
	if err != nil {
		return nil, err
	}
	plain := make([]string, len(values))
	for i, text := range values {
		if moment := when.Parse([]byte(text)); moment.Form == when.Date && moment.Length > 0 {
			plain[i] = time.Unix(int64(times[i]), 0).UTC().Format(time.DateOnly)
		} else if moment.Form == when.Date {
			plain[i] = time.UnixMilli(int64(times[i] * 1000)).UTC().Format(time.DateTime + ".999")
		}
	}
	return plain, nil
}

// plainValues gives a column of numbers or dates in the one spelling that the engine reads. Any other
// column stays as it is.
func (t *Table) plainValues(d *draft.Draft, title string, values []string) []string {
	// Digits in groups, with no point or comma anywhere, are more likely a telephone number than an amount.
	hasMark := slices.ContainsFunc(values, func(text string) bool { return strings.ContainsAny(text, ".,") })
	isWritten := func(text string) bool {
		_, isNumber := draft.Number([]byte(text))
		return !isNumber && !value.IsMissingNumber([]byte(text))
	}
	first := slices.IndexFunc(values, isWritten)
	if first < 0 {
		return values
	}
	style := value.NumberStyle{Semicolons: t.splitAt(';')}
	if _, notNumber := PlainNumbers(values[first:first+1], style); hasMark && notNumber < 0 {
		if plain, notNumber := PlainNumbers(values, style); notNumber < 0 {
			return plain
		}
	}
	plain, err := plainDates(title, values, d.DateOrder)
	switch {
	case err == nil && !slices.ContainsFunc(values, isMonth):
		return plain
	case err != nil && !errors.Is(err, errNotDates):
		d.Note(note.New(note.Offer, "Kept the node attribute %q as text, as %v; see %v.",
			title, err, note.DateOrder).About(title))
	}
	return values
}

// isMonth recognises a date without a day. It is kept as written, since 2011-12 may be a season.
func isMonth(text string) bool {
	const day = 24 * 60 * 60
	return when.Parse([]byte(text)).Length > day
}
