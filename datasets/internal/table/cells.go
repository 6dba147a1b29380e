package table

import (
	"bytes"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
	"clx/engine"
)

// findNames lists the names at each end of a row. Names that are linked together are all at the first.
func (r *linkReader) findNames(cells [][]byte) (err error) {
	from, to := cell(cells, r.Source), cell(cells, r.Target)
	if r.joined != nil {
		from, to, err = r.joined.split(cells)
	} else if r.Together() {
		to = nil
	}
	if r.authorIDs != noColumn && r.identifyAuthors(cells) {
		return nil
	}
	r.listed[0], r.listed[1] = r.appendNames(r.listed[0][:0], 0, from), r.appendNames(r.listed[1][:0], 1, to)
	for more := range r.MoreTargets {
		r.listed[1] = r.appendNames(r.listed[1], 1, cell(cells, r.Target+more+1))
	}
	return err
}

// identifyAuthors lists a row's authors by their ids and labels them with their names, if it has as many of each.
func (r *linkReader) identifyAuthors(cells [][]byte) bool {
	names, ids := r.lists[0].Names(nil, cell(cells, r.Source)), value.IDs.Names(nil, cell(cells, r.authorIDs))
	if len(names) != len(ids) {
		return false
	}
	for i, id := range ids {
		// Of several spellings the least is kept, so that the order of the rows does not matter.
		if node := r.d.Node(id); r.d.Name(node) == string(id) || string(names[i]) < r.d.Name(node) {
			r.d.SetLabel(node, string(names[i]))
		}
	}
	slices.SortFunc(ids, bytes.Compare)
	r.listed[0], r.listed[1] = slices.CompactFunc(ids, bytes.Equal), nil
	return true
}

// appendNames adds the names in a cell at one end.
func (r *linkReader) appendNames(names [][]byte, end int, text []byte) [][]byte {
	if r.floatIDs[end] {
		text = bytes.TrimSuffix(text, []byte(".0"))
	}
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
	return isLink != r.names.At(r.label).Is("negative") || !known, nil
}

// readWeight gives 1 for a weight that cannot be used, which matters only to those who ask for weights.
func (r *linkReader) readWeight(cells [][]byte) (float64, error) {
	text := cell(cells, r.weight)
	if !value.IsSurelyPresent(text) && (string(text) == "NA" || value.IsMissing(text)) {
		r.counts.noWeight.add(r.line)
		return 1, nil
	}
	r.counts.weighted++
	if r.dynamic && text[0] == '-' {
		return 0, nil
	}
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

// needsCare reports whether the names in a row are more than its two cells as they stand.
func (p *plan) needsCare() bool { return p.MoreTargets > 0 || p.floatIDs != [2]bool{} }

// appendMoment joins the cells of a time that is spread over several columns. A row that lacks a part has
// the parts before it.
func (p *plan) appendMoment(moment []byte, cells [][]byte) []byte {
	moment = append(moment, cell(cells, p.time)...)
	month, day := cell(cells, p.timeParts.Month), cell(cells, p.timeParts.Day)
	switch {
	case value.IsMissingNumber(moment):
		return moment
	case p.timeParts.Month != noColumn && (value.IsMissingNumber(month) || value.IsMissingNumber(day)):
		return moment
	case p.timeParts.Month != noColumn:
		whole := func(number []byte) []byte { return bytes.TrimSuffix(number, []byte(".0")) }
		moment = append(append(append(append(whole(moment), '-'), whole(month)...), '-'), whole(day)...)
	}
	if clock := cell(cells, p.timeParts.Clock); !value.IsMissingNumber(clock) {
		moment = append(append(moment, ' '), clock...)
	}
	return moment
}

// applyRemovals takes away the links of a dynamic network that were removed as often as they were added.
// A removal has been read as a link of weight 0.
func (r *linkReader) applyRemovals() {
	if !r.dynamic {
		return
	}
	pair := func(a engine.Arc) [2]int32 {
		if !r.d.Directed && a.From > a.To {
			return [2]int32{a.To, a.From}
		}
		return [2]int32{a.From, a.To}
	}
	arcs, removals := r.d.Arcs(), map[[2]int32]int{}
	for _, a := range arcs {
		if a.Weight == 0 {
			removals[pair(a)]++
		}
	}
	cancelled := 0
	for i, a := range arcs {
		if a.Weight != 0 && removals[pair(a)] > 0 {
			removals[pair(a)]--
			arcs[i].Weight, cancelled = 0, cancelled+1
		}
	}
	if cancelled > 0 {
		r.d.Note(note.New(note.Loss, "Left out %s that a row with -1 removes.",
			english.Plural(cancelled, "link", "")).Counting(cancelled))
	}
}
