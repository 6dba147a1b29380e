package format

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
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
	dialect:       gmlDialect,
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
	multigraph bool
	attributes draft.Attributes  // of the node or edge being read
	list       *strings.Builder  // the last of those, if its key has repeated
	ownIDs     map[string]string // by the number that an export gave the node instead
	unread     string            // a list that is nested too deeply to be an attribute
}

// gmlVisitor is called for each key of a list. For a key whose value is a list, it must read or
// skip that list.
type gmlVisitor func(key, value string, isList bool) error

func readGML(j *job) error {
	g := &gmlReader{job: j, ownIDs: map[string]string{}}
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
	if g.unread != "" {
		j.Note(note.New(note.Loss, "Left out the lists within lists of nodes and links, such as %s.",
			phrase.Quote(g.unread)))
	}
	j.undirectedUnlessDeclared()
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
		if g.token, err = takeWhile(g.text, g.token[:0], func(c byte) bool {
			return c != '"'
		}); err == nil && g.text.Next() == 0 {
			err = source.Truncated("inside a string")
		}
		err = source.At(line, err)
	default:
		g.token, err = takeWhile(g.text, append(g.token[:0], kind), func(c byte) bool {
			return !isSpace(c) && c != '[' && c != ']' && c != '"'
		})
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
	if key == "multigraph" && !isList {
		g.multigraph = draft.IsTrue(value)
	}
	if !isList || (key != "node" && key != "edge") {
		return g.skip(key, value, isList)
	}
	line := g.text.Line()
	g.OnLine(line)
	if err := g.readAttributes(); err != nil {
		return err
	}
	if key == "node" {
		return source.At(line, g.addNode())
	}
	return source.At(line, g.addEdge())
}

func (g *gmlReader) addNode() error {
	key, found := g.attributes.Take("id")
	if !found {
		return errNoID
	}
	id := key.Value
	if own, found := g.attributes.Take(draft.OwnID); found {
		id, g.ownIDs[key.Value] = own.Value, own.Value
	}
	return g.Declare(id, g.attributes)
}

func (g *gmlReader) addEdge() error {
	from, hasSource := g.attributes.Take("source")
	to, hasTarget := g.attributes.Take("target")
	if !hasSource || !hasTarget {
		return errNoEnds
	}
	if g.multigraph {
		g.attributes.Drop("key") // by which NetworkX numbers parallel edges
	}
	node := func(id string) int32 { return g.Named(cmp.Or(g.ownIDs[id], id)) }
	return g.LinkWith(node(from.Value), node(to.Value), g.attributes)
}

// gmlGraphics gives the names that the keys of a graphics list have in other formats.
var gmlGraphics = map[string]string{"x": "x", "y": "y", "z": "z", "w": "size", "fill": "color", "type": "shape"}

// readAttributes reads a node or an edge. The keys of an inner list are named list.key.
func (g *gmlReader) readAttributes() error {
	g.attributes = g.attributes[:0]
	var drawing draft.Attributes
	err := g.readList(func(key, value string, isList bool) error {
		if !isList {
			return g.addValue(key, value)
		}
		return g.readList(func(inner, value string, isList bool) error {
			switch {
			case isList:
				g.unread = key + "." + inner
				return g.readList(g.skip)
			case key == "graphics" && gmlGraphics[inner] != "":
				drawing.Drop(gmlGraphics[inner])
				drawing.Add(gmlGraphics[inner], value)
				return nil
			case key == "graphics" && inner == "h" && value == drawing.Exactly("size"):
				return nil
			}
			return g.addValue(key+"."+inner, value)
		})
	})
	for _, a := range drawing {
		addDrawn(&g.attributes, a.Name, a.Value)
	}
	return err
}

// addValue joins the values of a key that repeats, which is how NetworkX writes a list.
func (g *gmlReader) addValue(key, value string) error {
	if value == "_networkx_list_start" {
		return nil
	}
	last := len(g.attributes) - 1
	isKey := slices.Contains([]string{"id", "label", "source", "target", "weight"}, key)
	if last < 0 || g.attributes[last].Name != key || isKey {
		g.attributes = append(g.attributes, draft.Attribute{Name: key, Value: value})
		g.list = nil
		return g.checkElement(len(g.attributes))
	}
	if g.list == nil {
		g.list = &strings.Builder{}
		g.list.WriteString(g.attributes[last].Value)
	}
	g.list.WriteString(";" + value)
	g.attributes[last].Value = g.list.String()
	if g.list.Len() > limit.Line {
		return limit.ErrLine
	}
	return nil
}
