package datasets

import (
	"clx/datasets/internal/note"
	"clx/engine"
)

// Reading is a network with an account of how it was read.
type Reading struct {
	Network *engine.Network // nil if the reading failed
	Notes   []Note          // those of [engine.Network.Notes], as data
	Columns []Column        // of a table, if its first rows could be read; otherwise nil
	// Guessed reports that the ends were chosen among a table's columns without headings that name them plainly.
	Guessed bool
	Records *Records // nil if the files could not be read
	Absent  []string // the names in [Options.Without] that are no node's
}

// Note is one fact about how a file was read.
type Note struct {
	Kind    NoteKind
	Text    string    // a sentence, with any options worded by [Options.Spell]
	Columns []string  // the columns or attributes that it is about
	Count   int       // of the rows, links or nodes that it is about
	Remedy  []Setting // the options that would change it
}

type (
	// NoteKind says what a note is about. A greater kind is more pressing.
	NoteKind = note.Kind
	// Option names one field of [Options].
	Option = note.Option
	// Setting is an Option with a Value: "yes" or "no" for a switch, or none to mean the option itself.
	Setting = note.Setting
	// Column is the Name, the Role and the first Values of a table's column.
	Column = note.Column
	// Question is the error for a file that can be read in several ways, none of them clearly right.
	// It has the Doubt, the Columns to show, and one to three Answers, best first. Each answer is
	// the settings to add.
	Question = note.Question
)

// The kinds of note.
const (
	NoteDetail  = note.Detail  // routine: the format, what was merged or kept
	NoteColumns = note.Columns // which columns of a table hold the links' ends
	NoteOffer   = note.Offer   // another reading may suit the data better
	NoteLoss    = note.Loss    // something in the file is not in the network
	NoteGuess   = note.Guess   // the reading rests on a guess that is worth checking
)

// The options that a note, an error or an answer can name.
const (
	OptionFormat          = note.Format
	OptionSheet           = note.Sheet
	OptionSource          = note.Source
	OptionTarget          = note.Target
	OptionWeight          = note.Weight
	OptionHeader          = note.Header
	OptionNodeTables      = note.NodeTables
	OptionTwoMode         = note.TwoMode
	OptionEncoding        = note.Encoding
	OptionKeepConjectural = note.KeepConjectural
	OptionTime            = note.Time
	OptionDateOrder       = note.DateOrder
	OptionWhere           = note.Where
	OptionSplit           = note.Split
	OptionTogether        = note.Together
	OptionProject         = note.Project
	OptionOneMode         = note.OneMode
	OptionMergeNames      = note.MergeNames
	OptionMemory          = note.Memory
	OptionQuery           = note.Query
	OptionRelation        = note.Relation
	OptionLinks           = note.Links
	OptionWithout         = note.Without
)

// Reword gives an error from [Load] with its options worded by o.Spell instead.
func (o Options) Reword(err error) error { return note.Reword(err, o.speller()) }

// build makes the network of a spec, with the reader's notes before the engine's own.
func (r *Reading) build(spec engine.Spec, notes []note.Note, opts Options) (err error) {
	spec.Notes = nil
	for _, n := range notes {
		text := n.Words(opts.speller())
		spec.Notes = append(spec.Notes, text)
		r.Notes = append(r.Notes, Note{n.Kind, text, n.Columns, n.Count, n.Remedy()})
	}
	r.Network, err = engine.NewNetwork(spec)
	if err != nil {
		return err
	}
	for _, text := range r.Network.Notes()[len(notes):] {
		r.Notes = append(r.Notes, Note{Text: text})
	}
	return nil
}
