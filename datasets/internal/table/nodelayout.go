package table

import (
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/table/delimited"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// nodeLayout says where a node table keeps its ids, labels and attributes.
type nodeLayout struct {
	names       heading.Row // nil without a header
	id, label   int
	titles      []string   // of the attributes, by column
	wholeLine   bool       // each line is one id, perhaps with spaces or commas
	restIsLabel bool       // a label may run on over several cells
	side        draft.Side // of a two-mode network, if the table lists only one

	// inOrder means that there are no ids: the rows stand for the nodes numbered from firstNumber.
	inOrder                                        bool
	firstNumber, lastNumber, greatestID, firstLine int
}

func (r *nodeReader) chooseLayout() {
	r.names = heading.Parse(r.takeNodeHeader())
	r.id = r.findID()
	r.side = r.findSide()
	matches := r.columnMatches(r.id)
	whole := tally.Count(r.sample, func(row row) bool { _, found := r.find(row.whole); return found })
	r.wholeLine = whole > matches || (len(r.names) == 1 && r.splitAt(delimited.Spaces))
	if max(whole, matches)*10 <= len(r.sample) && r.names.Find("id") == noColumn && r.takeNumbering() {
		r.id, r.wholeLine = noColumn, false
	}
	r.label = r.findLabel()
	r.restIsLabel = r.splitAt(delimited.Spaces) && r.label > r.id && (r.names == nil || r.label == len(r.names)-1)
	r.titles = r.attributeTitles()
}

// takeNodeHeader consumes the header and any titles or count above it.
func (r *nodeReader) takeNodeHeader() [][]byte {
	for i, candidate := range r.top() {
		below := r.sample[i+1:]
		isTitle := filledCount(candidate.cells) == 1 && usualWidth(r.sample) > 1 && !r.splitAt(delimited.Spaces)
		if isTitle && len(below) > 0 {
			if r.countsRows(candidate.whole, below) {
				r.sample = below
				return r.takeNodeHeader()
			}
			continue
		}
		if r.isHeader(candidate.cells, below) {
			r.sample = below
			return candidate.cells
		}
		break
	}
	return r.commentedHeader()
}

func (r *nodeReader) isHeader(cells [][]byte, below []row) bool {
	if slices.ContainsFunc(cells, func(c []byte) bool { _, isNode := r.find(c); return isNode && value.IsText(c) }) {
		return false
	}
	names, first := heading.Parse(cells), slices.IndexFunc(cells, isFilled)
	_, isNode := r.find(cells[first])
	aboveIDs := tally.Share(below, func(row row) bool { _, found := r.find(cell(row.cells, first)); return found }) > 0
	aboveNumbers := false
	for column, text := range cells {
		aboveNumbers = aboveNumbers || (value.IsText(text) && !value.IsMissingNumber(text) && isNumeric(below, column))
	}
	isNoun := names[first].Topic == heading.Nodes && (names[first].IsKnown() || (aboveIDs && names[first].IsKey()))
	return !isNode && (isNoun || aboveNumbers || names.Find("id", "label", "name") != noColumn)
}

func (r *nodeReader) columnMatches(column int) int {
	var found [][]byte
	for _, id := range columnOf(r.sample, column) {
		if _, isNode := r.find(id); isNode {
			found = append(found, id)
		}
	}
	return countDistinct(found)
}

// findID takes the column that is named for ids, or else the first, unless the links use another.
func (r *nodeReader) findID() int {
	const mostTried = 20
	id := r.names.Find("id", "nodeid", "key", "node", "vertex")
	named := id != noColumn
	if !named {
		id = margin(r.sample)
	}
	most := r.columnMatches(id)
	for column := range min(widest(r.sample), mostTried) {
		matches := r.columnMatches(column)
		// Ages and groups match small ids by chance, but unlike ids they repeat.
		cells, name := columnOf(r.sample, column), r.names.At(column)
		namedAsID := name.IsKey() || name.Topic == heading.Unknown || name.Topic == heading.RowIndex
		couldBeID := !isNumeric(r.sample, column) || (namedAsID && countDistinct(cells) == len(cells))
		if couldBeID && matches > most && (most == 0 || (!named && r.names != nil)) {
			id, most = column, matches
		}
	}
	return id
}

// findSide goes by the heading of the ids, which may be that of one end of the links, as "movieId" is.
func (r *nodeReader) findSide() draft.Side {
	sides := map[note.Role]draft.Side{note.RoleSource: draft.FirstSide, note.RoleTarget: draft.SecondSide}
	for _, c := range r.d.Columns {
		if c.Name != "" && r.names.Named(c.Name) == r.id && r.d.SideOf(0) != draft.EitherSide {
			return sides[c.Role]
		}
	}
	return draft.EitherSide
}

// takeNumbering reports whether the network's ids could be the numbers of the table's rows.
func (r *nodeReader) takeNumbering() bool {
	if r.Empty() || r.d.NumNodes() == 0 || isNumeric(r.sample, margin(r.sample)) {
		return false
	}
	greatest, first := map[draft.Side]int{}, 1
	for node := range int32(r.d.NumNodes()) {
		id, _, _ := strings.Cut(r.d.ID(node), " (side")
		number, err := strconv.Atoi(id)
		if err != nil || number < 0 {
			return false
		}
		side := r.d.SideOf(node)
		greatest[side], first = max(greatest[side], number), min(first, number)
	}
	side := draft.EitherSide
	switch last := first + len(r.sample) - 1; {
	case greatest[draft.SecondSide] == 0:
	case last == greatest[draft.SecondSide] && last != greatest[draft.FirstSide], last > greatest[draft.FirstSide]:
		side = draft.SecondSide
	default:
		side = draft.FirstSide
	}
	// A few names beside many numbers are nodes without links.
	if r.complete && 2*len(r.sample) <= greatest[side] {
		return false
	}
	r.inOrder, r.side, r.firstNumber, r.greatestID, r.firstLine = true, side, first, greatest[side], r.sample[0].line
	return true
}

// findLabel passes over a column with few values, which holds the nodes' classes and not their names.
func (r *nodeReader) findLabel() int {
	if r.wholeLine {
		return noColumn
	}
	candidates := []int{r.names.Find("label"), r.names.Find("name")}
	if r.names == nil {
		candidates = []int{r.id + 1, r.id - 1}
	} else if !slices.Contains(candidates, r.id) || r.id == noColumn {
		for column, h := range r.names {
			if h.NamesNodes() && !isNumeric(r.sample, column) {
				candidates = append(candidates, column)
			}
		}
	}
	const rowsPerClass = 3
	for _, column := range candidates {
		cells := columnOf(r.sample, column)
		if r.names == nil && r.splitAt(delimited.Spaces) && widest(r.sample) > column+1 {
			return column // first names repeat
		}
		if column != r.id && len(cells) > 0 && countDistinct(cells)*rowsPerClass > len(cells) {
			return column
		}
	}
	return noColumn
}
