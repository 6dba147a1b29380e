package draft

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"clx/datasets/internal/phrase"
)

// mostCompared bounds the search for names that look alike, which matters in files typed by hand.
const mostCompared = 20_000

// noteLookalikes points out what is probably one node spelt in two ways. Names are exact, so
// they are not merged.
func (d *Draft) noteLookalikes(names []string) {
	if len(names) > mostCompared || (d.ids.hashed == 0 && d.labels == nil) {
		return
	}
	first, count, example := make(map[string]string, len(names)), 0, ""
	for _, name := range names {
		key := strings.TrimSuffix(strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), " "), ".")
		if other, seen := first[key]; !seen {
			first[key] = name
		} else if count++; count == 1 {
			example = phrase.Quote(other) + " and " + phrase.Quote(name)
		}
	}
	if count > 0 {
		d.Notef("Found %s differing from another only in case, spacing, a full stop or Unicode form, such as %s; each is a node of its own.",
			phrase.Count(count, "name"), example)
	}
}

// Name is what a node is called, before nodes that share a name are told apart.
func (d *Draft) Name(node int32) string {
	if name, ok := d.exact[node]; ok {
		return name
	}
	if int(node) < len(d.labels) && d.labels[node] != "" {
		return d.labels[node]
	}
	return string(d.ids.at(node))
}

// names tags every node that shares its name with its identifier, so that the result does not
// depend on which came first.
func (d *Draft) names() []string {
	if d.labels == nil && d.exact == nil {
		return d.ids.strings()
	}
	names, uses := make([]string, d.NumNodes()), make(map[string]int32, d.NumNodes())
	for node := range names {
		names[node] = d.Name(int32(node))
		uses[names[node]]++
	}
	for node, name := range names {
		if uses[name] > 1 {
			names[node] = qualify(name, string(d.ids.at(int32(node))), func(name string) bool { return uses[name] > 0 })
			uses[names[node]]++
			d.keptApart++
		}
	}
	return names
}

// ID is a node's identifier in the file.
func (d *Draft) ID(node int32) string { return string(d.ids.at(node)) }

func qualify(name, qualifier string, taken func(string) bool) string {
	qualified := name + " (" + qualifier + ")"
	for i := 2; taken(qualified); i++ {
		qualified = fmt.Sprintf("%s (%s, %d)", name, qualifier, i)
	}
	return qualified
}
