package format

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"clx/datasets/internal/draft"
)

var (
	jsonSources = []string{"source", "from", "src", "source_id"}
	jsonTargets = []string{"target", "to", "dst", "target_id"}
	// jsonWrappers hold an item's attributes in Cytoscape, Graphology and JSON Graph files.
	jsonWrappers = []string{"data", "attributes", "metadata", "properties"}
	// cytoscapeState is what Cytoscape.js saves of an element besides its data and position.
	cytoscapeState = []string{"group", "selected", "selectable", "locked", "grabbable", "removed", "pannable"}
)

// jsonItem is a node or a link.
type jsonItem struct {
	attributes draft.Attributes
	id         string
	ends       [2]string
	hasID      bool
	hasEnds    bool
	quotedEnd  bool // its source or target is not a bare number, so cannot be a position
	line       int
}

// bytes estimates the memory that holding the item takes.
func (item jsonItem) bytes() int64 {
	const itemBytes, attributeBytes, garbage = 100, 32, 3
	size := itemBytes + len(item.id) + len(item.ends[0]) + len(item.ends[1]) + attributeBytes*cap(item.attributes)
	for _, a := range item.attributes {
		size += len(a.Name) + len(a.Value)
	}
	return garbage * int64(size)
}

// jsonMembers are an item's plain values. Its own come before the wrapped ones when a key is looked for, since
// only in Cytoscape's dialect is the structure inside the wrapper.
type jsonMembers struct {
	own, wrapped draft.Attributes
	quoted       []string // the names that could be ends and whose values are strings
}

// flatten adds a value to a list under a name, or an object's members if the name is empty. The value has passed
// the decoder.
func (m *jsonMembers) flatten(list *draft.Attributes, name string, value json.RawMessage) {
	text := string(value)
	switch value[0] {
	case 'n':
		return
	case '"':
		text = text[1 : len(text)-1]
		if bytes.ContainsRune(value, '\\') {
			_ = json.Unmarshal(value, &text)
		}
		if isJSONEnd(name) && (list == &m.own || m.own.Exactly(name) == "") {
			m.quoted = append(m.quoted, name)
		}
	case '{':
		m.flattenObject(list, name, value)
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
	*list = append(*list, draft.Attribute{Name: name, Value: text})
}

func (m *jsonMembers) flattenObject(list *draft.Attributes, name string, value json.RawMessage) {
	var members map[string]json.RawMessage
	_ = json.Unmarshal(value, &members)
	// After a simulation, D3 has replaced a link's ends with the nodes themselves.
	for _, key := range []string{"id", "index", "name"} {
		if isJSONEnd(name) && members[key] != nil {
			m.flatten(list, name, members[key])
			return
		}
	}
	prefix := name + "."
	switch {
	case name == "" || (name == "position" && members["x"] != nil):
		prefix = ""
	case list == &m.own && isOneOf(name, jsonWrappers):
		list, prefix = &m.wrapped, ""
	}
	keys := slices.Sorted(maps.Keys(members))
	for _, wrappers := range []bool{false, true} { // last, so that they can see what the item has of its own
		for _, key := range keys {
			if isOneOf(key, jsonWrappers) == wrappers {
				m.flatten(list, prefix+cmp.Or(strings.TrimSpace(key), "(blank)"), members[key])
			}
		}
	}
}

func isJSONEnd(name string) bool { return isOneOf(name, jsonSources) || isOneOf(name, jsonTargets) }

func isOneOf(name string, names []string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
}

func (m *jsonMembers) take(names ...string) (draft.Attribute, bool) {
	if a, found := m.own.Take(names...); found {
		return a, true
	}
	a, found := m.wrapped.Take(names...)
	if found {
		m.own.Drop(cytoscapeState...)
	}
	return a, found
}

func (m *jsonMembers) has(name string) bool {
	_, isOwn := m.own.Get(name)
	return isOwn
}

// isLink tells the two kinds of item apart in Cytoscape's single list of elements.
func (m *jsonMembers) isLink() bool {
	if group := m.own.Exactly("group"); group == "nodes" || group == "edges" {
		return group == "edges"
	}
	all := slices.Concat(m.own, m.wrapped)
	_, hasSource := all.Get(jsonSources...)
	_, hasTarget := all.Get(jsonTargets...)
	return hasSource && hasTarget
}

// rest is what is left once the keys have been taken.
func (m *jsonMembers) rest() draft.Attributes {
	if m.wrapped == nil {
		return m.own
	}
	for _, a := range m.own {
		m.wrapped.AddKey(a.Name, a.Value)
	}
	return m.wrapped
}

func (m *jsonMembers) node(line int) jsonItem {
	id, hasID := m.take("id", "key")
	return jsonItem{id: id.Value, hasID: hasID, attributes: m.rest(), line: line}
}

func (m *jsonMembers) link(line int) jsonItem {
	sources, targets := jsonSources, jsonTargets
	// Ends come in pairs: beside from and to, a lone source says where the link was found.
	for i := range jsonSources {
		if m.has(jsonSources[i]) && m.has(jsonTargets[i]) {
			sources, targets = jsonSources[i:i+1], jsonTargets[i:i+1]
			break
		}
	}
	from, hasSource := m.take(sources...)
	to, hasTarget := m.take(targets...)
	return jsonItem{
		ends: [2]string{from.Value, to.Value}, hasEnds: hasSource && hasTarget, attributes: m.rest(), line: line,
		quotedEnd: slices.Contains(m.quoted, from.Name) || slices.Contains(m.quoted, to.Name),
	}
}
