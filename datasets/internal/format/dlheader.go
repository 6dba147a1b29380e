package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
)

var dlLayouts = map[string]string{
	"fm": "fullmatrix", "full": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf",
	"nl1": "nodelist1", "nl2": "nodelist2", "el1": "edgelist1", "el2": "edgelist2",
	"nodelist": "nodelist1", "edgelist": "edgelist1",
}

func (r *dlReader) readHeader() error {
	var labels []*[]string // the lists that a word goes to, after "labels:"
	scope := ""            // "row", "column" or "matrix", before "labels"
	for {
		word, ok := r.words.next()
		if !ok {
			return source.Truncated("before DATA:")
		}
		// A colon may have its next word attached, or stand apart from its keyword.
		lower := strings.ToLower(string(word))
		if keyword, rest, _ := strings.Cut(lower, ":"); rest != "" && (keyword == "labels" || keyword == "data") {
			lower, r.words.pending = keyword+":", slices.Insert(r.words.pending, 0, word[len(keyword)+1:])
		}
		following := strings.ToLower(string(wordAt(r.words.pending, 0)))
		if following == ":" {
			lower, r.words.pending = lower+":", r.words.pending[1:]
		}
		var err error
		switch {
		case lower == "data:" || (lower == "data" && labels == nil):
			return nil
		case strings.HasPrefix(following, "labels") &&
			slices.Contains([]string{"row", "col", "column", "matrix", "level"}, lower):
			scope = lower
		case lower == "labels:" || (lower == "labels" && (labels == nil || strings.HasPrefix(following, "embedded"))):
			labels, scope = r.startLabels(scope, following), ""
		case labels != nil && (lower != "format" || dlLayout(following) == ""):
			for _, list := range labels {
				*list = append(*list, string(word))
			}
		default:
			labels, err = nil, r.readSetting(lower)
		}
		if err != nil {
			return err
		}
	}
}

func (r *dlReader) startLabels(scope, following string) (lists []*[]string) {
	if scope == "matrix" || scope == "level" {
		return []*[]string{&r.matrixLabels}
	}
	embedded := strings.HasPrefix(following, "embedded")
	for _, axis := range []*dlAxis{r.rows, r.columns} {
		switch {
		case scope != "" && (scope == "row") != (axis == r.rows):
		case embedded:
			axis.embedded = true
		default:
			lists = append(lists, &axis.labels)
		}
	}
	if embedded {
		r.words.next()
	}
	return lists
}

func dlLayout(word string) string {
	for short, layout := range dlLayouts {
		if word == short || word == layout {
			return layout
		}
	}
	return ""
}

func (r *dlReader) readSetting(key string) (err error) {
	switch key {
	case "dl", "diagonal", "present":
		return nil
	case "absent":
		r.noDiagonal = true
		return nil
	case "embedded":
		r.rows.embedded, r.columns.embedded = true, true
		return nil
	}
	value, _ := r.words.next()
	switch key {
	case "n":
		r.rows.size, err = parseNodeCount(value)
		r.columns.size = r.rows.size
	case "nr":
		r.rows.size, err = parseNodeCount(value)
		r.twoMode = true
	case "nc":
		r.columns.size, err = parseNodeCount(value)
		r.twoMode = true
	case "nm":
		r.matrices, err = parseCount(value, 10_000,
			errors.New("there are more than the limit of 10,000 matrices; save the one that you need"))
	case "format":
		if r.layout = dlLayout(strings.ToLower(string(value))); r.layout == "" {
			err = fmt.Errorf("clx does not read the DL layout %s; save it as fullmatrix, nodelist1 or edgelist1",
				phrase.Quote(value))
		}
	default:
		err = expected("a DL keyword such as N, FORMAT, LABELS: or DATA:", key)
	}
	return err
}
