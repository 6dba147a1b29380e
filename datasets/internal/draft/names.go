package draft

import (
	"fmt"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/samename"
)

// mostCompared bounds the search for names that look alike, which matters in files typed by hand.
const mostCompared = 20_000

// noteLookalikes points out what is probably one node spelt in two ways.
func (d *Draft) noteLookalikes(names []string) {
	if d.MergeNames || len(names) > mostCompared || (d.ids.hashed == 0 && d.labels == nil) {
		return
	}
	first, count, example := make(map[string]string, len(names)), 0, ""
	for _, name := range names {
		if _, isNumber := Number([]byte(name)); isNumber {
			continue
		}
		key := samename.Loose(name)
		other, seen := first[key]
		if !seen {
			first[key] = name
			continue
		}
		if count == 0 {
			example = phrase.Quote(other) + " and " + phrase.Quote(name)
		}
		count++
	}
	if count > 0 {
		d.Note(note.New(note.Offer, "Found %s differing from another only in case, accents, spacing or punctuation, "+
			"such as %s; each is a node of its own, unless %v joins them.",
			english.Plural(count, "name", ""), example, note.On(note.MergeNames)).Counting(count))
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

func (d *Draft) hasLabels() bool { return d.labels != nil || d.exact != nil }

// names tags every node that shares its name with its identifier, so that the result does not
// depend on which came first. An id that only stood in for an exact name is replaced by it.
func (d *Draft) names(ids []string) []string {
	if !d.hasLabels() {
		return ids
	}
	names, uses := make([]string, d.NumNodes()), make(map[string]int32, d.NumNodes())
	for node := range names {
		names[node] = d.Name(int32(node))
		if !d.isAbsorbed(node) {
			uses[names[node]]++
		}
	}
	for node, name := range names {
		if uses[name] > 1 && !d.isAbsorbed(node) {
			names[node] = qualify(name, ids[node], func(name string) bool { return uses[name] > 0 })
			uses[names[node]]++
			d.keptApart++
		}
	}
	for node := range d.exact {
		if int(node) >= len(d.labels) || d.labels[node] == "" || d.labels[node] == ids[node] {
			ids[node] = names[node]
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
