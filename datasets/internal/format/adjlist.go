package format

import "bytes"

var adjacencyList = Format{
	ID:             "adjlist",
	Description:    "A node and its neighbours on each line",
	Extensions:     []string{".adjlist"},
	title:          "an adjacency list",
	resemblesTable: true,
	read:           readAdjacencyList,
}

func readAdjacencyList(j *job) error {
	lines := wordLines{text: j.text, commentMarks: "#%", separators: ",;"}
	for words := lines.next(); words != nil; words = lines.next() {
		if err := linkToEach(j, bytes.TrimSuffix(words[0], []byte(":")), words[1:]); err != nil {
			return err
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
