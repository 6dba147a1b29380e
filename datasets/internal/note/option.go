// Package note holds what a reader tells its user: notes, faults and questions. They name the
// options that would mend a reading as data, since a command calls those flags and the app calls
// them lines of a form.
package note

import "strconv"

// Option is one of the choices about how a file is read.
type Option int

// The options, each named as its field of datasets.Options is.
const (
	Format Option = iota + 1
	Sheet
	Source
	Target
	Weight
	Header
	NodeTables
	TwoMode
	Encoding
	KeepConjectural
	Time
	DateOrder
	Where
	Split
	Together
	Project
	OneMode
	MergeNames
	Memory
	Relation
	Links
	Without
	Query
)

var fields = [...]string{
	Format: "Format", Sheet: "Sheet", Source: "Source", Target: "Target", Weight: "Weight", Header: "Header",
	NodeTables: "NodeTables", TwoMode: "TwoMode", Encoding: "Encoding", KeepConjectural: "KeepConjectural",
	Time: "Time", DateOrder: "DateOrder", Where: "Where", Split: "Split", Together: "Together", Project: "Project",
	OneMode: "OneMode", MergeNames: "MergeNames", Memory: "Memory", Relation: "Relation", Links: "Links",
	Without: "Without", Query: "Query",
}

// The values of an option that is a switch. Header is the only one that can be set to No.
const (
	Yes = "yes"
	No  = "no"
)

// Setting is an option with a value. Without a value it stands for the option itself.
type Setting struct {
	Option Option
	Value  string
}

// Set gives an option a value.
func Set(option Option, value string) Setting { return Setting{option, value} }

// On turns a switch on.
func On(option Option) Setting { return Setting{option, Yes} }

// String spells a setting for a Go programmer.
func (s Setting) String() string {
	name := "Options." + fields[s.Option]
	if s.Value == "" || (s.Value == Yes && s.Option != Header) {
		return name
	}
	return name + " " + strconv.Quote(s.Value)
}

// Speller puts a setting into the words of the program that shows it.
type Speller func(Setting) string
