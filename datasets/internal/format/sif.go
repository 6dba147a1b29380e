package format

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/phrase"
)

var sif = Format{
	ID:             "sif",
	Description:    "Cytoscape's simple interaction format",
	Extensions:     []string{".sif"},
	title:          "SIF",
	recognise:      isSIF,
	resemblesTable: true,
	read:           readSIF,
}

// interactionTypes are those of Cytoscape's manual and Pathway Commons.
var interactionTypes = strings.Fields("pp pd pr rc cr gl pm mp interacts interacts-with interacts_with activates inhibits binds in-complex-with")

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
	return links > 0
}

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
			return errors.New("an interaction needs a source, a type and a target; complete it, or use --input-format edgelist")
		default:
			types[string(words[1])] = true
			if err := linkToEach(j, words[0], words[2:]); err != nil {
				return err
			}
		}
	}
	if len(types) > 1 {
		j.Notef("Read all %s as links.", phrase.Count(len(types), "interaction type"))
	}
	return nil
}
