package format

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
)

var nodeLink = Format{
	ID:            "json",
	Description:   "Node-link JSON: NetworkX, D3, Cytoscape, Graphology",
	Extensions:    []string{".json", ".cyjs"},
	title:         "node-link JSON",
	recognise:     isJSON,
	hasAttributes: true,
	read:          readNodeLink,
	write:         writeNodeLink,
	dialect:       jsonDialect,
}

func isJSON(head []byte) bool {
	head = bytes.TrimSpace(head)
	second := bytes.TrimSpace(head[min(1, len(head)):])
	return len(second) > 0 && (head[0] == '{' && (second[0] == '"' || second[0] == '}') || head[0] == '[' &&
		bytes.ContainsAny(second[:1], "{[]"))
}

// nodeLinkReader holds the links back until the end, since only all of them together show whether
// they name their ends by id or by position.
type nodeLinkReader struct {
	*job
	decoder      *json.Decoder
	nodes, links []jsonItem
	neighbours   [][]jsonItem // by the position of their node
	hasLinks     bool
	// firstList is "links" or "edges", whichever came first, and firstItems has a hash of each link in it.
	firstList  string
	firstItems []uint32
	undirected bool // as the file says, and not just for want of a word
	multigraph bool // NetworkX then numbers parallel links by a key
	mixed      bool // Graphology then marks the undirected links
}

func readNodeLink(j *job) error {
	r := &nodeLinkReader{job: j, decoder: newJSONDecoder(j.text, j.Memory)}
	if err := r.readValue("elements"); err != nil {
		return explainJSON(err)
	}
	if _, err := r.decoder.Token(); !errors.Is(err, io.EOF) {
		return errors.New("there is more text after the JSON; keep one network in the file")
	}
	if !r.hasLinks && r.neighbours == nil {
		return errors.New(`the JSON has no list of "links" or "edges"; export it in node-link form`)
	}
	if err := r.linkNeighbours(); err != nil {
		return err
	}
	ids, err := r.addNodes()
	if err != nil {
		return err
	}
	if r.undirected {
		j.undirectedUnlessDeclared()
	}
	return r.addLinks(ids)
}

// readValue reads the value of a key, descending only into the keys that can hold a network.
func (r *nodeLinkReader) readValue(key string) error {
	key = strings.ToLower(strings.TrimSpace(key))
	if key == "adjacency" {
		return r.readAdjacency()
	}
	if !slices.Contains(nodeLinkKeys, key) {
		var value json.RawMessage
		err := r.decoder.Decode(&value)
		switch key + "=" + string(value) {
		case "directed=true", `type="directed"`:
			r.Directed = true
		case "directed=false", `type="undirected"`:
			r.undirected = true
		case `type="mixed"`:
			r.mixed = true
		case "multigraph=true":
			r.multigraph = true
		}
		return err
	}
	token, err := r.decoder.Token()
	opening, nested := token.(json.Delim)
	if !nested {
		return err
	}
	isLinks := key == "links" || key == "edges"
	isItems := isLinks || key == "nodes" || key == "vertices" || key == "items" || (key == "elements" && opening == '[')
	r.hasLinks = r.hasLinks || isLinks
	for count := 0; r.decoder.More(); count++ {
		member := ""
		if opening == '{' {
			if token, err = r.decoder.Token(); err != nil {
				return err
			}
			member, _ = token.(string)
		}
		switch {
		case isItems:
			err = r.readItem(key, member, count)
		case key == "graphs" && count == 0:
			err = r.readValue("graph")
		default:
			if key == "graphs" && count == 1 {
				r.Note(note.New(note.Loss, "Read only the first of the file's graphs."))
			}
			err = r.readValue(member)
		}
		if err != nil {
			return err
		}
	}
	_, err = r.decoder.Token()
	return err
}

// readItem reads a node or link of a list, or of an object that has it under an id.
func (r *nodeLinkReader) readItem(list, id string, position int) error {
	var value json.RawMessage
	if err := r.decoder.Decode(&value); err != nil {
		return err
	}
	if r.repeatsLink(list, position, value) {
		return nil
	}
	line := r.text.Line() - bytes.Count(value, []byte{'\n'})
	isNode := list == "nodes" || list == "vertices" || list == "items"
	m := &jsonMembers{}
	switch {
	case value[0] == '{':
		m.flatten(&m.own, "", value)
	case value[0] == '[' && !isNode:
		var parts []json.RawMessage
		_ = json.Unmarshal(value, &parts) // it has passed the decoder
		for i, name := range []string{"source", "target", "weight"}[:min(len(parts), 3)] {
			if parts[i][0] == '{' && name == "weight" {
				name = "data"
			}
			m.flatten(&m.own, name, parts[i])
		}
	default:
		m.flatten(&m.own, "id", value)
	}
	m.own.AddKey("id", id)
	if isNode || (list == "elements" && !m.isLink()) {
		r.nodes = append(r.nodes, m.node(line))
		return r.Hold(r.nodes[len(r.nodes)-1].bytes())
	}
	r.links, r.hasLinks = append(r.links, m.link(line)), true
	if len(r.links) > limit.Links {
		return limit.ErrLinks
	}
	return r.Hold(r.links[len(r.links)-1].bytes())
}

// repeatsLink recognises a link that stands in the same place under both "links" and "edges", as in an export.
func (r *nodeLinkReader) repeatsLink(list string, position int, value []byte) bool {
	if list != "links" && list != "edges" {
		return false
	}
	hash := crc32.ChecksumIEEE(value)
	if r.firstList = cmp.Or(r.firstList, list); list == r.firstList {
		r.firstItems = append(r.firstItems, hash)
		return false
	}
	return position < len(r.firstItems) && r.firstItems[position] == hash
}

// addNodes reports whether every node has an id. One without is known by its position.
func (r *nodeLinkReader) addNodes() (ids bool, err error) {
	ids = !slices.ContainsFunc(r.nodes, func(item jsonItem) bool { return !item.hasID })
	for position, item := range r.nodes {
		id := strconv.Itoa(position)
		switch {
		case ids:
			id = item.id
		case item.attributes.Trimmed("label", "name") == "":
			item.attributes.Add("label", item.id)
		default:
			item.attributes.Add("id", item.id)
		}
		if err := r.Declare(id, item.attributes); err != nil {
			return false, source.At(item.line, err)
		}
	}
	return ids, nil
}

// byPosition reports whether the links give places in the list of nodes, as early D3 and
// NetworkX files do.
func (r *nodeLinkReader) byPosition(ids bool) bool {
	allIDs := ids
	for _, item := range r.links {
		for _, end := range item.ends {
			if position, err := strconv.Atoi(end); err != nil || position < 0 || position >= r.NumNodes() ||
				(item.quotedEnd && ids) {
				return false
			}
			_, known := r.Find(end)
			allIDs = allIDs && known
		}
	}
	return !allIDs
}

func (r *nodeLinkReader) addLinks(ids bool) error {
	byPosition := r.byPosition(ids)
	if byPosition && ids {
		r.Notef("Took the links' ends for positions in the list of nodes, as they do not match its ids.")
	}
	byName := map[string]int32{}
	for node := range int32(r.NumNodes()) {
		if _, shared := byName[r.Name(node)]; shared {
			byName[r.Name(node)] = -1
		} else {
			byName[r.Name(node)] = node
		}
	}
	for _, item := range r.links {
		if !item.hasEnds {
			return source.At(item.line, errNoEnds)
		}
		var nodes [2]int32
		for i, end := range item.ends {
			_, isID := r.Find(end)
			named, isName := byName[end]
			position, err := strconv.Atoi(end)
			switch {
			case byPosition:
				nodes[i] = int32(position)
			case isName && named >= 0 && (!ids || !isID):
				nodes[i] = named
			case !ids && (isName || (err == nil && !isID)):
				return source.At(item.line, fmt.Errorf("the link's end %s is not the position or name of exactly "+
					"one node; give the nodes ids", phrase.Quote(end)))
			default:
				nodes[i] = r.Named(end)
			}
		}
		if err := r.addLink(nodes, item); err != nil {
			return source.At(item.line, err)
		}
	}
	if r.nodes != nil {
		r.NoteDeclarations()
	}
	return nil
}

func (r *nodeLinkReader) addLink(ends [2]int32, item jsonItem) error {
	if r.multigraph {
		item.attributes.Drop("key")
	}
	if r.mixed {
		undirected, _ := item.attributes.Take("undirected")
		r.Orient(!draft.IsTrue(undirected.Value))
	}
	r.OnLine(item.line)
	return r.LinkWith(ends[0], ends[1], item.attributes)
}
