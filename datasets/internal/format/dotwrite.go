package format

import (
	"strings"

	"clx/datasets/internal/export"
)

func writeDOT(out *export.Printer, doc *export.Document) {
	// DOT cannot end a string in a lone backslash, and Graphviz draws a doubled one as one.
	nodes := doc.Nodes(func(label string) string { return strings.ReplaceAll(label, `\`, `\\`) })
	ids := mapAll(nodes.Labels, func(label string) string { return `"` + strings.ReplaceAll(label, `"`, `\"`) + `"` })
	out.Print("graph {\n")
	for node, id := range ids {
		out.Print("  ", id)
		endDOTStatement(out, nodes.Fields, nodes.Values(node), "")
	}
	for link := range out.Links(doc) {
		out.Print("  ", ids[link.A], " -- ", ids[link.B])
		style := ""
		if link.Conjectural {
			style = ", style=dashed, color=red"
		}
		endDOTStatement(out, doc.LinkFields, link.Values, style)
	}
	out.Print("}\n")
}

func endDOTStatement(out *export.Printer, fields []export.Field, values export.Values, style string) {
	opening := " ["
	for field, value := range values.With(fields) {
		if field.Kind == export.Text || strings.Contains(value, "e") && field.Kind == export.Real { // a bare number has no exponent
			value = `"` + value + `"`
		}
		out.Print(opening, field.Name, "=", value)
		opening = ", "
	}
	if len(values) > 0 {
		out.Print(style, "]")
	}
	out.Print("\n") // pydot makes a node of what follows a last semicolon
}
