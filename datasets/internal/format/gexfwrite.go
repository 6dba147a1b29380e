package format

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"

	"clx/datasets/internal/export"
)

var (
	gexfShapes = []string{"disc", "square", "triangle", "diamond"}
	gexfDate   = regexp.MustCompile(`^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[-+][\d:]+)?)?$`)
)

// gexfWriter holds the fields that GEXF has its own places for. Each may be nil.
type gexfWriter struct {
	*export.Printer
	doc                *export.Document
	nodeKeys, edgeKeys xmlKeys
	ids                []string
	nodes              drawing
	nodeStart, nodeEnd *export.Field

	id, label, kind, start, end, colour, thickness *export.Field
	usedIDs                                        map[string]bool
	edges                                          int
}

// writeGEXF writes version 1.2, the newest that both Gephi and NetworkX read.
func writeGEXF(out *export.Printer, doc *export.Document) {
	w := &gexfWriter{Printer: out, doc: doc, ids: mapAll(doc.IDs, xmlEscaper.Replace), usedIDs: map[string]bool{}}
	w.takeFields()
	timeFormat := w.takeTimes()
	mode := "static"
	if timeFormat != "" {
		mode = "dynamic"
	}
	w.Print(xmlDeclaration, `<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz"`,
		` version="1.2">`, "\n", `  <graph defaultedgetype="`, edgeType(doc), `" mode="`, mode, `"`)
	printXMLAttribute(out, "timeformat", timeFormat)
	w.Print(">\n")
	w.nodeKeys, w.edgeKeys = w.declare("node", doc.NodeFields), w.declare("edge", doc.LinkFields)
	w.Print("    <nodes>\n")
	for node := range w.ids {
		w.writeNode(node)
	}
	w.Print("    </nodes>\n    <edges>\n")
	var spells []export.Link
	for link := range out.Links(doc) {
		if len(spells) > 0 && !w.sameEdge(spells[0], link) {
			w.writeEdge(spells)
			spells = spells[:0]
		}
		link.Row = link.Clone()
		spells = append(spells, link)
	}
	if len(spells) > 0 {
		w.writeEdge(spells)
	}
	w.Print("    </edges>\n  </graph>\n</gexf>\n")
}

func (w *gexfWriter) takeFields() {
	links := w.doc.LinkFields
	w.nodes = takeDrawing(w.doc, func(shape string) bool { return slices.Contains(gexfShapes, shape) })
	w.doc.Weight.SetApart(true)
	w.label, w.colour = links.Named("label").SetApart(true), takeColour(links)
	thickness := drawnField(links, "thickness")
	w.thickness = thickness.SetApart(thickness.Numeric())
	// These stay attributes too where a reader could miss them: NetworkX knows no kind, and an id may be used once.
	w.id, w.kind = links.Named("id"), links.Named("kind")
	w.id.SetApart(w.id.Distinct())
}

// takeTimes picks the fields that say when nodes and edges are present, which must all be of one format. It calls
// moments dates too, as Gephi reads those and NetworkX knows no dateTime.
func (w *gexfWriter) takeTimes() (timeFormat string) {
	nodes, links := w.doc.NodeFields, w.doc.LinkFields
	first := cmp.Or(w.doc.Time, nodes.Named("start"))
	fits := func(f *export.Field) bool { return f.All(gexfDate.MatchString) }
	timeFormat = "date"
	if first.Numeric() {
		timeFormat, fits = "double", (*export.Field).Numeric
	}
	if !fits(first) {
		return ""
	}
	take := func(f *export.Field) *export.Field { return f.SetApart(fits(f)) }
	w.nodeStart, w.nodeEnd, w.end = take(nodes.Named("start")), take(nodes.Named("end")), take(links.Named("end"))
	if start := links.Named("start"); start == nil {
		w.start = w.doc.Time // which stays an attribute too, and so keeps its name
	} else {
		w.start = take(start)
	}
	return timeFormat
}

func (w *gexfWriter) declare(class string, fields export.Fields) xmlKeys {
	keys := newXMLKeys("id", "label", "weight", "timeset")
	fields = fields.Ordinary()
	if len(fields) == 0 {
		return keys
	}
	w.Print(`    <attributes class="`, class, `" mode="static">`, "\n")
	for _, f := range fields {
		kind := string(f.Kind)
		if f.Kind == export.Integer {
			kind = "integer"
		}
		w.Print("      <attribute")
		printXMLAttribute(w.Printer, "id", keys.add(f, f.Name))
		printXMLAttribute(w.Printer, "title", f.Name)
		w.Print(` type="`, kind, "\"/>\n")
	}
	w.Print("    </attributes>\n")
	return keys
}

func (w *gexfWriter) writeNode(node int) {
	row := w.doc.Node(node)
	w.Print(`      <node id="`, w.ids[node], `"`)
	printXMLAttribute(w.Printer, "label", w.doc.Labels[node])
	printXMLAttribute(w.Printer, "start", row.Of(w.nodeStart))
	printXMLAttribute(w.Printer, "end", row.Of(w.nodeEnd))
	w.Print(">")
	w.writeValues(w.nodeKeys, row)
	w.writeColour(row.Of(w.nodes.colour))
	if x := row.Of(w.nodes.x); x != "" {
		w.Print(`<viz:position x="`, x, `" y="`, row.Of(w.nodes.y), `"`)
		printXMLAttribute(w.Printer, "z", row.Of(w.nodes.z))
		w.Print("/>")
	}
	w.writeDrawn("size", row.Of(w.nodes.size))
	w.writeDrawn("shape", row.Of(w.nodes.shape))
	w.Print("</node>\n")
}

// sameEdge reports whether two links are spells of one edge: they differ in nothing but their times.
func (w *gexfWriter) sameEdge(a, b export.Link) bool {
	if a.A != b.A || a.B != b.B || a.Of(w.id) == "" || a.Of(w.start) == "" || b.Of(w.start) == "" {
		return false
	}
	const rounding = 1e-9 // in dividing the edge's weight among its spells
	return math.Abs(a.Strength-b.Strength) <= rounding*a.Strength &&
		!slices.ContainsFunc(w.doc.LinkFields, func(f *export.Field) bool {
			return f != w.start && f != w.end && f != w.doc.Weight && a.Of(f) != b.Of(f)
		})
}

func (w *gexfWriter) writeEdge(spells []export.Link) {
	link, id := spells[0], spells[0].Of(w.id)
	if id == "" || w.usedIDs[id] {
		id = madeUpID + strconv.Itoa(w.edges)
	} else {
		w.usedIDs[id] = true
	}
	w.edges++
	w.Print("      <edge")
	printXMLAttribute(w.Printer, "id", id)
	w.Print(` source="`, w.ids[link.A], `" target="`, w.ids[link.B], `"`)
	printXMLAttribute(w.Printer, "label", link.Of(w.label))
	printXMLAttribute(w.Printer, "kind", link.Of(w.kind))
	if len(spells) == 1 {
		printXMLAttribute(w.Printer, "weight", link.Of(w.doc.Weight))
		w.printSpell(link)
		w.Print(">")
		w.writeValues(w.edgeKeys, link.Row)
	} else {
		w.writeSpells(spells)
	}
	w.writeColour(link.Of(w.colour))
	w.writeDrawn("thickness", link.Of(w.thickness))
	w.Print("</edge>\n")
}

func (w *gexfWriter) writeSpells(spells []export.Link) {
	weight := 0.0
	for _, spell := range spells {
		weight += spell.Strength
	}
	w.Print(` weight="`, strconv.FormatFloat(weight, 'g', -1, 64), `">`)
	w.writeValues(w.edgeKeys, spells[0].Without(w.start))
	w.Print("<spells>")
	for _, spell := range spells {
		w.Print("<spell")
		w.printSpell(spell)
		w.Print("/>")
	}
	w.Print("</spells>")
}

func (w *gexfWriter) printSpell(link export.Link) {
	printXMLAttribute(w.Printer, "start", link.Of(w.start))
	printXMLAttribute(w.Printer, "end", link.Of(w.end))
}

func (w *gexfWriter) writeValues(keys xmlKeys, row export.Row) {
	opening, closing := "<attvalues>", ""
	for field, value := range row.Ordinary() {
		w.Print(opening, `<attvalue for="`, keys.ids[field], `" value="`, xmlEscaper.Replace(value), `"/>`)
		opening, closing = "", "</attvalues>"
	}
	w.Print(closing)
}

func (w *gexfWriter) writeColour(colour string) {
	if colour == "" {
		return
	}
	w.Print("<viz:color")
	for _, level := range splitColour(colour) {
		printXMLAttribute(w.Printer, level.Name, level.Value)
	}
	w.Print("/>")
}

func (w *gexfWriter) writeDrawn(name, value string) {
	if value != "" {
		w.Print("<viz:", name, ` value="`, value, `"/>`)
	}
}
