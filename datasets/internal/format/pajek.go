package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
)

var pajek = Format{
	ID:          "pajek",
	Description: "Pajek network or project",
	Extensions:  []string{".net", ".paj", ".pajek"},
	title:       "Pajek",
	recognise: func(head []byte) bool {
		head = firstContent(head, "%#")
		return hasPrefixFold(head, "*vertices") || hasPrefixFold(head, "*network") || hasPrefixFold(head, "*partition")
	},
	hasAttributes: true,
	read:          readPajek,
	write:         writePajek,
	dialect:       pajekDialect,
}

// pajekFirstMode heads the comment that counts the first side. Pajek's own way is a second number
// after *Vertices, but NetworkX refuses a file that has one.
const pajekFirstMode = "clx_first_mode"

// pajekAttachments are the parts of a project that describe a network without being one.
var pajekAttachments = []string{"*permutation", "*cluster", "*hierarchy", "*description"}

// pajekColumn is a project's partition or vector, which is an attribute if it has a value for each vertex.
type pajekColumn struct {
	heading, title string
	values         []string
}

const pajekValueBytes = 64 // with the garbage of a growing list

type pajekReader struct {
	*job
	lines           wordLines
	readLine        func(words [][]byte) error // for the current section
	vertices, first int                        // first counts the first side of a two-mode network
	started         bool                       // by *Vertices
	listed          int
	linked          bool // a section of links has begun
	attached        bool // the current part of a project is not the network
	inMatrix        bool
	entry           int
	ignored         []string
	relation        string // the name of the current section of links
	columns         []*pajekColumn
	column          *pajekColumn // the one being read, if any
	firstMode       []byte       // from a comment, if *Vertices does not say
	exact           map[int]string
}

func readPajek(j *job) error {
	p := &pajekReader{job: j, lines: wordLines{text: j.text}, exact: map[int]string{}}
	p.readLine = func(words [][]byte) error { return expected("*Vertices", string(words[0])) }
	for words := p.lines.next(); words != nil; words = p.lines.next() {
		var err error
		switch {
		case bytes.HasPrefix(words[0], []byte("%")), bytes.HasPrefix(words[0], []byte("#")):
			p.readComment(words)
		case bytes.HasPrefix(words[0], []byte("*")):
			err = p.startSection(words)
		case p.column != nil:
			p.column.values = append(p.column.values, string(words[0]))
			err = j.Hold(int64(pajekValueBytes + len(words[0])))
		case !p.attached:
			err = p.readLine(words)
		}
		if err != nil {
			return err
		}
	}
	return p.finish()
}

// readComment picks up what writePajek has no other place for.
func (p *pajekReader) readComment(words [][]byte) {
	switch string(wordAt(words, 1)) {
	case draft.ExactName:
		if number, err := strconv.Atoi(string(wordAt(words, 2))); err == nil {
			p.exact[number] = string(wordAt(words, 3))
		}
	case pajekFirstMode:
		p.firstMode = bytes.Clone(wordAt(words, 2))
	}
}

func (p *pajekReader) finish() error {
	switch {
	case !p.started:
		return source.Truncated("before *Vertices")
	case !p.linked && p.listed > 0 && p.listed < p.vertices:
		return source.Truncated(fmt.Sprintf("after %d of its %d vertices", p.listed, p.vertices))
	case p.matrixUnfinished():
		return source.Truncated("inside its matrix")
	}
	for number, name := range p.exact {
		if number >= 1 && number <= p.vertices {
			p.SetExactName(int32(number-1), name)
		}
	}
	for _, c := range p.columns {
		if len(c.values) != p.vertices {
			p.ignored = append(p.ignored, c.heading)
			continue
		}
		for node, value := range c.values {
			p.SetNodeValue(int32(node), c.title, value)
		}
	}
	if p.ignored != nil {
		p.Note(note.New(note.Loss, "Read the project's first network and ignored %s.", phrase.Quoted(p.ignored)))
	}
	return nil
}

func (p *pajekReader) startSection(words [][]byte) error {
	if p.matrixUnfinished() {
		return errors.New("the matrix above has too few entries; complete it, or correct the number of vertices")
	}
	p.inMatrix = false
	name, _, _ := strings.Cut(strings.ToLower(string(words[0])), ":") // *Arcs:2 numbers a relation
	if name != "*vertices" {
		p.column = nil
	}
	switch {
	case name == "*partition" || name == "*vector":
		title := cmp.Or(string(bytes.Join(words[1:], []byte{' '})), name[1:])
		p.column, p.attached = &pajekColumn{heading: string(bytes.Join(words, []byte{' '})), title: title}, true
		p.columns = append(p.columns, p.column)
		return nil
	case name == "*network" && !p.started:
		p.attached = false
		return nil
	case name == "*network" || slices.Contains(pajekAttachments, name) ||
		(name == "*vertices" && p.started && !p.attached):
		p.attached = true
		p.ignored = append(p.ignored, string(bytes.Join(words, []byte{' '})))
		return nil
	case p.attached:
		return nil
	case name == "*vertices":
		return p.startVertices(words)
	case !p.started:
		return expected("*Vertices", string(words[0]))
	}
	p.linked = true
	read, known := map[string]func([][]byte) error{
		"*edges": p.readLink, "*arcs": p.readLink, "*edgeslist": p.readList, "*arcslist": p.readList,
		"*matrix": p.readEntries,
	}[name]
	if !known {
		return expected("*Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix", string(words[0]))
	}
	p.inMatrix, p.entry = name == "*matrix", 0
	directed := strings.HasPrefix(name, "*arcs")
	p.relation = ""
	if bytes.ContainsRune(p.lines.line, ':') && bytes.ContainsRune(p.lines.line, '"') {
		p.relation = string(words[len(words)-1]) // as in *Arcs :1 "likes"
	}
	p.readLine = func(words [][]byte) error {
		if name != "*matrix" {
			p.Orient(directed)
		}
		return read(words)
	}
	return nil
}

func (p *pajekReader) startVertices(words [][]byte) (err error) {
	if p.vertices, err = parseNodeCount(wordAt(words, 1)); err != nil {
		return err
	}
	if len(words) > 2 && !bytes.HasPrefix(words[2], []byte("%")) {
		p.firstMode = bytes.Clone(words[2])
	}
	twoMode := p.firstMode != nil
	if twoMode {
		if p.first, err = parseCount(p.firstMode, p.vertices,
			errors.New("the first mode has more vertices than the network; correct *Vertices")); err != nil {
			return err
		}
	}
	if err = p.Numbered("", p.vertices); twoMode {
		p.SidesByPosition(p.first)
	}
	p.started, p.readLine = true, p.readVertex
	return err
}

func (p *pajekReader) readVertex(words [][]byte) error {
	node, err := parsePosition(words[0], p.vertices)
	if err == nil {
		_, rest := cutWord(p.lines.line)
		label, rest := cutPajekLabel(rest)
		attributes := pajekVertexAttributes(p.lines.split(rest))
		attributes.AddKey("label", decodeEntities(label))
		p.Describe(node, attributes)
		p.listed++
	}
	return err
}

func (p *pajekReader) readLink(words [][]byte) error {
	if bytes.HasSuffix(words[0], []byte(":")) { // the number of a relation
		words = words[1:]
	}
	if len(words) < 2 {
		return errors.New("a link needs two vertex numbers; complete the line, " +
			"or fetch the file again if it was cut short")
	}
	from, err := parsePosition(words[0], p.vertices)
	if err != nil {
		return err
	}
	to, err := parsePosition(words[1], p.vertices)
	if err != nil {
		return err
	}
	weight, parameters := wordAt(words, 2), words[min(3, len(words)):]
	if len(weight) > 0 && (weight[0] == '[' || weight[0] == '%' || (len(words) > 3 && weight[0] >= 'A')) {
		weight, parameters = nil, words[2:] // times, a comment or a drawing parameter
	}
	attributes := pajekParameters(parameters, pajekLinkKeys)
	unpackPajekMarks(&attributes)
	attributes.AddKey("weight", string(weight))
	return p.LinkWith(from, to, p.withRelation(attributes))
}

func (p *pajekReader) withRelation(attributes draft.Attributes) draft.Attributes {
	attributes.Add("relation", p.relation)
	return attributes
}

func (p *pajekReader) readList(words [][]byte) error {
	var from int32
	for i, word := range words {
		node, err := parsePosition(bytes.TrimPrefix(word, []byte("-")), p.vertices)
		if i == 0 {
			from = node
		} else if err == nil {
			err = p.LinkWith(from, node, p.withRelation(nil))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// matrixSize is square unless the network is two-mode.
func (p *pajekReader) matrixSize() (rows, columns int) {
	if p.first > 0 {
		return p.first, p.vertices - p.first
	}
	return p.vertices, p.vertices
}

func (p *pajekReader) matrixUnfinished() bool {
	rows, columns := p.matrixSize()
	return p.inMatrix && p.entry < rows*columns
}

func (p *pajekReader) readEntries(words [][]byte) error {
	_, columns := p.matrixSize()
	for _, word := range words {
		if !p.matrixUnfinished() {
			return errLongMatrix
		}
		if err := p.Entry(int32(p.entry/columns), int32(p.first+p.entry%columns), word); err != nil {
			return err
		}
		p.entry++
	}
	return nil
}
