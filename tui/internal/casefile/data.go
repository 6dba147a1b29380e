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
	case network == "-" || (info != nil && !info.Mode().IsRegular() && !info.IsDir()):
		return Data{}, errors.New("a case must be able to read its data again, which a pipe does not allow; " +
			"save the data as a file first")
	case info == nil || info.IsDir():
		return Data{Network: network}, nil
	}
	sum, err := Checksum(ctx, network)
	return Data{Path: network, SHA256: sum}, err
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

// Reading holds the reading options that are set, each under the name of its flag.
type Reading map[string][]string

// ReadingOf takes the reading options out of a loader's options.
func ReadingOf(options datasets.Options) Reading {
	reading := Reading{}
	for _, option := range readopt.All {
		if values := option.Get(&options); len(values) > 0 {
			reading[option.Flag] = slices.Clone(values)
		}
	}
	return reading
}

// Under fills in the reading options that the given ones leave unset.
func (r Reading) Under(given datasets.Options) datasets.Options {
	for _, option := range readopt.All {
		if len(option.Get(&given)) == 0 {
			option.Put(&given, slices.Clone(r[option.Flag]))
		}
	}
	return given
}

// Inputs lists the files that a case reads, which nothing may be saved over.
func (c *Case) Inputs() (paths []string) {
	c.movePaths(func(path string) string {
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
	nodes, _ := readopt.Find(datasets.OptionNodeTables)
	moved.Reading = Reading{}
	for flag, values := range c.Reading {
		moved.Reading[flag] = slices.Clone(values)
	}
	for i, table := range c.Reading[nodes.Flag] {
		moved.Reading[nodes.Flag][i] = move(table)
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
