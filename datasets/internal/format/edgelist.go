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

func readAnyTable(j *job) error { return readTable(j, table.AnyShape) }

// readTable reads rows and columns, whatever their container.
func readTable(j *job, shape table.Shape) error { return j.readPart(j.parts(), shape) }

func (j *job) readPart(parts Parts, shape table.Shape) error {
	return j.open(j.in, parts, func(t *table.Table) (err error) {
		t.WaiveAbsent(j.Draft, &j.opts)
		j.title, err = t.Read(j.Draft, shape, j.opts)
		return err
	})
}

// parts asks for the table of links.
func (j *job) parts() Parts {
	parts := partsFor(j.Draft, "edges", "links", "ties", "edgelist", "edge list")
	parts.Choice, parts.Query, parts.mayAsk = j.opts.Sheet, j.opts.Query, true
	parts.columns = []string{j.opts.Source, j.opts.Target, j.opts.Together}
	parts.expect = func(rows int, fraction func() float64) error {
		if j.Fraction = fraction; len(j.Where) > 0 {
			return nil
		}
		return j.Expect(0, rows)
	}
	return parts
}
