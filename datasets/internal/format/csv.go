package format

import (
	"clx/datasets/internal/export"
	"clx/datasets/internal/safetext"
	"clx/datasets/internal/table"
)

var csvTable = Format{
	ID:          "csv",
	Description: "Delimited table of links, or a matrix",
	Extensions:  []string{".csv"},
	title:       "a table",
	hasColumns:  true,
	read:        func(j *job) error { return readTable(j, table.AnyShape) },
	write:       writeCSV,
}

// writeCSV writes an edge table for Gephi. A node without links has a row with one name, in the
// column of its side.
func writeCSV(out *export.Printer, doc *export.Document) {
	nodes := doc.Nodes(safetext.Cell)
	var line []byte
	var row []string
	writeRow := func(twoMode, exactSource, exactTarget string) {
		if doc.Net.TwoMode() {
			row = append(row, twoMode)
		}
		if len(nodes.Exact) > 0 {
			row = append(row, exactSource, exactTarget)
		}
		line = safetext.AppendRow(line[:0], row)
		out.Print(string(line))
	}
	row = append(row, "source", "target", "weight", "type")
	for _, field := range doc.Marks() {
		row = append(row, field.Name)
	}
	width := len(row)
	writeRow(table.TwoModeColumn, table.ExactSource, table.ExactTarget)
	for link := range out.Links(doc) {
		row = append(append(row[:0], nodes.Labels[link.A], nodes.Labels[link.B], link.Weight, "Undirected"), link.Marks...)
		writeRow("true", nodes.Exact[link.A], nodes.Exact[link.B])
	}
	for node, label := range nodes.Labels {
		if doc.Net.Degree(node) > 0 {
			continue
		}
		row = row[:width]
		clear(row)
		if doc.Net.OnSecondSide(node) {
			row[1] = label
			writeRow("true", "", nodes.Exact[node])
		} else {
			row[0] = label
			writeRow("true", nodes.Exact[node], "")
		}
	}
}
