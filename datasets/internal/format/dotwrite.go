package format

import (
	"regexp"
	"slices"
	"strings"

	"clx/datasets/internal/export"
	"clx/datasets/internal/safetext"
)

var dotDialect = export.Dialect{
	// DOT cannot end a string in a lone backslash, and Graphviz draws a doubled one as one.
	Label: func(label string) string { return strings.ReplaceAll(label, `\`, `\\`) },
	Name:  dotText,
	Value: dotText,
}

// dotText leaves Graphviz's own escapes, such as \n, and doubles only a backslash that would escape a quote.
func dotText(text string) string {
	text = safetext.Visible(text)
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
