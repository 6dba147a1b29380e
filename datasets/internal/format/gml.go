package format

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/export"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/source"
)

var gml = Format{
	ID:            "gml",
	Description:   "Graph Modelling Language",
	Extensions:    []string{".gml"},
	title:         "GML",
	recognise:     isGML,
	hasAttributes: true,
	read:          readGML,
	write:         writeGML,
}

// isGML looks for "graph [" after nothing but comments and lines such as Creator "yFiles".
func isGML(head []byte) bool {
	for range 10 {
		head = firstContent(head, "#")
		if hasPrefixFold(head, "graph") && bytes.HasPrefix(firstContent(head[len("graph"):], "#"), []byte("[")) {
			return true
		}
		key, rest, _ := bytes.Cut(bytes.Replace(head, []byte{'\t'}, []byte{' '}, 1), []byte{' '})
		if !hasPrefixFold(key, "creator") && !hasPrefixFold(key, "version") && !hasPrefixFold(key, "comment") {
			break
		}
		if rest = bytes.TrimSpace(rest); bytes.HasPrefix(rest, []byte(`"`)) {
			_, head, _ = bytes.Cut(rest[1:], []byte(`"`))
		} else {
			head = bytes.TrimLeft(rest, "0123456789.")
		}
	}
	return false
}

type gmlReader struct {
	*job
	token      []byte
	depth      int
	graphs     int
	attributes draft.Attributes
}

// gmlVisitor is called for each key of a list. For a key whose value is a list, it must read or
// skip that list.
type gmlVisitor func(key, value string, isList bool) error

func readGML(j *job) error {
	g := &gmlReader{job: j}
	err := g.readList(func(key, _ string, isList bool) error {
		if isList && strings.EqualFold(key, "graph") {
			if g.graphs++; g.graphs == 1 {
				return g.readList(g.visitGraph)
			}
		}
		return g.skip(key, "", isList)
	})
	if err != nil {
		return err
	}
	return finishGraphs(j, g.graphs)
}

// next reads a token. Its kind is '[', ']', '"' for a string, 'w' for a word, or 0 at the end.
func (g *gmlReader) next() (kind byte, err error) {
	for c := g.text.Peek(0); isSpace(c) || c == '#'; c = g.text.Peek(0) {
		if g.text.Next() == '#' {
			skipLine(g.text)
		}
	}
	switch kind = g.text.Next(); kind {
	case 0, '[', ']':
		g.token = append(g.token[:0], kind)
	case '"':
		line := g.text.Line()
		if g.token, err = takeWhile(g.text, g.token[:0], func(c byte) bool { return c != '"' }); err == nil && g.text.Next() == 0 {
			err = source.Truncated("inside a string")
		}
		err = source.At(line, err)
	default:
		g.token, err = takeWhile(g.text, append(g.token[:0], kind), func(c byte) bool { return !isSpace(c) && c != '[' && c != ']' && c != '"' })
		kind = 'w'
	}
	return kind, err
}

func (g *gmlReader) readList(visit gmlVisitor) error {
	if g.depth++; g.depth > limit.Nesting {
		return limit.ErrNesting
	}
	defer func() { g.depth-- }()
	for {
		kind, err := g.next()
		switch {
		case err != nil:
			return err
		case (kind == ']' && g.depth > 1) || (kind == 0 && g.depth == 1):
			return nil
		case kind == 0:
			return source.Truncated("before its closing ]")
		case kind != 'w' || g.token[0]-'0' < 10:
			return expected("a key", string(g.token))
		}
		key := string(g.token)
		switch kind, err = g.next(); {
		case err != nil:
		case kind == 0:
			err = source.Truncated("before the value of a key")
		case kind == ']':
			err = expected("a value", "]")
		case bytes.ContainsRune(g.token, '&'):
			err = visit(key, decodeEntities(string(g.token)), false)
		default:
			err = visit(key, string(g.token), kind == '[')
		}
		if err != nil {
			return err
		}
	}
}

func (g *gmlReader) skip(_, _ string, isList bool) error {
	if isList {
		return g.readList(g.skip)
	}
	return nil
}

func (g *gmlReader) visitGraph(key, value string, isList bool) error {
	key = strings.ToLower(key)
	if key == "directed" && !isList {
		g.Directed = draft.IsTrue(value)
	}
	if !isList || (key != "node" && key != "edge") {
		return g.skip(key, value, isList)
	}
	line := g.text.Line()
	g.attributes = g.attributes[:0]
	err := g.readList(func(key, value string, isList bool) error {
		if !isList {
			g.attributes = append(g.attributes, draft.Attribute{Name: key, Value: value})
		}
		return g.skip(key, value, isList)
	})
	switch {
	case err != nil:
		return err
	case key == "node":
		return source.At(line, declareNode(g.job, g.attributes, g.attributes))
	}
	return source.At(line, addEdge(g.job, g.attributes, g.attributes))
}

func writeGML(out *export.Printer, doc *export.Document) {
	nodes := doc.Nodes(nil)
	out.Print("graph [\n  directed 0\n")
	for node, label := range nodes.Labels {
		out.Print("  node [\n    id ", strconv.Itoa(node), "\n    label ", gmlString(label), "\n")
		writeGMLValues(out, nodes.Fields, nodes.Values(node))
	}
	for link := range out.Links(doc) {
		out.Print("  edge [\n    source ", strconv.Itoa(link.A), "\n    target ", strconv.Itoa(link.B), "\n")
		writeGMLValues(out, doc.LinkFields, link.Values)
	}
	out.Print("]\n")
}

func writeGMLValues(out *export.Printer, fields []export.Field, values export.Values) {
	for field, value := range values.With(fields) {
		switch {
		case field.Kind == export.Text:
			value = gmlString(value)
		case field.Kind == export.Boolean && draft.IsTrue(value):
			value = "1"
		case field.Kind == export.Boolean:
			value = "0"
		case field.Kind == export.Real && !strings.Contains(value, "."):
			// GML tells a real by its point, and Gephi types a column by its first value.
			end := strings.IndexByte(value+"e", 'e')
			value = value[:end] + ".0" + value[end:]
		}
		out.Print("    ", field.Name, " ", value, "\n")
	}
	out.Print("  ]\n")
}

// gmlString keeps to ASCII, as the specification and NetworkX demand.
func gmlString(text string) string {
	quoted := []byte{'"'}
	for _, r := range text {
		switch {
		case r == '"':
			quoted = append(quoted, "&quot;"...)
		case r == '&':
			quoted = append(quoted, "&amp;"...)
		case r >= utf8.RuneSelf:
			quoted = fmt.Appendf(quoted, "&#%d;", r)
		default:
			quoted = append(quoted, byte(r))
		}
	}
	return string(append(quoted, '"'))
}
