package casefile

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"clx/datasets"
)

// largest is far beyond any case, in bytes.
const largest = 256 << 20

// Read opens a case. The error wraps [fs.ErrNotExist] if there is none.
func Read(path string) (Case, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return Case{}, absentError{path}
	case err == nil && (!info.Mode().IsRegular() || info.Size() > largest):
		return Case{}, fmt.Errorf("%q is not a case", path)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return Case{}, fmt.Errorf("the case cannot be read: %w", err)
	}
	c, err := decode(content)
	if err != nil {
		return Case{}, fmt.Errorf("the case %q %w", path, err)
	}
	folder := realFolder(realFile(path))
	return c.movePaths(func(stored string) string { return resolveFrom(folder, stored) }), nil
}

type absentError struct{ path string }

func (e absentError) Error() string { return fmt.Sprintf("there is no case %q", e.path) }
func (e absentError) Unwrap() error { return fs.ErrNotExist }

// Update changes a case, or starts one from the zero Case if there is none, and gives what it saved.
// The change is made to the file as it is now, while other programs wait, so none of them loses
// what another saved. If there is an error, the file is as it was.
func Update(ctx context.Context, path string, change func(*Case) error) (Case, error) {
	var warning string
	unlock, err := lock(ctx, path)
	if errors.Is(err, errNoLocks) {
		warning = "The case was saved without a lock, as its folder allows none; " +
			"do not change it from two programs at once."
	} else if err != nil {
		return Case{}, err
	}
	defer unlock()
	saved, err := Read(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Case{}, err
	}
	if err := change(&saved); err != nil {
		return Case{}, err
	}
	if slices.ContainsFunc(saved.Inputs(), Fleeting) {
		return Case{}, ErrFleeting
	}
	saved.Warning = warning
	folder := realFolder(realFile(path))
	stored := saved.movePaths(func(input string) string { return relativeTo(folder, input) })
	return saved, datasets.SaveFile(ctx, path, saved.Inputs(), func(w io.Writer) error { return encode(w, stored) })
}

// Opens reports whether a path is to be opened as a case: by its extension or, like work.clx.bak, by its content.
func Opens(path string) bool { return Is(path) || Exists(path) }

// Exists reports whether there is a case at a path, under any name, even one that this clx cannot open.
func Exists(path string) bool {
	const searched = 1 << 20 // bytes, so that a large network in JSON is not read twice
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // nothing was written
	head, _ := io.ReadAll(io.LimitReader(file, searched))
	if !bytes.Contains(head, []byte(`"`+versionField+`"`)) {
		return false
	}
	return Is(path) || Is(realFile(path)) || hasVersionField(bytes.TrimPrefix(head, byteOrderMark))
}

// hasVersionField looks only at the top of a JSON object, since a network may have a node of any name.
func hasVersionField(content []byte) bool {
	decoder := json.NewDecoder(bytes.NewReader(content))
	if opening, _ := decoder.Token(); opening != json.Delim('{') {
		return false
	}
	for {
		field, err := decoder.Token()
		var value json.RawMessage
		if err != nil || decoder.Decode(&value) != nil {
			return false
		}
		if field == versionField {
			var number int
			return json.Unmarshal(value, &number) == nil
		}
	}
}

// Same reports whether two paths lead to one case.
func Same(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// realFile follows a link to a case, so that all its names share one folder and one lock.
func realFile(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}
