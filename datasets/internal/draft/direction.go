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
	return d.mirror(append(slices.Clip(d.undirected), len(d.arcs)))
}

// mirror adds the reverse of the links in some runs, given by where each starts and ends. Their values must be
// settled.
func (d *Draft) mirror(bounds []int) error {
	written := len(d.arcs)
	var mirrored []int32
	for run := 0; run+1 < len(bounds); run += 2 {
		for link := bounds[run]; link < bounds[run+1]; link++ {
			if d.arcs[link].From != d.arcs[link].To {
				mirrored = append(mirrored, int32(link))
			}
		}
	}
	if mirrored == nil {
		return nil
	}
	if err := d.Expect(0, len(mirrored)); err != nil {
		return err
	}
	d.keepLinks(append(everyPosition(written), mirrored...))
	for i, a := range d.arcs[written:] {
		d.arcs[written+i].From, d.arcs[written+i].To = a.To, a.From
	}
	return nil
}

// settleDirection tells the engine of links that have no direction: by the file's word, or by their making.
func (d *Draft) settleDirection(spec *engine.Spec) {
	spec.Undirected = !d.Directed && len(d.undirected) > 0
	if slices.ContainsFunc(d.Columns, func(c note.Column) bool { return c.Role == note.RoleTogether }) {
		spec.DirectionFault = note.Errorf("%v links everyone named in a cell, which has no direction", note.Together)
	}
}
