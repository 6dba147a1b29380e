package value

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"clx/datasets/internal/table/tally"
)

var (
	// bracketed matches a list as Python and JSON print it.
	bracketed = regexp.MustCompile(`(?s)^(?:frozenset\(|set\()?[\[{](\s*(?:['"\d].*)?)[\]}]\)?$`)
	// nameEnding matches what follows the comma inside a name: "Smith, J.-P." or "King, Jr.".
	nameEnding = regexp.MustCompile(`^((\p{Lu}\.[ -]?)+|[JS]r\.?|Inc\.?|Ltd\.?|LLC)$`)
	initials   = regexp.MustCompile(`^\s*(\p{Lu}\.[ -]?)+$`)
	nobody     = regexp.MustCompile(`(?i)^(et al\.?|others|\[no author.*\]|\[anonymous\])$`)
)

// List is a way to write several names in one cell. The zero List takes a cell for one name.
type List struct {
	Separator string
	// FullStop ends the list, and is no part of its last name, as in PubMed's "Li Q, Smith A."
	FullStop bool
	// WholeNames means that initials stand in the names, as in "Ann Lee, Q.Z.", and not after their commas.
	WholeNames bool
}

// IDs is how a cell lists the ids of its row's authors.
var IDs = List{Separator: ";"}

// Names appends the names in a cell to a list, leaving out the missing ones. They share its bytes.
func (l List) Names(names [][]byte, cell []byte) [][]byte {
	if l.FullStop {
		cell = bytes.TrimSuffix(cell, []byte("."))
	}
	quotes := `"`
	if IsBracketed(cell) {
		cell, quotes = bracketed.FindSubmatch(cell)[1], `"'`
	}
	for len(cell) > 0 {
		var name []byte
		name, cell = l.cut(cell, quotes)
		name = unquote(bytes.TrimSpace(name), quotes)
		if !IsMissing(name) && !isNobody(name) {
			names = append(names, name)
		}
	}
	return names
}

// IsBracketed recognises a list such as ['Ann', 'Bo'].
func IsBracketed(cell []byte) bool {
	return len(cell) > 1 && strings.IndexByte("]})", cell[len(cell)-1]) >= 0 && bracketed.Match(cell)
}

func hasQuotes(cell []byte) bool { return bytes.ContainsAny(cell, `'"`) }

func isNobody(name []byte) bool {
	return strings.IndexByte("[eo", name[0]) >= 0 && nobody.Match(name)
}

// cut takes the first name off a list. A separator inside quotes belongs to the name.
func (l List) cut(list []byte, quotes string) (name, rest []byte) {
	list = bytes.TrimSpace(list)
	if l.Separator == "" || len(list) == 0 {
		return list, nil
	}
	end := 0
	if strings.IndexByte(quotes, list[0]) >= 0 {
		end = bytes.IndexByte(list[1:], list[0]) + 1
	}
	separator := []byte(l.Separator)
	before, rest, _ := bytes.Cut(list[end:], separator)
	end += len(before)
	for strings.TrimSpace(l.Separator) == "," && len(rest) > 0 {
		next, after, _ := bytes.Cut(rest, separator)
		if len(next) > longestEnding || !nameEnding.Match(bytes.TrimSpace(next)) ||
			(l.WholeNames && initials.Match(next) && bytes.ContainsRune(list[:end], ' ')) {
			break
		}
		end, rest = end+len(separator)+len(next), after
	}
	return list[:end], rest
}

const longestEnding = 12

func unquote(name []byte, quotes string) []byte {
	last := len(name) - 1
	if last > 0 && name[0] == name[last] && strings.IndexByte(quotes, name[0]) >= 0 {
		return bytes.TrimSpace(name[1:last])
	}
	return name
}

// GuessList finds how a column's cells would separate their names, if they were lists. It gives the
// zero List if no cell has a separator.
func GuessList(cells [][]byte) List {
	with := func(separator string) int {
		return tally.Count(cells, func(cell []byte) bool { return bytes.Contains(cell, []byte(separator)) })
	}
	if len(cells) > 0 && tally.All(cells, IsBracketed) && slices.ContainsFunc(cells, hasQuotes) {
		return List{Separator: ","}
	}
	// Names hold commas more often than anything else, as in "Smith, J; Doe, A", so commas come last.
	// But a few semicolons do not outweigh long runs of commas.
	commaRuns := tally.Count(cells, func(cell []byte) bool {
		first, _, _ := bytes.Cut(cell, []byte(";"))
		first, _, _ = bytes.Cut(first, []byte(" and "))
		first, _, _ = bytes.Cut(first, []byte("|"))
		return bytes.Count(first, []byte(",")) > 1
	})
	for _, separator := range []string{";", "|", " and "} {
		if with(separator) > commaRuns {
			return List{Separator: separator}
		}
	}
	if with(",") == 0 && !slices.ContainsFunc(cells, IsBracketed) {
		return List{}
	}
	return NewList(",", cells)
}

// NewList gives the list with a known separator that fits a column's cells.
func NewList(separator string, cells [][]byte) List {
	const nearlyAll = 0.9
	list := List{Separator: separator}
	var firsts, parts [][]byte
	for _, cell := range cells {
		parts = append(parts, bytes.Split(cell, []byte(separator))...)
		first, rest := list.cut(cell, `"`)
		if len(rest) > 0 {
			firsts = append(firsts, first)
		}
	}
	isShort := func(part []byte) bool { return len(part) <= longestEnding && initials.Match(part) }
	list.WholeNames = tally.Share(parts, isShort) < 1-nearlyAll
	stops := func(text []byte) bool { return bytes.HasSuffix(text, []byte(".")) }
	list.FullStop = len(firsts) > 0 && tally.Share(cells, stops) > nearlyAll && tally.Share(firsts, stops) < 1-nearlyAll
	return list
}
