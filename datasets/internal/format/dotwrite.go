package format

import (
	"regexp"
	"slices"
	"strings"

	"clx/datasets/internal/export"
	"clx/datasets/internal/phrase"
	"clx/engine/nametext"
)

var dotDialect = export.Dialect{
	// DOT cannot end a string in a lone backslash, and Graphviz draws a doubled one as one.
	Label: func(label string) string { return strings.ReplaceAll(label, `\`, `\\`) },
	Name:  dotText,
	Value: dotText,
}

// dotText leaves Graphviz's own escapes, such as \n, and doubles only a backslash that would escape a quote.
func dotText(text string) string {
	text = nametext.Storable(text)
	if !strings.Contains(text, `\`) {
		return text
	}
	pieces := strings.Split(text, `"`)
	for i, piece := range pieces {
		if (len(piece)-len(strings.TrimRight(piece, `\`)))%2 == 1 {
			pieces[i] += `\`
		}
	}
	return strings.Join(pieces, `"`)
}

func dotQuoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `\"`) + `"` }

var (
	dotIdentifier = regexp.MustCompile(`^[A-Za-z_]\w*$`)
	dotKeywords   = []string{"node", "edge", "graph", "digraph", "subgraph", "strict"}
)

// dotGuard, before the name of one of dotMeasures, keeps a value from Graphviz. A height of 180 would be in inches.
const dotGuard = "clx_"

var dotMeasures = []string{"weight", "height", "width", "len", "minlen", "margin", "sides", "orientation"}

// layoutFields lists the fields that would spoil a drawing. Modest weights only draw strong links shorter, but
// Graphviz adds up multiples of them in 32 bits.
func layoutFields(doc *export.Document) (fields export.Fields) {
	const greatestTotal = 1e7
	total := 0.0
	for _, weight := range doc.Net.Links() {
		total += weight
	}
	for _, f := range slices.Concat(doc.NodeFields, doc.LinkFields) {
		isMeasure := f.Own && f.Name != "weight" && slices.Contains(dotMeasures, f.Name)
		if isMeasure || (f == doc.Weight && total > greatestTotal) {
			fields = append(fields, f)
		}
	}
	return fields
}

// unguarded gives an attribute the name that it had before it was exported.
func unguarded(name string) string {
	if bare, found := strings.CutPrefix(name, dotGuard); found && slices.Contains(dotMeasures, bare) {
		return bare
	}
	return name
}

func writeDOT(out *export.Printer, doc *export.Document) {
	var place drawing
	if doc.NodeFields.Named("pos") == nil {
		place = takePosition(doc, false)
	}
	names := map[*export.Field]string{}
	for _, f := range slices.Concat(doc.NodeFields, doc.LinkFields) {
		names[f] = f.Name
		if !dotIdentifier.MatchString(f.Name) || isOneOf(f.Name, dotKeywords) {
			names[f] = dotQuoted(f.Name)
		}
	}
	if guarded := layoutFields(doc); guarded != nil {
		var titles []string
		for _, f := range guarded {
			names[f], titles = dotGuard+f.Name, append(titles, f.Name)
		}
		doc.Notef("Put %s before %s, which Graphviz would otherwise take for the layout.",
			dotGuard, phrase.Quoted(titles))
	}
	endStatement := func(row export.Row, before, after []string) {
		settings := before
		for field, value := range row.Ordinary() {
			if field.Kind == export.Text || (field.Kind == export.Real && strings.ContainsAny(value, "eE")) {
				value = dotQuoted(value) // a bare number has no exponent
			}
			settings = append(settings, names[field]+"="+value)
		}
		if settings != nil {
			out.Print(" [", strings.Join(append(settings, after...), ", "), "]")
		}
		out.Print("\n") // pydot makes a node of what follows a last semicolon
	}
	kind, arrow := "graph", " -- "
	if doc.Directed {
		kind, arrow = "digraph", " -> "
	}
	out.Print(kind, " {\n")
	ids, labelled := mapAll(doc.IDs, dotQuoted), doc.NeedsLabels()
	for node, id := range ids {
		var settings []string
		row := doc.Node(node)
		if labelled {
			settings = append(settings, "label="+dotQuoted(doc.Labels[node]))
		}
		if x := row.Of(place.x); x != "" {
			settings = append(settings, "pos="+dotQuoted(x+","+row.Of(place.y)))
		}
		out.Print("  ", id)
		endStatement(row, settings, nil)
	}
	for link := range out.Links(doc) {
		var style []string
		if link.Conjectural {
			style = []string{"style=dashed", "color=red"}
		}
		out.Print("  ", ids[link.A], arrow, ids[link.B])
		endStatement(link.Row, nil, style)
	}
	out.Print("}\n")
}
