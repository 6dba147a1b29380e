package format

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"strconv"
	"strings"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
)

// firstContent gives the text from its first line that is neither blank nor one of the comments.
func firstContent(head []byte, commentMarks string) []byte {
	for {
		head = bytes.TrimLeft(head, " \t\n")
		if len(head) == 0 || strings.IndexByte(commentMarks, head[0]) < 0 {
			return head
		}
		_, head, _ = bytes.Cut(head, []byte{'\n'})
	}
}

// wholeLines leaves out the last line of a text's start, which may be cut short.
func wholeLines(head []byte) []byte {
	if len(head) < source.HeadSize {
		return head
	}
	return head[:bytes.LastIndexByte(head, '\n')+1]
}

func hasPrefixFold(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(string(text[:len(prefix)]), prefix)
}

// wordLines reads the formats that are lines of words, where quotes keep a word together.
type wordLines struct {
	text         *source.Text
	commentMarks string
	separators   string // besides spaces and tabs
	line         []byte // the last that was split
	words        [][]byte
}

// next gives the words of the next line that has any, valid until the next call, or nil at the end.
func (w *wordLines) next() [][]byte {
	for {
		line, ok := w.text.NextLine()
		if !ok {
			return nil
		}
		if words := w.split(firstContent(line, w.commentMarks)); len(words) > 0 {
			return words
		}
	}
}

func (w *wordLines) separates(c byte) bool {
	return c == ' ' || c == '\t' || (w.separators != "" && strings.IndexByte(w.separators, c) >= 0)
}

func (w *wordLines) split(line []byte) [][]byte {
	w.line, w.words = line, w.words[:0]
	for at := 0; at < len(line); at++ {
		if w.separates(line[at]) {
			continue
		}
		quoted := line[at] == '"'
		if quoted {
			at++
		}
		start := at
		for at < len(line) && !w.endsWord(line[at:], quoted) {
			at++
		}
		w.words = append(w.words, line[start:at])
	}
	return w.words
}

// endsWord lets a quote close a word only before a separator, since some writers leave inner
// quotes unescaped.
func (w *wordLines) endsWord(rest []byte, quoted bool) bool {
	if quoted {
		return rest[0] == '"' && (len(rest) == 1 || w.separates(rest[1]))
	}
	return w.separates(rest[0])
}

// parseCount reads a size from a header, refusing one above most with the given error.
func parseCount(word []byte, most int, tooMany error) (int, error) {
	count, err := strconv.ParseUint(string(word), 10, 62)
	if errors.Is(err, strconv.ErrRange) || (err == nil && count > uint64(most)) {
		return 0, tooMany
	}
	if err != nil {
		return 0, fmt.Errorf("the size %s is not a whole number; correct the header", phrase.Quote(word))
	}
	return int(count), nil
}

func parseNodeCount(word []byte) (int, error) { return parseCount(word, limit.Nodes, limit.ErrNodes) }

// parsePosition turns a node's number, from 1 to count, into its place from 0.
func parsePosition(word []byte, count int) (int32, error) {
	number, err := strconv.Atoi(string(word))
	if err != nil || number < 1 || number > count {
		return 0, fmt.Errorf("%s is not a node number from 1 to %d; correct it or the size in the header",
			phrase.Quote(word), count)
	}
	return int32(number - 1), nil
}

// expected is the error for a token that breaks a format's grammar.
func expected(wanted, found string) error {
	return note.Errorf("found %s where %s should be; correct the file, or name its format with %v",
		phrase.Quote(found), wanted, note.Format)
}

// decodeEntities reads &amp; and &#233;, but unlike HTML leaves "R&D" and "a&copy" alone.
func decodeEntities(text string) string {
	const longestEntity = 10
	pieces := strings.Split(text, "&")
	for i, piece := range pieces[1:] {
		end := strings.IndexByte(piece[:min(len(piece), longestEntity)], ';') + 1
		pieces[i+1] = html.UnescapeString("&"+piece[:end]) + piece[end:]
	}
	return strings.Join(pieces, "")
}

// skipLine consumes the rest of a line.
func skipLine(text *source.Text) {
	for c := text.Next(); c != '\n' && c != 0; {
		c = text.Next()
	}
}

// takeWhile appends the next bytes that pass a test.
func takeWhile(text *source.Text, token []byte, test func(byte) bool) ([]byte, error) {
	for c := text.Peek(0); c != 0 && test(c); c = text.Peek(0) {
		if token = append(token, text.Next()); len(token) > limit.Line {
			return nil, limit.ErrLine
		}
	}
	return token, nil
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\n' || c == '\f' }

// wordAt is empty past the last word.
func wordAt(words [][]byte, i int) []byte {
	if i < len(words) {
		return words[i]
	}
	return nil
}

// wordStream reads words regardless of how they are spread over lines.
type wordStream struct {
	lines   *wordLines
	pending [][]byte
}

func (s *wordStream) next() (word []byte, ok bool) {
	if len(s.pending) == 0 {
		if s.pending = s.lines.next(); s.pending == nil {
			return nil, false
		}
	}
	word, s.pending = s.pending[0], s.pending[1:]
	return word, true
}

var errLongMatrix = errors.New("the matrix has more entries than its size allows; correct the size in the header")

func (s *wordStream) checkLineDone() error {
	if len(s.pending) > 0 {
		return errLongMatrix
	}
	return nil
}

func mapAll(texts []string, change func(string) string) []string {
	changed := make([]string, len(texts))
	for i, text := range texts {
		changed[i] = change(text)
	}
	return changed
}
