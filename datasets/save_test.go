//go:build unix

package datasets_test

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"clx/datasets"
)

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

// wantFolder checks a file's content, and that its folder holds so many entries.
func wantFolder(t *testing.T, path, content string, entries int) {
	t.Helper()
	got, err := os.ReadFile(path)
	list, listErr := os.ReadDir(filepath.Dir(path))
	if must(t, err, listErr); string(got) != content || len(list) != entries {
		t.Errorf("the file holds %q among %v; want %q among %d", got, list, content, entries)
	}
}

func TestSaveKeepsTheMode(t *testing.T) {
	path := writeFile(t, "x", "old")
	must(t, os.Chmod(path, 0o662), datasets.SaveFile(t.Context(), path, []string{"karate", "-"}, writeNew))
	wantFolder(t, path, "new", 1)
	info, err := os.Stat(path)
	if must(t, err); info.Mode().Perm() != 0o662 {
		t.Errorf("the mode is %v", info.Mode())
	}
}

func TestFailedSaveLeavesNoTrace(t *testing.T) {
	path := writeFile(t, "x", "old")
	err := datasets.SaveFile(t.Context(), path, nil, func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Repeat("x", 1<<20))
		return errors.Join(err, errFull)
	})
	wantError(t, err, "no space")
	wantFolder(t, path, "old", 1)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if err = datasets.SaveFile(
		ctx,
		path,
		nil,
		func(w io.Writer) error { cancel(); return writeNew(w) },
	); !errors.Is(
		err,
		context.Canceled,
	) {
		t.Errorf("cancelling gave %v", err)
	}
	wantFolder(t, path, "old", 1)

	wantError(t, datasets.SaveFile(t.Context(), filepath.Dir(path), nil, writeNew), "folder")
	wantError(t, datasets.SaveFile(t.Context(), path+"y/z", nil, writeNew), "xy/z", "create its folder")
}

func TestSaveSparesItsInput(t *testing.T) {
	path := writeFile(t, "x", "old")
	must(t, os.Link(path, path+".hard"), os.Symlink("x", path+".soft"))
	for _, output := range []string{path, path + ".hard", path + ".soft"} {
		wantError(t, datasets.SaveFile(t.Context(), output, []string{"", path}, writeNew), "also the input")
	}
	wantFolder(t, path, "old", 3)
}

func TestSaveWritesThroughLinks(t *testing.T) {
	path := writeFile(t, "x", "old")
	must(t, os.Symlink("x", path+".soft"), os.Symlink("x.absent", path+".dangling"))
	must(
		t,
		datasets.SaveFile(t.Context(), path+".soft", nil, writeNew),
		datasets.SaveFile(t.Context(), path+".dangling", nil, writeNew),
	)
	wantFolder(t, path, "new", 4)
	wantFolder(t, path+".absent", "new", 4)
}

func TestSaveWritesIntoAPipe(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	saved := make(chan error)
	go func() { saved <- datasets.SaveFile(t.Context(), path, nil, writeNew) }()
	wantFolder(t, path, "new", 1)
	must(t, <-saved)
}
