package format

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/export"
)

func writeGML(out *export.Printer, doc *export.Document) {
	nodes := doc.Nodes(nil)
	out.Print("graph [\n  directed 0\n")
	for node, label := range nodes.Labels {
		out.Print("  node [\n    id ", strconv.Itoa(node), "\n    label ", gmlString(label), "\n")
		writeGMLValues(out, nodes.Fields, nodes.Values(node))
	}
	for link := range out.Links(doc) {
		out.Print("  edge [\n    source ", strconv.Itoa(link.A), "\n    target ", strconv.Itoa(link.B), "\n")
		writeGMLValues(out, doc.LinkFields, link.Values)
	}
	out.Print("]\n")
}

func writeGMLValues(out *export.Printer, fields []export.Field, values export.Values) {
	for field, value := range values.With(fields) {
		switch {
		case field.Kind == export.Text:
			value = gmlString(value)
		case field.Kind == export.Boolean && draft.IsTrue(value):
			value = "1"
		case field.Kind == export.Boolean:
			value = "0"
		case field.Kind == export.Real && !strings.Contains(value, "."):
			// GML tells a real by its point, and Gephi types a column by its first value.
			end := strings.IndexByte(value+"e", 'e')
			value = value[:end] + ".0" + value[end:]
		}
		out.Print("    ", field.Name, " ", value, "\n")
	}
	out.Print("  ]\n")
}

// gmlString keeps to ASCII, as the specification and NetworkX demand.
func gmlString(text string) string {
	quoted := []byte{'"'}
	for _, r := range text {
		switch {
		case r == '"':
			quoted = append(quoted, "&quot;"...)
		case r == '&':
			quoted = append(quoted, "&amp;"...)
		case r >= utf8.RuneSelf:
			quoted = fmt.Appendf(quoted, "&#%d;", r)
		default:
			quoted = append(quoted, byte(r))
		}
	}
	return string(append(quoted, '"'))
}
