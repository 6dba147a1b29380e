package datasets

import (
	"bufio"
	"context"
	"io"
	"iter"

	"clx/datasets/internal/atomicfile"
	"clx/datasets/internal/export"
	formats "clx/datasets/internal/format"
	"clx/datasets/internal/safetext"
	"clx/engine"
)

const writeBuffer = 64 << 10

// Conjecture is one method's proposal of a missing link.
type Conjecture struct {
	Pair   engine.Pair
	Method string
	Rank   int
	Score  float64
	// Shortlisted says that the rank is among a shortlist, not among all pairs.
	Shortlisted bool
	// Kind names the kind of link that is proposed, if any. The pair may have links of other kinds.
	Kind string
}

// OutputFormat gives the ID of the writable format that a path's extension stands for.
// The error lists the extensions that can be written.
func OutputFormat(path string) (id string, err error) {
	return formats.ForOutput(path)
}

// Write is [Export.Write] for a network and its conjectures, without the notes.
//
// Deprecated: Use [Export.Write], which also takes marks and direction, and says what a format cannot hold.
func Write(w io.Writer, net *engine.Network, format string, conjectures []Conjecture) error {
	_, err := Export{Network: net, Conjectures: conjectures}.Write(w, format)
	return err
}

// Mark is what the user has said about a pair, which may or may not be linked.
type Mark struct {
	Pair engine.Pair
	Mark string // "confirmed", "dismissed" or "open"
	Note string
	Kind string // of the link that is meant, if the mark is on one kind
}

// Export is a network with what is to be written beside it.
type Export struct {
	Network     *engine.Network
	Conjectures []Conjecture
	Marks       []Mark
	// Directed writes the links as they were written, and takes each pair above to run from A to B. A network whose
	// file declares a direction is written as directed in any case.
	Directed bool
}

// Write writes the network in a writable format, with its ids, attributes and times. Conjectures, and marks on pairs
// that are not linked, become further links that are marked as conjectural. A pair proposed by several methods is
// written once and carries every method's rank and score. [Load] reads the result back as the same network, but
// for what the notes name.
func (e Export) Write(w io.Writer, format string) (notes []string, err error) {
	content := export.Content{Net: e.Network, Ordered: e.Directed}
	for _, c := range e.Conjectures {
		content.Proposals = append(content.Proposals, export.Proposal(c))
	}
	for _, m := range e.Marks {
		content.Marks = append(content.Marks, export.Mark(m))
	}
	return formats.Write(w, format, content)
}

// WriteCSV writes a result table. No cell can act as a spreadsheet formula, which gets a leading
// apostrophe, or as a terminal escape, which is spelt out as in \x1b. Plain numbers such as -5
// are left alone. A row's slice may be reused for the next row.
func WriteCSV(w io.Writer, rows iter.Seq[[]string]) error {
	out := bufio.NewWriterSize(w, writeBuffer)
	var line []byte
	for row := range rows {
		line = safetext.AppendRow(line[:0], row)
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

// SaveFile replaces the file at path with what write produces, or leaves it untouched on an
// error or cancellation. It refuses a path that is the same file as one of inputs. It keeps the
// mode of the file it replaces, follows symbolic links, and writes directly to devices and pipes.
func SaveFile(ctx context.Context, path string, inputs []string, write func(io.Writer) error) error {
	return atomicfile.Save(ctx, path, inputs, write)
}
