package format

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/export"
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
	read:  readPajek,
	write: writePajek,
}

// pajekFirstMode heads the comment that counts the first side. Pajek's own way is a second number
// after *Vertices, but NetworkX refuses a file that has one.
const pajekFirstMode = "clx_first_mode"

// pajekAttachments are the parts of a project that describe a network without being one.
var pajekAttachments = []string{"*partition", "*vector", "*permutation", "*cluster", "*hierarchy", "*description"}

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
	firstMode       []byte // from a comment, if *Vertices does not say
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
	if p.ignored != nil {
		p.Notef("Read the project's first network and ignored %s.", phrase.Quoted(p.ignored))
	}
	return nil
}

func (p *pajekReader) startSection(words [][]byte) error {
	if p.matrixUnfinished() {
		return errors.New("the matrix above has too few entries; complete it, or correct the number of vertices")
	}
	p.inMatrix = false
	name, _, _ := strings.Cut(strings.ToLower(string(words[0])), ":") // *Arcs:2 numbers a relation
	switch {
	case name == "*network" && !p.started:
		p.attached = false
		return nil
	case name == "*network" || slices.Contains(pajekAttachments, name) || (name == "*vertices" && p.started && !p.attached):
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
		"*edges": p.readLink, "*arcs": p.readLink, "*edgeslist": p.readList, "*arcslist": p.readList, "*matrix": p.readEntries,
	}[name]
	if !known {
		return expected("*Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix", string(words[0]))
	}
	p.inMatrix, p.entry = name == "*matrix", 0
	directed := strings.HasPrefix(name, "*arcs")
	p.readLine = func(words [][]byte) error {
		p.Directed = p.Directed || directed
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
		if p.first, err = parseCount(p.firstMode, p.vertices, errors.New("the first mode has more vertices than the network; correct *Vertices")); err != nil {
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
		label, _ := cutPajekLabel(rest)
		p.SetLabel(node, decodeEntities(label))
		p.listed++
	}
	return err
}

func (p *pajekReader) readLink(words [][]byte) error {
	if bytes.HasSuffix(words[0], []byte(":")) { // the number of a relation
		words = words[1:]
	}
	if len(words) < 2 {
		return errors.New("a link needs two vertex numbers; complete the line, or fetch the file again if it was cut short")
	}
	from, err := parsePosition(words[0], p.vertices)
	if err != nil {
		return err
	}
	to, err := parsePosition(words[1], p.vertices)
	if err != nil {
		return err
	}
	for i := 2; i+1 < len(words); i++ {
		if string(words[i]) == "l" && bytes.HasPrefix(words[i+1], []byte(draft.Conjectural+"=true")) && p.LeavesOutConjecture() {
			return nil
		}
	}
	weight := wordAt(words, 2)
	if len(weight) > 0 && (weight[0] == '[' || weight[0] == '%' || (len(words) > 3 && weight[0] >= 'A')) {
		weight = nil // times, a comment or a drawing parameter
	}
	return p.LinkWeighing(from, to, weight)
}

func (p *pajekReader) readList(words [][]byte) error {
	var from int32
	for i, word := range words {
		node, err := parsePosition(bytes.TrimPrefix(word, []byte("-")), p.vertices)
		if i == 0 {
			from = node
		} else if err == nil {
			err = p.Link(from, node, 1)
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

// writePajek puts exact names in comments and the marks of a conjectural link in its label,
// as Pajek has no attributes.
func writePajek(out *export.Printer, doc *export.Document) {
	nodes := doc.Nodes(nil)
	var order, second []int
	for node := range nodes.Labels {
		if doc.Net.OnSecondSide(node) {
			second = append(second, node)
		} else {
			order = append(order, node)
		}
	}
	order = append(order, second...)
	numbers := make([]string, len(order))
	for i, node := range order {
		if numbers[node] = strconv.Itoa(i + 1); nodes.Exact[node] != "" {
			out.Print("% ", draft.ExactName, " ", numbers[node], " ", nodes.Exact[node], "\n")
		}
	}
	if doc.Net.TwoMode() {
		out.Print("% ", pajekFirstMode, " ", strconv.Itoa(len(order)-len(second)), "\n")
	}
	out.Print("*Vertices ", strconv.Itoa(len(order)), "\n")
	for _, node := range order {
		out.Print(numbers[node], ` "`, pajekLabel(nodes.Labels[node]), "\"\n")
	}
	out.Print("*Edges\n")
	for link := range out.Links(doc) {
		out.Print(numbers[link.A], " ", numbers[link.B])
		if len(doc.LinkFields) > 0 {
			out.Print(" ", link.Weight)
		}
		if link.Conjectural {
			var marks []string
			for field, value := range link.Marks.With(doc.Marks()) {
				marks = append(marks, field.Name+"="+value)
			}
			out.Print(` c Red p Dots l "`, strings.Join(marks, "; "), `"`)
		}
		out.Print("\n")
	}
}
