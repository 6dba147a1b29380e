package source

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"

	"clx/datasets/internal/limit"
)

const (
	rawBuffer  = 64 << 10
	mostLayers = 3
)

// unpack peels off compression until it reaches text, or a [Stored] file, for which it returns nil.
func (in *Input) unpack(r *bufio.Reader) (*bufio.Reader, error) {
	for range mostLayers + 1 {
		head, err := r.Peek(512)
		if err != nil && !errors.Is(err, io.EOF) {
			if len(in.packing) == 0 {
				err = Unreadable(err)
			}
			return nil, err
		}
		var inner io.Reader
		switch {
		case bytes.HasPrefix(head, []byte("\x1f\x8b")):
			inner, err = in.gunzip(r)
		case len(head) >= 10 && string(head[:3]) == "BZh" && (string(head[4:10]) == "1AY&SY" || head[4] == 0x17):
			inner, err = in.layer("bzip2", ".bz2", 0, newBzip2Reader(r)), nil
		case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
			inner, err = in.unzip(r)
		case isTar(head):
			inner, err = in.untar(r)
		case bytes.HasPrefix(head, []byte("SQLite format 3\x00")):
			err = in.store(SQLite, r)
		case len(head) > 4 && string(head[:4]) == "PAR1" && bytes.IndexByte(head, 0) >= 0: // PAR1 is a gene too
			err = in.store(Parquet, r)
		default:
			return r, checkForeign(head, in.Extension())
		}
		if err != nil || in.Stored != nil {
			return nil, err
		}
		r = bufio.NewReader(inner)
	}
	return nil, fmt.Errorf("it is compressed more than %d times over; unpack it first", mostLayers)
}

// store keeps a file whose reader must be able to read it anywhere.
func (in *Input) store(format string, r io.Reader) (err error) {
	in.Stored = &Stored{Format: format}
	if in.isOnDisk() {
		in.Stored.Path = in.file.Name()
	}
	in.Stored.Data, err = in.whole(r)
	return err
}

// isOnDisk reports whether the layer being opened is the file itself, which can be read anywhere.
func (in *Input) isOnDisk() bool { return in.size > 0 && len(in.packing) == 0 }

func (in *Input) gunzip(r *bufio.Reader) (io.Reader, error) {
	unpacked, err := newGzipReader(r)
	if err != nil {
		return nil, damaged("gzip", err)
	}
	var trailer [4]byte // the unpacked size
	if in.isOnDisk() {
		_, _ = in.file.ReadAt(trailer[:], in.size-4) // it is only a hint
	}
	size := int64(binary.LittleEndian.Uint32(trailer[:]))
	if size > limit.Unpacked(in.size) && in.reallyPastLimit() {
		return nil, limit.ErrUnpacked
	}
	return in.layer("gzip", ".gz", size, unpacked), nil
}

// reallyPastLimit checks a gzip file's claim to be huge, which a file cut short makes by chance,
// by unpacking it without keeping or parsing anything.
func (in *Input) reallyPastLimit() bool {
	unpacked, err := newGzipReader(bufio.NewReader(in.cancellable(io.NewSectionReader(in.file, 0, in.size))))
	if err == nil {
		_, err = io.CopyN(io.Discard, unpacked, limit.Unpacked(in.size)+1)
	}
	return err == nil
}

func (in *Input) cancellable(r io.Reader) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		if err := in.ctx.Err(); err != nil {
			return 0, err
		}
		return r.Read(p)
	})
}

// layer records one layer of compression, limits its output and explains its errors.
func (in *Input) layer(kind, suffix string, size int64, r io.Reader) io.Reader {
	in.packing = append(in.packing, kind)
	in.Name = strings.TrimSuffix(in.Name, suffix)
	in.textSize = min(size, limit.Unpacked(in.size))
	var total int64
	return readerFunc(func(p []byte) (int, error) {
		n, err := r.Read(p)
		if total += int64(n); total > limit.Unpacked(max(in.size, in.consumed.Load())) {
			return 0, limit.ErrUnpacked
		}
		if err != nil && !errors.Is(err, io.EOF) {
			err = damaged(kind, err)
		}
		return n, err
	})
}

func damaged(kind string, err error) error {
	switch {
	case errors.Is(err, limit.ErrUnpacked), errors.Is(err, limit.ErrMemory):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return Truncated("inside its " + kind + " data")
	}
	return fmt.Errorf("its %s data is damaged or cut short (%w); save or fetch it again", kind, err)
}
