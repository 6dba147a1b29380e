package format

import (
	"cmp"
	"slices"
	"strconv"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/export"
)

var gexf = Format{
	ID:            "gexf",
	Description:   "Gephi's GEXF, versions 1.1 to 1.3",
	Extensions:    []string{".gexf"},
	title:         "GEXF",
	recognise:     func(head []byte) bool { return xmlRoot(head) == "gexf" },
	hasAttributes: true,
	read:          readGEXF,
	write:         writeGEXF,
}

// gexfClass holds the attributes declared for nodes, or for edges.
type gexfClass struct {
	titles   map[string]string
	defaults draft.Attributes
}

type gexfReader struct {
	*xmlReader
	nodes, edges gexfClass
	edgeType     string
	nodeDepth    int
	nested       bool
}

func readGEXF(j *job) error {
	g := &gexfReader{xmlReader: newXMLReader(j)}
	g.nodes.titles, g.edges.titles = map[string]string{}, map[string]string{}
	graphs := 0
	err := g.readDocument(func(name string, own draft.Attributes) error {
		if name == "graph" {
			if graphs++; graphs == 1 {
				if g.edgeType = own.Trimmed("defaultedgetype"); own.Trimmed("mode") == "dynamic" {
					j.Notef("Ignored time: every node and link of this dynamic graph is read, with its last weight.")
				}
				return g.children(g.visit)
			}
		}
		return g.skip(name, own)
	})
	if err != nil {
		return err
	}
	if g.nested {
		j.Notef(nestedNote)
	}
	return finishGraphs(j, graphs)
}

func (g *gexfReader) visit(name string, own draft.Attributes) error {
	switch name {
	case "attributes":
		if own.Trimmed("class") == "edge" {
			return g.readClass(&g.edges)
		}
		return g.readClass(&g.nodes)
	case "nodes", "edges":
		return g.children(g.visit)
	case "node":
		g.nested = g.nested || g.nodeDepth > 0
		g.nodeDepth++
		data, err := g.readValues(g.nodes, own, "label")
		if g.nodeDepth--; err != nil {
			return err
		}
		return declareNode(g.job, own, data)
	case "edge":
		data, err := g.readValues(g.edges, own, "weight")
		if err != nil {
			return err
		}
		g.Directed = g.Directed || cmp.Or(own.Trimmed("type"), g.edgeType) == "directed"
		return addEdge(g.job, own, data)
	}
	return g.skip(name, own)
}

func (g *gexfReader) readClass(class *gexfClass) error {
	return g.children(func(_ string, own draft.Attributes) error {
		title := own.Trimmed("title", "id")
		class.titles[own.Trimmed("id")] = title
		return g.children(func(name string, _ draft.Attributes) error {
			value, err := g.content()
			if name == "default" {
				class.defaults = append(class.defaults, draft.Attribute{Name: title, Value: value})
			}
			return err
		})
	})
}

// readValues gathers an element's attribute values, and one that GEXF keeps on the element itself.
func (g *gexfReader) readValues(class gexfClass, own draft.Attributes, builtIn string) (draft.Attributes, error) {
	data := slices.Clone(class.defaults)
	if value := own.Trimmed(builtIn); value != "" {
		data = append(data, draft.Attribute{Name: builtIn, Value: value})
	}
	err := g.children(func(name string, own draft.Attributes) error {
		if name != "attvalues" {
			return g.visit(name, own)
		}
		return g.children(func(name string, own draft.Attributes) error {
			id := own.Trimmed("for", "id")
			data = append(data, draft.Attribute{Name: cmp.Or(class.titles[id], id), Value: own.Trimmed("value")})
			return g.skip(name, own)
		})
	})
	return data, err
}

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
