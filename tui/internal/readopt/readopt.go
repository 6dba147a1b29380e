// Package readopt is the registry of the choices about how a file is read. The flags, the help and
// the app's reading form are all made from it.
package readopt

import (
	"slices"
	"strconv"

	"clx/datasets"
)

// The values of a switch.
const (
	Yes = "yes"
	No  = "no"
)

// Kind says what an option holds.
type Kind int

// The kinds of option.
const (
	Text   Kind = iota // any text; Choices are suggestions
	Column             // a table's column, by name or number, or one of Choices
	Choice             // one of Choices
	Switch             // Yes, or nothing
	YesNo              // Yes, No, or nothing to leave it to the reader
	List               // several texts
)

// Option is one choice.
type Option struct {
	ID      datasets.Option
	Flag    string
	Usage   string // for the help, with the value's name in back quotes
	Kind    Kind
	Choices []string
	field
}

// field reaches an option's value in the options. An unset option has no values.
type field struct {
	Get func(*datasets.Options) []string
	Put func(*datasets.Options, []string)
}

// All lists the options in the order they are shown.
var All = []Option{
	{datasets.OptionSource, "source", "the `COLUMN` of a link's first end, by name or number", Column, nil,
		text(func(o *datasets.Options) *string { return &o.Source })},
	{datasets.OptionTarget, "target", "the `COLUMN` of a link's second end", Column, nil,
		text(func(o *datasets.Options) *string { return &o.Target })},
	{datasets.OptionWeight, "weight", "the `COLUMN` or attribute of a link's weight, or none", Column, []string{"none"},
		text(func(o *datasets.Options) *string { return &o.Weight })},
	{datasets.OptionTime, "time", "the `COLUMN` or attribute of a link's time, or none", Column, []string{"none"},
		text(func(o *datasets.Options) *string { return &o.Time })},
	{datasets.OptionRelation, "relation", "the `COLUMN` or attribute of a link's kind, or none", Column, []string{"none"},
		text(func(o *datasets.Options) *string { return &o.Relation })},
	{datasets.OptionDateOrder, "dates", "read 01/02/03 day-first, month-first or year-first", Choice,
		[]string{"day-first", "month-first", "year-first"}, text(func(o *datasets.Options) *string { return &o.DateOrder })},
	{datasets.OptionWhere, "where", "keep only rows that pass a `TEST` such as 'amount>=100'", List, nil,
		list(func(o *datasets.Options) *[]string { return &o.Where })},
	{datasets.OptionWithout, "without", "leave out the node `NAME` and its links", List, nil,
		list(func(o *datasets.Options) *[]string { return &o.Without })},
	{datasets.OptionLinks, "links", "add the links in `FILE`, as a kind of their own", List, nil,
		list(func(o *datasets.Options) *[]string { return &o.Links })},
	{datasets.OptionSplit, "split", "cells hold several names with `SEP` between, or none", Text,
		[]string{";", ",", "|", "none"}, text(func(o *datasets.Options) *string { return &o.Split })},
	{datasets.OptionTogether, "together", "link all who share a cell of `COLUMN`, as co-authors", Column, nil,
		text(func(o *datasets.Options) *string { return &o.Together })},
	{datasets.OptionTwoMode, "two-mode", "links run only between two sides, such as people and events", Switch, nil,
		toggle(func(o *datasets.Options) *bool { return &o.TwoMode })},
	{datasets.OptionProject, "project", "link the nodes of `SIDE` 1 or 2 by their shared neighbours", Choice,
		[]string{"1", "2"}, project},
	{datasets.OptionOneMode, "one-mode", "a square matrix has the same nodes along both edges", Switch, nil,
		toggle(func(o *datasets.Options) *bool { return &o.OneMode })},
	{datasets.OptionMergeNames, "merge-names", "ignore case, accents, spacing and punctuation in names", Switch, nil,
		toggle(func(o *datasets.Options) *bool { return &o.MergeNames })},
	{
		datasets.OptionNodeTables,
		"nodes",
		"take names, attributes and isolated nodes from `FILE`",
		List,
		nil,
		nodeTables,
	},
	{datasets.OptionHeader, "header", "the first row names the columns", YesNo, nil, header},
	{datasets.OptionSheet, "sheet", "a workbook's `SHEET` or a database's table, by name or number", Text, nil,
		text(func(o *datasets.Options) *string { return &o.Sheet })},
	{datasets.OptionQuery, "query", "read a database through `SQL`, which can only read", Text, nil,
		text(func(o *datasets.Options) *string { return &o.Query })},
	{datasets.OptionFormat, "input-format", "the file's format, if it is misjudged (see clx list)", Choice, formatIDs(),
		text(func(o *datasets.Options) *string { return &o.Format })},
	{datasets.OptionEncoding, "encoding", "the text's `CODEPAGE`, such as windows-1251", Text,
		[]string{"utf-8", "windows-1252", "windows-1251", "windows-1250", "shift_jis", "gbk", "big5", "euc-kr"},
		text(func(o *datasets.Options) *string { return &o.Encoding })},
	{
		datasets.OptionKeepConjectural,
		"keep-conjectural",
		"read links that clx export marked conjectural as real",
		Switch,
		nil,
		toggle(func(o *datasets.Options) *bool { return &o.KeepConjectural }),
	},
}

// Find gives an option's entry. The memory limit has none, as it bounds more than reading.
func Find(id datasets.Option) (Option, bool) {
	i := slices.IndexFunc(All, func(o Option) bool { return o.ID == id })
	if i < 0 {
		return Option{}, false
	}
	return All[i], true
}

// Set gives an option one value, or adds one to a list. The empty value unsets it.
func (o Option) Set(options *datasets.Options, value string) {
	switch {
	case value == "":
		o.Put(options, nil)
	case o.Kind == List:
		o.Put(options, append(slices.Clone(o.Get(options)), value))
	default:
		o.Put(options, []string{value})
	}
}

// With gives the options with more settings, such as a question's answer.
func With(options datasets.Options, settings ...datasets.Setting) datasets.Options {
	for _, setting := range settings {
		if option, found := Find(setting.Option); found {
			option.Set(&options, setting.Value)
		}
	}
	return options
}

func listOf(value string) []string {
	if value == "" {
		return nil
	}
	return []string{value}
}

func only(values []string) string {
	if len(values) == 0 {
		return ""
	}
	return values[0]
}

func text(place func(*datasets.Options) *string) field {
	return field{
		func(o *datasets.Options) []string { return listOf(*place(o)) },
		func(o *datasets.Options, values []string) { *place(o) = only(values) },
	}
}

func list(place func(*datasets.Options) *[]string) field {
	return field{
		func(o *datasets.Options) []string { return *place(o) },
		func(o *datasets.Options, values []string) { *place(o) = values },
	}
}

func toggle(place func(*datasets.Options) *bool) field {
	return field{
		func(o *datasets.Options) []string { return listOf(map[bool]string{true: Yes}[*place(o)]) },
		func(o *datasets.Options, values []string) { *place(o) = only(values) == Yes },
	}
}

var headerValues = []string{datasets.HeaderAuto: "", datasets.HeaderPresent: Yes, datasets.HeaderAbsent: No}

var header = field{
	func(o *datasets.Options) []string { return listOf(headerValues[o.Header]) },
	func(o *datasets.Options, values []string) {
		o.Header = datasets.Header(max(slices.Index(headerValues, only(values)), 0))
	},
}

var project = field{
	func(o *datasets.Options) []string {
		if o.Project == 0 {
			return nil
		}
		return []string{strconv.Itoa(o.Project)}
	},
	func(o *datasets.Options, values []string) { o.Project, _ = strconv.Atoi(only(values)) },
}

var nodeTables = field{
	func(o *datasets.Options) []string { return slices.Concat(listOf(o.NodeTable), o.NodeTables) },
	func(o *datasets.Options, values []string) {
		o.NodeTable, o.NodeTables = only(values), values[min(1, len(values)):]
	},
}

func formatIDs() (ids []string) {
	for _, format := range datasets.Formats() {
		ids = append(ids, format.ID)
	}
	return ids
}
