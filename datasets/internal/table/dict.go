package table

import (
	"bytes"

	"clx/datasets/internal/draft"
)

// AppendDict reads the top level of a Python or JSON dict. Anything else is a bare weight.
func AppendDict(list draft.Attributes, dict []byte) draft.Attributes {
	if !isDict(dict) {
		return append(list, draft.Attribute{Name: "weight", Value: string(dict)})
	}
	var quote byte
	depth, start, colon := 0, 1, 0
	for i := 0; i < len(dict); i++ {
		switch c := dict[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '\'' || c == '"':
			quote = c
		case c == ':' && depth == 1 && colon < start:
			colon = i
		case depth == 1 && (c == ',' || c == '}'):
			if colon > start {
				name, value := dictItem(dict[start:colon]), dictItem(dict[colon+1:i])
				list = append(list, draft.Attribute{Name: name, Value: value})
			}
			start = i + 1
		case c == '{' || c == '[' || c == '(':
			depth++
		case c == '}' || c == ']' || c == ')':
			depth--
		}
	}
	return list
}

func dictItem(text []byte) string {
	text = bytes.TrimSpace(text)
	if _, inner, ok := bytes.Cut(text, []byte("(")); ok && bytes.HasPrefix(text, []byte("np.")) { // np.float64(2.5)
		text = bytes.TrimSuffix(inner, []byte(")"))
	}
	return string(bytes.Trim(text, `'"`))
}

func isDict(cell []byte) bool {
	return bytes.HasPrefix(cell, []byte("{")) && bytes.HasSuffix(cell, []byte("}"))
}
