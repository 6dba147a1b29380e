package table

import (
	"slices"
	"strconv"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/reading"
	"clx/datasets/internal/table/tally"
)

// mayBeTwoMode reports whether, now that every link is known, the ends seem to be two kinds of thing
// that are each numbered from the start. Reading those as one kind would merge user 7 with film 7.
func (p *plan) mayBeTwoMode(d *draft.Draft) bool {
	if !p.guessedEnds || p.Together() ||
		p.sample.Column(p.Source).Kind != reading.Wholes || p.sample.Column(p.Target).Kind != reading.Wholes {
		return false
	}
	headedApart, surely := p.sample.NumberedApart(p.Reading)
	bond := p.names.Link(min(p.Source, p.Target), max(p.Source, p.Target)).Bond
	rated := len(d.Columns) > 2 && bond <= heading.OneSided
	// Where ids are numbered apart, some user has by chance rated the film with their own number.
	if !surely && ((!headedApart && !rated) || !slices.ContainsFunc(d.Arcs(), isLoop)) {
		return false
	}
	isSource, isTarget := make([]bool, d.NumNodes()), make([]bool, d.NumNodes())
	for _, a := range d.Arcs() {
		isSource[a.From], isTarget[a.To] = true, true
	}
	var sources, targets, both int
	for node := range isSource {
		sources, targets = sources+tally.One(isSource[node]), targets+tally.One(isTarget[node])
		both += tally.One(isSource[node] && isTarget[node])
	}
	if headedApart {
		return both > 0
	}
	const fewestNodes = 10
	smaller := min(sources, targets)
	return smaller >= fewestNodes && 10*smaller < 9*max(sources, targets) && both >= smaller-1 &&
		isWholeRange(d, isSource, sources) && isWholeRange(d, isTarget, targets)
}

// isWholeRange reports whether some nodes, so many, have nearly all the numbers up to their greatest.
func isWholeRange(d *draft.Draft, member []bool, size int) bool {
	for node := range member {
		if !member[node] {
			continue
		}
		number, err := strconv.Atoi(d.ID(int32(node)))
		if err != nil || number > size+size/50 {
			return false
		}
	}
	return true
}
