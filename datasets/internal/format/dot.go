package format

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/source"
)

var dot = Format{
	ID:            "dot",
	Description:   "Graphviz DOT",
	Extensions:    []string{".dot", ".gv"},
	title:         "DOT",
	recognise:     isDOT,
	hasAttributes: true,
	read:          readDOT,
	write:         writeDOT,
	dialect:       dotDialect,
}

var dotStart = sync.OnceValue(func() *regexp.Regexp {
	const gap = `(?:\s|(?://|#)[^\n]*\n|/\*.*?\*/)*`
	return regexp.MustCompile(`(?is)^` + gap + `(?:strict\s` + gap + `)?(?:di)?graph\b` + gap +
		`(?:[\w.\pL]+|"(?:[^"\\]|\\.)*")?` + gap + `\{`)
})

func isDOT(head []byte) bool { return bytes.ContainsRune(head, '{') && dotStart().Match(head) }

// dotScope is a graph or subgraph being read.
type dotScope struct {
	nodeDefaults, edgeDefaults draft.Attributes
	members                    []int32
}

type dotReader struct {
	*job
	dotLexer
	depth      int
	weightless bool // an edge has weight=0
	subgraphs  map[string][]int32
	drawn      map[[2]int32]bool // in a strict graph, where an edge cannot repeat
}

func readDOT(j *job) error {
	r := &dotReader{job: j, dotLexer: dotLexer{input: j.text}, subgraphs: map[string][]int32{}}
	if r.advance(); r.isKeyword("strict") {
		r.drawn = map[[2]int32]bool{}
		r.advance()
	}
	if j.Directed = r.isKeyword("digraph"); !j.Directed && !r.isKeyword("graph") {
		r.unexpected("graph or digraph")
	}
	if r.advance(); r.isID() {
		r.advance()
	}
	r.readBlock(&dotScope{})
	if r.isKeyword("graph") || r.isKeyword("digraph") || r.isKeyword("strict") {
		j.Note(note.New(note.Loss, "Read only the first of the file's graphs."))
	} else if r.accept(';'); r.kind != dotEnd {
		r.unexpected("the end of the file")
	}
	j.undirectedUnlessDeclared()
	if r.weightless {
		j.Notef("Kept the links with weight=0, at weight 1, as in Graphviz that is a hint for the layout.")
	}
	return r.err
}

func (r *dotReader) readBlock(scope *dotScope) {
	if r.depth++; r.depth > limit.Nesting {
		r.fail(limit.ErrNesting)
	}
	if !r.accept('{') {
		r.unexpected("{")
	}
	for r.err == nil && !r.accept('}') {
		switch {
		case r.kind == dotEnd:
			r.unexpected("}")
		case r.accept(';') || r.accept(','):
		case r.isKeyword("node"):
			r.advance()
			scope.nodeDefaults = overridden(scope.nodeDefaults, r.readAttributes())
		case r.isKeyword("edge"):
			r.advance()
			scope.edgeDefaults = overridden(scope.edgeDefaults, r.readAttributes())
		case r.isKeyword("graph"):
			r.advance()
			r.readAttributes()
		default:
			r.readStatement(scope)
		}
	}
	r.depth--
}

// overridden gives the defaults with some changed, leaving the original for the enclosing scope.
func overridden(defaults, changes draft.Attributes) draft.Attributes {
	kept := slices.Clone(defaults)
	for _, change := range changes {
		kept.Drop(change.Name)
		kept = append(kept, change)
	}
	return kept
}

func (r *dotReader) readAttributes() (list draft.Attributes) {
	for r.accept('[') {
		for r.err == nil && !r.accept(']') {
			a := draft.Attribute{Name: unguarded(r.id()), Value: "true"}
			if r.accept('=') {
				a.Value = r.id()
			}
			list = append(list, a)
			_ = r.accept(',') || r.accept(';')
		}
	}
	return list
}

// readStatement reads a setting, a node, a subgraph or a chain of edges.
func (r *dotReader) readStatement(scope *dotScope) {
	line := r.text.Line()
	isNode := r.isID() && !r.isKeyword("subgraph")
	chain := [][]int32{r.readEnd(scope)}
	for r.accept(dotEdge) {
		chain = append(chain, r.readEnd(scope))
	}
	attributes := r.readAttributes()
	if len(chain) == 1 && isNode {
		for _, node := range chain[0] {
			r.describe(node, attributes)
		}
	}
	attributes = slices.Concat(scope.edgeDefaults, attributes)
	// To Graphviz a weight of 0 only means that the edge should not pull its ends together.
	if weight, ok := draft.Number([]byte(attributes.Exactly("weight"))); ok && weight == 0 && len(chain) > 1 {
		attributes.Drop("weight")
		r.weightless = true
	}
	r.OnLine(line)
	for i := 1; i < len(chain) && r.err == nil; i++ {
		if err := r.linkAll(chain[i-1], chain[i], attributes); err != nil {
			r.fail(source.At(line, err))
		}
	}
}

func (r *dotReader) linkAll(sources, targets []int32, attributes draft.Attributes) error {
	if links := len(sources) * len(targets); links > 1 {
		if err := r.Expect(0, links); err != nil {
			return err
		}
	}
	for _, from := range sources {
		if err := r.in.Err(); err != nil {
			return err
		}
		for _, to := range targets {
			if r.drawn != nil {
				if r.drawn[[2]int32{from, to}] {
					continue
				}
				r.drawn[[2]int32{from, to}] = true
			}
			if err := r.LinkWith(from, to, attributes); err != nil {
				return err
			}
		}
	}
	return nil
}

// readEnd reads one end of an edge: a subgraph, or nodes separated by commas.
func (r *dotReader) readEnd(scope *dotScope) (nodes []int32) {
	if r.kind == '{' || r.isKeyword("subgraph") {
		nodes = r.readSubgraph(scope)
	} else {
		for more := true; more; more = r.accept(',') && r.isID() {
			id := r.id()
			if r.accept('=') { // a setting of the graph
				r.id()
				return nil
			}
			for r.accept(':') { // a port
				r.id()
			}
			count := r.NumNodes()
			nodes = append(nodes, r.Named(id))
			if r.NumNodes() > count {
				r.describe(int32(count), scope.nodeDefaults)
			}
		}
	}
	if r.depth > 1 {
		scope.members = append(scope.members, nodes...)
	}
	return nodes
}

func (r *dotReader) readSubgraph(outer *dotScope) []int32 {
	name := ""
	if r.kind != '{' {
		if r.advance(); r.isID() {
			name = r.id()
		}
	}
	inner := &dotScope{outer.nodeDefaults, outer.edgeDefaults, slices.Clone(r.subgraphs[name])}
	if r.kind == '{' || name == "" {
		r.readBlock(inner)
	}
	slices.Sort(inner.members)
	if inner.members = slices.Compact(inner.members); name != "" {
		r.subgraphs[name] = inner.members
	}
	return inner.members
}

var dotPosition = regexp.MustCompile(`^([-+.\deE]+),([-+.\deE]+)$`)

var dotLineBreaks = strings.NewReplacer(`\\`, `\`, `\n`, " ", `\l`, " ", `\r`, " ")

func (r *dotReader) describe(node int32, attributes draft.Attributes) {
	attributes = slices.Clone(attributes)
	for i, a := range attributes {
		switch a.Name {
		case "label":
			attributes[i].Value = dotLineBreaks.Replace(strings.ReplaceAll(a.Value, `\N`, r.ID(node)))
		case "name": // where igraph puts it
			attributes[i].Value = strings.ReplaceAll(a.Value, `\\`, `\`)
		}
	}
	if place := dotPosition.FindStringSubmatch(attributes.Exactly("pos")); place != nil {
		attributes.Drop("pos")
		addDrawn(&attributes, "x", place[1])
		addDrawn(&attributes, "y", place[2])
	}
	r.Describe(node, attributes)
}
