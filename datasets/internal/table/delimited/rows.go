// Package delimited cuts text into rows and cells, working out its delimiter and quotes.
package delimited

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table/value"
)

var errOpenQuote = errors.New("a quotation mark opens a cell that never closes; " +
	"close it, or double it if it is part of a name")

var quotedIndexPattern = regexp.MustCompile(`^".*\n"\d+"`)

// hashtagAsTarget shows that names may start with #, where spaces separate them.
var hashtagAsTarget = regexp.MustCompile(`^\S+[ \t]+#[^\s#]+([ \t]+[\d.]+)?$`)

const mostPreamble = 100

// Rows reads delimited text, passing over comments.
type Rows struct {
	splitter
	text        *source.Text
	line        int
	started     bool     // a row has been read
	preamble    []string // the comments before the first row
	comments    int
	hashtags    bool   // a name may start with # or %
	quotedIndex bool   // the second line starts with a number in quotes
	endsLine    bool   // the last row had a line end
	whole       []byte // the last row as it was written
	continued   []byte
	isName      func(cell []byte) bool // nil unless the names are known
}

// New looks at the start of a text to see how it is written.
func New(text *source.Text) *Rows {
	head, whole := text.Head()
	end := bytes.LastIndexByte(head, '\n')
	if !whole && end > 0 { // half a row would lack some delimiters
		head = head[:end]
	}
	r := &Rows{text: text}
	r.quotedIndex = quotedIndexPattern.Match(head)
	r.quote = sniffQuote(head)
	lines := sampleLines(head, r.quote)
	r.delimiter = sniffDelimiter(lines)
	// Excel's way to name the delimiter.
	if first, _, _ := bytes.Cut(head, []byte{'\n'}); len(first) == 5 && strings.EqualFold(string(first[:4]), "sep=") {
		r.delimiter = first[4]
		text.NextLine()
	}
	belowHeader := lines[min(1, max(len(lines)-1, 0)):]
	r.hashtags = r.delimiter != Spaces && slices.ContainsFunc(belowHeader, func(line []byte) bool {
		first, _, _ := bytes.Cut(line, []byte{r.delimiter})
		return value.IsText(trim(first))
	})
	r.hashtags = r.hashtags || (r.delimiter == Spaces && slices.ContainsFunc(lines, hashtagAsTarget.Match))
	return r
}

// Line is where the last row began.
func (r *Rows) Line() int { return r.line }

// Next gives the trimmed cells of the next row that has any, and nil after the last.
func (r *Rows) Next() ([][]byte, error) {
	for {
		line, ok := r.text.NextLine()
		if !ok {
			return nil, r.text.Err()
		}
		r.line, r.endsLine = r.text.Line(), r.text.EndedLine()
		if r.isComment(trim(line)) && !r.startsWithName(line) {
			if r.comments++; !r.started && len(r.preamble) < mostPreamble {
				r.preamble = append(r.preamble, string(bytes.TrimLeft(line, "#%/ \t")))
			}
			continue
		}
		r.whole = line
		cells, open := r.split(line)
		if open {
			var err error
			if cells, err = r.readOn(line); err != nil {
				return nil, source.At(r.line, err)
			}
		}
		if slices.ContainsFunc(cells, value.IsFilled) {
			r.started, r.width = true, len(cells)
			return cells, nil
		}
	}
}

// isComment tells "# a remark" from a row whose first name is a hashtag.
func (r *Rows) isComment(line []byte) bool {
	if len(line) == 0 || !isCommentMark(line[0]) {
		return isFence(line) || (!r.started && bytes.HasPrefix(line, []byte("// ")))
	}
	return !r.hashtags || len(line) == 1 || isBlank(line[1]) || isCommentMark(line[1]) ||
		bytes.IndexByte(line, r.delimiter) < 0
}

// readOn completes a row that has a line break inside quotes.
func (r *Rows) readOn(first []byte) ([][]byte, error) {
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
			if open || r.strayQuote { // some other row's quote closed the cell
				return nil, errOpenQuote
			}
			r.whole = r.continued
			return cells, nil
		}
	}
	return nil, limit.ErrLine
}

// Declares reports whether a comment at the top starts with a word, as KONECT's "% bip" does.
func (r *Rows) Declares(word string) bool {
	return slices.ContainsFunc(r.preamble, func(comment string) bool {
		first, _, _ := strings.Cut(comment, " ")
		return strings.EqualFold(first, word)
	})
}

// FirstComment is the comment at the very top, without its mark.
func (r *Rows) FirstComment() string {
	if len(r.preamble) == 0 {
		return ""
	}
	return r.preamble[0]
}

// Whole is the last row before it was cut into cells.
func (r *Rows) Whole() []byte { return trim(r.whole) }

// Delimiter is what separates the cells.
func (r *Rows) Delimiter() byte { return r.delimiter }

// DelimiterName spells the delimiter in the plural. It is empty for an unusual one.
func (r *Rows) DelimiterName() string { return delimiterNames[r.delimiter] }

// Comments counts the comment lines so far.
func (r *Rows) Comments() int { return r.comments }

// EndedLine reports whether the last row had a line end.
func (r *Rows) EndedLine() bool { return r.endsLine }

// QuotesIndex reports whether the second line starts with a number in quotes, as R's row names do.
func (r *Rows) QuotesIndex() bool { return r.quotedIndex }

// LastComment cuts into cells the comment just above the first row, which may name the columns.
func (r *Rows) LastComment() [][]byte {
	if len(r.preamble) == 0 {
		return nil
	}
	split := splitter{delimiter: r.delimiter, quote: r.quote}
	cells, _ := split.split([]byte(r.preamble[len(r.preamble)-1]))
	return cells
}
