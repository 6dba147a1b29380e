package format

import (
	"bytes"
	"regexp"
	"strconv"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
)

// NetworkX's multiline adjacency list has a line with a node and a count, and then so many lines
// with a neighbour and a dict of attributes.
var (
	multilineStart = regexp.MustCompile(`^([^{\n]+[ \t,;|]\d+[ \t]*\n)+` +
		`([^{ \t,;|\n]+[ ,;|]|[^{\t\n]+\t)\{.*\}[ \t]*\n`)
	multilineDict      = regexp.MustCompile(`[ \t,;|]\{('.*)?\}[ \t]*\n`)
	multilineNode      = regexp.MustCompile(`^(.+)[ \t,;|](\d+)$`)
	multilineNeighbour = regexp.MustCompile(`^(.+?)[ \t,;|](\{.*\})$`)
)

func isMultiline(head []byte) bool {
	const enough = 4096 // so that a long edge list is not matched line by line
	content := firstContent(head, "#")
	if networkXStamp.Match(head) {
		return multilineDict.Match(content)
	}
	return multilineStart.Match(content[:min(len(content), enough)])
}

func readMultiline(j *job) error {
	j.title = "a multiline adjacency list"
	var node int32
	var attributes draft.Attributes
	left := 0
	for line, ok := j.text.NextLine(); ok; line, ok = j.text.NextLine() {
		if line = bytes.TrimSpace(firstContent(line, "#")); len(line) == 0 {
			continue
		}
		if left == 0 {
			parts := multilineNode.FindSubmatch(line)
			count, err := strconv.Atoi(string(wordAt(parts, 2)))
			if err != nil {
				return expected("a node and its number of neighbours", string(line))
			}
			node, left = j.Node(parts[1]), count
			continue
		}
		parts := multilineNeighbour.FindSubmatch(line)
		if parts == nil {
			return expected("a neighbour and its attributes", string(line))
		}
		left--
		attributes = table.AppendDict(attributes[:0], parts[2])
		if err := j.LinkWith(node, j.Node(parts[1]), attributes); err != nil {
			return err
		}
	}
	if left > 0 {
		return source.Truncated("among the neighbours of " + phrase.Quote(j.Name(node)))
	}
	return nil
}
