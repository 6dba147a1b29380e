package casefile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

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
	unlock, err := lock(ctx, path)
	if err != nil {
		return Case{}, err
	}
	defer unlock()
	c, err := Read(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Case{}, err
	}
	if err := change(&c); err != nil {
		return Case{}, err
	}
	folder := realFolder(realFile(path))
	stored := c.movePaths(func(input string) string { return relativeTo(folder, input) })
	if err := datasets.SaveFile(
		ctx,
		path,
		c.Inputs(),
		func(w io.Writer) error { return encode(w, stored) },
	); err != nil {
		return Case{}, err
	}
	return c, nil
}

// Exists reports whether there is a case at a path, even one that this clx cannot open.
func Exists(path string) bool {
	if info, err := os.Stat(path); err != nil || !Is(path) || !info.Mode().IsRegular() || info.Size() > largest {
		return false
	}
	content, _ := os.ReadFile(path)
	return bytes.Contains(content, []byte(`"clx_case"`))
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

// lock holds a file beside the case, since saving replaces the case itself. The system releases
// the lock of a program that is killed.
func lock(ctx context.Context, path string) (unlock func(), err error) {
	const patience, retry = 20 * time.Second, 5 * time.Millisecond
	waiting, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	folder, name := filepath.Split(realFile(path))
	guard := flock.New(folder+"."+name+".lock", flock.SetPermissions(0o666))
	for {
		if _, err := guard.TryLockContext(waiting, retry); err != nil {
			return nil, lockFailure(ctx, path, err)
		}
		// The last holder removes the file, and a lock on a removed file keeps nobody out.
		held, errHeld := guard.Stat()
		current, errCurrent := os.Stat(guard.Path())
		if errHeld == nil && errCurrent == nil && os.SameFile(held, current) {
			return func() { _, _ = os.Remove(guard.Path()), guard.Unlock() }, nil // a file left behind does no harm
		}
		_ = guard.Unlock()
	}
}

func lockFailure(ctx context.Context, path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("cannot save %q, as another program holds it; try again", path)
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("cannot save %q; create its folder first", path)
	}
	return fmt.Errorf("cannot save %q: %w", path, err)
}
