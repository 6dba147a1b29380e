package format

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/export"
	"clx/engine/nametext"
)

// pajekDialect keeps to the drawing, as partitions and times would keep NetworkX or igraph from reading the file.
var pajekDialect = export.Dialect{
	Value: nametext.Storable,
	HoldsOnNodes: func(f *export.Field) bool {
		switch f.Name {
		case "x", "y", "z":
			return f.Numeric()
		case "shape":
			return f.All(func(shape string) bool { return slices.Contains(pajekShapes, shape) })
		}
		return isPajekColour(f)
	},
	HoldsOnLinks: func(f *export.Field) bool {
		return f.Name == "label" || (f.Name == "thickness" && f.Numeric()) || isPajekColour(f)
	},
}

var plainColour = regexp.MustCompile(`^(#[[:xdigit:]]{6}|[A-Za-z]{3,}\d*)$`)

func isPajekColour(f *export.Field) bool { return f.Name == "color" && f.All(plainColour.MatchString) }

func spellPajekColour(colour string) string {
	if levels, isHex := strings.CutPrefix(colour, "#"); isHex {
		return "RGB" + strings.ToUpper(levels)
	}
	return colour
}

// writePajek puts exact names in comments and the marks of a link in its label, as Pajek has no attributes.
func writePajek(out *export.Printer, doc *export.Document) {
	order, first := pajekOrder(doc)
	numbers, renumbered := make([]string, len(order)), false
	for i, node := range order {
		numbers[node] = strconv.Itoa(i + 1)
		if doc.Exact[node] != "" {
			out.Print("% ", draft.ExactName, " ", numbers[node], " ", doc.Exact[node], "\n")
		}
		renumbered = renumbered || numbers[node] != doc.IDs[node]
	}
	if doc.OwnIDs && renumbered {
		doc.Lose("the nodes' ids")
	}
	if doc.TwoMode {
		out.Print("% ", pajekFirstMode, " ", strconv.Itoa(first), "\n")
	}
	out.Print("*Vertices ", strconv.Itoa(len(order)), "\n")
	writePajekVertices(out, doc, order)
	if doc.Directed {
		out.Print("*Arcs\n")
	} else {
		out.Print("*Edges\n")
	}
	fields := doc.LinkFields
	doc.Weight.SetApart(true)
	colour, thickness := fields.Named("color").SetApart(true), fields.Named("thickness").SetApart(true)
	label, mark := fields.Named("label"), fields.Named(draft.MarkName)
	for link := range out.Links(doc) {
		out.Print(numbers[link.A], " ", numbers[link.B])
		if len(fields) > 0 {
			out.Print(" ", link.Weight)
		}
		printPajekParameter(out, "w", link.Of(thickness))
		printPajekParameter(out, "c", spellPajekColour(link.Of(colour)))
		text := link.Of(label)
		if link.Conjectural {
			out.Print(" c Red p Dots")
		}
		if link.Conjectural || link.Of(mark) != "" {
			text = packPajekMarks(link.Row)
		}
		if text != "" {
			out.Print(` l "`, pajekLabel(text), `"`)
		}
		out.Print("\n")
	}
}

func printPajekParameter(out *export.Printer, key, value string) {
	if value != "" {
		out.Print(" ", key, " ", value)
	}
}

// packPajekMarks starts with "conjectural=", by which [unpackPajekMarks] knows it.
func packPajekMarks(row export.Row) string {
	var marks []string
	for field, value := range row.Ordinary() {
		if field.Name == draft.Conjectural {
			marks = slices.Insert(marks, 0, field.Name+"="+value)
		} else {
			marks = append(marks, field.Name+"="+value)
		}
	}
	return strings.Join(marks, "; ")
}

// pajekOrder lists the first side, of which it gives the size, and then the second. Within each it follows the
// nodes' own ids, which so survive if they came from Pajek.
func pajekOrder(doc *export.Document) (order []int, first int) {
	keys := make([]int, len(doc.IDs))
	for node, id := range doc.IDs {
		if number, err := strconv.ParseUint(id, 10, 30); err == nil && doc.OwnIDs {
			keys[node] = int(number)
		}
		order = append(order, node)
		if doc.Net.OnSecondSide(node) {
			keys[node] += 1 << 30
		} else {
			first++
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return keys[a] - keys[b] })
	return order, first
}

func writePajekVertices(out *export.Printer, doc *export.Document, order []int) {
	place := takePosition(doc, true)
	for _, name := range []string{"x", "y", "z"} {
		if doc.NodeFields.Ordinary().Named(name) != nil {
			doc.Lose("the coordinate " + name + " without the others")
		}
	}
	axes := slices.DeleteFunc([]*export.Field{place.x, place.y, place.z}, func(f *export.Field) bool {
		return f == nil
	})
	scale := unitScale(doc, axes)
	shape, colour := doc.NodeFields.Named("shape"), doc.NodeFields.Named("color")
	for i, node := range order {
		out.Print(strconv.Itoa(i+1), ` "`, pajekLabel(doc.Labels[node]), `"`)
		row := doc.Node(node)
		for _, axis := range axes {
			if row.Of(axis) != "" {
				out.Print(" ", scale(row.Of(axis)))
			}
		}
		if row.Of(shape) != "" {
			out.Print(" ", row.Of(shape))
		}
		printPajekParameter(out, "ic", spellPajekColour(row.Of(colour)))
		out.Print("\n")
	}
}

// unitScale brings coordinates between 0 and 1, where Pajek draws, by the same factor on every axis.
func unitScale(doc *export.Document, axes []*export.Field) func(coordinate string) string {
	low, high := math.Inf(1), math.Inf(-1)
	for _, axis := range axes {
		for text := range axis.Values {
			value, _ := draft.Number([]byte(text))
			low, high = min(low, value), max(high, value)
		}
	}
	if low >= 0 && high <= 1 {
		return func(coordinate string) string { return coordinate }
	}
	doc.Notef("Scaled the positions to lie between 0 and 1, as Pajek needs.")
	return func(coordinate string) string {
		value, _ := draft.Number([]byte(coordinate))
		share := 0.5
		if high > low {
			share = (value/2 - low/2) / (high/2 - low/2) // halved, so that no difference overflows
		}
		return strconv.FormatFloat(share, 'f', 6, 64)
	}
}
