package datasets

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/table"
	"clx/datasets/internal/when"
	"clx/datasets/internal/where"
)

// Header says whether a table's first row names its columns.
type Header int

// The zero Header decides from the content.
const (
	HeaderAuto Header = iota
	HeaderPresent
	HeaderAbsent
)

// Options settle what [Load] cannot tell from a file. The zero value detects everything.
type Options struct {
	// Format is the ID of one of [Formats].
	Format string
	// Sheet picks a sheet or a database's table, and Source, Target and Weight pick a table's columns, each
	// by name or by number from 1. Weight also names the link attribute in GML, GraphML, GEXF,
	// JSON and DOT; "none" ignores weights.
	Sheet, Source, Target, Weight string
	// Header says whether a table's first row names its columns.
	Header Header
	// NodeTable is the path of a table that gives the nodes' names and attributes, and adds
	// isolated nodes.
	NodeTable string
	// TwoMode reads the network as two sides with links only across them.
	TwoMode bool
	// Encoding names the text's code page, such as windows-1251.
	Encoding string
	// KeepConjectural reads the links that [Write] marked as conjectural as ordinary links.
	KeepConjectural bool
	// Seed serves a generator spec without seed=; 0 is taken as 1.
	Seed uint64
	// Stdin is read for "-"; nil means os.Stdin.
	Stdin io.Reader
	// Progress, unless nil, is called on the caller's goroutine. A total of 0 is unknown.
	Progress func(phase string, done, total int64)

	// NodeTables are further tables like NodeTable.
	NodeTables []string
	// Time picks the column or link attribute that says when a link happened; "none" ignores times.
	Time string
	// DateOrder is "day-first" or "month-first", for dates such as 01/02/2024, or "year-first" for 24-01-31.
	DateOrder string
	// Where holds conditions such as "amount>=100", which a row or link must all meet to be kept.
	Where []string
	// Split separates several names in one cell; "none" takes every cell for one name.
	Split string
	// Together picks a column in which all the names of a cell are linked to one another.
	Together string
	// Project, if 1 or 2, keeps that side of a two-mode network, linked by shared neighbours.
	Project int
	// OneMode gives a square matrix the same nodes along both edges, whatever its labels.
	OneMode bool
	// MergeNames makes one node of names that differ only in case, accents, spacing or punctuation.
	MergeNames bool
	// Query is SQL whose result is read as the table, in place of a database's Sheet. It can only read.
	Query string
	// Memory is the bytes that reading may take; 0 is the same default as the engine's.
	Memory int64
	// Spell words the options that notes and errors name, as a flag perhaps. If it is nil they are
	// named as the fields above are.
	Spell func(Setting) string

	// Relation picks the column or link attribute that gives a link's kind; "none" ignores kinds.
	Relation string
	// Links are further files of links, each read by its own evidence. An entry is a path, and perhaps settings
	// for that file alone, as in "visits.csv:source=guest,target=host". A column that is picked by name above is
	// picked in every file that has it. The links of a file without kinds are of a kind named after the file.
	Links []string
	// Without names nodes to leave out, with their links.
	Without []string
	// Same lists nodes that are one. The second of each pair becomes part of the first.
	Same [][2]string
}

// Validate reports options that are malformed or contradict each other, whatever the file holds.
func (o Options) Validate() error {
	_, err := o.draft()
	return o.Reword(err)
}

func (o Options) draft() (draft.Options, error) {
	order := when.Order(o.DateOrder)
	contradict := func(a, b note.Option) (draft.Options, error) {
		return draft.Options{}, note.Errorf("%v and %v contradict each other; give one", a, b)
	}
	switch {
	case order != "" && order != when.DayFirst && order != when.MonthFirst && order != when.YearFirst:
		return draft.Options{}, note.Errorf(
			"%v is %s, %s or %s, not %q",
			note.DateOrder,
			when.DayFirst,
			when.MonthFirst,
			when.YearFirst,
			order,
		)
	case o.Project < 0 || o.Project > 2:
		return draft.Options{}, note.Errorf("%v takes the side to keep, 1 or 2, not %d", note.Project, o.Project)
	case o.Query != "" && o.Sheet != "":
		return contradict(note.Query, note.Sheet)
	case o.OneMode && o.TwoMode:
		return contradict(note.OneMode, note.TwoMode)
	case o.OneMode && o.Project != 0:
		return contradict(note.OneMode, note.Project)
	case o.Together != "" && o.Source != "":
		return contradict(note.Together, note.Source)
	case o.Together != "" && o.Target != "":
		return contradict(note.Together, note.Target)
	case o.Together != "" && o.TwoMode:
		return contradict(note.Together, note.TwoMode)
	case o.Together != "" && o.Project != 0:
		return contradict(note.Together, note.Project)
	}
	conditions, err := where.ParseAll(o.Where, order)
	if err != nil {
		return draft.Options{}, note.Errorf("%v: %w", note.Where, err)
	}
	return draft.Options{
		Weight: o.Weight, Time: o.Time, DateOrder: order, Where: conditions, Project: o.Project, Memory: o.Memory,
		TwoMode: o.TwoMode || o.Project != 0, KeepConjectural: o.KeepConjectural, MergeNames: o.MergeNames,
		Relation: o.Relation, Without: o.Without, Same: o.Same,
	}, nil
}

func (o Options) table() table.Options {
	return table.Options{
		Sheet: o.Sheet, Query: o.Query, Source: o.Source, Target: o.Target,
		Header: o.Header == HeaderPresent, NoHeader: o.Header == HeaderAbsent,
		Split: o.Split, Together: o.Together, OneMode: o.OneMode,
	}
}

func (o Options) nodeTables() []string {
	return slices.DeleteFunc(
		append([]string{o.NodeTable}, o.NodeTables...),
		func(path string) bool { return path == "" },
	)
}

// needsFile reports whether any option means nothing to a built-in or generated network.
func (o Options) needsFile() bool {
	return cmp.Or(o.Format, o.Sheet, o.Query, o.Source, o.Target, o.Split, o.Together) != "" || o.Header != HeaderAuto ||
		(o.DateOrder != "" && !o.reshapes()) || o.OneMode ||
		(o.Weight != "" && !strings.EqualFold(o.Weight, draft.None))
}

// reshapes reports whether any option changes a built-in or generated network's nodes or links.
func (o Options) reshapes() bool {
	return len(o.nodeTables())+len(o.Where)+len(o.Without)+len(o.Same) > 0 || o.TwoMode || o.MergeNames ||
		o.Project != 0 || o.Time != "" || o.Relation != ""
}

// ofReading leaves only the options that decide what the records are, in one spelling.
func (o Options) ofReading() Options {
	o.Where, o.Without, o.Same, o.MergeNames = nil, nil, nil, false
	o.Stdin, o.Progress, o.Spell, o.Memory = nil, nil, nil, 0
	o.NodeTable, o.NodeTables, o.Links = "", append([]string(nil), o.nodeTables()...), append([]string(nil), o.Links...)
	return o
}

func (o Options) speller() note.Speller {
	if o.Spell == nil {
		return Setting.String
	}
	return o.Spell
}
