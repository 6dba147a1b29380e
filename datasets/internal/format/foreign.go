package format

import (
	"regexp"
	"slices"
	"strings"

	"clx/datasets/internal/note"
)

// foreignFormats are not read, but would pass for edge lists and make nonsense.
var foreignFormats = []struct {
	name       string
	start      *regexp.Regexp
	extensions []string
}{
	{"graph6 or sparse6", regexp.MustCompile(`^>>(di)?(graph|sparse)6<<`), []string{".g6", ".s6", ".d6"}},
	{"LEDA", regexp.MustCompile(`^LEDA\.GRAPH\s`), nil},
	{"DIMACS", regexp.MustCompile(`^(c( .*)?\n+)*p +(edge|col|sp|max|min|asn) +\d+ +\d+ *\n+(c( .*)?\n+)*[aen] `), nil},
	{"RDF in Turtle", regexp.MustCompile(`^(@prefix|@base|PREFIX) +(\S*: *)?<`), nil},
	{"a drawing of a tree", regexp.MustCompile(`^[╙╟]── `), nil},
}

func refuseForeign(head []byte, extension string) error {
	for _, f := range foreignFormats {
		if f.start.Match(firstContent(head, "#")) || slices.Contains(f.extensions, strings.ToLower(extension)) {
			return note.Errorf("it is %s, which clx does not read; save it as GraphML or an edge list, "+
				"or use %v if it is something else", f.name, note.Format)
		}
	}
	return nil
}
