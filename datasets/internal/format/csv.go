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
	read:        readAnyTable,
	write:       writeCSV,
	dialect:     csvDialect,
}

var csvDialect = export.Dialect{
	Label: safetext.Cell, Name: safetext.Cell, Value: safetext.Cell,
	LinkKeys:     []string{"source", "target", "type", table.TwoModeColumn, table.ExactSource, table.ExactTarget},
	IgnoresCase:  true,
	HoldsOnNodes: func(*export.Field) bool { return false },
	SidesByEnd:   true,
}

// writeCSV writes an edge table for Gephi. A node without links has a row with one name, in the
// column of its side.
func writeCSV(out *export.Printer, doc *export.Document) {
	if doc.OwnIDs {
		doc.Lose("the nodes' ids")
	}
	var line []byte
	var row []string
	writeRow := func(twoMode, exactSource, exactTarget string) {
		if doc.TwoMode {
			row = append(row, twoMode)
		}
		if len(doc.Exact) > 0 {
			row = append(row, exactSource, exactTarget)
		}
		line = safetext.AppendRow(line[:0], row)
		out.Print(string(line))
	}
	doc.Weight.SetApart(true)
	fields, kind := doc.LinkFields.Ordinary(), "Undirected"
	if doc.Directed {
		kind = "Directed"
	}
	row = append(row, "source", "target", "weight", "type")
	for _, field := range fields {
		row = append(row, field.Name)
	}
	width := len(row)
	writeRow(table.TwoModeColumn, table.ExactSource, table.ExactTarget)
	for link := range out.Links(doc) {
		row = append(row[:0], doc.Labels[link.A], doc.Labels[link.B], link.Weight, kind)
		for _, field := range fields {
			row = append(row, link.Of(field))
		}
		writeRow("true", doc.Exact[link.A], doc.Exact[link.B])
	}
	for node, label := range doc.Labels {
		if doc.Net.Degree(node) > 0 {
			continue
		}
		row = row[:width]
		clear(row)
		if doc.TwoMode && doc.Net.OnSecondSide(node) {
			row[1] = label
			writeRow("true", "", doc.Exact[node])
		} else {
			row[0] = label
			writeRow("true", doc.Exact[node], "")
		}
	}
}
