package format

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/container"
	"clx/datasets/internal/note"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
)

var nTriples = Format{
	ID:          "ntriples",
	Description: "RDF as N-Triples or N-Quads",
	Extensions:  []string{".nt", ".nq"},
	title:       "N-Triples",
	recognise: func(head []byte) bool {
		line, _, _ := bytes.Cut(firstContent(head, "#"), []byte{'\n'})
		return container.IsNTriples(line)
	},
	hasColumns: true,
	open: func(in *source.Input, parts Parts, read func(*table.Table) error) error {
		rows := container.NewNTriples(in.Text)
		rows.Describe = parts.describe
		return withRows(rows, table.Origin{Named: true, Phrase: "of RDF triples"}, read)
	},
	read: readNTriples,
}

// readNTriples links each subject to its object, and keeps the literals as attributes of the linked nodes.
func readNTriples(j *job) error {
	const bytesPerLiteral = 200
	if j.opts.Together == "" {
		j.opts.Source, j.opts.Target = cmp.Or(j.opts.Source, "subject"), cmp.Or(j.opts.Target, "object")
	}
	j.opts.Split = cmp.Or(j.opts.Split, "none")  // an address may hold commas and semicolons
	literals := map[string]map[string][]string{} // by property, then by subject
	parts := j.parts()
	parts.describe = func(subject, property, value string) error {
		if literals[property] == nil {
			literals[property] = map[string][]string{}
		}
		literals[property][subject] = append(literals[property][subject], value)
		return j.Hold(int64(bytesPerLiteral + len(subject) + len(value)))
	}
	if err := j.readPart(parts, table.Links); err != nil {
		return err
	}
	unlinked := 0
	for _, property := range slices.Sorted(maps.Keys(literals)) {
		for subject, values := range literals[property] {
			if node, found := j.Find(subject); found {
				slices.Sort(values)
				j.SetNodeValue(node, property, strings.Join(slices.Compact(values), "; "))
			} else {
				unlinked += len(values)
			}
		}
	}
	if unlinked > 0 {
		j.Note(note.New(note.Loss, "Left out %s about subjects without links.",
			english.Plural(unlinked, "literal", "")).Counting(unlinked))
	}
	return j.CheckMemory()
}
