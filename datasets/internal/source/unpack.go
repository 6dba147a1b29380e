package source

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/bzip2"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/phrase"
)

const (
	rawBuffer  = 64 << 10
	mostLayers = 3
)

// foreign lists files that people try to open, by their first bytes, with the way out.
var foreign = []struct {
	offset        int
	magic, advice string
}{
	{0, "\xfd7zXZ\x00", "it is compressed with xz; unpack it first, or pipe it in with xzcat"},
	{0, "\x28\xb5\x2f\xfd", "it is compressed with Zstandard; unpack it first, or pipe it in with zstdcat"},
	{0, "7z\xbc\xaf\x27\x1c", "it is a 7z archive; unpack it and open the network file inside"},
	{0, "\xd0\xcf\x11\xe0", "it is an old or password-protected Office file; save it as plain xlsx or CSV"},
	{0, "%PDF-", "it is a PDF document; give a network file instead"},
	{257, "ustar\x00", "it is a tar archive; unpack it and open the network file inside"},
	{257, "ustar  \x00", "it is a tar archive; unpack it and open the network file inside"},
}

// unpack peels off compression until it reaches text, or a workbook, for which it returns nil.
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
			inner, err = in.layer("bzip2", ".bz2", 0, bzip2.NewReader(r)), nil
		case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
			inner, err = in.unzip(r)
		default:
			return r, checkForeign(head)
		}
		if err != nil || in.Workbook != nil {
			return nil, err
		}
		r = bufio.NewReader(inner)
	}
	return nil, fmt.Errorf("it is compressed more than %d times over; unpack it first", mostLayers)
}

func checkForeign(head []byte) error {
	for _, f := range foreign {
		if len(head) > f.offset && bytes.HasPrefix(head[f.offset:], []byte(f.magic)) {
			return errors.New(f.advice)
		}
	}
	return nil
}

// isOnDisk reports whether the layer being opened is the file itself, which can be read anywhere.
func (in *Input) isOnDisk() bool { return in.size > 0 && len(in.packing) == 0 }

func (in *Input) gunzip(r io.Reader) (io.Reader, error) {
	unpacked, err := gzip.NewReader(r)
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
	unpacked, err := gzip.NewReader(in.cancellable(io.NewSectionReader(in.file, 0, in.size)))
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
	case errors.Is(err, limit.ErrUnpacked):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return Truncated("inside its " + kind + " data")
	}
	return fmt.Errorf("its %s data is damaged or cut short (%w); save or fetch it again", kind, err)
}

func (in *Input) unzip(r io.Reader) (io.Reader, error) {
	var whole io.ReaderAt = in.file
	size := in.size
	if !in.isOnDisk() {
		data, err := in.readAll(r)
		if err != nil {
			return nil, err
		}
		whole, size = bytes.NewReader(data), int64(len(data))
	}
	archive, err := zip.NewReader(countingAt{whole, in}, size)
	if err != nil {
		return nil, damaged("zip", err)
	}
	members := slices.DeleteFunc(slices.Clone(archive.File), isClutter)
	var names []string
	var unpacked float64 // cannot overflow, whatever the sizes claim
	for _, m := range members {
		names = append(names, m.Name)
		unpacked += float64(m.UncompressedSize64)
	}
	switch {
	case unpacked > float64(limit.Unpacked(size)):
		return nil, limit.ErrUnpacked
	case slices.Contains(names, "[Content_Types].xml"):
		if unpacked > limit.Buffered {
			return nil, limit.ErrBuffered
		}
		in.Workbook, err = in.readAll(io.NewSectionReader(whole, 0, size))
		return nil, err
	case slices.Contains(names, "content.xml") && slices.Contains(names, "mimetype"):
		return nil, errors.New("it is an OpenDocument file; save it as xlsx or CSV")
	case len(members) == 0:
		return nil, errors.New("the zip archive is empty; give a network file instead")
	case len(members) > 1:
		return nil, fmt.Errorf("the zip archive holds %s; unpack it and open the network file", phrase.Quoted(names))
	}
	member, err := members[0].Open()
	if err != nil {
		return nil, damaged("zip", err)
	}
	in.Name = strings.ToLower(path.Base(names[0]))
	return in.layer("zip", "", int64(unpacked), member), nil
}

// isClutter picks out folders and the hidden files that macOS adds to an archive.
func isClutter(f *zip.File) bool {
	return f.FileInfo().IsDir() || strings.HasPrefix(f.Name, "__MACOSX/") || path.Base(f.Name) == ".DS_Store"
}

func (in *Input) readAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(in.cancellable(r), limit.Buffered+1))
	if len(data) > limit.Buffered {
		return nil, limit.ErrBuffered
	}
	return data, err
}

// countingAt adds the reads of a zip archive on disk to the input's progress.
type countingAt struct {
	r  io.ReaderAt
	in *Input
}

func (c countingAt) ReadAt(p []byte, offset int64) (int, error) {
	n, err := c.r.ReadAt(p, offset)
	if _, inMemory := c.r.(*bytes.Reader); !inMemory {
		c.in.consumed.Add(int64(n))
	}
	return n, err
}
