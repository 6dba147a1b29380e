package format

import (
	"encoding/json"
	"errors"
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
			m := &jsonMembers{}
			m.flatten(&m.own, "", neighbour)
			items[i] = m.node(r.text.Line())
			if err := r.Hold(items[i].bytes()); err != nil {
				return err
			}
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
	errShape := errors.New(`"adjacency" must have a list of neighbours with ids for each of the "nodes"; ` +
		`export the JSON in node-link form`)
	if len(r.neighbours) != len(r.nodes) {
		return errShape
	}
	listed := map[[2]string]bool{} // an undirected link stands in the lists of both its ends
	for position, items := range r.neighbours {
		node := r.nodes[position]
		for _, item := range items {
			if !node.hasID || !item.hasID {
				return errShape
			}
			item.ends, item.hasEnds = [2]string{node.id, item.id}, true
			if r.Directed || !listed[[2]string{item.id, node.id}] {
				r.links, listed[item.ends] = append(r.links, item), true
			}
		}
	}
	return nil
}
