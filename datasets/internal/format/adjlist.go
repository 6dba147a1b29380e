package format

import (
	"bytes"
	"regexp"
	"slices"

	"clx/datasets/internal/note"
)

var adjacencyList = Format{
	ID:            "adjlist",
	Description:   "A node and its neighbours on each line",
	Extensions:    []string{".adjlist"},
	title:         "an adjacency list",
	recognise:     func(head []byte) bool { return networkXStamp.Match(head) || isMultiline(head) },
	claims:        always,
	hasAttributes: true,
	read:          readAdjacencyList,
}

// networkXStamp is the command and the time that NetworkX puts above adjacency lists, and above
// nothing else.
var networkXStamp = regexp.MustCompile(`^#.*\n# GMT \w{3} \w{3} [ \d:]+\n#`)

func readAdjacencyList(j *job) error {
	head, _ := j.text.Head()
	if isMultiline(head) {
		return readMultiline(j)
	}
	if j.WeightName() != "" {
		return note.Errorf("an adjacency list with a line for each node has no weights; leave out %v", note.Weight)
	}
	if networkXStamp.Match(head) {
		return readDelimitedNeighbours(j, likeliestDelimiter(head))
	}
	lines := wordLines{text: j.text, commentMarks: "#%", separators: ",;"}
	for words := lines.next(); words != nil; words = lines.next() {
		if err := linkToEach(j, bytes.TrimSuffix(words[0], []byte(":")), words[1:]); err != nil {
			return err
		}
	}
	return nil
}

// likeliestDelimiter relies on NetworkX giving every node a line: under the right delimiter, the
// largest share of the neighbours start lines of their own.
func likeliestDelimiter(text []byte) rune {
	best, most := ' ', -1.0
	for _, delimiter := range " \t,;|" {
		nodes := map[string]bool{}
		var neighbours [][]byte
		for line := range bytes.Lines(text) {
			if words := splitNames(line, delimiter); len(words) > 0 {
				nodes[string(words[0])], neighbours = true, append(neighbours, words[1:]...)
			}
		}
		if total := len(neighbours); total > 0 {
			known := slices.DeleteFunc(neighbours, func(name []byte) bool { return !nodes[string(name)] })
			if share := float64(len(known)) / float64(total); share > most {
				best, most = delimiter, share
			}
		}
	}
	return best
}

func splitNames(line []byte, delimiter rune) (names [][]byte) {
	for name := range bytes.FieldsFuncSeq(firstContent(line, "#"), func(r rune) bool { return r == delimiter }) {
		if name = bytes.TrimSpace(name); len(name) > 0 {
			names = append(names, name)
		}
	}
	return names
}

// readDelimitedNeighbours reads as NetworkX writes: with one delimiter, and no quoting.
func readDelimitedNeighbours(j *job, delimiter rune) error {
	for line, ok := j.text.NextLine(); ok; line, ok = j.text.NextLine() {
		if names := splitNames(line, delimiter); len(names) > 0 {
			if err := linkToEach(j, names[0], names[1:]); err != nil {
				return err
			}
		}
	}
	return nil
}

func linkToEach(j *job, name []byte, neighbours [][]byte) error {
	node := j.Node(name)
	for _, neighbour := range neighbours {
		if err := j.Link(node, j.Node(neighbour), 1); err != nil {
			return err
		}
	}
	return nil
}
