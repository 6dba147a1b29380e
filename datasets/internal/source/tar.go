package source

import (
	"archive/tar"
	"bytes"
	"errors"
	"io"
)

func isTar(head []byte) bool {
	const magicAt = 257
	magic := head[min(magicAt, len(head)):]
	return bytes.HasPrefix(magic, []byte("ustar\x00")) || bytes.HasPrefix(magic, []byte("ustar  \x00"))
}

// untar lists a tar archive's files before it opens one, since their names decide which holds the links.
func (in *Input) untar(r io.Reader) (io.Reader, error) {
	whole, err := in.whole(r)
	if err != nil {
		return nil, err
	}
	var members []Member
	for archive := tar.NewReader(whole); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return in.openLinks("tar", members)
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) { // no path is ever written to
			return nil, damaged("tar", err)
		}
		if err := in.Proceed(); err != nil {
			return nil, err
		}
		start, _ := whole.Seek(0, io.SeekCurrent) // cannot fail
		if header.Typeflag == tar.TypeReg && !isClutter(header.Name) {
			members = append(members, Member{Name: header.Name, size: header.Size, kind: "tar",
				open: func() (io.Reader, error) { return io.NewSectionReader(whole, start, header.Size), nil }})
		}
	}
}
