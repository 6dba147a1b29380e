package format

import (
	"bytes"
	"errors"
	"regexp"
)

var adjacencyList = Format{
	ID:             "adjlist",
	Description:    "A node and its neighbours on each line",
	Extensions:     []string{".adjlist"},
	title:          "an adjacency list",
	recognise:      func(head []byte) bool { return networkXStamp.Match(head) || isMultiline(head) },
	resemblesTable: true,
	hasAttributes:  true,
	read:           readAdjacencyList,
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
		return errors.New("an adjacency list with a line for each node has no weights; leave out --weight")
	}
	if networkXStamp.Match(head) {
		return readDelimitedNeighbours(j, commonestDelimiter(firstContent(head, "#")))
	}
	lines := wordLines{text: j.text, commentMarks: "#%", separators: ",;"}
	for words := lines.next(); words != nil; words = lines.next() {
		if err := linkToEach(j, bytes.TrimSuffix(words[0], []byte(":")), words[1:]); err != nil {
			return err
		}
	}
	return nil
}

// commonestDelimiter is the one on most lines. A tab is never part of a name, so it always wins.
func commonestDelimiter(text []byte) rune {
	if bytes.ContainsRune(text, '\t') {
		return '\t'
	}
	best, most := ' ', 0
	for _, delimiter := range " ,;|" {
		lines := 0
		for line := range bytes.Lines(text) {
			if bytes.ContainsRune(line, delimiter) {
				lines++
			}
		}
		if lines > most {
			best, most = delimiter, lines
		}
	}
	return best
}

// readDelimitedNeighbours reads as NetworkX writes: with one delimiter, and no quoting.
func readDelimitedNeighbours(j *job, delimiter rune) error {
	for line, ok := j.text.NextLine(); ok; line, ok = j.text.NextLine() {
		if words := bytes.FieldsFunc(firstContent(line, "#"), func(r rune) bool { return r == delimiter }); len(words) > 0 {
			if err := linkToEach(j, words[0], words[1:]); err != nil {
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
