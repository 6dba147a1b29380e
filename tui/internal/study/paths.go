package study

import (
	"os"
	"path/filepath"
	"strings"
)

// ExpandHome does for a typed path what the shell does with a leading ~/.
func ExpandHome(path string) string {
	if rest, ok := strings.CutPrefix(filepath.ToSlash(path), "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}

// IsPlainFile is false for standard input, a pipe or a device, which give their content only once.
func IsPlainFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && path != "-" && info.Mode().IsRegular()
}
