package format

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/format/workbook"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
)

// Read parses an input into a draft, in the format with the given ID or else the one detected.
func Read(in *source.Input, d *draft.Draft, id string, opts table.Options) error {
	f, err := choose(in, id, opts)
	if err != nil {
		return err
	}
	j := &job{Draft: d, in: in, text: in.Text, opts: opts, title: f.title, open: f.open}
	if f.open == nil {
		// Saying that a table is a list of links, or a matrix, says nothing about its container.
		if j.open = withText; id != "" && f.hasColumns && (in.Text == nil || f.ID != csvTable.ID) {
			j.open = openerOf(in)
		}
	}
	if err := f.checkOptions(j); err != nil {
		return err
	}
	if in.Text == nil {
		err = f.read(j)
	} else {
		if head, _ := in.Text.Head(); id == "" && f.hasColumns && f.open == nil {
			noteDoubtfulLGL(head, d)
		}
		d.Fraction, d.Line = in.Text.Fraction, in.Text.Line
		err = f.read(j)
		// A fault in the bytes ends the text early, which explains whatever the parser made of it.
		err = cmp.Or(in.Text.Err(), source.At(in.Text.Line(), err))
	}
	if wrapping := in.Wrapping(); len(wrapping) > 0 {
		j.title += " (" + strings.Join(wrapping, ", ") + ")"
	}
	d.Lead("Read as " + j.title + ".")
	if d.IgnoresWeights() {
		d.Notef("Ignored any weights, as asked.")
	}
	noteGuessedEncoding(in, d, "The text")
	if err == nil && in.Archive != nil {
		return readArchivedNodes(in.Archive, d)
	}
	return err
}

// readArchivedNodes keeps the node tables that lie beside the links in an archive.
func readArchivedNodes(archive *source.Archive, d *draft.Draft) error {
	d.Notef("The links come from %s in the archive.", phrase.Quote(archive.Links))
	for _, member := range archive.Nodes {
		d.Notef("Read %s in the archive as a node table.", phrase.Quote(member.Name))
		in, err := member.Open()
		if err != nil {
			return source.InFile(member.Name, err)
		}
		nodes, err := KeepNodes(in, d, member.Name, member.Name, d.Knows)
		if in.Close(); err != nil {
			return err
		}
		d.NodeTables = append(d.NodeTables, nodes)
	}
	if archive.Unread != nil {
		d.Note(note.New(note.Loss, "Did not read %s in the archive.", phrase.Quoted(archive.Unread)))
	}
	return nil
}

func noteGuessedEncoding(in *source.Input, d *draft.Draft, subject string) {
	if strays := in.StrayBytes(); strays > 0 {
		d.Note(note.New(note.Guess, "%s has %s outside UTF-8, taken for Windows-1252.",
			subject, english.Plural(strays, "byte", "")).Counting(strays))
	}
	if in.EncodingGuessed() {
		d.Note(note.New(note.Guess, "%s is not UTF-8, so it was taken for Windows-1252; if names look wrong, use %v.",
			subject, note.Encoding))
	}
}

// KeepNodes reads a node table, in any container, for the networks that are made later. The draft only counts
// its memory. Notes call it by its name, and errors by its path.
func KeepNodes(in *source.Input, memory *draft.Draft, name, path string, isNode func(id string) bool,
) (draft.NodeTable, error) {
	opening := draft.New(draft.Options{})
	parts := partsFor(opening, "nodes", "vertices")
	parts.Hold, parts.knows = memory.Hold, func(cell []byte) bool { return isNode(string(cell)) }
	var kept *table.Kept
	if err := WithTable(in, parts, func(t *table.Table) (err error) {
		kept, err = t.Keep(memory)
		return err
	}); err != nil {
		return nil, source.InFile(path, err)
	}
	noteGuessedEncoding(in, opening, "The node table "+phrase.Quote(name))
	return func(ctx context.Context, d *draft.Draft, mayWait bool) error {
		err := kept.Open(ctx).ReadNodes(d, table.NodeTable{Name: name, MayWait: mayWait})
		if err == nil && len(opening.Notes()) > 0 && partsFor(d).hasNode(workbook.Uncalculated) {
			err = errors.New("its names are formulas with no stored value; " + calculate)
		}
		if err != nil {
			return source.InFile(path, err)
		}
		for _, n := range opening.Notes() {
			d.Note(n)
		}
		return nil
	}, nil
}

func choose(in *source.Input, id string, opts table.Options) (Format, error) {
	if id == "" {
		f, err := detect(in)
		// Only a table has columns to pick, and any list of JSON records can be read as one.
		if f.ID == nodeLink.ID {
			head, _ := in.Text.Head()
			picksColumns := opts.Source+opts.Target+opts.Together+opts.Split != ""
			if opts.Sheet != "" || namedAsJSONLines(in) || (picksColumns && outlineJSON(head).isList) {
				return jsonRecords, nil
			}
		}
		return f, err
	}
	f, err := byID(id)
	switch {
	case err != nil:
	case in.Stored != nil && f.ID != in.Stored.Format && (!f.hasColumns || f.open != nil):
		stored, _ := byID(in.Stored.Format)
		err = note.Errorf("it is %s, not %s; leave out %v", stored.title, f.title, note.Format)
	case in.Text != nil && f.isBinary:
		err = note.Errorf("it is text, not %s; leave out %v", f.title, note.Format)
	}
	return f, err
}

// detect goes by the content first, then by the extension, and otherwise assumes a table.
func detect(in *source.Input) (Format, error) {
	if in.Stored != nil {
		return byID(in.Stored.Format)
	}
	head, _ := in.Text.Head()
	if err := refuseForeign(head, in.Extension()); err != nil {
		return Format{}, err
	}
	for _, f := range All {
		if f.recognise != nil && f.recognise(head) {
			return f, nil
		}
	}
	if root := xmlRoot(head); root == "html" {
		return Format{}, errors.New("it is a web page, not a network; download the raw file instead")
	} else if bytes.HasPrefix(head, []byte("<?xml")) || (root != "" && bytes.Contains(head, []byte("</"+root+">"))) {
		return Format{}, fmt.Errorf("it is XML with the root element %s, not GraphML or GEXF; "+
			"export it as one of those", phrase.Quote(root))
	}
	f, known := byExtension(in.Extension())
	switch {
	case !known || len(bytes.TrimSpace(head)) == 0:
	case f.hasColumns:
		if f.open != nil && !f.isBinary && !table.Regular(head) {
			return f, nil
		}
	case f.claims == nil && !table.Regular(head), f.claims != nil && f.claims(head):
		return f, nil
	}
	return csvTable, nil
}

// checkOptions refuses options that the format cannot honour, rather than ignore them.
func (f Format) checkOptions(j *job) error {
	var unused note.Option
	isStored := func(format string) bool { return j.in.Stored != nil && j.in.Stored.Format == format }
	switch {
	case j.opts.Query != "" && !isStored(source.SQLite):
		unused = note.Query
	case j.opts.Sheet != "" && !f.hasSheets && !isStored(source.SQLite) && !isStored(source.Workbook):
		unused = note.Sheet
	case f.hasColumns:
		return nil
	case j.opts.Source != "" && !j.Waive(note.Source, &j.opts.Source):
		unused = note.Source
	case j.opts.Target != "" && !j.Waive(note.Target, &j.opts.Target):
		unused = note.Target
	case j.opts.Header || j.opts.NoHeader:
		unused = note.Header
	case j.opts.Split != "":
		unused = note.Split
	case j.opts.Together != "" && !j.Waive(note.Together, &j.opts.Together):
		unused = note.Together
	case j.opts.OneMode:
		unused = note.OneMode
	case j.WeightName() != "" && !f.hasAttributes && !strings.EqualFold(j.Weight, "weight") &&
		!j.Waive(note.Weight, &j.Weight):
		unused = note.Weight
	default:
		return nil
	}
	return note.Errorf("it is read as %s, which has no use for %v; leave that out, or name another format with %v",
		f.title, unused, note.Format)
}
