// Package export lays out a network and its conjectural links as rows of typed fields, so that
// a format's writer has only to spell them. It leaves out, and names, what the format cannot hold.
package export

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"clx/datasets/internal/phrase"
	"clx/engine"
)

// Content is what is to be written.
type Content struct {
	Net       *engine.Network
	Proposals []Proposal
	Marks     []Mark
	// Ordered says that the pairs of Proposals and Marks run from A to B, and so that the network is directed.
	Ordered bool
}

// Dialect says what a format can hold. The zero Dialect holds everything but control characters.
type Dialect struct {
	// Label, Name and Value, unless nil, change what the format cannot hold in a node's name or id, in an
	// attribute's name, and in its text. Value must spell out control characters.
	Label, Name, Value func(string) string
	// NodeKeys and LinkKeys are names that the format uses itself, in any case if IgnoresCase is set.
	NodeKeys, LinkKeys []string
	IgnoresCase        bool
	// HoldsOnNodes and HoldsOnLinks, unless nil, pick the attributes that the format has a place for.
	HoldsOnNodes, HoldsOnLinks func(*Field) bool
	// SidesByEnd says that the format can show two sides only by starting every link on the first.
	SidesByEnd bool
}

// Document is a network with its conjectural links, as one format shows it.
type Document struct {
	Net               *engine.Network
	Directed, TwoMode bool
	// Parallel says that some pair has several links.
	Parallel bool

	// Labels are distinct, visible and not blank, and so are IDs, which are the labels unless OwnIDs is set.
	Labels, IDs []string
	OwnIDs      bool
	// Exact holds, encoded, the names that differ from their labels.
	Exact map[int]string

	NodeFields, LinkFields Fields
	// Weight and Time are among LinkFields, or nil.
	Weight, Time *Field

	dialect Dialect
	records []engine.Record // in the order to write; nil where the network's simple links say it all
	pairs   *pairs
	kinds   *Field // nil unless the kinds need a field of their own
	// kindField is that field, or the attribute that has the kinds already. It is nil if there is neither.
	kindField *Field
	notes     []string

	lost, renamed, respelt []string
}

// New lays out the content for a format.
func New(content Content, dialect Dialect) (*Document, error) {
	net := content.Net
	d := &Document{Net: net, Directed: content.Ordered || net.DeclaresDirection(), TwoMode: net.TwoMode(),
		dialect: dialect}
	attributes := d.chooseLinks()
	var err error
	if d.pairs, err = d.newPairs(content); err != nil {
		return nil, err
	}
	ofKind := func(s subject) bool { return s.kind != "" }
	if d.kindField == nil && slices.ContainsFunc(d.pairs.unlinked, ofKind) {
		return nil, errors.New("this format has no place for the kinds of the conjectural links; use GraphML, GEXF " +
			"or CSV")
	}
	if d.TwoMode && dialect.SidesByEnd {
		d.startOnFirstSide()
	}
	d.layOutNodes()
	d.layOutLinks(attributes)
	return d, nil
}

// Notef adds a sentence on what the format changes.
func (d *Document) Notef(format string, args ...any) {
	d.notes = append(d.notes, fmt.Sprintf(format, args...))
}

// Lose records something that the format has no place for, as in Lose("the nodes' ids").
func (d *Document) Lose(what string) { d.lost = append(d.lost, what) }

// Notes says what the format, so titled, could not hold as it was.
func (d *Document) Notes(title string) (notes []string) {
	if d.lost != nil {
		notes = append(notes, fmt.Sprintf("Left out what %s has no place for: %s. GraphML and GEXF keep it all.",
			title, strings.Join(d.lost, "; ")))
	}
	if d.renamed != nil {
		notes = append(notes, fmt.Sprintf("Renamed attributes whose names are taken or not allowed in %s: %s.",
			title, strings.Join(d.renamed, ", ")))
	}
	if d.respelt != nil {
		notes = append(notes, fmt.Sprintf("Changed characters that are unsafe in %s, in the values of %s.",
			title, phrase.Quoted(d.respelt)))
	}
	return slices.Concat(notes, d.notes)
}
