package export

import (
	"bufio"
	"io"
	"iter"
)

// Printer buffers output and remembers the first error, so that a writer need not check each step.
type Printer struct {
	out *bufio.Writer
	err error
}

// NewPrinter prints to w.
func NewPrinter(w io.Writer) *Printer { return &Printer{out: bufio.NewWriterSize(w, 64<<10)} }

// Print writes its arguments with nothing between them.
func (p *Printer) Print(parts ...string) {
	for _, part := range parts {
		_, p.err = p.out.WriteString(part)
	}
}

// Links yields a document's links until a write fails, so that a cancelled save stops early.
func (p *Printer) Links(d *Document) iter.Seq[Link] {
	return func(yield func(Link) bool) {
		d.links(func(l Link) bool { return p.err == nil && yield(l) })
	}
}

// Flush writes what is buffered and reports the first error.
func (p *Printer) Flush() error { return p.out.Flush() }
