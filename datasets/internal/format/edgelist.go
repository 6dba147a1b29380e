package format

import (
	"clx/datasets/internal/note"
	"clx/datasets/internal/table"
)

var edgeList = Format{
	ID:          "edgelist",
	Description: "One link a row: SNAP, KONECT, NetworkX, STRING",
	Extensions:  []string{".txt", ".tsv", ".edges", ".edgelist", ".ncol"},
	title:       "an edge list",
	hasColumns:  true,
	read:        func(j *job) error { return readTable(j, table.Links) },
}

// asEdgeList is the remedy for a file that only resembles another format.
var asEdgeList = note.Set(note.Format, "edgelist")

// readTable reads rows and columns, whatever their container.
func readTable(j *job, shape table.Shape) error {
	parts := partsFor(j.Draft, "edges", "links", "ties", "edgelist", "edge list")
	parts.Choice, parts.Query = j.opts.Sheet, j.opts.Query
	return WithTable(j.in, parts, func(t *table.Table) (err error) {
		j.title, err = t.Read(j.Draft, shape, j.opts)
		return err
	})
}
