package report

import (
	"strconv"
	"strings"

	"clx/engine"
	"clx/tui/internal/text"
)

// doubts has the records of the links in a list of doubtful ones, each link once and the first rows first.
// For any other list it is the zero doubts, which adds nothing to a report.
type doubts struct {
	network  *engine.Network
	directed bool
	steps    []Step
	places   map[engine.Triple]int // in steps
}

func doubtsOf(s Subject, rankings []*engine.Ranking) (d doubts) {
	if !s.Scope.Doubtful {
		return d
	}
	d = doubts{network: s.Network, places: map[engine.Triple]int{}}
	var links []engine.Pair
	var kinds []int
	for rank, more := 0, true; more; rank++ {
		more = false
		for _, ranking := range rankings {
			if rank >= len(ranking.Rows) {
				continue
			}
			link := ranking.Rows[rank].Triple()
			if _, seen := d.places[link]; !seen {
				d.places[link], links, kinds = len(links), append(links, link.Pair), append(kinds, link.Kind)
			}
			more, d.directed = true, ranking.Directed
		}
	}
	d.steps = StepsOf(s.Network, links, d.directed)
	for i, kind := range kinds {
		d.steps[i] = d.steps[i].OfKind(kind)
	}
	return d
}

func (d doubts) header() []string {
	if d.network == nil {
		return nil
	}
	return []string{"records", "lines"}
}

func (d doubts) appendFields(fields []string, row engine.Row) []string {
	if d.network == nil {
		return fields
	}
	records := d.steps[d.places[row.Triple()]].Records
	return append(fields, strconv.Itoa(len(records)), placesOf(d.network, records, " | "))
}

func (d doubts) appendJSON(b []byte, row engine.Row) []byte {
	if d.network == nil {
		return b
	}
	records, _ := encode(rowRecords(d.network, d.steps[d.places[row.Triple()]]), "") // all its values can be encoded
	return append(append(b, `, "records": `...), records...)
}

func (d doubts) blocks() []block {
	if len(d.steps) == 0 {
		return nil
	}
	rows := mapped(d.steps, func(s Step) []string {
		names := strings.Join(mapped([]int{s.A, s.B}, d.network.NodeName), text.Joint(d.directed))
		return []string{names, Cite(d.network, s.Records)}
	})
	return []block{titled("Their records", entries(rows))}
}
