package table

import (
	"bytes"
	"slices"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// findNames lists the names at each end of a row. Names that are linked together are all at the first.
func (r *linkReader) findNames(cells [][]byte) (err error) {
	from, to := cell(cells, r.Source), cell(cells, r.Target)
	if r.joined != nil {
		from, to, err = r.joined.split(cells)
	} else if r.Together() {
		to = nil
	}
	r.listed[0], r.listed[1] = r.namesIn(0, from), r.namesIn(1, to)
	return err
}

func (r *linkReader) namesIn(end int, text []byte) [][]byte {
	names := r.listed[end][:0]
	switch {
	case len(text) == 0, !r.literal && r.ends[end].IsMissing(text):
		return names
	case r.lists[end].Separator == "":
		return append(names, text)
	}
	// In order, so that two names always make the same link, and each once.
	names = r.lists[end].Names(names, text)
	r.counts.lists[end] += tally.One(len(names) > 1)
	slices.SortFunc(names, bytes.Compare)
	return slices.CompactFunc(names, bytes.Equal)
}

// readLabel reports whether a row is a link, as any is that has no label.
func (r *linkReader) readLabel(cells [][]byte) (isLink bool, err error) {
	text := cell(cells, r.label)
	if len(text) == 0 {
		return true, nil
	}
	isLink, known := value.Truth(text)
	if !known && !value.IsMissingNumber(text) {
		return false, note.Errorf("the label %s is neither 0 nor 1, as those above it are; "+
			"say which rows are links with %v",
			phrase.Quote(text), note.Where)
	}
	return isLink || !known, nil
}

// readWeight gives 1 for a weight that cannot be used, which matters only to those who ask for weights.
func (r *linkReader) readWeight(cells [][]byte) (float64, error) {
	text := cell(cells, r.weight)
	if !value.IsSurelyPresent(text) && (string(text) == "NA" || value.IsMissing(text)) {
		r.counts.noWeight.add(r.line)
		return 1, nil
	}
	r.counts.weighted++
	plain, err := r.numbers.Plain(text)
	weight := 1.0
	if err == nil {
		weight, err = r.d.ParseWeight(plain)
	}
	switch {
	case err == nil:
		return weight, nil
	case r.header == nil && r.text != nil && r.weight >= len(r.plan.sample.Columns) && isWord(text):
		return 0, r.unevenRow(filledWidth(cells), r.weight)
	case r.header == nil && r.line == r.firstLine && isWord(text):
		return 0, note.Errorf("%w, or use %v if this row is one", err, note.On(note.Header))
	}
	r.d.SpoilWeights(plain, r.at(r.line, err))
	return 1, nil
}
