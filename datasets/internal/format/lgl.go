package format

import (
	"bytes"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
)

var lgl = Format{
	ID:          "lgl",
	Description: "Large Graph Layout, as igraph writes it",
	Extensions:  []string{".lgl"},
	title:       "LGL",
	recognise:   func(head []byte) bool { _, sure := resemblesLGL(head); return sure },
	claims:      always,
	read:        readLGL,
}

// lglLine splits a line into a name and, for a neighbour, perhaps a weight. The format forbids
// spaces in names, but igraph writes them all the same.
func lglLine(line []byte) (name, weight []byte, heading bool) {
	line = bytes.TrimSpace(line)
	if rest, ok := bytes.CutPrefix(line, []byte("#")); ok {
		return bytes.TrimSpace(rest), nil, true
	}
	if gap := bytes.LastIndexAny(line, " \t"); gap > 0 {
		if _, ok := draft.Number(line[gap+1:]); ok {
			return bytes.TrimSpace(line[:gap]), line[gap+1:], false
		}
	}
	return line, nil, false
}

// resemblesLGL reports whether text has LGL's shape, and whether that rules out an edge list with
// comments: either no row has two cells, or headings return as other headings' neighbours.
func resemblesLGL(head []byte) (possible, sure bool) {
	if !bytes.HasPrefix(bytes.TrimSpace(head), []byte("#")) {
		return false, false
	}
	var current string
	headings, neighbours := map[string]bool{}, map[string]bool{}
	rows, loops, weighted, delimited, spaced := 0, 0, false, false, false
	for line := range bytes.Lines(head) {
		name, weight, heading := lglLine(line)
		spaced = spaced || bytes.ContainsAny(name, " \t")
		switch {
		case heading && len(name) == 0:
			return false, false
		case heading:
			current = string(name)
		case len(name) > 0:
			rows++
			headings[current], neighbours[string(name)] = true, true
			weighted, delimited = weighted || weight != nil, delimited || bytes.ContainsAny(name, ",;|")
			if string(name) == current {
				loops++
			}
		}
	}
	returning := 0
	for name := range headings {
		if neighbours[name] {
			returning++
		}
	}
	if spaced { // a link that is commented out may return too, but not most of them
		return false, returning > 1 && 2*returning > len(headings) && loops == 0
	}
	// Rows that start with their own heading are links grouped under comments, rather than loops.
	several := len(headings) > 1
	return several && !delimited, (several && returning > 2*loops) || (rows > 1 && !weighted && !delimited)
}

func noteDoubtfulLGL(head []byte, d *draft.Draft) {
	if possible, _ := resemblesLGL(head); possible {
		d.Note(note.New(note.Guess, `Took the lines with "#" for comments; `+
			"if each names a node above its neighbours, use %v.", note.Set(note.Format, "lgl")))
	}
}

func readLGL(j *job) error {
	node := int32(-1)
	for line, ok := j.text.NextLine(); ok; line, ok = j.text.NextLine() {
		switch name, weight, heading := lglLine(line); {
		case heading && len(name) == 0:
			return note.Errorf(`a "#" has no node's name after it; add the name, or use %v if it starts a comment`,
				asEdgeList)
		case heading:
			node = j.Node(name)
		case len(name) == 0:
		case node < 0:
			return note.Errorf(`a neighbour comes before any "# node" line; add that line, or use %v`, asEdgeList)
		default:
			if err := j.LinkWeighing(node, j.Node(name), weight); err != nil {
				return err
			}
		}
	}
	return nil
}
