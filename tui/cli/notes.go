package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"clx/datasets"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
)

// mostNoteLines is how many lines of notes a command prints without --verbose.
const mostNoteLines = 3

// An urgency says which notes get those lines.
type urgency int

const (
	routine  urgency = iota // never printed unasked
	detail                  // such as how a second file was read
	onScores                // a method's caveat
	unused                  // the data has something that the scores ignore
	offer                   // another reading may suit the data better
	doubt                   // the reading lost something, or rests on a guess
	warning                 // the command did something else than the user may expect
	summary                 // how the file was read
)

// A heldNote is one line, which may stand for several of the sentences that --verbose prints.
type heldNote struct {
	line    string
	urgency urgency
}

// note takes warnings that belong together, and so share a line. Like all notes, they are printed by the next
// [status.release].
func (s *status) note(sentences ...string) {
	const mostInLine = 4
	sentences = text.Distinct(sentences)
	shared := sentences[:min(len(sentences), mostInLine)]
	s.noteInShort(warning, strings.Join(shared, " "), shared...)
	s.noteAs(detail, sentences[len(shared):]...)
}

func (s *status) noteAs(u urgency, sentences ...string) {
	for _, sentence := range sentences {
		s.noteInShort(u, sentence, sentence)
	}
}

// noteInShort takes some sentences, with the one line that stands for them without --verbose.
func (s *status) noteInShort(u urgency, line string, sentences ...string) {
	s.mu.Lock()
	for _, sentence := range sentences {
		if sentence != "" && !slices.Contains(s.noted, sentence) {
			s.noted = append(s.noted, sentence)
		}
	}
	known := slices.ContainsFunc(s.held, func(n heldNote) bool { return n.line == line })
	if !known && line != "" && u != routine {
		s.held = append(s.held, heldNote{line, u})
	}
	s.mu.Unlock()
	if *s.verbose {
		for _, sentence := range sentences {
			s.say("note: ", report.ForCommand(sentence))
		}
	}
}

// notes are all the sentences that were noted so far.
func (s *status) notes() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.noted)
}

// A part of an experiment keeps the sentences, and after them the lines in this form, so that merging the
// parts prints what the whole experiment would.
const keptLine = "line of urgency %d: "

// notesToKeep are the notes as a part holds them.
func (s *status) notesToKeep() []string {
	kept := s.notes()
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, n := range s.held {
		kept = append(kept, fmt.Sprintf(keptLine, n.urgency)+n.line)
	}
	return kept
}

// noteKept takes back what [status.notesToKeep] gave.
func (s *status) noteKept(kept []string) {
	for _, note := range kept {
		var u urgency
		_, _ = fmt.Sscanf(note, keptLine, &u) // a sentence leaves it routine
		if line, isLine := strings.CutPrefix(note, fmt.Sprintf(keptLine, u)); isLine {
			s.noteInShort(u, line)
		} else {
			s.noteAs(routine, note)
		}
	}
}

// release prints the most urgent notes for which there are lines left. Unless it is the last time, it
// prints only those that should not wait for a long computation, and keeps a line for what that may have to say.
func (s *status) release(last bool) {
	if *s.verbose {
		return // every note has been printed
	}
	s.mu.Lock()
	slices.SortStableFunc(s.held[s.released:], func(a, b heldNote) int { return cmp.Compare(b.urgency, a.urgency) })
	var lines []string
	for _, n := range s.held[s.released:] {
		if s.released == mostNoteLines || (!last && (n.urgency < doubt || s.released == mostNoteLines-1)) {
			break
		}
		lines, s.released = append(lines, report.ForCommand(n.line)), s.released+1
	}
	if rest := len(s.held) - s.released; last && rest > 0 && len(lines) > 0 {
		lines[len(lines)-1] += fmt.Sprintf(" (%d more with --verbose)", rest)
	}
	s.mu.Unlock()
	for _, line := range lines {
		s.say("note: ", line)
	}
}

// noteStudy says how the network was read, and what of it the methods leave unused.
func (inv *invocation) noteStudy(s *study.Study, alsoRuns []string) {
	inv.status.note(s.CaseNotes()...)
	inv.status.noteInShort(summary, text.Joined(" ", readInShort(s), caseTally(s)), caseTally(s))
	for _, sentence := range s.Network.Notes() {
		inv.status.noteAs(urgencyOf(sentence, s.Reading.Notes), sentence)
	}
	if len(s.Methods.IDs) > 0 {
		inv.noteUnused(s, slices.Concat(s.Methods.IDs, alsoRuns))
	}
	inv.status.note(slices.Concat(s.FilterNotes, s.Methods.Notes)...)
	inv.status.release(false)
}

// readInShort names the columns that the links were taken from, or else the format, and counts the rows that
// are not in the network.
func readInShort(s *study.Study) string {
	const mostOfEach = 2
	var columns, leftOut []string
	for _, note := range s.Reading.Notes {
		switch said := note.Text; {
		case note.Kind == datasets.NoteColumns:
			ends, _, _ := strings.Cut(said, "; kept ")
			columns = append(columns, strings.TrimSuffix(ends, ".")+".")
		case note.Kind != datasets.NoteDetail:
		case strings.HasPrefix(said, "Dropped "), strings.HasSuffix(said, " asks."):
			leftOut = append(leftOut, said)
		}
	}
	if notes := s.Reading.Notes; len(columns) == 0 && len(notes) > 0 && strings.HasPrefix(notes[0].Text, "Read as") {
		columns = []string{notes[0].Text}
	}
	short := append(columns[:min(len(columns), mostOfEach)], leftOut[:min(len(leftOut), mostOfEach)]...)
	return strings.Join(text.Distinct(short), " ")
}

func urgencyOf(sentence string, read []datasets.Note) urgency {
	i := slices.IndexFunc(read, func(note datasets.Note) bool { return note.Text == sentence })
	switch {
	case i < 0 || read[i].Kind < datasets.NoteOffer:
		return routine
	case read[i].Kind == datasets.NoteOffer:
		return offer
	}
	return doubt
}

// noteUnused makes one line of the weights, the direction and the attributes, where several are ignored.
func (inv *invocation) noteUnused(s *study.Study, methods []string) {
	var sentences, ignored, flags []string
	add := func(sentence string, used bool, what, flag string) {
		if used { // the note says that the flag changes nothing
			inv.status.note(sentence)
		} else if sentence != "" {
			sentences, ignored, flags = append(sentences, sentence), append(ignored, what), append(flags, flag)
		}
	}
	add(report.WeightsNote(s.Network, s.Options.Weighted), s.Options.Weighted, "weights", "--weighted")
	add(directionNote(s), s.Options.Directed, "direction", "--directed")
	add(s.AttributesNote(methods, "add --attributes all to use them"), false, "attributes", "--attributes all")
	line := strings.Join(sentences, "")
	if len(sentences) > 1 {
		line = fmt.Sprintf("The %s are ignored; add %s.",
			english.WordSeries(ignored, "and"), english.WordSeries(flags, "or"))
	}
	inv.status.noteInShort(unused, line, sentences...)
}

func directionNote(s *study.Study) string {
	return report.DirectionNote(s.Network, s.Reading.Columns, s.Options.Directed, "--directed")
}

func (inv *invocation) registerVerbose(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&inv.verbose, "verbose", false, "print every note, not only three lines")
}
