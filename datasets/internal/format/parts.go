package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
)

// Parts says which of a file's tables is wanted, and serves the reader of its container.
type Parts struct {
	// Choice is the user's, by name or by number from 1. Without one, a table with a Preferred name is taken,
	// or else the one that looks most like a network.
	Choice    string
	Preferred []string
	Query     string
	// Hold counts memory that is kept while reading.
	Hold   func(bytes int64) error
	Memory int64
	// IsName, unless nil, knows the names of the network that the table is about.
	IsName func(cell []byte) bool

	// These are nil unless the table is read into a draft.
	note    func(note.Note)
	hasNode func(name string) bool
	knows   func(cell []byte) bool // the nodes that a table of nodes should name

	// These are set only for the table of links.
	mayAsk   bool     // which table is meant
	columns  []string // that the user picked
	expect   func(rows int, fraction func() float64) error
	describe func(subject, property, value string) error
}

// partsFor serves a table that is read into a draft.
func partsFor(d *draft.Draft, preferred ...string) Parts {
	return Parts{Preferred: preferred, Hold: d.Hold, Memory: d.Memory, note: d.Note, hasNode: func(name string) bool {
		for node := range int32(d.NumNodes()) {
			if d.Name(node) == name {
				return true
			}
		}
		return false
	}}
}

func (p Parts) say(n note.Note) {
	if p.note != nil {
		p.note(n)
	}
}

// promise grades a table among others of its file.
func (p Parts) promise(t *table.Table) int {
	const decisive = 10
	switch {
	case p.IsName != nil: // pairs need two columns of names
		return t.CountNames(p.IsName)[1]
	case p.knows != nil:
		return t.CountNames(p.knows)[0]
	case t.HasColumns(p.columns):
		return decisive + t.Promise()
	}
	return t.Promise()
}

// opener opens one table of a file for read, and lets go of the file afterwards.
type opener func(in *source.Input, parts Parts, read func(*table.Table) error) error

// WithTable calls read on the table in a file, whatever its container.
func WithTable(in *source.Input, parts Parts, read func(*table.Table) error) error {
	err := openerOf(in)(in, parts, read)
	if in.Text != nil { // a fault in the bytes explains whatever the parser made of them
		return cmp.Or(in.Text.Err(), err)
	}
	return err
}

// openerOf recognises a table's container, and takes any other file for delimited text.
func openerOf(in *source.Input) opener {
	f, err := detect(in)
	switch {
	case err == nil && f.open != nil:
		return f.open
	case err == nil && f.ID == nodeLink.ID:
		return withJSONRecords
	}
	return withText
}

func withRows(rows table.Rows, origin table.Origin, read func(*table.Table) error) error {
	t, err := table.FromRows(rows, origin)
	if err != nil {
		return err
	}
	return read(t)
}

func withText(in *source.Input, parts Parts, read func(*table.Table) error) (err error) {
	var t *table.Table
	if parts.IsName != nil {
		t, err = table.FromTextOfNames(in.Text, parts.IsName)
	} else {
		t, err = table.FromText(in.Text)
	}
	if err != nil {
		return err
	}
	return read(t)
}

// pick finds the table that was chosen, or one with a preferred name, among those of a kind such as "sheet".
// It gives -1 if there was no choice and no name is preferred.
func (p Parts) pick(kind string, names []string) (int, error) {
	wanted := p.Preferred
	if p.Choice != "" {
		wanted = []string{p.Choice}
	}
	for i, name := range names {
		if slices.ContainsFunc(wanted, func(w string) bool { return strings.EqualFold(w, strings.TrimSpace(name)) }) {
			return i, nil
		}
	}
	if number, err := strconv.Atoi(p.Choice); err == nil && number >= 1 && number <= len(names) {
		return number - 1, nil
	}
	if p.Choice != "" {
		return -1, note.Errorf("there is no %s %s; give %v a number from 1 to %d or one of %s",
			kind, phrase.Quote(p.Choice), note.Sheet, len(names), phrase.Quoted(names))
	}
	return -1, nil
}

// noteUnread says which table was taken, if the user did not choose it and there are others.
func (p Parts) noteUnread(kind string, names []string, taken string) {
	others := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == taken })
	if len(others) > 0 && p.Choice == "" {
		p.say(note.New(note.Offer, "Read the %s %s and not %s; %v picks the %s of links.",
			kind, phrase.Quote(taken), phrase.Quoted(others), note.Sheet, kind))
	}
}
