package format

import "clx/datasets/internal/export"

func writeGraphML(out *export.Printer, doc *export.Document) {
	nodes := doc.Nodes(nil)
	out.Print(xmlDeclaration, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	writeKeys := func(domain string, fields []export.Field) {
		for _, f := range fields {
			out.Print(`  <key id="`, f.Name, `" for="`, domain, `" attr.name="`, f.Name, `" attr.type="`, string(f.Kind), "\"/>\n")
		}
	}
	writeData := func(fields []export.Field, values export.Values) {
		for field, value := range values.With(fields) {
			out.Print(`<data key="`, field.Name, `">`, value, "</data>")
		}
	}
	writeKeys("node", append([]export.Field{{Name: "label", Kind: export.Text}}, nodes.Fields...))
	writeKeys("edge", doc.LinkFields)
	out.Print(`  <graph edgedefault="undirected">`, "\n")
	ids := mapAll(nodes.Labels, xmlEscaper.Replace)
	for node, id := range ids {
		out.Print(`    <node id="`, id, `"><data key="label">`, id, "</data>")
		writeData(nodes.Fields, nodes.Values(node))
		out.Print("</node>\n")
	}
	for link := range out.Links(doc) {
		out.Print(`    <edge source="`, ids[link.A], `" target="`, ids[link.B], `">`)
		writeData(doc.LinkFields, link.Values)
		out.Print("</edge>\n")
	}
	out.Print("  </graph>\n</graphml>\n")
}
