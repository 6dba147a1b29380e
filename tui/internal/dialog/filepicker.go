package dialog

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"clx/tui/internal/app"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

// NewFilePicker browses folders by their typed path. The picker of bubbles is not used, because it
// reads the disk while drawing and prints names as they are.
func NewFilePicker(shell app.Shell, title string, picked func(path string)) *Chooser {
	return &Chooser{
		shell: shell, title: title, nothing: "Type a path.", field: widget.NewField(""),
		search: func(ctx context.Context, typed string) ([]choice, error) { return listFiles(ctx, typed, picked) },
	}
}

// listFiles offers the entries of the typed folder that hold the rest of what was typed. Where there
// are none it offers the text itself, which may be a generator or a built-in name.
func listFiles(ctx context.Context, typed string, picked func(path string)) ([]choice, error) {
	const mostEntries = 2000
	if typed == "-" {
		typed = "./-" // standard input is the keyboard by now
	}
	folder, part := filepath.Split(typed)
	entries, err := os.ReadDir(cmp.Or(study.ExpandHome(folder), "."))
	if err != nil && part == "" {
		return nil, err
	}
	entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool {
		hidden := e.Name()[0] == '.' && !strings.HasPrefix(part, ".")
		return hidden || !strings.Contains(strings.ToLower(e.Name()), strings.ToLower(part))
	})
	slices.SortStableFunc(entries, func(a, b os.DirEntry) int {
		return cmp.Compare(entryOrder(a, part), entryOrder(b, part))
	})

	const separator = string(filepath.Separator)
	var choices []choice
	if part == "" || part == ".." {
		parent := strings.TrimSuffix(filepath.Join(study.ExpandHome(folder), ".."), separator) + separator
		choices = append(choices, choice{
			label: ".." + separator, detail: "parent folder", completion: strings.TrimPrefix(parent, "."+separator),
		})
	}
	for _, entry := range entries[:min(len(entries), mostEntries)] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		path := filepath.Join(study.ExpandHome(folder), entry.Name())
		if path == "-" {
			path = "./-"
		}
		c := choice{label: text.Clean(entry.Name()), completion: folder + entry.Name(), pick: func() { picked(path) }}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			c.label, c.completion, c.pick = c.label+separator, c.completion+separator, nil
		} else if err == nil {
			c.detail = fileSize(info.Size())
		}
		choices = append(choices, c)
	}
	if len(choices) == 0 {
		pick := func() { picked(study.ExpandHome(typed)) }
		choices = append(choices, choice{text.Clean(typed), "open as typed", typed, pick})
	}
	return choices, nil
}

// entryOrder puts the exact name first, then those that start with it, folders before files.
func entryOrder(entry os.DirEntry, part string) int {
	order := 4
	if entry.Name() == part {
		order = 0
	} else if strings.HasPrefix(strings.ToLower(entry.Name()), strings.ToLower(part)) {
		order = 2
	}
	if !entry.IsDir() {
		order++
	}
	return order
}

func fileSize(bytes int64) string {
	if bytes < 1000 {
		return fmt.Sprintf("%d B", bytes)
	}
	size, units := float64(bytes)/1000, []string{"kB", "MB", "GB", "TB"}
	for ; size >= 1000 && len(units) > 1; units = units[1:] {
		size /= 1000
	}
	return fmt.Sprintf("%.1f %s", size, units[0])
}
