package format

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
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
	ofEdges  bool
}

type gexfReader struct {
	*xmlReader
	nodes, edges gexfClass
	edgeType     string
	nodeDepth    int
	nested       bool
	changing     string // an attribute that has several values over time
}

func readGEXF(j *job) error {
	g := &gexfReader{xmlReader: newXMLReader(j)}
	g.nodes.titles, g.edges.titles = map[string]string{}, map[string]string{}
	g.edges.ofEdges = true
	graphs := 0
	err := g.readDocument(func(name string, own draft.Attributes) error {
		if name == "graph" {
			if graphs++; graphs == 1 {
				g.edgeType = own.Trimmed("defaultedgetype")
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
	if g.changing != "" {
		j.Note(note.New(note.Loss, "Kept only the last value of attributes that change over time, such as %s.",
			phrase.Quote(g.changing)).About(g.changing))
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
		return g.readNode(own)
	case "edge":
		return g.readEdge(own)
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

func (g *gexfReader) readNode(own draft.Attributes) error {
	g.nested = g.nested || g.nodeDepth > 0
	g.nodeDepth++
	data, spells, err := g.readValues(g.nodes, own)
	g.nodeDepth--
	if err != nil {
		return err
	}
	data.AddKey("pid", own.Trimmed("pid"))
	whole := spells[0]
	whole.end = spells[len(spells)-1].end
	return declareNode(g.job, own, whole.addTo(data))
}

func (g *gexfReader) readEdge(own draft.Attributes) error {
	data, spells, err := g.readValues(g.edges, own)
	if err != nil {
		return err
	}
	data.AddKey("kind", own.Trimmed("kind"))
	if id := own.Trimmed("id"); !strings.HasPrefix(id, madeUpID) {
		data.AddKey("id", id)
	}
	g.Orient(cmp.Or(own.Trimmed("type"), g.edgeType) == "directed")
	weightName := cmp.Or(g.WeightName(), "weight")
	for i, share := range shareWeight(data.Exactly(weightName), len(spells)) {
		record := spells[i].addTo(data)
		record.Add(weightName, share)
		if err := addEdge(g.job, own, record); err != nil {
			return err
		}
	}
	return nil
}

// readValues gathers a node's or edge's attributes, label, weight and drawing, and at least one spell.
func (g *gexfReader) readValues(class gexfClass, own draft.Attributes) (draft.Attributes, []gexfSpell, error) {
	data, weight := slices.Clone(class.defaults), own.Trimmed("weight")
	var drawing draft.Attributes
	var spells []gexfSpell
	var visit xmlVisitor
	visit = func(name string, own draft.Attributes) error {
		switch name {
		case "attvalues", "spells", "slices":
			return g.children(visit)
		case "attvalue":
			id := own.Trimmed("for", "id")
			title := cmp.Or(class.titles[id], id)
			if data[len(class.defaults):].Exactly(title) != "" {
				g.changing = title
			}
			if id == "weight" && class.ofEdges { // which is how GEXF has a weight that changes
				weight = own.Trimmed("value")
			} else {
				data = append(data, draft.Attribute{Name: title, Value: own.Trimmed("value")})
			}
		case "spell", "slice":
			spells = append(spells, spellOf(own))
		case "position":
			drawing = append(drawing, draft.Attribute{Name: "x", Value: own.Trimmed("x")},
				draft.Attribute{Name: "y", Value: own.Trimmed("y")}, draft.Attribute{Name: "z",
					Value: own.Trimmed("z")})
		case "color":
			drawing.Add(name, cmp.Or(strings.ToLower(own.Trimmed("hex")), joinColour(own, own.Trimmed("a", "alpha"))))
		case "size", "shape", "thickness":
			drawing.Add(name, own.Trimmed("value"))
		default:
			return g.visit(name, own)
		}
		return cmp.Or(g.skip(name, own), g.checkElement(len(data)+len(drawing)+len(spells)))
	}
	err := g.children(visit)
	for _, a := range drawing {
		addDrawn(&data, a.Name, a.Value)
	}
	data.AddKey("label", own.Trimmed("label"))
	data.AddKey("weight", weight)
	for stamp := range strings.FieldsFuncSeq(own.Trimmed("timestamps"), func(r rune) bool { return r == ',' }) {
		spells = append(spells, gexfSpell{timestamp: strings.Trim(stamp, "<[]> ")})
	}
	for _, interval := range gexfInterval.FindAllStringSubmatch(own.Trimmed("intervals"), -1) {
		spells = append(spells, gexfSpell{start: interval[1], end: interval[2]})
	}
	if spells == nil {
		spells = []gexfSpell{spellOf(own)}
	}
	return data, spells, err
}

// gexfInterval is one of a list such as <[2000, 2004]; [2008, 2009]>.
var gexfInterval = regexp.MustCompile(`\[\s*(?:-Infinity|([^,\s]*))\s*,\s*(?:Infinity|([^\]\s]*))\s*\]`)

// madeUpID starts the id that an export gives to an edge that had none, since GEXF demands one.
const madeUpID = "clx-"
