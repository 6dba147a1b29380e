package format

import "clx/datasets/internal/export"

func writeGraphML(out *export.Printer, doc *export.Document) {
	keys := newXMLKeys()
	declare := func(domain string, f *export.Field) *export.Field {
		out.Print(`  <key id="`, keys.add(f, export.Identifier(f.Name)), `" for="`, domain, `"`)
		printXMLAttribute(out, "attr.name", f.Name)
		out.Print(` attr.type="`, string(f.Kind), "\"/>\n")
		return f
	}
	printData := func(f *export.Field, value string) {
		out.Print(`<data key="`, keys.ids[f], `">`, xmlEscaper.Replace(value), "</data>")
	}
	linkID := doc.LinkFields.Named("id")
	linkID = linkID.SetApart(linkID.Distinct())

	out.Print(xmlDeclaration, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	label := declare("node", &export.Field{Name: "label", Kind: export.Text})
	for _, f := range doc.LinkFields.Ordinary() { // before the nodes', so that the weight keeps its name as its id
		declare("edge", f)
	}
	for _, f := range doc.NodeFields {
		declare("node", f)
	}
	// Gephi paints a node by r, g and b.
	colour, levels := doc.NodeFields.Named("color"), map[string]*export.Field{}
	if colour.All(hexColour.MatchString) && !doc.NodeFields.HasLike("r", "g", "b") {
		for _, name := range []string{"r", "g", "b"} {
			levels[name] = declare("node", &export.Field{Name: name, Kind: export.Integer})
		}
	}

	out.Print(`  <graph edgedefault="`, edgeType(doc), `">`, "\n")
	ids := mapAll(doc.IDs, xmlEscaper.Replace)
	for node, id := range ids {
		out.Print(`    <node id="`, id, `">`)
		printData(label, doc.Labels[node])
		row := doc.Node(node)
		for field, value := range row.Ordinary() {
			printData(field, value)
		}
		for _, level := range splitColour(row.Of(colour)) {
			if levels[level.Name] != nil {
				printData(levels[level.Name], level.Value)
			}
		}
		out.Print("</node>\n")
	}
	for link := range out.Links(doc) {
		out.Print("    <edge")
		printXMLAttribute(out, "id", link.Of(linkID))
		out.Print(` source="`, ids[link.A], `" target="`, ids[link.B], `">`)
		for field, value := range link.Ordinary() {
			printData(field, value)
		}
		out.Print("</edge>\n")
	}
	out.Print("  </graph>\n</graphml>\n")
}

func edgeType(doc *export.Document) string {
	if doc.Directed {
		return "directed"
	}
	return "undirected"
}
