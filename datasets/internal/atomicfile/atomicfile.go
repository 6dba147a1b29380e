// Package atomicfile replaces a file completely or not at all.
package atomicfile

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

const mostLinks = 40

// Save writes to a temporary file beside path and renames it into place.
func Save(ctx context.Context, path string, inputs []string, write func(io.Writer) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	old, err := os.Stat(path)
	switch {
	case path == "":
		return errors.New("cannot save without a file name")
	case errors.Is(err, fs.ErrNotExist):
		err = replace(ctx, path, nil, write)
	case err != nil:
	case old.IsDir():
		return fmt.Errorf("cannot save to %q, which is a folder; name a file in it", path)
	case old.Mode().IsRegular() && isInput(old, inputs):
		return fmt.Errorf("cannot save to %q, which is also the input; choose another name", path)
	default:
		err = overwrite(ctx, path, old, write)
	}
	return explain(path, err)
}

func isInput(file fs.FileInfo, inputs []string) bool {
	for _, input := range inputs {
		info, err := os.Stat(input)
		if input == "-" {
			info, err = os.Stdin.Stat()
		}
		if err == nil && os.SameFile(file, info) {
			return true
		}
	}
	return false
}

func overwrite(ctx context.Context, path string, old fs.FileInfo, write func(io.Writer) error) error {
	// /dev/stdout may lead to a regular file that the shell holds open, perhaps to append to.
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(old, info) {
			return fill(ctx, stream, write)
		}
	}
	// Opening a regular file too makes a read-only one refuse, as a rename would not.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if !old.Mode().IsRegular() {
		return closeAfter(file, fill(ctx, file, write))
	}
	if err := file.Close(); err != nil {
		return err
	}
	return replace(ctx, path, old, write)
}

func replace(ctx context.Context, path string, old fs.FileInfo, write func(io.Writer) error) error {
	path = followLinks(path)
	folder, name := filepath.Split(path)
	mode := fs.FileMode(0o666) // less the umask
	if old != nil {
		mode = old.Mode().Perm()
	}
	temporary := folder + temporaryStem(name) + rand.Text() + temporarySuffix
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	release, _, _ := hold(temporary) // without a lock, its age protects it
	defer release()
	// Both fail harmlessly after a rename; otherwise they clear up, after a panic in write too.
	defer func() { _, _ = file.Close(), os.Remove(temporary) }()
	if old != nil {
		_ = file.Chmod(mode) // undoes the umask, on file systems that have modes
	}
	if err := fill(ctx, file, write); err != nil {
		return err
	}
	if err := closeAfter(file, file.Sync()); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := os.Rename(temporary, path); err != nil {
		return err
	}
	settle(folder, name)
	return nil
}

// followLinks finds the file that a path leads to, even if that does not exist yet. It does not
// clean the path, because ".." after a linked folder is for the system to resolve.
func followLinks(path string) string {
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return path
}

func fill(ctx context.Context, file *os.File, write func(io.Writer) error) error {
	out := bufio.NewWriterSize(cancellable{ctx, file}, 64<<10)
	if err := write(out); err != nil {
		return err
	}
	return out.Flush()
}

func closeAfter(file *os.File, err error) error {
	if closeErr := file.Close(); err == nil {
		return closeErr
	}
	return err
}

type cancellable struct {
	ctx context.Context
	w   io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}

// explain names the file that was asked for, where the system names the temporary one.
func explain(path string, err error) error {
	var cause error
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		cause = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		cause = linkErr.Err
	} else {
		return err
	}
	if errors.Is(cause, fs.ErrNotExist) {
		return fmt.Errorf("cannot save %q: %w; create its folder first", path, cause)
	}
	return fmt.Errorf("cannot save %q: %w; choose another place", path, cause)
}
