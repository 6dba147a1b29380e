package casefile

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"clx/datasets"
	"clx/tui/internal/readopt"
)

// Data says where a case's network comes from: a file, or else a built-in name or a generator.
type Data struct {
	Path    string `json:"path,omitempty"`
	SHA256  string `json:"sha256,omitempty"`
	Network string `json:"network,omitempty"`
}

// DataOf describes what [datasets.Load] would read for a network, as it is now.
func DataOf(ctx context.Context, network string) (Data, error) {
	info, _ := os.Stat(network) // a name that is no file is for the loader to judge
	switch {
	case Fleeting(network):
		return Data{}, ErrFleeting
	case info == nil || info.IsDir():
		return Data{Network: network}, nil
	}
	sum, err := Checksum(ctx, network)
	return Data{Path: network, SHA256: sum}, err
}

// ErrFleeting refuses a case on a file that is [Fleeting].
var ErrFleeting = errors.New("a case must be able to read its files again, which a pipe does not allow; " +
	"save the data as a file first")

// Fleeting reports whether a path can be read only now: a pipe, or a name for one of this program's
// open files, such as /dev/stdin.
func Fleeting(path string) bool {
	info, err := os.Stat(path)
	if path == "-" || (err == nil && !info.Mode().IsRegular() && !info.IsDir()) {
		return true
	}
	folder := filepath.ToSlash(realFolder(path)) + "/"
	return folder == "/dev/" || folder == "/dev/fd/" || (strings.HasPrefix(folder, "/proc/") &&
		strings.HasSuffix(folder, "/fd/"))
}

// Spec is the data as [datasets.Load] takes it.
func (d Data) Spec() string { return cmp.Or(d.Path, d.Network) }

// MissingDataError says that a file which a case reads is no longer where it was.
type MissingDataError struct{ Path string }

func (e *MissingDataError) Error() string {
	return fmt.Sprintf("the case's data is no longer at %q", e.Path)
}

// Refresh takes the file's checksum again, and reports whether that has changed.
// The error is a [*MissingDataError] if the file has gone.
func (d *Data) Refresh(ctx context.Context) (bool, error) {
	if d.Path == "" {
		return false, nil
	}
	sum, err := Checksum(ctx, d.Path)
	if errors.Is(err, fs.ErrNotExist) {
		return false, &MissingDataError{d.Path}
	}
	if err != nil {
		return false, err
	}
	changed := d.SHA256 != "" && sum != d.SHA256
	d.SHA256 = sum
	return changed, nil
}

// Refresh takes the checksums of all the files that the case reads, and reports whether any has changed.
func (c *Case) Refresh(ctx context.Context) (changed bool, err error) {
	if changed, err = c.Data.Refresh(ctx); err != nil {
		return false, err
	}
	earlier := c.Further
	c.Further = nil
	for _, path := range c.Reading.files() {
		file := Data{Path: path}
		if i := slices.IndexFunc(earlier, file.IsAt); i >= 0 {
			file.SHA256 = earlier[i].SHA256
		}
		// The reader says what is wrong with a file that is missing, and a pipe is left for it to read.
		if differs, err := file.Refresh(ctx); err == nil {
			c.Further, changed = append(c.Further, file), changed || differs
		}
	}
	return changed, ctx.Err()
}

// Track keeps the case's checksums in step with its data and its reading. Known are those that were taken
// when the files were read; a file that is not among them keeps its own, or has it taken now.
func (c *Case) Track(ctx context.Context, known ...Data) {
	known = append(slices.Clip(known), c.Further...)
	if i := slices.IndexFunc(known, c.Data.IsAt); i >= 0 {
		c.Data.SHA256 = known[i].SHA256
	}
	c.Further = nil
	for _, path := range c.Reading.files() {
		file := Data{Path: path}
		if i := slices.IndexFunc(known, file.IsAt); i >= 0 {
			file.SHA256 = known[i].SHA256
		} else if _, err := file.Refresh(ctx); err != nil {
			continue // whoever next reads the file says what is wrong with it
		}
		c.Further = append(c.Further, file)
	}
}

// IsAt reports whether two descriptions are of one file or network, whatever their checksums.
func (d Data) IsAt(other Data) bool { return d.Spec() == other.Spec() || Same(d.Path, other.Path) }

// Checksum is the SHA-256 of a plain file, in hexadecimal.
func Checksum(ctx context.Context, path string) (string, error) {
	const betweenChecks = 8 << 20 // bytes hashed before looking for a cancellation
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", fmt.Errorf("the case's data %q is not a plain file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // nothing was written
	hash := sha256.New()
	for ctx.Err() == nil {
		if _, err := io.CopyN(hash, file, betweenChecks); errors.Is(err, io.EOF) {
			return hex.EncodeToString(hash.Sum(nil)), nil
		} else if err != nil {
			return "", err
		}
	}
	return "", ctx.Err()
}

// ReadingFlags holds the reading options that are set, each under the name of its flag.
type ReadingFlags map[string][]string

// ReadingOf takes the reading options out of a loader's options.
func ReadingOf(options datasets.Options) ReadingFlags {
	reading := ReadingFlags{}
	for _, option := range readopt.All {
		if values := option.Get(&options); len(values) > 0 {
			reading[option.Flag] = slices.Clone(values)
		}
	}
	return reading
}

// Under fills in the reading options that the given ones leave unset.
func (r ReadingFlags) Under(given datasets.Options) datasets.Options {
	for _, option := range readopt.All {
		if len(option.Get(&given)) == 0 {
			option.Put(&given, slices.Clone(r[option.Flag]))
		}
	}
	return given
}

// files lists the files that the options name.
func (r ReadingFlags) files() (paths []string) {
	r.movePaths(func(path string) string {
		paths = append(paths, path)
		return path
	})
	return paths
}

// movePaths gives a copy of the options with every path in them rewritten.
func (r ReadingFlags) movePaths(move func(string) string) ReadingFlags {
	moved := ReadingFlags{}
	for flag, values := range r {
		moved[flag] = slices.Clone(values)
	}
	links, _ := readopt.Find(datasets.OptionLinks)
	for i, entry := range r[links.Flag] {
		path := datasets.LinkPath(entry)
		moved[links.Flag][i] = move(path) + entry[len(path):] // the rest is that file's own reading
	}
	nodes, _ := readopt.Find(datasets.OptionNodeTables)
	for i, table := range r[nodes.Flag] {
		moved[nodes.Flag][i] = move(table)
	}
	return moved
}

// Inputs lists the files that a case reads, which nothing may be saved over.
func (c *Case) Inputs() (paths []string) {
	read := *c
	read.Further = nil // they are in the reading, unless it has changed since
	read.movePaths(func(path string) string {
		paths = append(paths, path)
		return path
	})
	return paths
}

// movePaths gives a copy of the case with every path in it rewritten.
func (c *Case) movePaths(move func(string) string) Case {
	moved := *c
	if c.Data.Path != "" {
		moved.Data.Path = move(c.Data.Path)
	}
	moved.Reading, moved.Further = c.Reading.movePaths(move), slices.Clone(c.Further)
	for i, file := range c.Further {
		moved.Further[i].Path = move(file.Path)
	}
	for _, set := range []*string{&moved.Filter.From, &moved.Filter.To} {
		if len(*set) > 1 && (*set)[0] == '@' {
			*set = "@" + move((*set)[1:])
		}
	}
	return moved
}

// relativeTo spells a path from a folder, with forward slashes so that it holds on any system.
// Both are followed through links first, as ".." would be.
func relativeTo(folder, path string) string {
	path = filepath.Join(realFolder(path), filepath.Base(path))
	if relative, err := filepath.Rel(folder, path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

// resolveFrom undoes relativeTo. It keeps the path short where that still finds the file.
func resolveFrom(folder, stored string) string {
	path := filepath.FromSlash(stored)
	if filepath.IsAbs(path) {
		return path
	}
	path = filepath.Join(folder, path)
	if short, err := filepath.Rel(realFolder("here"), path); err == nil && filepath.IsLocal(short) && short != "-" {
		return short
	}
	return path
}

// realFolder is the absolute folder that a path is in, without links.
func realFolder(path string) string {
	folder, _ := filepath.Split(path)
	if !filepath.IsAbs(folder) {
		current, _ := os.Getwd()
		folder = current + string(filepath.Separator) + folder // joining would cancel ".." against a link
	}
	if resolved, err := filepath.EvalSymlinks(folder); err == nil {
		return resolved
	}
	return filepath.Clean(folder)
}
