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
}

// OutputFormat gives the ID of the writable format that a path's extension stands for.
// The error lists the extensions that can be written.
func OutputFormat(path string) (id string, err error) {
	return formats.ForOutput(path)
}

// Write writes a network in a writable format, with the conjectures as further links that are
// marked as conjectural. A pair proposed by several methods is written once and carries every
// method's rank and score. [Load] reads the result back as the same network.
func Write(w io.Writer, net *engine.Network, format string, conjectures []Conjecture) error {
	write, err := formats.Writer(format)
	if err != nil {
		return err
	}
	proposals := make([]export.Proposal, len(conjectures))
	for i, c := range conjectures {
		proposals[i] = export.Proposal(c)
	}
	doc, err := export.New(net, proposals)
	if err != nil {
		return err
	}
	out := export.NewPrinter(w)
	write(out, doc)
	return out.Flush()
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
