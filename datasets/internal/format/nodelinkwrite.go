package format

import "clx/datasets/internal/export"

// writeNodeLink writes the form that D3 and NetworkX's node_link_graph read.
func writeNodeLink(out *export.Printer, doc *export.Document) {
	nodes := doc.Nodes(nil)
	ids := mapAll(nodes.Labels, jsonString)
	out.Print("{\n  \"directed\": false,\n  \"multigraph\": false,\n  \"graph\": {},\n  \"nodes\": [")
	separator := "\n"
	closeItem := func(fields []export.Field, values export.Values) {
		for field, value := range values.With(fields) {
			if field.Kind == export.Text {
				value = jsonString(value)
			}
			out.Print(`, "`, field.Name, `": `, value)
		}
		out.Print("}")
		separator = ",\n"
	}
	for node, id := range ids {
		out.Print(separator, `    {"id": `, id)
		closeItem(nodes.Fields, nodes.Values(node))
	}
	out.Print("\n  ],\n  \"links\": [")
	separator = "\n"
	for link := range out.Links(doc) {
		out.Print(separator, `    {"source": `, ids[link.A], `, "target": `, ids[link.B])
		closeItem(doc.LinkFields, link.Values)
	}
	out.Print("\n  ]\n}\n")
}
