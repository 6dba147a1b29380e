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
	aboutData = regexp.MustCompile(`^(readme|licen[cs]e|copying|citation|changelog|gprops|meta|metadata|num)\b|` +
		`\.(md|rst|html?|pdf|docx?|bib|png|jpe?g|svg|py|r|ipynb)$`)
	namesLinks = regexp.MustCompile(`^out\.|(^|[^a-z])` +
		`(edges?|links?|ties|arcs|relations(hips)?|(edge|link)list)([^a-z]|$)`)
	namesNodes = regexp.MustCompile(`^ent\.|(^|[^a-z])` +
		`(nodes?|nodelist|vertices|(node)?names|(node)?labels|map|attributes|entities|info)([^a-z]|$)`)
)

// whole gives the layer being opened in a form that can be read anywhere: the file itself, or else a copy in memory.
func (in *Input) whole(r io.Reader) (*io.SectionReader, error) {
	if in.isOnDisk() {
		return io.NewSectionReader(countingAt{in.file, in}, 0, in.size), nil
	}
	data, err := in.readAll(r)
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), err
}

func (in *Input) unzip(r io.Reader) (io.Reader, error) {
	whole, err := in.whole(r)
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(whole, whole.Size())
	if err != nil {
		return nil, damaged("zip", err)
	}
	var members []Member
	var unpacked float64 // cannot overflow, whatever the sizes claim
	for _, f := range archive.File {
		if !f.FileInfo().IsDir() && !isClutter(f.Name) {
			unpacked += float64(f.UncompressedSize64)
			members = append(members, Member{Name: f.Name, size: int64(f.UncompressedSize64), kind: "zip",
				open: func() (io.Reader, error) { return f.Open() }})
		}
	}
	names := memberNames(members)
	switch {
	case unpacked > float64(limit.Unpacked(whole.Size())):
		return nil, limit.ErrUnpacked
	case slices.Contains(names, "[Content_Types].xml"):
		if unpacked > limit.Buffered {
			return nil, limit.ErrBuffered
		}
		in.Stored = &Stored{Format: Workbook, Data: whole}
		return nil, nil
	case slices.Contains(names, "content.xml") && slices.Contains(names, "mimetype"):
		return nil, errors.New("it is an OpenDocument file (ods), which clx does not read; save it as xlsx or CSV")
	case len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return path.Ext(name) != ".npy" }):
		return nil, errors.New(adviceNumPy)
	}
	return in.openLinks("zip", members)
}

// openLinks opens the one file of links in an archive, and sets aside the tables of nodes beside it.
func (in *Input) openLinks(kind string, members []Member) (io.Reader, error) {
	switch len(members) {
	case 0:
		return nil, fmt.Errorf("the %s archive is empty; give a network file instead", kind)
	case 1:
		return in.openMember(members[0])
	}
	links, nodes, unread := sortMembers(members)
	if len(links) != 1 {
		return nil, fmt.Errorf("the %s archive holds %s; unpack it and open the network file",
			kind, phrase.Quoted(memberNames(members)))
	}
	for i := range nodes {
		nodes[i].archive = in
	}
	in.Archive = &Archive{Links: links[0].Name, Nodes: nodes, Unread: memberNames(unread)}
	return in.openMember(links[0])
}

func (in *Input) openMember(m Member) (io.Reader, error) {
	r, err := m.open()
	if err != nil {
		return nil, damaged(m.kind, err)
	}
	in.Name = m.baseName()
	return in.layer(m.kind, "", m.size, r), nil
}

func (m Member) baseName() string { return strings.ToLower(path.Base(m.Name)) }

func memberNames(members []Member) (names []string) {
	for _, m := range members {
		names = append(names, m.Name)
	}
	return names
}

// sortMembers tells by their names which files may hold links, which hold nodes, and which neither.
func sortMembers(members []Member) (links, nodes, unread []Member) {
	var unknown []Member
	for _, m := range members {
		switch name := m.baseName(); {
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
		return unknown, nodes, unread
	}
	return links, nodes, append(unknown, unread...)
}

// Archive says what the files of an archive were taken for, if it holds several.
type Archive struct {
	Links  string
	Nodes  []Member
	Unread []string
}

// Member is a file in an archive.
type Member struct {
	Name    string
	size    int64
	kind    string // of archive
	open    func() (io.Reader, error)
	archive *Input
}

// Open opens the member as the archive was opened. The caller must close it before the archive.
func (m Member) Open() (*Input, error) {
	in := &Input{ctx: m.archive.ctx, opts: m.archive.opts}
	in.opts.Progress = nil
	r, err := in.openMember(m)
	if err == nil {
		err = in.start(r)
	}
	if err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

// isClutter picks out the hidden files that macOS adds to an archive.
func isClutter(name string) bool {
	base := path.Base(name)
	return strings.HasPrefix(name, "__MACOSX/") || base == ".DS_Store" || strings.HasPrefix(base, "._")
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

// countingAt adds the reads of a file on disk to the input's progress.
type countingAt struct {
	r  io.ReaderAt
	in *Input
}

func (c countingAt) ReadAt(p []byte, offset int64) (int, error) {
	n, err := c.r.ReadAt(p, offset)
	c.in.consumed.Add(int64(n))
	return n, err
}
