package format

import (
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/export"
)

// writePajek puts exact names in comments and the marks of a conjectural link in its label,
// as Pajek has no attributes.
func writePajek(out *export.Printer, doc *export.Document) {
	nodes := doc.Nodes(nil)
	var order, second []int
	for node := range nodes.Labels {
		if doc.Net.OnSecondSide(node) {
			second = append(second, node)
		} else {
			order = append(order, node)
		}
	}
	order = append(order, second...)
	numbers := make([]string, len(order))
	for i, node := range order {
		if numbers[node] = strconv.Itoa(i + 1); nodes.Exact[node] != "" {
			out.Print("% ", draft.ExactName, " ", numbers[node], " ", nodes.Exact[node], "\n")
		}
	}
	if doc.Net.TwoMode() {
		out.Print("% ", pajekFirstMode, " ", strconv.Itoa(len(order)-len(second)), "\n")
	}
	out.Print("*Vertices ", strconv.Itoa(len(order)), "\n")
	for _, node := range order {
		out.Print(numbers[node], ` "`, pajekLabel(nodes.Labels[node]), "\"\n")
	}
	out.Print("*Edges\n")
	for link := range out.Links(doc) {
		out.Print(numbers[link.A], " ", numbers[link.B])
		if len(doc.LinkFields) > 0 {
			out.Print(" ", link.Weight)
		}
		if link.Conjectural {
			var marks []string
			for field, value := range link.Marks.With(doc.Marks()) {
				marks = append(marks, field.Name+"="+value)
			}
			out.Print(` c Red p Dots l "`, strings.Join(marks, "; "), `"`)
		}
		out.Print("\n")
	}
}
