package format

import (
	"errors"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
)

var (
	errNoID   = errors.New("a node has no id; give it one")
	errNoEnds = errors.New("a link lacks its source or its target; give it both")
)

// declareNode adds the node of an XML element, whose id is among own and whose other attributes are in data.
func declareNode(j *job, own, data draft.Attributes) error {
	id, found := own.Get("id")
	if !found {
		return errNoID
	}
	return j.Declare(id, data)
}

// addEdge is the counterpart of declareNode for a link.
func addEdge(j *job, own, data draft.Attributes) error {
	from, hasSource := own.Get("source")
	to, hasTarget := own.Get("target")
	if !hasSource || !hasTarget {
		return errNoEnds
	}
	return j.LinkWith(j.Named(from), j.Named(to), data)
}

// finishGraphs ends the formats that declare their nodes and may hold several graphs.
func finishGraphs(j *job, graphs int) error {
	if graphs == 0 {
		return note.Errorf("there is no graph in it, read as %s; check the file, or name its format with %v",
			j.title, note.Format)
	}
	if graphs > 1 {
		j.Note(note.New(note.Loss, "Read only the first of the file's %d graphs.", graphs))
	}
	j.NoteDeclarations()
	return nil
}

// checkElement refuses a single node or link whose many attributes alone would not fit in memory.
func (j *job) checkElement(attributes int) error {
	const attributeBytes = 200 // with the garbage of a growing list
	return limit.Memory(j.Memory).Check(int64(attributes) * attributeBytes)
}

// undirectedUnlessDeclared ends a format in which links have no direction unless the file says so.
func (j *job) undirectedUnlessDeclared() {
	if !j.Directed {
		j.Orient(false)
	}
}
