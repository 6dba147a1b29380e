package format

import (
	"clx/datasets/internal/container"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
)

var bibTeX = Format{
	ID:          "bibtex",
	Description: "BibTeX bibliography, as a network of co-authors",
	Extensions:  []string{".bib", ".bibtex"},
	title:       "BibTeX",
	recognise:   container.IsBibTeX,
	hasColumns:  true,
	open: func(in *source.Input, parts Parts, read func(*table.Table) error) error {
		rows := container.NewBibTeX(in.Text, parts.Hold)
		return withRows(rows, table.Origin{Named: true, Phrase: "of BibTeX entries"}, read)
	},
	read: func(j *job) error {
		if j.opts.Source+j.opts.Target+j.opts.Together == "" {
			j.opts.Together = container.BibTeXAuthors
		}
		return readTable(j, table.Links)
	},
}
