package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"clx/tui/internal/picture"
	"clx/tui/internal/text"
)

// A pathFigure draws paths of one length between a pair, as a layer of named nodes for each step.
//
// The names are HTML text, which wraps and stays readable at any width, as the text of a scaled picture
// would not. Each layer shares its room equally among its nodes, so the SVG between two layers can place
// its lines by percentages.
type pathFigure struct {
	paths    [][]int
	directed bool
	node     func(node int) (name, detail string)
	step     func(from, to int) (label string, recorded bool)
	closing  string // labels the line that joins the pair itself
	tag      string // styles that line
}

// Longer paths run down the page.
const mostStepsAcross = 3

func (f pathFigure) block() figure {
	return figure{web: f.write, draw: func(width int, _ picture.Style) []string {
		return linesOf(width, picture.Style{}, prose(mapped(f.paths, f.spell)))
	}}
}

func (f pathFigure) spell(path []int) string {
	return strings.Join(mapped(path, func(node int) string {
		name, _ := f.node(node)
		return name
	}), text.Joint(f.directed))
}

// layers orders each layer by where its nodes' paths come from, so that few lines cross.
func (f pathFigure) layers() [][]int {
	layers := make([][]int, len(f.paths[0]))
	for depth := range layers {
		sum, count := map[int]float64{}, map[int]float64{}
		for _, path := range f.paths {
			node := path[depth]
			if count[node]++; count[node] == 1 {
				layers[depth] = append(layers[depth], node)
			}
			if depth > 0 {
				sum[node] += float64(slices.Index(layers[depth-1], path[depth-1]))
			}
		}
		slices.SortStableFunc(layers[depth], func(a, b int) int {
			return cmp.Compare(sum[a]/count[a], sum[b]/count[b])
		})
	}
	return layers
}

func (f pathFigure) write(w *webPage) {
	layers, way := f.layers(), "across"
	if len(layers)-1 > mostStepsAcross {
		way = "down"
	}
	w.printf(`<figure class="paths %s" style="--layers:%d">`+"\n", way, len(layers))
	w.printf(`<div class="closing %s"><span>%s</span></div>`+"\n", escaped(f.tag), escaped(f.closing))
	for depth, layer := range layers {
		class := "node"
		if depth == 0 || depth == len(layers)-1 {
			class += " end"
		}
		if depth > 0 {
			f.writeLines(w, depth, layers[depth-1], layer, way == "down")
		}
		w.printf(`<div class="layer">`)
		for _, node := range layer {
			name, detail := f.node(node)
			w.printf(`<div class="%s"><bdi>%s</bdi> <small>%s</small></div>`, class, escaped(name), escaped(detail))
		}
		w.printf("</div>\n")
	}
	w.printf("</figure>\n")
}

// writeLines draws the steps that arrive at one depth.
func (f pathFigure) writeLines(w *webPage, depth int, before, after []int, down bool) {
	var steps [][]int
	for _, path := range f.paths {
		step := path[depth-1 : depth+1]
		if !slices.ContainsFunc(steps, func(known []int) bool { return slices.Equal(known, step) }) {
			steps = append(steps, step)
		}
	}
	centre := func(layer []int, node int) float64 {
		return 100 * (float64(slices.Index(layer, node)) + 0.5) / float64(len(layer))
	}
	// Labels go towards the side where each line has a node to itself. If there is none, they would collide.
	labelAt, labelled := 0.5, len(steps) == max(len(before), len(after))
	if len(before) != len(after) {
		labelAt += 0.12 * float64(cmp.Compare(len(after), len(before)))
	}
	var labels strings.Builder
	w.printf(`<div class="lines"><svg>`)
	for _, step := range steps {
		from, to := centre(before, step[0]), centre(after, step[1])
		point := func(suffix string, along float64) string {
			x, y := 100*along, from+along*(to-from)
			if down {
				x, y = y, x
			}
			return fmt.Sprintf(`x%s="%.1f%%" y%[1]s="%.1[3]f%%"`, suffix, x, y)
		}
		label, recorded := f.step(step[0], step[1])
		look := ""
		if !recorded {
			look = ` class="unrecorded"`
		}
		if f.directed {
			look += ` marker-end="url(#arrow)"`
		}
		w.printf(`<line %s %s%s><title>%s</title></line>`, point("1", 0), point("2", 1), look, escaped(f.spell(step)))
		if labelled && label != "" {
			fmt.Fprintf(&labels, `<text %s>%s</text>`, point("", labelAt), escaped(label))
		}
	}
	if f.directed && !w.hasArrow {
		w.hasArrow = true
		w.printf(`<marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" ` +
			`orient="auto"><path d="M0 0 8 4 0 8z"/></marker>`)
	}
	w.printf("%s</svg></div>\n", labels.String())
}
