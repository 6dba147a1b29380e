package datasets

import (
	"fmt"

	"clx/datasets/internal/source"
)

// folderError refuses a folder where a network was expected.
type folderError struct {
	folder string
	files  []string // that may hold the links, best first
}

func newFolderError(folder string) error {
	const mostOffered = 3
	files := source.LikelyFiles(folder)
	return &folderError{folder, files[:min(len(files), mostOffered)]}
}

func (e *folderError) Error() string {
	if len(e.files) == 0 {
		return fmt.Sprintf("%q is a folder; name a network file in it", e.folder)
	}
	return fmt.Sprintf("%q is a folder; name a network file in it, such as %q", e.folder, e.files[0])
}

// Replacements gives the path that was refused, and those to try in its place.
func (e *folderError) Replacements() (refused string, paths []string) { return e.folder, e.files }
