package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"clx/datasets/internal/container"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
)

var jsonRecords = Format{
	ID:          "jsonl",
	Description: "JSON records: one on each line, or a list of them",
	Extensions:  jsonLinesExtensions,
	title:       "JSON records",
	recognise:   func(head []byte) bool { return outlineJSON(head).holdsRecords() },
	hasColumns:  true,
	hasSheets:   true,
	open:        withJSONRecords,
	read:        readAnyTable,
}

// jsonOutline is what the start of a JSON text shows of its shape.
type jsonOutline struct {
	several  bool     // values follow one another, as in JSON Lines
	isList   bool     // the first value is a list
	nodeLink bool     // it has the keys or the items of node-link JSON
	lists    []string // the dotted paths of the lists of objects inside an object, the longest first
}

func (o jsonOutline) holdsRecords() bool {
	return o.several || (!o.nodeLink && (o.isList || o.lists != nil))
}

// nodeLinkKeys are those into which the reader of node-link JSON descends.
var nodeLinkKeys = []string{
	"elements", "graph", "graphs", "network", "options", "items", "nodes", "vertices", "links", "edges",
}

// outlineJSON passes over any fault, since the head may end anywhere.
func outlineJSON(head []byte) (o jsonOutline) {
	head = bytes.TrimSpace(head)
	if !isJSON(head) && !bytes.HasPrefix(head, []byte("[")) {
		return o
	}
	// Python's NaN would stop the decoder. What this does to strings does not matter here.
	head = []byte(strings.NewReplacer("NaN", "0", "Infinity", "0").Replace(string(head)))
	decoder := json.NewDecoder(bytes.NewReader(head))
	var first json.RawMessage
	if decoder.Decode(&first) == nil && !bytes.Contains(first, []byte(`"nodes"`)) {
		o.several = bytes.HasPrefix(bytes.TrimSpace(head[len(first):]), first[:1])
	}
	decoder = json.NewDecoder(bytes.NewReader(head))
	if opening, _ := decoder.Token(); opening == json.Delim('[') {
		o.isList, o.nodeLink = isJSON(head), hasNodeLinkItems(decoder)
		return o
	}
	sizes := map[string]int{}
	o.findLists(decoder, "", sizes, 0)
	slices.SortStableFunc(o.lists, func(a, b string) int { return sizes[b] - sizes[a] })
	return o
}

// hasNodeLinkItems recognises Cytoscape's list of elements, and a list of links that have one plain source and
// one plain target each.
func hasNodeLinkItems(decoder *json.Decoder) bool {
	links, items := 0, 0
	for item := json.RawMessage(nil); decoder.More() && decoder.Decode(&item) == nil; items++ {
		if item[0] != '{' {
			return true
		}
		m := &jsonMembers{}
		m.flatten(&m.own, "", item)
		if m.wrapped.Exactly("id") != "" && m.own.Exactly("id") == "" && len(m.own) <= len(cytoscapeState)+3 {
			return true
		}
		if link := m.link(0); strings.HasPrefix(link.ends[0], `["`) || strings.HasPrefix(link.ends[1], `["`) {
			return false
		} else if link.hasEnds {
			links++
		}
	}
	return links > 0 || items == 0
}

// findLists goes through the members of an object that has been opened.
func (o *jsonOutline) findLists(decoder *json.Decoder, prefix string, sizes map[string]int, depth int) {
	for decoder.More() && depth < limit.Nesting {
		token, err := decoder.Token()
		key, _ := token.(string)
		if err != nil {
			return
		}
		opening, _ := decoder.Token()
		_, nested := opening.(json.Delim)
		isOwn := isOneOf(strings.TrimSpace(key), append([]string{"adjacency"}, nodeLinkKeys...))
		o.nodeLink = o.nodeLink || (depth == 0 && nested && isOwn && !isOneOf(key, []string{"items", "options"}))
		switch opening {
		case json.Delim('{'):
			o.findLists(decoder, prefix+key+".", sizes, depth+1)
		case json.Delim('['):
			for item := json.RawMessage(nil); decoder.More() && decoder.Decode(&item) == nil; {
				if item[0] == '{' && sizes[prefix+key] == 0 {
					o.lists = append(o.lists, prefix+key)
				}
				sizes[prefix+key] += len(item)
			}
			_, _ = decoder.Token() // the next call meets the same fault
		}
	}
	_, _ = decoder.Token()
}

var jsonLinesExtensions = []string{".jsonl", ".ndjson"}

// namedAsJSONLines serves a file whose head cannot show that: it has one record, or a long first one.
func namedAsJSONLines(in *source.Input) bool {
	return slices.Contains(jsonLinesExtensions, in.Extension())
}

func withJSONRecords(in *source.Input, parts Parts, read func(*table.Table) error) error {
	head, _ := in.Text.Head()
	outline, decoder := outlineJSON(head), newJSONDecoder(in.Text, parts.Memory)
	outline.several = outline.several || (namedAsJSONLines(in) && !outline.isList)
	inList := !outline.several && (outline.isList || outline.lists != nil || parts.Choice != "")
	origin, depth := table.Origin{Phrase: "of JSON records"}, 0
	switch {
	case (outline.several || outline.isList) && parts.Choice != "":
		return note.Errorf("it holds one list of records, so it has no use for %v; leave that out", note.Sheet)
	case inList:
		path := parts.Choice // which may lie beyond the head
		if picked, err := parts.pick("list", outline.lists); !outline.isList && err == nil {
			path = outline.lists[max(picked, 0)]
			parts.noteUnread("list", outline.lists, path)
		}
		if path != "" {
			origin.Phrase += " under " + phrase.Quote(path)
		}
		var err error
		if depth, err = seekList(decoder, path); errors.Is(err, errNoList) {
			return note.Errorf("there is no list %s; give %v its dotted path, such as %s", phrase.Quote(path),
				note.Sheet, phrase.Quote(append(outline.lists, "data.items")[0]))
		} else if err != nil {
			return source.At(in.Text.Line(), explainJSON(err))
		}
	}
	rows, err := container.NewJSON(in.Text, decoder, inList, parts.Hold)
	if err == nil {
		origin.Named = rows.Named()
		err = withRows(rows, origin, read)
	}
	if err == nil && inList {
		err = finishJSON(decoder, depth, parts.Choice == "" && parts.mayAsk)
	}
	if err == nil && rows.Late != nil {
		parts.say(note.New(note.Loss, "Left out fields that the first records lack, such as %s.",
			phrase.Quoted(rows.Late)))
	}
	if explained := explainJSON(err); !errors.Is(explained, err) {
		return source.At(in.Text.Line(), explained)
	}
	return err
}

var errNoList = errors.New("no such list")

// seekList reads on until the decoder is inside the list at a dotted path, and says how deep that is.
func seekList(decoder *json.Decoder, path string) (depth int, err error) {
	for {
		opening, err := decoder.Token()
		switch depth++; {
		case err != nil:
			return 0, err
		case path == "" && opening == json.Delim('['):
			return depth, nil
		case path == "" || opening != json.Delim('{'):
			return 0, errNoList
		}
		for found := false; !found; {
			token, err := decoder.Token()
			key, isKey := token.(string)
			switch {
			case err != nil:
				return 0, err
			case !isKey:
				return 0, errNoList
			case key == path || strings.HasPrefix(path, key+"."):
				path, found = path[min(len(key)+1, len(path)):], true
			default:
				if err := decoder.Decode(new(json.RawMessage)); err != nil {
					return 0, err
				}
			}
		}
	}
}

// finishJSON checks what follows a list of records. If wary, it refuses links of node-link JSON there.
func finishJSON(decoder *json.Decoder, depth int, wary bool) error {
	for previous := json.Token(nil); depth > 0; {
		token, err := decoder.Token()
		switch {
		case err != nil:
			return err
		case wary && depth == 1 && token == json.Delim('[') && (previous == "links" || previous == "edges"):
			return note.Errorf("it has a list of %q after other records; use %v if it is node-link JSON, "+
				"or pick a list with %v", previous, note.Set(note.Format, "json"), note.Sheet)
		case token == json.Delim('[') || token == json.Delim('{'):
			depth++
		case token == json.Delim(']') || token == json.Delim('}'):
			depth--
		}
		previous = token
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return errors.New("there is more text after the JSON; keep one list of records in the file")
	}
	return nil
}
