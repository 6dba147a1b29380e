// Package source turns a file or a pipe into UTF-8 text with \n line ends, whatever its
// compression, encoding and line ends were. It is the only place that touches raw bytes.
package source

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
)

// Progress receives the bytes read so far. A total of 0 is unknown.
type Progress func(phase string, done, total int64)

// Options say how to open an input. Each may be left zero.
type Options struct {
	Stdin    io.Reader
	Encoding string
	Progress Progress
	// Hold is told of the bytes that are kept in memory, and of none before each stretch of text. Its error
	// stops the reading.
	Hold func(bytes int64) error
}

// Input is an opened file: either text, or stored in a binary format.
type Input struct {
	// Name is the file's name in lower case, without its folder or a compression suffix.
	Name string
	// One of Stored and Text is nil.
	Stored *Stored
	Text   *Text
	// Archive is nil unless the input is an archive of several files.
	Archive *Archive

	ctx      context.Context
	opts     Options
	file     *os.File // nil for standard input
	size     int64    // of a regular file; otherwise 0
	textSize int64    // a guess at the unpacked size; 0 if there is none
	consumed atomic.Int64
	packing  []string
	decoder  *decoder
	ahead    *readAhead
}

// The binary formats, by their IDs.
const (
	Workbook = "xlsx"
	Parquet  = "parquet"
	SQLite   = "sqlite"
)

// Stored is a file in a binary format, which is not read from top to bottom.
type Stored struct {
	Format string
	Data   *io.SectionReader
	Path   string // empty unless Data is a file of its own
}

// Open opens a path, or standard input for "-". The caller must close the result.
func Open(ctx context.Context, path string, opts Options) (*Input, error) {
	in := &Input{ctx: ctx, opts: opts, Name: strings.ToLower(filepath.Base(path))}
	raw := opts.Stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, Unreadable(err)
		}
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			in.size, in.textSize = info.Size(), info.Size()
		}
		in.file, raw = file, file
	} else if raw == nil {
		raw = os.Stdin
	}
	if err := in.start(raw); err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

func (in *Input) start(raw io.Reader) error {
	plain, err := in.unpack(bufio.NewReaderSize(readerFunc(func(p []byte) (int, error) {
		n, err := raw.Read(p)
		in.consumed.Add(int64(n))
		return n, err
	}), rawBuffer))
	if err != nil || in.Stored != nil {
		return err
	}
	if len(in.packing) > 0 {
		in.ahead = newReadAhead(plain)
		plain = bufio.NewReaderSize(in.ahead, rawBuffer)
	}
	if in.decoder, err = newDecoder(plain, in.opts.Encoding); err != nil {
		return err
	}
	in.Text = &Text{size: in.textSize, r: readerFunc(func(p []byte) (int, error) {
		if err := in.Proceed(); err != nil {
			return 0, err
		}
		return in.decoder.Read(p)
	})}
	return nil
}

// Proceed reports progress, and says whether the reading must stop. A reader calls it from time to time.
func (in *Input) Proceed() error {
	err := cmp.Or(in.ctx.Err(), in.hold(0))
	if err == nil && in.opts.Progress != nil {
		in.opts.Progress("reading", in.done(), in.size)
	}
	return err
}

func (in *Input) hold(bytes int64) error {
	if in.opts.Hold == nil {
		return nil
	}
	return in.opts.Hold(bytes)
}

func (in *Input) done() int64 {
	if in.size > 0 {
		return min(in.consumed.Load(), in.size)
	}
	return in.consumed.Load()
}

// Context ends when reading is cancelled.
func (in *Input) Context() context.Context { return in.ctx }

// Err reports whether reading has been cancelled.
func (in *Input) Err() error { return in.ctx.Err() }

// Extension is the extension of Name, with its dot.
func (in *Input) Extension() string { return filepath.Ext(in.Name) }

// Wrapping names the compression and, unless it is UTF-8, the encoding.
func (in *Input) Wrapping() []string {
	if in.decoder == nil || in.decoder.name == "" {
		return in.packing
	}
	return append(in.packing[:len(in.packing):len(in.packing)], in.decoder.name)
}

// EncodingGuessed reports that the text, as read so far, was taken for Windows-1252 only
// because it is not UTF-8.
func (in *Input) EncodingGuessed() bool { return in.decoder != nil && in.decoder.western }

// StrayBytes counts the bytes so far that were not UTF-8, though the user named that, and were taken for Windows-1252.
func (in *Input) StrayBytes() int {
	if in.decoder == nil {
		return 0
	}
	return in.decoder.strays
}

// Close releases the file.
func (in *Input) Close() {
	if in.ahead != nil {
		in.ahead.stop()
	}
	if in.file != nil {
		_ = in.file.Close() // it was only read
	}
}

type readerFunc func(p []byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }
