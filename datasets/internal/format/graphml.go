package format

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"clx/datasets/internal/draft"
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
			mark := own.Trimmed("directed")
			g.Orient(draft.IsTrue(mark) || (directed && mark == ""))
			data.AddKey("weight", own.Trimmed("weight")) // some writers put it on the element itself
			data.AddKey("id", own.Trimmed("id"))
			return addEdge(g.job, own, data)
		case "hyperedge":
			return errors.New("a hyperedge joins more than a pair, which clx cannot hold; " +
				"export the network with plain edges")
		}
		return g.skip(name, own)
	})
}

func (g *graphMLReader) readData(defaults draft.Attributes) (draft.Attributes, error) {
	data := slices.Clone(defaults)
	// yEd keeps the label, place and colour deep inside its drawing.
	var drawing draft.Attributes
	var readDrawing xmlVisitor
	readDrawing = func(name string, own draft.Attributes) error {
		switch name {
		case "NodeLabel", "EdgeLabel":
			label, err := g.content()
			if drawing.Trimmed("label") == "" {
				drawing.Add("label", strings.TrimSpace(label))
			}
			return err
		case "Geometry":
			drawing.Add("x", own.Trimmed("x"))
			drawing.Add("y", own.Trimmed("y"))
			drawing.Add("size", own.Trimmed("width"))
		case "Fill", "LineStyle":
			drawing.Add("color", own.Trimmed("color"))
		case "Shape":
			drawing.Add("shape", own.Trimmed("type"))
		}
		return cmp.Or(g.children(readDrawing), g.checkElement(len(drawing)))
	}
	err := g.children(func(name string, own draft.Attributes) error {
		switch name {
		case "data":
			var value []byte
			err := g.walk(readDrawing, &value)
			key, _ := own.Get("key")
			data = append(data, draft.Attribute{Name: cmp.Or(g.keys[key], key), Value: string(value)})
			return cmp.Or(err, g.checkElement(len(data)))
		case "graph":
			g.nested = true
			return g.readGraph(own)
		}
		return g.skip(name, own)
	})
	foldColour(&data)
	for _, a := range drawing {
		addDrawn(&data, a.Name, a.Value)
	}
	return data, err
}
