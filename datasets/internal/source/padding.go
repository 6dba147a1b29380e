package source

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// Tapes, dd and some servers pad a compressed file with zeros to a whole block. The gzip and bzip2 programs accept
// that, and so do the readers here.

// skipZeros consumes padding. It returns io.EOF if nothing follows.
func skipZeros(r *bufio.Reader) error {
	for {
		c, err := r.ReadByte()
		if err != nil {
			return err
		}
		if c != 0 {
			return r.UnreadByte()
		}
	}
}

// newGzipReader reads gzip streams that are joined end to end, with or without padding.
func newGzipReader(r *bufio.Reader) (io.Reader, error) {
	stream, err := gzip.NewReader(r)
	if err != nil {
		return nil, err
	}
	stream.Multistream(false)
	return readerFunc(func(p []byte) (int, error) {
		n, err := stream.Read(p)
		if errors.Is(err, io.EOF) {
			if err = skipZeros(r); err == nil {
				err = stream.Reset(r)
				stream.Multistream(false)
			}
		}
		return n, err
	}), nil
}

func newBzip2Reader(r *bufio.Reader) io.Reader {
	const afterLastStream = bzip2.StructuralError("bad magic value in continuation file")
	stream, ended := bzip2.NewReader(r), false
	return readerFunc(func(p []byte) (int, error) {
		if ended {
			return 0, io.EOF
		}
		n, err := stream.Read(p)
		if errors.Is(err, afterLastStream) && errors.Is(skipZeros(r), io.EOF) {
			ended, err = true, io.EOF
		}
		return n, err
	})
}
