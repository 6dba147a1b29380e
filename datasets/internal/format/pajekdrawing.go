package format

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"

	"clx/datasets/internal/draft"
)

var (
	pajekShapes = []string{"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
	// The drawing parameters that other formats have too, by the names that they have there.
	pajekVertexKeys = map[string]string{"ic": "color"}
	pajekLinkKeys   = map[string]string{"c": "color", "l": "label", "w": "thickness"}

	pajekColour = regexp.MustCompile(`^RGB[[:xdigit:]]{6}$`)
	// pajekTimes is a list of steps such as [5-10,12-*], of which the first and the last are picked out.
	pajekTimes = regexp.MustCompile(`^\[(\d+)(?:[-,\d]*[-,](\d+|\*))?\]$`)
)

// pajekVertexAttributes reads what follows a vertex's label: coordinates, a shape, and parameters.
func pajekVertexAttributes(words [][]byte) (list draft.Attributes) {
	for _, axis := range []string{"x", "y", "z"} {
		if len(words) > 0 && isNumber(string(words[0])) {
			list.Add(axis, string(words[0]))
			words = words[1:]
		}
	}
	if len(words) > 0 && slices.Contains(pajekShapes, strings.ToLower(string(words[0]))) {
		list.Add("shape", string(words[0]))
		words = words[1:]
	}
	return append(list, pajekParameters(words, pajekVertexKeys)...)
}

// pajekParameters reads times, and pairs of a key and a value, in which NetworkX puts any attribute.
func pajekParameters(words [][]byte, keys map[string]string) (list draft.Attributes) {
	for ; len(words) > 0 && !bytes.HasPrefix(words[0], []byte("%")); words = words[1:] {
		if times := pajekTimes.FindSubmatch(words[0]); times != nil {
			list.Add("start", string(times[1]))
			list.Add("end", strings.TrimSuffix(cmp.Or(string(times[2]), string(times[1])), "*"))
		} else if len(words) > 1 && len(words[0]) > 0 {
			key, value := string(words[0]), decodeEntities(string(words[1]))
			if pajekColour.MatchString(value) {
				value = "#" + strings.ToLower(value[len("RGB"):])
			}
			list.Add(cmp.Or(keys[key], key), value)
			words = words[1:]
		}
	}
	return list
}

// unpackPajekMarks turns the label in which an export has a link's marks back into attributes.
func unpackPajekMarks(list *draft.Attributes) {
	label := list.Exactly("label")
	if !strings.HasPrefix(label, draft.Conjectural+"=") {
		return
	}
	list.Drop("label")
	if strings.HasPrefix(label, draft.Conjectural+"=true") {
		list.Drop("color", "p")
	}
	marks, remark, _ := strings.Cut(label, "; note=") // a note is last, and may hold anything
	for mark := range strings.SplitSeq(marks, "; ") {
		name, value, _ := strings.Cut(mark, "=")
		list.Add(name, value)
	}
	list.Add("note", remark)
}
