package table

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/source"
)

var errOpenQuote = errors.New("a quotation mark opens a cell that never closes; close it, or double it if it is part of a name")

var quotedIndexPattern = regexp.MustCompile(`^".*\n"\d+"`)

const mostPreamble = 100

// textRows reads delimited text, passing over comments.
type textRows struct {
	splitter
	text        *source.Text
	line        int
	started     bool     // a row has been read
	preamble    []string // the comments before the first row
	comments    int
	hashtags    bool // a name may start with # or %
	quotedIndex bool // the second line starts with a number in quotes
	endsLine    bool // the last row had a line end
	continued   []byte
}

func newTextRows(text *source.Text) *textRows {
	head, _ := text.Head()
	r := &textRows{text: text}
	r.quotedIndex = quotedIndexPattern.Match(head)
	r.quote = sniffQuote(head)
	lines := sampleLines(head, r.quote)
	r.delimiter = sniffDelimiter(lines)
	// Excel's way to name the delimiter.
	if first, _, _ := bytes.Cut(head, []byte{'\n'}); len(first) == 5 && strings.EqualFold(string(first[:4]), "sep=") {
		r.delimiter = first[4]
		text.NextLine()
	}
	r.hashtags = r.delimiter != Spaces && slices.ContainsFunc(lines[min(1, max(len(lines)-1, 0)):], func(line []byte) bool {
		first, _, _ := bytes.Cut(line, []byte{r.delimiter})
		return isText(trim(first))
	})
	return r
}

func (r *textRows) Line() int { return r.line }

func (r *textRows) Next() ([][]byte, error) {
	for {
		line, ok := r.text.NextLine()
		if !ok {
			return nil, r.text.Err()
		}
		r.line, r.endsLine = r.text.Line(), r.text.EndedLine()
		if r.isComment(trim(line)) {
			if r.comments++; !r.started && len(r.preamble) < mostPreamble {
				r.preamble = append(r.preamble, string(bytes.TrimLeft(line, "#%/ \t")))
			}
			continue
		}
		cells, open := r.split(line)
		if open {
			var err error
			if cells, err = r.readOn(line); err != nil {
				return nil, source.At(r.line, err)
			}
		}
		if filledWidth(cells) > 0 {
			r.started = true
			return cells, nil
		}
	}
}

// isComment tells "# a remark" from a row whose first name is a hashtag.
func (r *textRows) isComment(line []byte) bool {
	if len(line) == 0 || !isCommentMark(line[0]) {
		return isFence(line) || (!r.started && bytes.HasPrefix(line, []byte("// ")))
	}
	return !r.hashtags || len(line) == 1 || isBlank(line[1]) || isCommentMark(line[1]) || bytes.IndexByte(line, r.delimiter) < 0
}

// readOn completes a row that has a line break inside quotes.
func (r *textRows) readOn(first []byte) ([][]byte, error) {
	r.continued = append(r.continued[:0], first...)
	for len(r.continued) <= limit.Line {
		line, ok := r.text.NextLine()
		if !ok {
			return nil, errOpenQuote
		}
		r.continued = append(append(r.continued, '\n'), line...)
		// Only an odd number of quotes can end the row, and waiting for one keeps this linear.
		if bytes.Count(line, []byte{r.quote})%2 == 1 {
			cells, open := r.split(r.continued)
			// A cell that kept its opening quote was closed by some other row's quote.
			if open || slices.ContainsFunc(cells, func(cell []byte) bool { return bytes.HasPrefix(cell, []byte{r.quote}) }) {
				return nil, errOpenQuote
			}
			return cells, nil
		}
	}
	return nil, limit.ErrLine
}

// declares reports whether a comment at the top starts with a word, as KONECT's "% bip" does.
func (r *textRows) declares(word string) bool {
	return slices.ContainsFunc(r.preamble, func(comment string) bool {
		first, _, _ := strings.Cut(comment, " ")
		return strings.EqualFold(first, word)
	})
}
