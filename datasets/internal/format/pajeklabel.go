package format

import (
	"bytes"
	"regexp"
	"strings"
)

var (
	// escapedLabel is a label as igraph writes it, with a backslash before each quote and backslash.
	escapedLabel   = regexp.MustCompile(`^"((?:[^"\\]|\\["\\])*)"(?:[ \t]|$)`)
	labelUnescaper = strings.NewReplacer(`\"`, `"`, `\\`, `\`)
)

// cutPajekLabel splits what follows a vertex's number into its label and the rest.
func cutPajekLabel(text []byte) (label string, rest []byte) {
	text = bytes.TrimSpace(text)
	if !bytes.HasPrefix(text, []byte(`"`)) {
		return cutWord(text)
	}
	if bytes.ContainsRune(text, '\\') {
		if found := escapedLabel.FindSubmatch(text); found != nil {
			return labelUnescaper.Replace(string(found[1])), text[len(found[0]):]
		}
	}
	// NetworkX leaves inner quotes as they are, so a quote closes the label only if those after it pair off.
	text = text[1:]
	end, later := len(text), bytes.Count(text, []byte(`"`))
	for i, c := range text {
		if c != '"' {
			continue
		}
		later--
		if i+1 < len(text) && !isSpace(text[i+1]) {
			continue
		}
		if later%2 == 0 {
			return string(text[:i]), text[i+1:]
		}
		end = min(end, i)
	}
	return string(text[:end]), text[min(end+1, len(text)):]
}

func cutWord(text []byte) (word string, rest []byte) {
	text = bytes.TrimSpace(text)
	if end := bytes.IndexAny(text, " \t"); end >= 0 {
		return string(text[:end]), text[end:]
	}
	return string(text), nil
}

// pajekEscaper uses Pajek's character references for what would end or bend a label.
var pajekEscaper = strings.NewReplacer(`"`, "&#34;", `\`, "&#92;")

func pajekLabel(label string) string {
	if decodeEntities(label) != label {
		label = strings.ReplaceAll(label, "&", "&#38;")
	}
	return pajekEscaper.Replace(label)
}
