package draft

import (
	"sort"
	"strconv"

	"clx/engine"
)

// places holds each link's line, or its row of a table. Those mostly rise in even steps, so it keeps only
// where a step changes.
type places []placeRun

type placeRun struct{ link, place, step int32 }

func (p *places) add(link, place int) {
	if len(*p) > 0 {
		last := &(*p)[len(*p)-1]
		since := int32(link) - last.link
		if since == 1 {
			last.step = int32(place) - last.place
		}
		if last.place+since*last.step == int32(place) {
			return
		}
	}
	*p = append(*p, placeRun{link: int32(link), place: int32(place)})
}

// of is 0 if no places were added.
func (p places) of(link int) int {
	next := sort.Search(len(p), func(i int) bool { return int(p[i].link) > link })
	if next == 0 {
		return 0
	}
	run := p[next-1]
	return int(run.place) + (link-int(run.link))*int(run.step)
}

// SetRow says which of a table's rows, from 0, a link comes from. Links must come in order.
func (d *Draft) SetRow(link, row int) { d.places.add(link, row) }

// RowOf gives what [Draft.SetRow] was told of each link so far.
func (d *Draft) RowOf() func(link int) int { return d.places.of }

// OnLine says that the links which follow stand on a line, for a reader that has gone past it.
func (d *Draft) OnLine(line int) { d.Line, d.line = nil, line }

// currentLine is where the link being added stands, or 0 if there is no telling.
func (d *Draft) currentLine() int {
	if d.Line != nil {
		return d.Line()
	}
	return d.line
}

// origins leads the links back to their rows or else their lines, where their attributes serve as fields.
func (d *Draft) origins(spec *engine.Spec) func(link int) engine.Origin {
	file, places, arcs, attributes := d.File, d.places, d.arcs, spec.LinkAttributes
	showRow := d.ShowRow
	_, hasWeights := findAttribute(attributes, "weight", spec.WeightName)
	return func(link int) engine.Origin {
		origin := engine.Origin{File: file, Line: places.of(link)}
		if showRow != nil {
			origin.Line, origin.Fields = showRow(origin.Line)
			return origin
		}
		if weight := arcs[link].Weight; weight != 1 && !hasWeights {
			origin.Fields = []engine.Field{{Name: "weight", Value: strconv.FormatFloat(weight, 'g', -1, 64)}}
		}
		for _, a := range attributes {
			if value := a.Value(link); value != "" {
				origin.Fields = append(origin.Fields, engine.Field{Name: a.Name, Value: value})
			}
		}
		return origin
	}
}
