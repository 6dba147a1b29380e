package format

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/export"
	"clx/datasets/internal/phrase"
)

var gmlDialect = export.Dialect{Name: gmlKey, NodeKeys: []string{"id"}, LinkKeys: []string{"source", "target"}}

// gmlLists are the inner lists of Cytoscape and yEd, whose keys were read as list.key.
var gmlLists = []string{"graphics", "LabelGraphics"}

func gmlKey(name string) string {
	prefix := ""
	list, key, nested := strings.Cut(name, ".")
	if nested && slices.Contains(gmlLists, list) && gmlGraphics[key] == "" {
		prefix, name = list+".", key
	}
	name = export.Identifier(name)
	if name == "" || (name[0]|0x20)-'a' >= 26 {
		name = "a" + name // a key starts with a letter
	}
	return prefix + name
}

// gmlEntry is a field under the key that it has in an inner list.
type gmlEntry struct {
	key   string
	field *export.Field
}

// takeGMLLists sets apart the fields of the inner lists, of which graphics starts with the drawn entries.
func takeGMLLists(fields export.Fields, drawn ...gmlEntry) map[string][]gmlEntry {
	lists := map[string][]gmlEntry{"graphics": drawn}
	for _, f := range fields {
		if list, key, nested := strings.Cut(f.Name, "."); nested {
			lists[list] = append(lists[list], gmlEntry{key, f.SetApart(true)})
		}
	}
	return lists
}

func writeGML(out *export.Printer, doc *export.Document) {
	warnOfGMLSpelling(doc)
	d := takeDrawing(doc, func(string) bool { return true })
	drawn := []gmlEntry{{"x", d.x}, {"y", d.y}, {"z", d.z}, {"w", d.size}, {"fill", d.colour}, {"type", d.shape}}
	if doc.NodeFields.Named("graphics.h") == nil {
		drawn = slices.Insert(drawn, 4, gmlEntry{"h", d.size})
	}
	for _, f := range []*export.Field{d.x, d.y, d.z, d.size} {
		if f != nil {
			f.Kind = export.Real
		}
	}
	nodeLists := takeGMLLists(doc.NodeFields, drawn...)
	linkLists := takeGMLLists(doc.LinkFields, gmlEntry{"fill", takeColour(doc.LinkFields)})

	out.Print("graph [\n  directed ", gmlBoolean(doc.Directed), "\n")
	if doc.Parallel {
		out.Print("  multigraph 1\n")
	}
	// An id must be an integer, so any other is kept beside a made-up one.
	ids, numbered := doc.IDs, !slices.ContainsFunc(doc.IDs, func(id string) bool { return !gmlID.MatchString(id) })
	if !numbered {
		ids = make([]string, len(doc.IDs))
		for node := range ids {
			ids[node] = strconv.Itoa(node)
		}
	}
	for node, label := range doc.Labels {
		out.Print("  node [\n    id ", ids[node], "\n    label ", gmlString(label), "\n")
		if doc.OwnIDs && !numbered {
			out.Print("    ", draft.OwnID, " ", gmlString(doc.IDs[node]), "\n")
		}
		closeGMLElement(out, doc.Node(node), nodeLists)
	}
	for link := range out.Links(doc) {
		out.Print("  edge [\n    source ", ids[link.A], "\n    target ", ids[link.B], "\n")
		closeGMLElement(out, link.Row, linkLists)
	}
	out.Print("]\n")
}

var gmlID = regexp.MustCompile(`^(0|[1-9]\d{0,8})$`)

func closeGMLElement(out *export.Printer, row export.Row, lists map[string][]gmlEntry) {
	for field, value := range row.Ordinary() {
		out.Print("    ", field.Name, " ", gmlValue(field, value), "\n")
	}
	for _, list := range gmlLists {
		opening, closing := "    "+list+" [\n", ""
		for _, entry := range lists[list] {
			if value := row.Of(entry.field); value != "" {
				out.Print(opening, "      ", entry.key, " ", gmlValue(entry.field, value), "\n")
				opening, closing = "", "    ]\n"
			}
		}
		out.Print(closing)
	}
	out.Print("  ]\n")
}

func gmlBoolean(value bool) string {
	if value {
		return "1"
	}
	return "0"
}

func gmlValue(field *export.Field, value string) string {
	switch {
	case field.Kind == export.Boolean && !field.Own:
		return gmlBoolean(draft.IsTrue(value))
	case field.Kind == export.Integer, field.Kind == export.Real && strings.Contains(value, "."):
		return value
	case field.Kind == export.Real:
		// GML tells a real by its point, and Gephi types a column by its first value.
		end := strings.IndexAny(value+"e", "eE")
		return value[:end] + ".0" + value[end:]
	}
	return gmlString(value) // also for an integer beyond GML's 32 bits
}

var entityLike = regexp.MustCompile(`&#?\w+;`)

// gmlString keeps to ASCII, as the specification demands and without which NetworkX refuses the file. It uses as
// few entities as it can, since Gephi and Cytoscape decode none.
func gmlString(text string) string {
	escapesAmpersands := strings.Contains(text, "&") && (entityLike.MatchString(text) || decodeEntities(text) != text)
	quoted := []byte{'"'}
	for i, r := range text {
		switch {
		case r == '"':
			quoted = append(quoted, "&quot;"...)
		case r == '&' && escapesAmpersands:
			quoted = append(quoted, "&amp;"...)
		case r >= utf8.RuneSelf || r < ' ', r == '\\' && strings.Trim(text[i:], `\`) == "":
			// Cytoscape would take a last backslash to escape the closing quote.
			quoted = fmt.Appendf(quoted, "&#%d;", r)
		default:
			quoted = append(quoted, byte(r))
		}
	}
	return string(append(quoted, '"'))
}

func warnOfGMLSpelling(doc *export.Document) {
	count, example := 0, ""
	for text := range doc.Texts() {
		if strings.Contains(text, `\`) || len(gmlString(text)) != len(text)+len(`""`) {
			count++
			if count == 1 {
				example = text
			}
		}
	}
	if count > 0 {
		doc.Notef("Cytoscape or Gephi will garble %s of the names and values, such as %s, because GML spells "+
			"accents, quotes and backslashes in ways that they misread; export GraphML for those programs.",
			phrase.Number(count), phrase.Quote(example))
	}
}
