package format

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/export"
	"clx/datasets/internal/limit"
)

var jsonDialect = export.Dialect{NodeKeys: []string{"id"}, LinkKeys: []string{"source", "target"}}

var jsonEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "<", `\u003c`, ">", `\u003e`, "\n", `\n`, "\t", `\t`)

// jsonString quotes text whose only control characters are line ends and tabs.
func jsonString(text string) string { return `"` + jsonEscaper.Replace(text) + `"` }

// isJSONList recognises a list as it was read from JSON, unless it could act as markup.
func isJSONList(text string) bool {
	return text[0] == '[' && !strings.ContainsAny(text, "<>\n\t") && !strings.Contains(text, ", ") &&
		strings.Count(text, "[")+strings.Count(text, "{") < limit.Nesting/2 && json.Valid([]byte(text))
}

// writeNodeLink writes the form that D3 and NetworkX's node_link_graph read. The links stand twice, since D3
// and older NetworkX look for "links", and NetworkX from 3.6 for "edges".
func writeNodeLink(out *export.Printer, doc *export.Document) {
	quoted := map[*export.Field]bool{}
	for _, f := range slices.Concat(doc.NodeFields, doc.LinkFields) {
		quoted[f] = f.Kind == export.Text && (!f.Own || !f.All(isJSONList))
	}
	out.Print("{\n  \"directed\": ", strconv.FormatBool(doc.Directed), ",\n  \"multigraph\": ",
		strconv.FormatBool(doc.Parallel), ",\n  \"graph\": {},\n  \"nodes\": [")
	separator := "\n"
	closeItem := func(row export.Row) {
		for field, value := range row.Ordinary() {
			if quoted[field] {
				value = jsonString(value)
			}
			out.Print(`, "`, jsonEscaper.Replace(field.Name), `": `, value)
		}
		out.Print("}")
		separator = ",\n"
	}
	ids, labelled := mapAll(doc.IDs, jsonString), doc.NeedsLabels()
	for node, id := range ids {
		out.Print(separator, `    {"id": `, id)
		if labelled {
			out.Print(`, "label": `, jsonString(doc.Labels[node]))
		}
		closeItem(doc.Node(node))
	}
	for _, key := range []string{"links", "edges"} {
		out.Print("\n  ],\n  \"", key, "\": [")
		separator = "\n"
		for link := range out.Links(doc) {
			out.Print(separator, `    {"source": `, ids[link.A], `, "target": `, ids[link.B])
			closeItem(link.Row)
		}
	}
	out.Print("\n  ]\n}\n")
}
