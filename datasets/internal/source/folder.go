package source

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// LikelyFiles lists the files in a folder, or in the folders just inside it, that may hold its links. They are
// judged by name as an archive's are, and then the largest comes first.
func LikelyFiles(folder string) (paths []string) {
	const mostEntries, deepest = 5000, 1
	var members []Member
	seen := 0
	// What cannot be read only costs a suggestion.
	_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		seen++
		switch {
		case err != nil || seen > mostEntries:
			return fs.SkipAll
		case name == ".":
		case entry.IsDir() && (entry.Name()[0] == '.' || strings.Count(name, "/") >= deepest):
			return fs.SkipDir
		case entry.Name()[0] != '.':
			if info, err := os.Stat(filepath.Join(folder, name)); err == nil && info.Mode().IsRegular() {
				members = append(members, Member{Name: name, size: info.Size()})
			}
		}
		return nil
	})
	links, _, _ := sortMembers(members)
	slices.SortStableFunc(links, func(a, b Member) int { return cmp.Compare(b.size, a.size) })
	for _, m := range links {
		paths = append(paths, filepath.Join(folder, m.Name))
	}
	return paths
}
