package format

import (
	"cmp"
	"errors"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/export"
)

var graphML = Format{
	ID:            "graphml",
	Description:   "GraphML",
	Extensions:    []string{".graphml"},
	title:         "GraphML",
	recognise:     func(head []byte) bool { return xmlRoot(head) == "graphml" },
	hasAttributes: true,
	read:          readGraphML,
	write:         writeGraphML,
}

type graphMLReader struct {
	*xmlReader
	keys                       map[string]string // attribute names by key id
	nodeDefaults, edgeDefaults draft.Attributes
	nested                     bool
}

func readGraphML(j *job) error {
	g := &graphMLReader{xmlReader: newXMLReader(j), keys: map[string]string{}}
	graphs := 0
	err := g.readDocument(func(name string, own draft.Attributes) error {
		switch name {
		case "key":
			return g.readKey(own)
		case "graph":
			if graphs++; graphs == 1 {
				return g.readGraph(own)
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

const nestedNote = "Read nested nodes as ordinary ones, without links to the nodes that hold them."

func (g *graphMLReader) readKey(own draft.Attributes) error {
	id, _ := own.Get("id")
	g.keys[id] = own.Trimmed("attr.name", "yfiles.type", "id")
	return g.children(func(name string, _ draft.Attributes) error {
		value, err := g.content()
		if name == "default" {
			preset, domain := draft.Attribute{Name: g.keys[id], Value: value}, cmp.Or(own.Trimmed("for"), "all")
			if domain == "node" || domain == "all" {
				g.nodeDefaults = append(g.nodeDefaults, preset)
			}
			if domain == "edge" || domain == "all" {
				g.edgeDefaults = append(g.edgeDefaults, preset)
			}
		}
		return err
	})
}

func (g *graphMLReader) readGraph(own draft.Attributes) error {
	directed := own.Trimmed("edgedefault") == "directed"
	return g.children(func(name string, own draft.Attributes) error {
		switch name {
		case "node":
			data, err := g.readData(g.nodeDefaults)
			if err != nil {
				return err
			}
			return declareNode(g.job, own, data)
		case "edge":
			data, err := g.readData(g.edgeDefaults)
			if err != nil {
				return err
			}
			if mark := own.Trimmed("directed"); draft.IsTrue(mark) || (directed && mark == "") {
				g.Directed = true
			}
			// Some writers put the weight on the element itself.
			if weight := own.Trimmed("weight"); weight != "" {
				data = append(data, draft.Attribute{Name: "weight", Value: weight})
			}
			return addEdge(g.job, own, data)
		case "hyperedge":
			return errors.New("a hyperedge joins more than a pair, which clx cannot hold; export the network with plain edges")
		}
		return g.skip(name, own)
	})
}

func (g *graphMLReader) readData(defaults draft.Attributes) (draft.Attributes, error) {
	data := slices.Clone(defaults)
	// yEd keeps a node's label deep inside its drawing.
	var findLabel xmlVisitor
	findLabel = func(name string, _ draft.Attributes) error {
		if name != "NodeLabel" {
			return g.children(findLabel)
		}
		label, err := g.content()
		if data.Trimmed("label") == "" {
			data = append(data, draft.Attribute{Name: "label", Value: label})
		}
		return err
	}
	err := g.children(func(name string, own draft.Attributes) error {
		switch name {
		case "data":
			var value []byte
			err := g.walk(findLabel, &value)
			key, _ := own.Get("key")
			data = append(data, draft.Attribute{Name: cmp.Or(g.keys[key], key), Value: string(value)})
			return err
		case "graph":
			g.nested = true
			return g.readGraph(own)
		}
		return g.skip(name, own)
	})
	return data, err
}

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
