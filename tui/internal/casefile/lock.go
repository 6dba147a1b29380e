package casefile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/gofrs/flock"
)

// tryLock waits for a lock. Tests replace it, to stand in for a file system that has none.
var tryLock = (*flock.Flock).TryLockContext

// errNoLocks says that the file system cannot lock, as some network shares cannot.
var errNoLocks = errors.New("no locks")

// lock holds a file beside the case, since saving replaces the case itself. The system releases
// the lock of a program that is killed.
func lock(ctx context.Context, path string) (unlock func(), err error) {
	const patience, retry = 20 * time.Second, 5 * time.Millisecond
	waiting, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	folder, name := filepath.Split(realFile(path))
	guardPath := folder + "." + name + ".lock"
	// NFS locks only a file that is open for writing.
	for access := os.O_RDWR; ; {
		guard := flock.New(guardPath, flock.SetFlag(os.O_CREATE|access), flock.SetPermissions(0o666))
		_, err := tryLock(guard, waiting, retry)
		switch {
		case errors.Is(err, fs.ErrPermission) && access == os.O_RDWR: // it may be a colleague's
			access = os.O_RDONLY
			continue
		case lacksLocks(err):
			if access == os.O_RDWR {
				_ = os.Remove(guardPath) // a file left behind does no harm
			}
			return func() {}, errNoLocks
		case err != nil:
			return nil, lockFailure(ctx, path, err)
		}
		// The last holder removes the file, and a lock on a removed file keeps nobody out.
		held, errHeld := guard.Stat()
		current, errCurrent := os.Stat(guardPath)
		if errHeld == nil && errCurrent == nil && os.SameFile(held, current) {
			return func() { _, _ = os.Remove(guardPath), guard.Unlock() }, nil
		}
		_ = guard.Unlock()
	}
}

func lacksLocks(err error) bool {
	causes := []error{errors.ErrUnsupported, syscall.ENOLCK, syscall.EINVAL, syscall.EBADF}
	return slices.ContainsFunc(causes, func(cause error) bool { return errors.Is(err, cause) })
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
