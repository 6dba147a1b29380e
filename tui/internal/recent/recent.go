// Package recent remembers the cases and files that the app has opened, between sittings.
package recent

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"

	"clx/datasets"
	"clx/tui/internal/study"
)

const most = 5

// A List is the file that holds the paths. The empty List remembers nothing. Remembering is only a
// convenience, so its failures pass in silence.
type List string

// Default is in the user's cache folder, unless CLX_RECENT names another file, or is "none".
func Default() List {
	switch chosen := os.Getenv("CLX_RECENT"); chosen {
	case "none":
		return ""
	case "":
	default:
		return List(chosen)
	}
	folder, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return List(filepath.Join(folder, "clx", "recent.json"))
}

// Paths lists those that are still there, the latest first. Those below the working folder are
// relative to it, as they would be typed.
func (l List) Paths() []string {
	paths := l.read()
	here, _ := os.Getwd()
	for i, path := range paths {
		if short, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(short) && short != "-" {
			paths[i] = short
		}
	}
	return paths
}

func (l List) read() (paths []string) {
	if !study.IsPlainFile(string(l)) {
		return nil
	}
	content, err := os.ReadFile(string(l))
	if err != nil || json.Unmarshal(content, &paths) != nil {
		return nil
	}
	paths = paths[:min(len(paths), most)]
	return slices.DeleteFunc(paths, func(path string) bool { return !study.IsPlainFile(path) })
}

// Add puts a file first.
func (l List) Add(ctx context.Context, path string) {
	path, err := filepath.Abs(path)
	if l == "" || err != nil || !study.IsPlainFile(path) {
		return
	}
	paths := l.read()
	if slices.Index(paths, path) == 0 {
		return
	}
	paths = slices.Insert(slices.DeleteFunc(paths, func(known string) bool { return known == path }), 0, path)
	_ = os.MkdirAll(filepath.Dir(string(l)), 0o700)
	_ = datasets.SaveFile(ctx, string(l), paths, func(w io.Writer) error {
		return json.NewEncoder(w).Encode(paths[:min(len(paths), most)])
	})
}
