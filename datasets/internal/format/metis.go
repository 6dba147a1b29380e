package format

import (
	"bytes"
	"errors"
	"fmt"
	"hash/maphash"
	"regexp"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
)

var metis = Format{
	ID:          "metis",
	Description: "METIS and Chaco: line i lists the neighbours of node i",
	Extensions:  []string{".graph", ".metis"},
	title:       "METIS",
	recognise: func(head []byte) bool {
		s := sampleMETIS(head)
		return s.mutual && !s.pairs
	},
	claims: func(head []byte) bool {
		s := sampleMETIS(head)
		return s.mutual || s.ragged
	},
	read: readMETIS,
}

// metisHeader is the first line: the numbers of nodes and links, and what else each line holds.
type metisHeader struct {
	nodes, links int
	sized        bool // a line starts with the node's size
	nodeWeights  int  // and then has so many weights of the node
	weighted     bool // each neighbour is followed by the link's weight
}

var metisHeaderLine = regexp.MustCompile(`^\s*\d+\s+\d+(\s+[01]{1,3}(\s+\d{1,3})?)?\s*$`)

func parseMETISHeader(line []byte) (h metisHeader, err error) {
	if !metisHeaderLine.Match(line) {
		return h, expected("the numbers of nodes and links", string(line))
	}
	words := bytes.Fields(line)
	if h.nodes, err = parseNodeCount(words[0]); err != nil {
		return h, err
	}
	flags := fmt.Sprintf("%03s", wordAt(words, 2))
	h.sized, h.weighted = flags[0] == '1', flags[2] == '1'
	if flags[1] == '1' {
		count, _ := strconv.Atoi(string(wordAt(words, 3)))
		h.nodeWeights = max(count, 1)
	}
	h.links, err = parseCount(words[1], limit.Links, limit.ErrLinks)
	return h, err
}

// readLine calls link for each neighbour on a node's line, and gives the node's own numbers.
func (h metisHeader) readLine(words [][]byte, link func(to int32, weight []byte) error) (own [][]byte, err error) {
	start, step := h.nodeWeights, 1
	if h.sized {
		start++
	}
	if h.weighted {
		step++
	}
	if len(words) < start || (len(words)-start)%step != 0 {
		return nil, errors.New("the line lacks a size or weight that the header announces; complete it")
	}
	for i := start; i < len(words); i += step {
		to, err := parsePosition(words[i], h.nodes)
		if err == nil {
			err = link(to, wordAt(words[i:i+step], 1))
		}
		if err != nil {
			return nil, err
		}
	}
	return words[:start], nil
}

func (h metisHeader) attributes(own [][]byte) (list draft.Attributes) {
	for i, value := range own {
		name := "weight"
		if place := i - (len(own) - h.nodeWeights); place < 0 {
			name = "size"
		} else if h.nodeWeights > 1 {
			name += strconv.Itoa(place + 1)
		}
		list = append(list, draft.Attribute{Name: name, Value: string(value)})
	}
	return list
}

// metisSample is the evidence that the start of a text is METIS, which has no mark of its own.
type metisSample struct {
	mutual bool // there are links, and each stands on the lines of both its ends
	pairs  bool // every line has two numbers, as in an edge list
	ragged bool // the lines differ in length
}

func sampleMETIS(head []byte) (s metisSample) {
	first, rest, _ := bytes.Cut(firstContent(wholeLines(head), "%"), []byte{'\n'})
	h, err := parseMETISHeader(first)
	if err != nil {
		return s
	}
	whole := len(head) < source.HeadSize
	unanswered, widths := map[[2]int32]bool{}, map[int]bool{}
	node, answered, fits := int32(0), 0, true
	for line := range bytes.Lines(rest) {
		words := bytes.Fields(line)
		if isMETISComment(line) || (len(words) == 0 && int(node) >= h.nodes) {
			continue
		}
		widths[len(words)] = true
		if !fits {
			continue
		}
		_, err := h.readLine(words, func(to int32, _ []byte) error {
			if to > node {
				unanswered[[2]int32{node, to}] = true
			} else {
				fits = fits && unanswered[[2]int32{to, node}]
				answered++
			}
			return nil
		})
		node++
		fits = fits && err == nil && int(node) <= h.nodes
	}
	s.pairs = len(widths) == 1 && widths[2]
	delete(widths, 0)
	s.ragged = len(widths) > 1 && !strings.ContainsFunc(string(rest), func(r rune) bool { return r > '9' })
	s.mutual = fits && answered > 0 && (!whole || (answered == h.links && answered == len(unanswered)))
	return s
}

func isMETISComment(line []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(line), []byte("%")) }

type metisReader struct {
	*job
	metisHeader
	node   int32
	listed int
	// balance adds a hash of each link at its lower end and subtracts it at its upper, so that it ends at 0 if the
	// two ends agree. That checks them without a table of the links.
	balance uint64
	seed    maphash.Seed
}

func readMETIS(j *job) (err error) {
	r := &metisReader{job: j, seed: maphash.MakeSeed()}
	lines := wordLines{text: j.text, commentMarks: "%"}
	if r.metisHeader, err = parseMETISHeader(bytes.Join(lines.next(), []byte{' '})); err != nil {
		return err
	}
	if err := j.Expect(r.nodes, r.links); err != nil {
		return err
	}
	if err := j.Numbered("", r.nodes); err != nil {
		return err
	}
	j.Orient(false)
	for line, ok := j.text.NextLine(); ok; line, ok = j.text.NextLine() {
		words := lines.split(line)
		switch past := int(r.node) >= r.nodes; {
		case isMETISComment(line) || (past && len(words) == 0):
			continue
		case past:
			return fmt.Errorf(
				"there are more lines than the header's %s; correct it",
				english.Plural(r.nodes, "node", ""),
			)
		}
		own, err := r.readLine(words, r.link)
		if err != nil {
			return err
		}
		j.Describe(r.node, r.attributes(own))
		r.node++
	}
	switch {
	case r.listed < 2*r.links && int(r.node) < r.nodes:
		return source.Truncated(fmt.Sprintf("after %d of its %d nodes", r.node, r.nodes))
	case r.listed != 2*r.links:
		return fmt.Errorf("the lines list %s, but the header's %s would need %s; correct the file",
			english.Plural(r.listed, "neighbour", ""), english.Plural(r.links, "link", ""), phrase.Number(2*r.links))
	case r.balance != 0:
		return errors.New("a link stands on the line of only one of its ends, or with two weights; correct the file")
	}
	return nil
}

func (r *metisReader) link(to int32, weight []byte) error {
	type link struct {
		low, high int32
		weight    string
	}
	r.listed++
	hash := maphash.Comparable(r.seed, link{min(r.node, to), max(r.node, to), string(weight)})
	if to < r.node {
		r.balance -= hash
		return nil
	}
	if to > r.node {
		r.balance += hash
	}
	return r.LinkWeighing(r.node, to, weight)
}
