package note

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// sentence is a format and its arguments. Those that are an [Option] or a [Setting] are spelt only
// when it is known who reads them.
type sentence struct {
	format string
	args   []any
}

func (s sentence) words(spell Speller) string {
	args := make([]any, len(s.args))
	for i, arg := range s.args {
		switch arg := arg.(type) {
		case Option:
			args[i] = spell(Setting{Option: arg})
		case Setting:
			args[i] = spell(arg)
		case error:
			args[i] = Reword(arg, spell)
		default:
			args[i] = arg
		}
	}
	return fmt.Errorf(s.format, args...).Error() // unlike Sprintf, this takes %w
}

// Remedy lists the options that the sentence names.
func (s sentence) Remedy() (remedy []Setting) {
	for _, arg := range s.args {
		switch arg := arg.(type) {
		case Option:
			remedy = append(remedy, Setting{Option: arg})
		case Setting:
			remedy = append(remedy, arg)
		}
	}
	return remedy
}

// through names, in place of each option, the setting that a function gives for it.
func (s sentence) through(turn func(Setting) Setting) sentence {
	args := slices.Clone(s.args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Option:
			args[i] = turn(Setting{Option: arg})
		case Setting:
			args[i] = turn(arg)
		case error:
			args[i] = Through(arg, turn)
		}
	}
	return sentence{s.format, args}
}

// Kind says what a note is about.
type Kind int

// The kinds of note, from the least to the most pressing.
const (
	Detail  Kind = iota // routine: the format, what was merged or kept
	Columns             // which columns of a table hold the links' ends
	Offer               // another reading that may suit the data better
	Loss                // something in the file is not in the network
	Guess               // the reading rests on a guess that the user should check
)

// Note is one sentence on how a file was read.
type Note struct {
	sentence
	Kind    Kind
	Columns []string // the columns or attributes that it is about
	Count   int      // of the rows, links or nodes that it is about
}

// New makes a note. Give options as arguments for %v, never in the format itself.
func New(kind Kind, format string, args ...any) Note {
	return Note{sentence: sentence{format, args}, Kind: kind}
}

// About names the columns that a note concerns.
func (n Note) About(columns ...string) Note {
	n.Columns = columns
	return n
}

// Counting gives the number of rows, links or nodes that a note concerns.
func (n Note) Counting(count int) Note {
	n.Count = count
	return n
}

// Through names, in place of each option, the setting that a function gives for it.
func (n Note) Through(turn func(Setting) Setting) Note {
	n.sentence = n.through(turn)
	return n
}

// After puts some words before the note.
func (n Note) After(words string) Note {
	n.sentence = sentence{"%s" + n.format, append([]any{words}, n.args...)}
	return n
}

// Words is the note as a sentence.
func (n Note) Words(spell Speller) string { return n.words(spell) }

// fault is an error that names options.
type fault struct{ sentence }

// Errorf is [fmt.Errorf] for a message that names options, as arguments for %v.
func Errorf(format string, args ...any) error { return &fault{sentence{format, args}} }

func (f *fault) Error() string { return f.words(Setting.String) }

func (f *fault) Unwrap() error {
	for _, arg := range f.args {
		if cause, ok := arg.(error); ok {
			return cause
		}
	}
	return nil
}

// Through is [Note.Through] for an error, however deeply it was wrapped since [Errorf].
func Through(err error, turn func(Setting) Setting) error {
	f, found := errors.AsType[*fault](err)
	if !found {
		return err
	}
	before, after, _ := strings.Cut(err.Error(), f.Error())
	return Errorf("%s%w%s", before, &fault{f.through(turn)}, after)
}

type reworded struct {
	message string
	words   string // the part of the message that is the fault
	cause   error
}

func (r *reworded) Error() string { return r.message }
func (r *reworded) Unwrap() error { return r.cause }

// Reword spells the options that an error names, however deeply it was wrapped since [Errorf].
func Reword(err error, spell Speller) error {
	f, found := errors.AsType[*fault](err)
	if !found {
		return err
	}
	before, after := f.Error(), f.words(spell)
	if earlier, ok := errors.AsType[*reworded](err); ok {
		before = earlier.words
	}
	return &reworded{strings.Replace(err.Error(), before, after, 1), after, err}
}
