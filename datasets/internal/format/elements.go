package format

import (
	"errors"
	"fmt"
	"slices"

	"clx/datasets/internal/draft"
)

var errNoEnds = errors.New("a link lacks its source or its target; give it both")

// declareNode adds a node whose id is among own, and whose other attributes are in data.
func declareNode(j *job, own, data draft.Attributes) error {
	id, found := own.Get("id")
	if !found {
		return errors.New("a node has no id; give it one")
	}
	return j.Declare(id, data)
}

// addEdge is the counterpart of declareNode for a link. It may overwrite data.
func addEdge(j *job, own, data draft.Attributes) error {
	from, hasSource := own.Get("source")
	to, hasTarget := own.Get("target")
	if !hasSource || !hasTarget {
		return errNoEnds
	}
	return j.LinkWith(j.Named(from), j.Named(to), without(data, "source", "target", "id"))
}

func without(list draft.Attributes, names ...string) draft.Attributes {
	return slices.DeleteFunc(list, func(a draft.Attribute) bool { return slices.Contains(names, a.Name) })
}

// finishGraphs ends the formats that declare their nodes and may hold several graphs.
func finishGraphs(j *job, graphs int) error {
	if graphs == 0 {
		return fmt.Errorf("there is no graph in it, read as %s; check the file, or name its format with --input-format", j.title)
	}
	if graphs > 1 {
		j.Notef("Read only the first of the file's %d graphs.", graphs)
	}
	j.NoteDeclarations()
	return nil
}
