package format

import (
	"clx/datasets/internal/container"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
)

var parquetFile = Format{
	ID:          source.Parquet,
	Description: "Parquet table of links",
	Extensions:  []string{".parquet", ".pq"},
	title:       "Parquet",
	hasColumns:  true,
	isBinary:    true,
	open:        withParquet,
	read:        readAnyTable,
}

func withParquet(in *source.Input, parts Parts, read func(*table.Table) error) error {
	rows, err := container.OpenParquet(in, parts.Hold)
	if err != nil {
		return err
	}
	defer rows.Close()
	if parts.expect != nil {
		if err := parts.expect(rows.Rows(), rows.Fraction); err != nil {
			return err
		}
	}
	return withRows(rows, table.Origin{Unit: "row", Named: true, Phrase: "in a Parquet file"}, read)
}
