package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/export"
	"clx/datasets/internal/limit"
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
}

var (
	jsonSources = []string{"source", "from", "src", "source_id"}
	jsonTargets = []string{"target", "to", "dst", "target_id"}
)

func isJSON(head []byte) bool {
	head = bytes.TrimSpace(head)
	second := bytes.TrimSpace(head[min(1, len(head)):])
	return len(second) > 0 && (head[0] == '{' && (second[0] == '"' || second[0] == '}') || head[0] == '[' && bytes.ContainsAny(second[:1], "{[]"))
}

// nodeLinkReader holds the links back until the end, since only all of them together show whether
// they name their ends by id or by position.
type nodeLinkReader struct {
	*job
	decoder      *json.Decoder
	nodes, links []jsonItem
	neighbours   [][]jsonItem // by the position of their node
	hasLinks     bool
}

func readNodeLink(j *job) error {
	r := &nodeLinkReader{job: j, decoder: json.NewDecoder(&jsonFeed{text: j.text})}
	r.decoder.UseNumber()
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
	return r.addLinks(ids)
}

// readValue reads the value of a key, descending only into the keys that can hold a network.
func (r *nodeLinkReader) readValue(key string) error {
	key = strings.ToLower(strings.TrimSpace(key))
	if key == "adjacency" {
		return r.readAdjacency()
	}
	if !slices.Contains([]string{"elements", "graph", "graphs", "network", "options", "items", "nodes", "vertices", "links", "edges"}, key) {
		var value json.RawMessage
		err := r.decoder.Decode(&value)
		r.Directed = r.Directed || (key == "directed" && string(value) == "true") || (key == "type" && string(value) == `"directed"`)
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
			err = r.readItem(key, member)
		case key == "graphs" && count == 0:
			err = r.readValue("graph")
		default:
			if key == "graphs" && count == 1 {
				r.Notef("Read only the first of the file's graphs.")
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
func (r *nodeLinkReader) readItem(list, id string) error {
	var value json.RawMessage
	if err := r.decoder.Decode(&value); err != nil {
		return err
	}
	item := jsonItem{line: r.text.Line() - bytes.Count(value, []byte{'\n'})}
	isNode := list == "nodes" || list == "vertices" || list == "items"
	switch {
	case value[0] == '{':
		item.flatten("", value)
	case value[0] == '[' && !isNode:
		var parts []json.RawMessage
		_ = json.Unmarshal(value, &parts) // it has passed the decoder
		for i, name := range []string{"source", "target", "weight"}[:min(len(parts), 3)] {
			if parts[i][0] == '{' && name == "weight" {
				name = ""
			}
			item.flatten(name, parts[i])
		}
	default:
		item.flatten("id", value)
	}
	if id != "" {
		item.attributes = append(item.attributes, draft.Attribute{Name: "id", Value: id})
	}
	if _, hasEnd := item.attributes.Get(jsonSources...); isNode || (list == "elements" && !hasEnd) {
		r.nodes = append(r.nodes, item)
	} else {
		r.links, r.hasLinks = append(r.links, item), true
	}
	if len(r.links) > limit.Links {
		return limit.ErrLinks
	}
	return nil
}

// addNodes reports whether every node has an id. One without is known by its position.
func (r *nodeLinkReader) addNodes() (ids bool, err error) {
	ids = !slices.ContainsFunc(r.nodes, func(item jsonItem) bool { _, found := item.attributes.Get("id", "key"); return !found })
	for position, item := range r.nodes {
		id := strconv.Itoa(position)
		if ids {
			id, _ = item.attributes.Get("id", "key")
		} else if own := item.attributes.Trimmed("id"); item.attributes.Trimmed("label", "name") == "" {
			item.attributes = append(item.attributes, draft.Attribute{Name: "label", Value: own})
		}
		if err := r.Declare(id, item.attributes); err != nil {
			return false, source.At(item.line, err)
		}
	}
	return ids, nil
}

func (item jsonItem) ends() (ends [2]string, found bool) {
	from, hasSource := item.attributes.Get(jsonSources...)
	to, hasTarget := item.attributes.Get(jsonTargets...)
	return [2]string{from, to}, hasSource && hasTarget
}

// byPosition reports whether the links give places in the list of nodes, as early D3 and
// NetworkX files do.
func (r *nodeLinkReader) byPosition(ids bool) bool {
	allIDs := ids
	for _, item := range r.links {
		ends, _ := item.ends()
		for _, end := range ends {
			if position, err := strconv.Atoi(end); err != nil || position < 0 || position >= r.NumNodes() || (item.quotedEnd && ids) {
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
		ends, found := item.ends()
		if !found {
			return source.At(item.line, errNoEnds)
		}
		var nodes [2]int32
		for i, end := range ends {
			_, isID := r.Find(end)
			named, isName := byName[end]
			position, err := strconv.Atoi(end)
			switch {
			case byPosition:
				nodes[i] = int32(position)
			case isName && named >= 0 && (!ids || !isID):
				nodes[i] = named
			case !ids && (isName || (err == nil && !isID)):
				return source.At(item.line, fmt.Errorf("the link's end %s is not the position or name of exactly one node; give the nodes ids", phrase.Quote(end)))
			default:
				nodes[i] = r.Named(end)
			}
		}
		if err := r.LinkWith(nodes[0], nodes[1], without(item.attributes, "source", "target", "from", "to", "src", "dst", "id", "key")); err != nil {
			return source.At(item.line, err)
		}
	}
	if r.nodes != nil {
		r.NoteDeclarations()
	}
	return nil
}

// writeNodeLink writes the form that D3 and NetworkX's node_link_graph read.
func writeNodeLink(out *export.Printer, doc *export.Document) {
	nodes := doc.Nodes(nil)
	ids := mapAll(nodes.Labels, jsonString)
	out.Print("{\n  \"directed\": false,\n  \"multigraph\": false,\n  \"graph\": {},\n  \"nodes\": [")
	separator := "\n"
	closeItem := func(fields []export.Field, values export.Values) {
		for field, value := range values.With(fields) {
			if field.Kind == export.Text {
				value = jsonString(value)
			}
			out.Print(`, "`, field.Name, `": `, value)
		}
		out.Print("}")
		separator = ",\n"
	}
	for node, id := range ids {
		out.Print(separator, `    {"id": `, id)
		closeItem(nodes.Fields, nodes.Values(node))
	}
	out.Print("\n  ],\n  \"links\": [")
	separator = "\n"
	for link := range out.Links(doc) {
		out.Print(separator, `    {"source": `, ids[link.A], `, "target": `, ids[link.B])
		closeItem(doc.LinkFields, link.Values)
	}
	out.Print("\n  ]\n}\n")
}
