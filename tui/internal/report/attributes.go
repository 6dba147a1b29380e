package report

import (
	"strings"

	"clx/tui/internal/text"
)

// AttributesNote offers a network's usable attributes, if it has any, to the methods that learn.
func AttributesNote(usable []string, how string) string {
	const mostNamed = 5
	if len(usable) == 0 {
		return ""
	}
	names := strings.Join(mapped(usable[:min(len(usable), mostNamed)], text.Clean), ", ")
	if len(usable) > mostNamed {
		names += " and " + text.Count(int64(len(usable)-mostNamed)) + " more"
	}
	return "The nodes have attributes (" + names + "), which are not learnt from; " + how + "."
}

// likeness splits Alike's score by attribute.
func (f Finding) likeness() section {
	parts := shares{f.Score, [][]string{{"adds", "share", "attribute"}}}
	shown, rest := f.Drivers[:min(len(f.Drivers), mostParts)], 0.0
	for _, d := range shown {
		row := []string{text.Score(d.Effect), text.Percent(d.Effect / f.Score), text.Clean(d.Feature)}
		parts.rows = append(parts.rows, row)
	}
	for _, d := range f.Drivers[len(shown):] {
		rest += d.Effect
	}
	parts.add(rest, "all other attributes")
	return titled(f.Method+": the share of each attribute", parts.table())
}
