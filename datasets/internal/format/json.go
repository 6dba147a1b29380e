package format

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/safetext"
	"clx/datasets/internal/source"
)

// jsonFeed hands text to the decoder a line at a time, so that the text's line is the decoder's,
// and enforces the limits on the way.
type jsonFeed struct {
	text             *source.Text
	depth, length    int
	inString, escape bool
	pending          []byte
}

func (f *jsonFeed) Read(p []byte) (int, error) {
	for i := range p {
		c := f.next()
		switch {
		case c == 0 && i == 0:
			return 0, io.EOF
		case c == 0:
			return i, nil
		case f.escape:
			f.escape = false
		case c == '"':
			f.inString, f.length = !f.inString, 0
		case f.inString:
			f.escape = c == '\\'
		case c == '{' || c == '[':
			f.depth++
		case c == '}' || c == ']':
			f.depth--
		case c == ',' || isSpace(c):
			f.length = 0
		}
		if f.length++; f.length > limit.Line {
			return 0, limit.ErrLine
		}
		if f.depth > limit.Nesting {
			return 0, limit.ErrNesting
		}
		if p[i] = c; c == '\n' {
			return i + 1, nil
		}
	}
	return len(p), nil
}

// next puts quotes round the NaN and Infinity that Python writes and JSON does not allow.
func (f *jsonFeed) next() byte {
	if len(f.pending) > 0 {
		c := f.pending[0]
		f.pending = f.pending[1:]
		return c
	}
	c := f.text.Next()
	if !f.inString && (c == 'N' || c == 'I' || (c == '-' && f.text.Peek(0) == 'I')) {
		word, _ := takeWhile(f.text, []byte{c}, func(c byte) bool { return strings.IndexByte("NaInfity", c) >= 0 })
		f.pending, c = append(word, '"'), '"'
	}
	return c
}

func explainJSON(err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok && !strings.Contains(syntax.Error(), "unexpected end") {
		return fmt.Errorf("the JSON is not well formed (%s); correct it or export it again", safetext.Visible(syntax.Error()))
	} else if ok || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return source.Truncated("inside its JSON")
	}
	return err
}

// jsonItem is a node or a link, flattened to its plain values.
type jsonItem struct {
	attributes draft.Attributes
	quotedEnd  bool // its source or target is not a bare number, so cannot be a position
	line       int
}

// jsonWrappers hold an item's attributes in Cytoscape, Graphology and JSON Graph files.
var jsonWrappers = []string{"data", "attributes", "metadata", "properties"}

// flatten adds a value to the item under the given name. The value has passed the decoder.
func (item *jsonItem) flatten(name string, value json.RawMessage) {
	isEnd := isOneOf(name, jsonSources) || isOneOf(name, jsonTargets)
	text := string(value)
	switch value[0] {
	case 'n':
		return
	case '"':
		if text = text[1 : len(text)-1]; bytes.ContainsRune(value, '\\') {
			_ = json.Unmarshal(value, &text)
		}
	case '{':
		var members map[string]json.RawMessage
		_ = json.Unmarshal(value, &members)
		if name == "" || isOneOf(name, jsonWrappers) {
			for _, key := range slices.Sorted(maps.Keys(members)) {
				item.flatten(cmp.Or(strings.TrimSpace(key), "(blank)"), members[key])
			}
			return
		}
		// After a simulation, D3 has replaced a link's ends with the nodes themselves.
		for _, key := range []string{"id", "index", "name"} {
			if isEnd && members[key] != nil {
				item.flatten(name, members[key])
				return
			}
		}
		return
	case '[':
		var compact bytes.Buffer // NetworkX writes a tuple as a list
		_ = json.Compact(&compact, value)
		text = compact.String()
	default:
		// 1.0 and 1 are the same number, and so the same node.
		if whole, fraction, ok := strings.Cut(text, "."); ok && strings.Trim(fraction, "0") == "" {
			text = whole
		}
	}
	item.quotedEnd = item.quotedEnd || (isEnd && value[0] == '"')
	item.attributes = append(item.attributes, draft.Attribute{Name: name, Value: text})
}

func isOneOf(name string, names []string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
}

var jsonEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "<", `\u003c`, ">", `\u003e`)

// jsonString quotes text that has no control characters.
func jsonString(text string) string { return `"` + jsonEscaper.Replace(text) + `"` }
