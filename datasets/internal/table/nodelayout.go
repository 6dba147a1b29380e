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
	prefix                                         string // as in a bare matrix's "row 1"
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
	if r.origin.Named {
		header := r.sample[0].cells
		r.sample = r.sample[1:]
		return header
	}
	usual, spaced := usualWidth(r.sample), r.splitAt(delimited.Spaces)
	for i, candidate := range r.top() {
		below := r.sample[i+1:]
		isLone := filledCount(candidate.cells) == 1 && usual > 1 && !spaced && len(below) > 0
		if isLone && r.countsRows(candidate.whole, below) {
			r.sample = below
			return r.takeNodeHeader()
		}
		// A title has fewer cells than the table, unless it was cut at its spaces.
		mayBeTitle := len(below) > 0 && (r.isTitle(candidate.cells, usual) || filledWidth(candidate.cells) < usual-1)
		switch {
		case isLone:
		case mayBeTitle && r.isHeader(below[0].cells, below[1:]) && !r.knowsNode(candidate):
		case r.isHeader(candidate.cells, below), r.headsMatrix(candidate.cells, below):
			r.sample = below
			return r.alignedHeader(candidate.cells)
		case !mayBeTitle || r.knowsNode(candidate):
			return r.commentedHeader()
		}
	}
	return r.commentedHeader()
}

// alignedHeader gives a header the blank cell that R leaves out above its row names.
func (r *nodeReader) alignedHeader(header [][]byte) [][]byte {
	if r.headsMatrix(header, r.sample) && len(r.sample[0].cells) == len(header)+1 {
		return slices.Insert(header, 0, nil)
	}
	return r.withRowNames(header)
}

// headsMatrix recognises the nodes' own names above columns of numbers, as in a matrix of similarities.
func (r *nodeReader) headsMatrix(cells [][]byte, below []row) bool {
	const fewestColumns = 3
	isNode := func(c []byte) bool { _, found := r.find(c); return found }
	hasCorner := !isNode(cells[0])
	if len(below) == 0 || len(cells) < fewestColumns || (!hasCorner && len(below[0].cells) != len(cells)+1) {
		return false
	}
	ids := map[string]bool{}
	for _, row := range below {
		ids[string(row.cells[0])] = true
	}
	isListed := func(c []byte) bool { return ids[string(c)] }
	return tally.Share(cells[1:], isListed) > 0.5 && countDistinct(cells) == len(cells) && isNumeric(below, 1) &&
		(!hasCorner || !isFilled(cells[0]) || value.IsText(cells[0]))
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
	isIndexed := first == 1 && countsUp(columnOf(below, 0)) // by pandas or R
	return !isNode && (isIndexed || isNoun || aboveNumbers || names.Find("id", "label", "name") != noColumn)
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
		// Row numbers match numbered nodes as well as the true ids do, or better if some nodes have no links.
		outdoesIndex := !named && column == id+1 && id < len(r.names) && r.names[id].Topic == heading.RowIndex &&
			countsUp(columnOf(r.sample, id)) && 2*matches > most && countDistinct(cells) == len(cells) &&
			(name.IsKey() || name.Topic == heading.Nodes)
		if outdoesIndex || (couldBeID && matches > most && (most == 0 || (!named && r.names != nil))) {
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
	greatest, prefixes, first := map[draft.Side]int{}, map[draft.Side]string{}, 1
	for node := range int32(r.d.NumNodes()) {
		id, _, _ := strings.Cut(r.d.ID(node), " (side")
		side := r.d.SideOf(node)
		if word, digits, _ := strings.Cut(id, " "); side != draft.EitherSide && (word == "row" || word == "column") {
			prefixes[side], id = word+" ", digits
		}
		number, err := strconv.Atoi(id)
		if err != nil || number < 0 {
			return false
		}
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
	r.prefix = prefixes[side]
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
		isCode := widest(r.sample) == 2 && tally.All(cells, value.IsWhole)
		if r.names == nil && isNumeric(r.sample, column) && !isCode {
			continue // measurements name nobody
		}
		if r.names == nil && r.splitAt(delimited.Spaces) && widest(r.sample) > column+1 {
			return column // first names repeat
		}
		if column != r.id && len(cells) > 0 && countDistinct(cells)*rowsPerClass > len(cells) {
			return column
		}
	}
	return noColumn
}
