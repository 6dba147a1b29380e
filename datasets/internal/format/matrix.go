package format

import "clx/datasets/internal/table"

var matrixTable = Format{
	ID:          "matrix",
	Description: "Adjacency or two-mode matrix, with or without labels",
	title:       "a matrix",
	hasColumns:  true,
	read:        func(j *job) error { return readTable(j, table.Matrix) },
}
