package format

import (
	"strconv"

	"clx/datasets/internal/export"
)

// writeGEXF writes version 1.2, the newest that both Gephi and NetworkX read.
func writeGEXF(out *export.Printer, doc *export.Document) {
	nodes := doc.Nodes(nil)
	out.Print(xmlDeclaration, `<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">`, "\n",
		`  <graph defaultedgetype="undirected" mode="static">`, "\n")
	writeGEXFClass(out, "node", nodes.Fields)
	writeGEXFClass(out, "edge", doc.Marks())
	out.Print("    <nodes>\n")
	ids := mapAll(nodes.Labels, xmlEscaper.Replace)
	for node, id := range ids {
		out.Print(`      <node id="`, id, `" label="`, id, `"`)
		closeGEXFElement(out, "node", nodes.Fields, nodes.Values(node))
	}
	out.Print("    </nodes>\n    <edges>\n")
	count := 0
	for link := range out.Links(doc) {
		out.Print(`      <edge id="`, strconv.Itoa(count), `" source="`, ids[link.A], `" target="`, ids[link.B], `"`)
		if count++; doc.Net.HasWeights() {
			out.Print(` weight="`, link.Weight, `"`)
		}
		closeGEXFElement(out, "edge", doc.Marks(), link.Marks)
	}
	out.Print("    </edges>\n  </graph>\n</gexf>\n")
}

func writeGEXFClass(out *export.Printer, class string, fields []export.Field) {
	if len(fields) == 0 {
		return
	}
	out.Print(`    <attributes class="`, class, `" mode="static">`, "\n")
	for _, f := range fields {
		kind := string(f.Kind)
		if f.Kind == export.Integer {
			kind = "integer"
		}
		out.Print(`      <attribute id="`, f.Name, `" title="`, f.Name, `" type="`, kind, "\"/>\n")
	}
	out.Print("    </attributes>\n")
}

func closeGEXFElement(out *export.Printer, name string, fields []export.Field, values export.Values) {
	if len(values) == 0 {
		out.Print("/>\n")
		return
	}
	out.Print("><attvalues>")
	for field, value := range values.With(fields) {
		out.Print(`<attvalue for="`, field.Name, `" value="`, value, `"/>`)
	}
	out.Print("</attvalues></", name, ">\n")
}
