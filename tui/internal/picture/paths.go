package picture

import (
	"slices"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

// A PathMap is a pair and the paths that join it: the ends at either side, and between them a column of named
// nodes for each step.
type PathMap struct {
	Network *engine.Network
	Pair    engine.Pair
	Paths   [][]int // of one length, from A to B, the most telling first
	Linked  bool
	Arrows  bool
	Overlay Overlay
}

// Draw also says how many of the paths there was room for.
func (m PathMap) Draw(w, h int, style Style) (lines []string, drawn int) {
	const narrowest, lowest = 16, 5
	if w < narrowest || h < lowest {
		return message("too small to draw", w, h, style), 0
	}
	// The legend's height decides which paths there is room for, so it covers all of them.
	nodes := append(slices.Concat(m.Paths...), m.Pair.A, m.Pair.B)
	marks := slices.DeleteFunc(slices.Clone(m.Overlay.Marks), func(mark datasets.Mark) bool {
		return !slices.Contains(nodes, mark.Pair.A) || !slices.Contains(nodes, mark.Pair.B)
	})
	legend := legendLines(w, h, style, m.Overlay.Colouring.keys(nodes, style), markKeys(marks, style))
	d := pathDrawing{PathMap: m, canvas: newCanvas(w, h-len(legend), style), at: map[int]span{}}
	d.names = text.NewShortener(namesOf(m.Network, nodes))
	d.drawEnds()
	paths := d.drawColumns()
	for _, path := range paths {
		for i := range len(path) - 1 {
			d.line(d.at[path[i]].right, d.at[path[i+1]].left, pen{ink: InkLink, glyph: style.pick("", ".")})
		}
	}
	for _, mark := range marks {
		a, hasA := d.at[mark.Pair.A]
		if b, hasB := d.at[mark.Pair.B]; hasA && hasB {
			d.markSymbol(a.middle(), b.middle(), lookOf(mark))
		}
	}
	return append(d.lines(), legend...), len(paths)
}

func namesOf(net *engine.Network, nodes []int) []string {
	names := make([]string, len(nodes))
	for i, node := range nodes {
		names[i] = text.Node(net, node)
	}
	return names
}

type pathDrawing struct {
	PathMap
	*canvas
	names text.Shortener
	at    map[int]span // of the nodes drawn so far
}

// A span is where lines reach a label and leave it.
type span struct{ left, right point }

func (s span) middle() point { return point{(s.left.x + s.right.x) / 2, s.left.y} }

func dotIn(column, row int) point {
	return point{float64(column * dotsAcross), float64(row*dotsDown + 1)}
}

func (d *pathDrawing) name(node, width int) string {
	return d.names.Cut(text.Node(d.Network, node), width)
}

func (d *pathDrawing) symbol(node int, plain string, plainInk Ink) (string, Ink) {
	if colouring := d.Overlay.Colouring; colouring != nil {
		g := colouring.group(node)
		return d.style.symbol(g.marker), g.ink()
	}
	return plain, plainInk
}

// drawEnds gives the pair the top row, from whose corners the paths hang, so that no line crosses its names.
func (d *pathDrawing) drawEnds() {
	const leastLine = 5
	room := d.w - 2*len("o[]") - leastLine
	a := "[" + d.name(d.Pair.A, max(room/2, room-text.Width(text.Node(d.Network, d.Pair.B)))) + "]"
	b := "[" + d.name(d.Pair.B, room-text.Width(a)+len("[]")) + "]"
	from, to := 1+text.Width(a), d.w-1-text.Width(b)
	d.write(1, 0, a, InkCursor)
	d.write(to, 0, b, InkCursor)
	d.Overlay.place(d.Pair.A, 0, 0, from)
	d.Overlay.place(d.Pair.B, to, 0, d.w-to)
	for node, column := range map[int]int{d.Pair.A: 0, d.Pair.B: d.w - 1} {
		symbol, ink := d.symbol(node, d.style.pick("◉", "@"), InkCursor)
		d.write(column, 0, symbol, ink)
		d.at[node] = span{dotIn(column, 0), dotIn(column, 0)}
	}
	caption, wire := " conjectural ", d.style.pick("╌", "-")
	if d.Linked {
		caption, wire = " linked ", d.style.pick("─", "=")
	}
	if d.Arrows {
		d.write(to-1, 0, d.style.pick("→", ">"), InkCursor)
	}
	if to-from >= len(caption)+leastLine {
		d.write((from+to-len(caption))/2, 0, caption, InkCursor)
	}
	d.line(dotIn(from, 0), dotIn(to-1, 0), pen{ink: InkCursor, glyph: wire})
}

// skipped stands for the middle of a path that has more nodes than there are columns.
const skipped = -1

// drawColumns names the inner nodes of as many paths as fit, and gives those paths.
func (d *pathDrawing) drawColumns() (paths [][]int) {
	const narrowestColumn, firstRow, widestGap = 12, 2, 6
	const mostCrossing = 12 // paths of over two steps cross, and more of them would be a tangle
	if len(d.Paths) == 0 {
		const notice = "no path joins them"
		d.write(max((d.w-len(notice))/2, 0), firstRow, d.style.cut(notice, d.w), InkDim)
		return nil
	}
	inner := len(d.Paths[0]) - 2
	columns, rows := make([][]int, min(inner, max(d.w/narrowestColumn, 1))), d.h-firstRow
	mostInColumn := (rows + 1) / 2 // lines to neighbouring rows merge
	if inner == 1 {                // but these never cross, so a low map can afford it
		mostInColumn = max(mostInColumn, min(rows, mostCrossing))
	}
	for _, path := range d.Paths {
		if inner > 1 && len(paths) == mostCrossing {
			break
		}
		if left := len(columns) / 2; len(columns) < inner {
			path = slices.Concat(path[:1+left], []int{skipped}, path[len(path)-len(columns)+left:])
		}
		if joinColumns(columns, path[1:len(path)-1], mostInColumn) {
			paths = append(paths, path)
		}
	}
	untangle(columns, paths)
	for i, column := range columns {
		centre, width := d.w*(2*i+1)/(2*len(columns)), d.w/len(columns)*3/4
		for j, node := range column {
			gap := min((rows+1)/len(column), widestGap)
			row := firstRow + min((j+1)*gap-1, rows-1-(len(column)-1-j)*gap)
			if node == skipped {
				d.label(node, centre, row, "+", InkDim, text.Count(int64(inner-len(columns)+1))+" more")
				continue
			}
			symbol, ink := d.symbol(node, plainSymbol(false, d.style), InkNode)
			d.label(node, centre, row, symbol, ink, d.name(node, width-1))
		}
	}
	return paths
}

// untangle puts each node near the mean place of those that lead to it, so that fewer lines cross.
func untangle(columns, paths [][]int) {
	for i := 1; i < len(columns); i++ {
		sum, count := map[int]int{}, map[int]int{}
		for _, path := range paths {
			sum[path[i+1]] += slices.Index(columns[i-1], path[i])
			count[path[i+1]]++
		}
		slices.SortStableFunc(columns[i], func(a, b int) int { return sum[a]*count[b] - sum[b]*count[a] })
	}
}

// joinColumns adds a node to each column that lacks it, unless one of those is full.
func joinColumns(columns [][]int, nodes []int, most int) bool {
	for i, node := range nodes {
		if len(columns[i]) >= most && !slices.Contains(columns[i], node) {
			return false
		}
	}
	for i, node := range nodes {
		if !slices.Contains(columns[i], node) {
			columns[i] = append(columns[i], node)
		}
	}
	return true
}

func (d *pathDrawing) label(node, centre, row int, symbol string, ink Ink, name string) {
	width := 1 + text.Width(name)
	left := centre - width/2
	d.write(left, row, symbol, ink)
	d.write(left+1, row, name, InkPlain)
	d.at[node] = span{dotIn(left, row), dotIn(left+width, row)}
	if node != skipped {
		d.Overlay.place(node, left, row, width)
	}
}
