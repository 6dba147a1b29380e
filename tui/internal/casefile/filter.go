package casefile

import "strings"

// Narrows reports whether a filter keeps to the pairs of some nodes.
func (f Filter) Narrows() bool { return len(f.Nodes) > 0 || f.From != "" || f.To != "" }

// Files lists those that the filter's sets are read from.
func (f Filter) Files() (paths []string) {
	for _, set := range []string{f.From, f.To} {
		if path, isFile := strings.CutPrefix(set, "@"); isFile {
			paths = append(paths, path)
		}
	}
	return paths
}
