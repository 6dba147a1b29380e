// Package casefile keeps a user's work on one network in a NAME.clx file: where the data is, how it
// is read and scored, the what-if edits, and the marks on the pairs that were checked.
//
// Everything is held by node name, so that a case outlives changes to its data.
package casefile

import (
	"path/filepath"
	"slices"
	"strings"
)

// Extension ends the name of a case.
const Extension = ".clx"

// Is reports whether a path names a case.
func Is(path string) bool { return strings.EqualFold(filepath.Ext(path), Extension) }

// Case is the content of a case. Its paths can be opened as they are; only in the file are they
// relative to the case.
type Case struct {
	Version  int      `json:"clx_case"`
	Data     Data     `json:"data"`
	Reading  Reading  `json:"reading,omitempty"`
	Settings Settings `json:"settings,omitzero"`
	Methods  []string `json:"methods,omitempty"`
	Filter   Filter   `json:"filter,omitzero"`
	Edits    []Edit   `json:"edits,omitempty"`
	Marks    []Mark   `json:"marks"`
}

// Filter is the choice of candidates, in the words of the flags.
type Filter struct {
	Nodes  []string `json:"node,omitempty"`
	From   string   `json:"from,omitempty"`
	To     string   `json:"to,omitempty"`
	Linked bool     `json:"linked,omitempty"`
	Show   []string `json:"show,omitempty"`
}

// Ends are the two nodes of a pair.
type Ends struct {
	Source string `json:"source"`
	Target string `json:"target"`
	// Directed ends stand for source → target only, and others for the pair in either order.
	Directed bool `json:"directed,omitempty"`
}

// Overlaps reports whether two sets of ends speak of the same pair.
func (e Ends) Overlaps(other Ends) bool {
	if e.Source == other.Source && e.Target == other.Target {
		return true
	}
	return e.Source == other.Target && e.Target == other.Source && (!e.Directed || !other.Directed)
}

// Edit is a what-if: a link added, or else cut.
type Edit struct {
	Ends
	Link bool `json:"link"`
}

// Status is what the user found out about a pair.
type Status string

// The marks that a pair can have.
const (
	Confirmed Status = "confirmed" // real, so it counts as a link
	Dismissed Status = "dismissed" // not real, so it leaves the rankings
	Open      Status = "open"      // still to be checked, so it stays ranked
)

// Statuses lists the marks.
var Statuses = []Status{Confirmed, Dismissed, Open}

// Mark is the user's word on one pair.
type Mark struct {
	Ends
	Status Status `json:"mark"`
	Note   string `json:"note,omitempty"`
	// ProposedBy lists the methods that had the pair among their first [ProposalDepth] when it was marked.
	ProposedBy []string `json:"proposed_by,omitempty"`
	// WasLink records that the data had this link already when the pair was marked.
	WasLink bool `json:"was_link,omitempty"`
}

// ProposalDepth is how far down its list a method counts as proposing a pair.
const ProposalDepth = 20

// MarkOn finds the mark on a pair.
func (c *Case) MarkOn(ends Ends) (Mark, bool) {
	i := slices.IndexFunc(c.Marks, func(m Mark) bool { return m.Overlaps(ends) })
	if i < 0 {
		return Mark{}, false
	}
	return c.Marks[i], true
}

// SetMark replaces the mark on a pair, or adds one at the end. It never changes the list in place,
// so copies of a case stay as they were.
func (c *Case) SetMark(mark Mark) {
	place := slices.IndexFunc(c.Marks, func(m Mark) bool { return m.Overlaps(mark.Ends) })
	if place < 0 {
		place = len(c.Marks)
	}
	c.Unmark(mark.Ends)
	c.Marks = slices.Insert(c.Marks, place, mark)
}

// Unmark takes any mark off a pair.
func (c *Case) Unmark(ends Ends) {
	c.Marks = slices.DeleteFunc(slices.Clone(c.Marks), func(m Mark) bool { return m.Overlaps(ends) })
}

// Record is how one method's proposals have turned out.
type Record struct {
	Method        string
	Checked, Real int
}

// Records counts, for each method that proposed any, the checked pairs and the real ones among them.
func (c *Case) Records() (records []Record) {
	for _, mark := range c.Marks {
		if mark.Status == Open {
			continue
		}
		for _, method := range mark.ProposedBy {
			i := slices.IndexFunc(records, func(r Record) bool { return r.Method == method })
			if i < 0 {
				i, records = len(records), append(records, Record{Method: method})
			}
			records[i].Checked++
			if mark.Status == Confirmed {
				records[i].Real++
			}
		}
	}
	return records
}
