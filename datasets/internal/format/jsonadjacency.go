package format

import (
	"encoding/json"
	"errors"

	"clx/datasets/internal/draft"
)

// readAdjacency reads the lists of neighbours that NetworkX's adjacency_data puts beside the nodes.
func (r *nodeLinkReader) readAdjacency() error {
	var value json.RawMessage
	if err := r.decoder.Decode(&value); err != nil {
		return err
	}
	var lists [][]json.RawMessage
	_ = json.Unmarshal(value, &lists) // a value of another shape gives no neighbours
	for _, list := range lists {
		items := make([]jsonItem, len(list))
		for i, neighbour := range list {
			items[i].line = r.text.Line()
			items[i].flatten("", neighbour)
		}
		r.neighbours = append(r.neighbours, items)
	}
	return nil
}

// linkNeighbours turns the lists of neighbours into links, unless the file has those too.
func (r *nodeLinkReader) linkNeighbours() error {
	if r.hasLinks {
		return nil
	}
	errShape := errors.New(`"adjacency" must have a list of neighbours with ids for each of the "nodes"; export the JSON in node-link form`)
	if len(r.neighbours) != len(r.nodes) {
		return errShape
	}
	for position, items := range r.neighbours {
		for _, item := range items {
			from, hasSource := r.nodes[position].attributes.Get("id")
			to, hasTarget := item.attributes.Get("id")
			if !hasSource || !hasTarget {
				return errShape
			}
			item.attributes = append(item.attributes, draft.Attribute{Name: "source", Value: from}, draft.Attribute{Name: "target", Value: to})
			r.links = append(r.links, item)
		}
	}
	return nil
}
