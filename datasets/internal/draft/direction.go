package draft

import (
	"slices"

	"clx/datasets/internal/note"
	"clx/engine"
)

// Orient says whether the links that follow are directed, in a format that can mix the two kinds.
func (d *Draft) Orient(directed bool) {
	d.Directed = d.Directed || directed
	if inUndirectedRun := len(d.undirected)%2 == 1; inUndirectedRun == directed {
		d.undirected = append(d.undirected, len(d.arcs))
	}
}

// mirrorUndirected makes the undirected links of a directed network run both ways.
func (d *Draft) mirrorUndirected() error {
	if !d.Directed {
		return nil
	}
	bounds := append(d.undirected[:len(d.undirected):len(d.undirected)], len(d.arcs))
	for run := 0; run+1 < len(bounds); run += 2 {
		for link := bounds[run]; link < bounds[run+1]; link++ {
			a := d.arcs[link]
			if a.From == a.To {
				continue
			}
			for _, c := range d.linkValues {
				c.Set(d.NextLink(), []byte(c.value(link)))
			}
			if err := d.Link(a.To, a.From, a.Weight); err != nil {
				return err
			}
		}
	}
	return nil
}

// settleDirection tells the engine of links that have no direction: by the file's word, or by their making.
func (d *Draft) settleDirection(spec *engine.Spec) {
	spec.Undirected = !d.Directed && len(d.undirected) > 0
	switch {
	case d.Project != 0:
		spec.DirectionFault = note.Errorf(
			"%v links the nodes that share a neighbour, which has no direction",
			note.Project,
		)
	case slices.ContainsFunc(d.Columns, func(c note.Column) bool { return c.Role == note.RoleTogether }):
		spec.DirectionFault = note.Errorf("%v links everyone named in a cell, which has no direction", note.Together)
	}
}
