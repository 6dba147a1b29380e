// Package report turns results into documents: a table to read, or CSV and JSON for other programs.
// The commands and the app both use it, so they say the same thing.
//
// What a reader sees is a list of blocks (prose, tables and figures), which a renderer lays out. What a
// program gets is the report's data, as rows and as a JSON document, whose fields never change.
package report

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/picture"
	"clx/tui/internal/text"
)

// The formats of a [Report].
const (
	Table = "table"
	CSV   = "csv"
	JSON  = "json"
	HTML  = "html"
)

// Formats lists the formats of a [Report], the default first.
func Formats() []string { return []string{Table, CSV, JSON, HTML} }

// FormatFor picks a report's format by a path's extension. Any other than .csv, .json and .html gives a table.
func FormatFor(path string) string {
	switch extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")); extension {
	case CSV, JSON, HTML:
		return extension
	case "htm":
		return HTML
	}
	return Table
}

// PromisesAnotherFormat recognises names such as map.svg and leads.xlsx, under which a table of text
// would only puzzle whatever opens it. Unknown extensions pass, as mktemp makes them up.
func PromisesAnotherFormat(path string) bool {
	others := strings.Fields(".svg .png .jpg .jpeg .gif .pdf .xml .xls .ods .doc .docx .odt .rtf .pptx .jsonl " +
		".parquet .sqlite .db .gz .bz2 .xz .zst .zip .tar .clx")
	for _, format := range datasets.Formats() {
		others = append(others, format.Extensions...)
	}
	extension := strings.ToLower(filepath.Ext(path))
	return FormatFor(path) == Table && extension != ".txt" && slices.Contains(others, extension)
}

// Report is one result, ready to be written. Nothing is formatted until then.
type Report struct {
	Width int           // that a table's prose and pictures keep within; 80 by default
	Style picture.Style // of a table's pictures
	// InputNotes say how the network was read and chosen from. JSON has them, as it should stand alone.
	InputNotes []string

	notes  []string
	asides []string // what the table says itself, and the other formats leave to a note
	blocks func() []block
	rows   iter.Seq[[]string] // the header first
	json   func(*bufio.Writer) error
	curves func(io.Writer) error // as SVG; nil if it has none
}

// Write writes the report as a [Table], [CSV], [JSON] or [HTML], or its curves as [SVG].
func (r Report) Write(w io.Writer, format string) error {
	const defaultWidth, narrowest, buffer = 80, 40, 64 << 10
	if format == CSV {
		return datasets.WriteCSV(w, r.rows)
	}
	out := bufio.NewWriterSize(w, buffer)
	switch format {
	case Table:
		p := page{out: out, width: max(cmp.Or(r.Width, defaultWidth), narrowest), style: r.Style}
		p.write(r.blocks()...)
	case HTML:
		(&webPage{out: out}).document(r.blocks())
	case SVG:
		if r.curves == nil {
			return errors.New("only an evaluation has curves to draw; choose another format")
		}
		return r.curves(w)
	case JSON:
		if err := r.writeJSON(out); err != nil {
			return err
		}
	default:
		return engine.NewUnknownNameError("format", format, Formats())
	}
	return out.Flush()
}

// Notes are what a reader should know beside the report in the given format, cleaned and without repeats.
func (r Report) Notes(format string) []string {
	return distinct(append(mapped(r.notes, text.Clean), r.Asides(format)...))
}

// Asides are those of the notes that a table says itself, such as why a list is empty.
func (r Report) Asides(format string) []string {
	if format != CSV && format != JSON {
		return nil
	}
	return distinct(mapped(r.asides, text.Clean))
}

func (r Report) writeJSON(out *bufio.Writer) error {
	if len(r.InputNotes) == 0 {
		return r.json(out)
	}
	opening := append(appendStrings([]byte("{\n"+gutter+`"input_notes": `), r.InputNotes), ',')
	_, _ = out.Write(opening) // a bufio.Writer repeats its error
	rest := bufio.NewWriter(&afterBrace{out: out})
	return cmp.Or(r.json(rest), rest.Flush())
}

// afterBrace passes on a JSON object but for its first byte.
type afterBrace struct {
	out    io.Writer
	passed bool
}

func (w *afterBrace) Write(p []byte) (int, error) {
	if w.passed || len(p) == 0 {
		return w.out.Write(p)
	}
	w.passed = true
	n, err := w.out.Write(p[1:])
	return n + 1, err
}

// distinct drops repeats and empty sentences. It never returns nil, which JSON would spell null.
func distinct(sentences []string) []string {
	kept := []string{}
	for _, sentence := range sentences {
		if sentence != "" && !slices.Contains(kept, sentence) {
			kept = append(kept, sentence)
		}
	}
	return kept
}

// MethodTitle is a method's id with its name: "G conductance".
func MethodTitle(id string) string {
	method, err := engine.FindMethod(id)
	switch {
	case err != nil:
		return id
	case strings.HasPrefix(method.Name, method.ID+" "):
		return method.Name
	}
	return method.ID + " " + method.Name
}

// Summary is a network's name and size: "karate · 34 nodes · 78 links".
func Summary(net *engine.Network) string { return SummaryOf(net, false) }

// SummaryOf is [Summary] with each direction of a link counted by itself, if they are directed.
func SummaryOf(net *engine.Network, directed bool) string {
	links := english.Plural(net.NumLinks(), "link", "")
	if directed {
		links = english.Plural(net.NumDirectedLinks(), "directed link", "")
	}
	return text.Clean(net.Name()) + " · " + english.Plural(net.NumNodes(), "node", "") + " · " + links
}
