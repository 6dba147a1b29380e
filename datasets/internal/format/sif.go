package format

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
)

var sif = Format{
	ID:          "sif",
	Description: "Cytoscape's simple interaction format",
	Extensions:  []string{".sif"},
	title:       "SIF",
	recognise:   isSIF,
	claims:      func(head []byte) bool { return !sampleFurtherWords(head).figures },
	read:        readSIF,
}

// interactionTypes are those of Cytoscape's manual and Pathway Commons.
var interactionTypes = strings.Fields("pp pd pr rc cr gl pm mp interacts interacts-with interacts_with activates " +
	"inhibits binds in-complex-with")

// isSIF asks every line for a well-known type between names, since that is all that marks SIF.
func isSIF(head []byte) bool {
	links := 0
	for line := range bytes.Lines(head[:bytes.LastIndexByte(head, '\n')+1]) {
		words := sifWords(line, bytes.ContainsRune(line, '\t'))
		if len(words) < 2 && !bytes.ContainsAny(line, ",;") {
			continue
		}
		if len(words) < 3 || !slices.Contains(interactionTypes, string(words[1])) {
			return false
		}
		if _, isWeight := draft.Number(words[2]); !isWeight {
			links++
		}
	}
	return links > 0 && sampleFurtherWords(head) == furtherWords{}
}

// furtherWords describes what follows the lines' first targets. In SIF that is more targets, but in a table of
// triples it is scores, dates or evidence.
type furtherWords struct {
	figures bool // most lines go on with a number or date that is unlike the nodes' names
	column  bool // all lines go on equally far, with words that are no line's source or first target
}

func sampleFurtherWords(head []byte) furtherWords {
	const enoughLines = 4 // for equal lengths not to be chance
	tabbed := bytes.ContainsRune(head, '\t')
	ends, widths, numbered := map[string]bool{}, map[int]bool{}, false
	var tails [][][]byte
	for line := range bytes.Lines(wholeLines(head)) {
		if words := sifWords(line, tabbed); len(words) >= 3 {
			ends[string(words[0])], ends[string(words[2])], widths[len(words)] = true, true, true
			numbered = numbered || (figure.Match(words[0]) && figure.Match(words[2]))
			tails = append(tails, words[3:])
		}
	}
	isFigure := func(word []byte) bool { return figure.Match(word) && (!numbered || bytes.ContainsAny(word, ".,-/:")) }
	figures, endsReturn := 0, false
	for _, tail := range tails {
		endsReturn = endsReturn || slices.ContainsFunc(tail, func(word []byte) bool { return ends[string(word)] })
		if slices.ContainsFunc(tail, isFigure) {
			figures++
		}
	}
	return furtherWords{
		figures: 2*figures > len(tails),
		column:  len(tails) >= enoughLines && len(widths) == 1 && !widths[3] && !endsReturn,
	}
}

// figure is a number, a date or a time.
var figure = regexp.MustCompile(`^[-+.]?\d[\d.,:/ TZ+-]*([eE][-+]?\d+)?%?$`)

func sifWords(line []byte, tabbed bool) [][]byte {
	if !tabbed {
		return bytes.Fields(line)
	}
	var words [][]byte
	for word := range bytes.SplitSeq(line, []byte{'\t'}) {
		if word = bytes.TrimSpace(word); len(word) > 0 {
			words = append(words, word)
		}
	}
	return words
}

// readSIF follows Cytoscape: in a file with tabs, spaces are part of the names.
func readSIF(j *job) error {
	head, _ := j.text.Head()
	tabbed := bytes.ContainsRune(head, '\t')
	types := map[string]bool{}
	for line, ok := j.text.NextLine(); ok; line, ok = j.text.NextLine() {
		switch words := sifWords(line, tabbed); len(words) {
		case 0:
		case 1:
			j.Node(words[0])
		case 2:
			return note.Errorf("an interaction needs a source, a type and a target; complete it, or use %v", asEdgeList)
		default:
			types[string(words[1])] = true
			kind := draft.Attributes{{Name: "interaction", Value: string(words[1])}}
			for _, target := range words[2:] {
				if err := j.LinkWith(j.Node(words[0]), j.Node(target), kind); err != nil {
					return err
				}
			}
		}
	}
	if len(types) > 1 {
		j.Notef(`Read all %s as links; %v can pick among them by "interaction".`,
			english.Plural(len(types), "interaction type", ""), note.Where)
	}
	return nil
}
