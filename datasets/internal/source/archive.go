package source

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/phrase"
)

// What a file in an archive is, going by the words of its name. KONECT calls its links out.* and its names ent.*,
// and VOSviewer calls its nodes a map.
var (
	aboutData = regexp.MustCompile(`^(readme|licen[cs]e|copying|citation|changelog|gprops|meta|metadata)\b|` +
		`\.(md|rst|html?|pdf|docx?|bib|png|jpe?g|svg|py|r|ipynb)$`)
	namesLinks = regexp.MustCompile(`^out\.|(^|[^a-z])` +
		`(edges?|links?|ties|arcs|relations(hips)?|(edge|link)list)([^a-z]|$)`)
	namesNodes = regexp.MustCompile(`^ent\.|(^|[^a-z])` +
		`(nodes?|nodelist|vertices|(node)?names|(node)?labels|map|attributes|entities|info)([^a-z]|$)`)
)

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
	names := memberNames(members)
	var unpacked float64 // cannot overflow, whatever the sizes claim
	for _, m := range members {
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
	}
	links, err := in.sortMembers(members)
	if err != nil {
		return nil, err
	}
	return in.openMember(links)
}

func (in *Input) openMember(member *zip.File) (io.Reader, error) {
	r, err := member.Open()
	if err != nil {
		return nil, damaged("zip", err)
	}
	in.Name = baseName(member)
	return in.layer("zip", "", int64(member.UncompressedSize64), r), nil
}

func baseName(member *zip.File) string { return strings.ToLower(path.Base(member.Name)) }

func memberNames(members []*zip.File) (names []string) {
	for _, m := range members {
		names = append(names, m.Name)
	}
	return names
}

// sortMembers finds the one file of links in an archive, and sets aside the tables of nodes beside it.
func (in *Input) sortMembers(members []*zip.File) (*zip.File, error) {
	if len(members) == 1 {
		return members[0], nil
	}
	var links, nodes, unknown, unread []*zip.File
	for _, m := range members {
		switch name := baseName(m); {
		case aboutData.MatchString(name):
			unread = append(unread, m)
		case namesLinks.MatchString(name) && !strings.HasPrefix(name, "ent."):
			links = append(links, m)
		case namesNodes.MatchString(name):
			nodes = append(nodes, m)
		default:
			unknown = append(unknown, m)
		}
	}
	if links == nil {
		links, unknown = unknown, nil
	}
	if len(links) != 1 {
		return nil, fmt.Errorf("the zip archive holds %s; unpack it and open the network file",
			phrase.Quoted(memberNames(members)))
	}
	in.Archive = &Archive{Links: links[0].Name, Unread: memberNames(append(unknown, unread...))}
	for _, m := range nodes {
		in.Archive.Nodes = append(in.Archive.Nodes, Member{m.Name, m, in})
	}
	return links[0], nil
}

// Archive says what the files of a zip archive were taken for, if it holds several.
type Archive struct {
	Links  string
	Nodes  []Member
	Unread []string
}

// Member is a file beside the links in an archive.
type Member struct {
	Name    string
	file    *zip.File
	archive *Input
}

// Open opens the member as the archive was opened. The caller must close it before the archive.
func (m Member) Open() (*Input, error) {
	in := &Input{ctx: m.archive.ctx, opts: m.archive.opts}
	in.opts.Progress = nil
	r, err := in.openMember(m.file)
	if err == nil {
		err = in.start(r)
	}
	if err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

// isClutter picks out folders and the hidden files that macOS adds to an archive.
func isClutter(f *zip.File) bool {
	return f.FileInfo().IsDir() || strings.HasPrefix(f.Name, "__MACOSX/") || path.Base(f.Name) == ".DS_Store"
}

// readAll keeps an archive in memory, where it counts twice, as it is copied while it grows.
func (in *Input) readAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(in.cancellable(readerFunc(func(p []byte) (int, error) {
		n, err := r.Read(p)
		return n, cmp.Or(in.hold(2*int64(n)), err)
	})), limit.Buffered+1))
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
