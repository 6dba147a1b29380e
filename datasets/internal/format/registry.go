// Package format recognises, reads and writes network files. A format is one file here and one
// line in [All].
package format

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/export"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
	"clx/engine"
)

// All lists the formats. Content is tested against them in this order.
var All = []Format{
	edgeList,
	csvTable,
	matrixTable,
	adjacencyList,
	lgl,
	metis,
	xlsx,
	parquetFile,
	sqliteFile,
	gml,
	graphML,
	gexf,
	pajek,
	ucinet,
	matrixMarket,
	dot,
	sif,
	vosViewer,
	jsonRecords,
	nodeLink,
	nTriples,
	bibTeX,
}

// Format is one kind of file.
type Format struct {
	ID, Description string
	Extensions      []string

	title string // for "Read as …"
	// recognise, unless nil, tests the start of the text.
	recognise func(head []byte) bool
	// claims reports whether a text that has the format's extension, but was not recognised, is read as the format
	// and not as a table. If it is nil, any text that is not a regular table is.
	claims func(head []byte) bool
	// The options that the format has a use for.
	hasColumns, hasAttributes, hasSheets bool
	// isBinary marks a format that package source recognises.
	isBinary bool
	// open, unless nil, makes the format a container of a table that is not delimited text.
	open opener

	read    func(j *job) error
	write   func(out *export.Printer, doc *export.Document)
	dialect export.Dialect
}

// job is one file being read.
type job struct {
	*draft.Draft
	in    *source.Input
	text  *source.Text
	opts  table.Options
	open  opener // of the table, if the format is one
	title string // which a reader may make more exact
}

// always serves a format that only its extension tells from an edge list.
func always([]byte) bool { return true }

// Writable reports whether the format can be written.
func (f Format) Writable() bool { return f.write != nil }

func byExtension(extension string) (Format, bool) {
	for _, f := range All {
		if slices.Contains(f.Extensions, strings.ToLower(extension)) {
			return f, true
		}
	}
	return Format{}, false
}

// byID also takes an extension for its format, as in tsv or net.
func byID(id string) (Format, error) {
	var ids []string
	for _, f := range All {
		if strings.EqualFold(f.ID, id) {
			return f, nil
		}
		ids = append(ids, f.ID)
	}
	if f, ok := byExtension("." + strings.TrimPrefix(id, ".")); ok {
		return f, nil
	}
	unknown := engine.NewUnknownNameError("format", id, ids)
	if unknown.Suggestion != "" {
		return Format{}, unknown
	}
	return Format{}, fmt.Errorf("%w; use %s", unknown, phrase.List(ids, "or"))
}

// CheckID refuses an ID that is neither empty nor a format's.
func CheckID(id string) (err error) {
	if id != "" {
		_, err = byID(id)
	}
	return err
}

// outputs lists the extensions that can be written.
func outputs() []string {
	var extensions []string
	for _, f := range All {
		if f.Writable() {
			extensions = append(extensions, f.Extensions...)
		}
	}
	return extensions
}

// ForOutput gives the ID of the writable format for a path's extension.
func ForOutput(path string) (string, error) {
	if f, ok := byExtension(filepath.Ext(path)); ok && f.Writable() {
		return f.ID, nil
	}
	return "", fmt.Errorf("the name %q does not end in a format that clx writes; use %s", path,
		phrase.List(outputs(), "or"))
}

// Write writes the content in a format, and says what that could not hold.
func Write(w io.Writer, id string, content export.Content) (notes []string, err error) {
	f, err := byID(id)
	if err != nil || !f.Writable() {
		return nil, unwritable(id)
	}
	doc, err := export.New(content, f.dialect)
	if err != nil {
		return nil, err
	}
	out := export.NewPrinter(w)
	f.write(out, doc)
	if f.ID == csvTable.ID {
		f.title = "a CSV table of links"
	}
	return doc.Notes(f.title), out.Flush()
}

func unwritable(id string) error {
	var ids []string
	for _, f := range All {
		if f.Writable() {
			ids = append(ids, f.ID)
		}
	}
	return fmt.Errorf("clx cannot write the format %q; use %s", id, phrase.List(ids, "or"))
}
