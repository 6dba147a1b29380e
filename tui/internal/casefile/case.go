// Package casefile keeps a user's work on one network in a NAME.clx file: where the data is, how it
// is read and scored, the what-if edits, and the marks on the pairs that were checked.
//
// Everything is held by node name, so that a case outlives changes to its data.
package casefile

import (
	"path/filepath"
	"strings"
)

// Extension ends the name of a case.
const Extension = ".clx"

// Is reports whether a path has a case's extension. [Opens] also looks at the content.
func Is(path string) bool { return strings.EqualFold(filepath.Ext(path), Extension) }

// Case is the content of a case. Its paths can be opened as they are; only in the file are they
// relative to the case.
type Case struct {
	Version  int          `json:"clx_case"`
	Data     Data         `json:"data"`
	Further  []Data       `json:"further,omitempty"` // the checksums of the other files that the reading names
	Reading  ReadingFlags `json:"reading,omitempty"`
	Settings Settings     `json:"settings,omitzero"`
	Methods  []string     `json:"methods,omitempty"`
	Filter   Filter       `json:"filter,omitzero"`
	Edits    []Edit       `json:"edits,omitempty"`
	Marks    []Mark       `json:"marks"`

	Warning string `json:"-"` // about the save that [Update] has just made, to pass on to the user
}

// Filter is the choice of candidates, in the words of the flags.
type Filter struct {
	Nodes    []string `json:"node,omitempty"`
	From     string   `json:"from,omitempty"`
	To       string   `json:"to,omitempty"`
	Linked   bool     `json:"linked,omitempty"`
	Doubtful bool     `json:"doubtful,omitempty"` // the links, the least expected first
	Show     []string `json:"show,omitempty"`
}

// Edit is a what-if: a link added, or else cut.
type Edit struct {
	Ends
	Link bool `json:"link"`
}
