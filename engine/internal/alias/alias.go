// Package alias proposes nodes that may be one entity under two names.
//
// Names are cut into words (names.go). Keys bring together the few pairs worth comparing (candidates.go), the
// words of each pair are matched and their differences weighed (matching.go, compare.go), and the links
// then add their evidence. The weights are set by judgement, so a score
// orders the pairs but is no measured chance.
package alias

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/graph"
	"clx/engine/internal/task"
)

// What the links add to the log of the odds, or take from it.
const (
	mostFromNeighbours = 2.0
	costStrangers      = 0.4 // both have several neighbours, and share none
	costOneRecord      = 4.2 // nobody calls themselves, or signs a paper twice
	leastLogOdds       = -2.2

	bytesPerName = 1200
)

// Input is a network whose nodes have names.
type Input struct {
	task.Limits
	Names []string
	Graph *graph.Graph
	// Distinct are pairs known to be two entities.
	Distinct map[graph.Pair]bool
	// InOneRecord reports, for each of some pairs that are not linked, whether a record lists both.
	InOneRecord func(pairs []graph.Pair) []bool
}

// Proposal is two nodes that may be one.
type Proposal struct {
	Keep, Other int32
	Score       float64 // from 0 to 1
	Reason      string
}

// proposal is a pair whose names are alike.
type proposal struct {
	graph.Pair
	likeness
	shared    int // neighbours
	oneRecord bool
}

// Find lists the proposals, best first.
func Find(ctx context.Context, in Input) ([]Proposal, error) {
	if err := in.Afford("comparing the names", bytesPerName*int64(len(in.Names))); err != nil {
		return nil, err
	}
	words := &vocabulary{newLexicon(), map[known]*word{}}
	names := make([]name, len(in.Names))
	if err := task.Ranges(ctx, "reading names", 1, len(names), 4096, func(_, from, to int) {
		for node := from; node < to; node++ {
			names[node] = words.parse(in.Names[node])
		}
	}); err != nil {
		return nil, err
	}
	alike, err := in.compareAll(ctx, comparer{words.lexicon, float64(max(len(names), fewestNames))}, names)
	if err != nil {
		return nil, err
	}
	shareAmongRivals(alike, names)
	in.weighLinks(alike)
	alike = slices.DeleteFunc(alike, func(p proposal) bool { return p.logOdds < leastLogOdds })
	slices.SortFunc(alike, func(a, b proposal) int {
		return cmp.Or(cmp.Compare(b.logOdds, a.logOdds), graph.ComparePairs(a.Pair, b.Pair))
	})
	proposals := make([]Proposal, len(alike))
	for i, p := range alike {
		// The name to keep is the one with more links, or else the fuller.
		if cmp.Or(in.Graph.Degree(p.U)-in.Graph.Degree(p.V), len(names[p.U].core)-len(names[p.V].core)) < 0 {
			p.Pair = p.Reverse()
		}
		proposals[i] = Proposal{p.U, p.V, 1 / (1 + math.Exp(-p.logOdds)), p.reason()}
	}
	return proposals, ctx.Err()
}

// fewestNames keeps a word from seeming common only because the network is tiny.
const fewestNames = 200

func (in Input) compareAll(ctx context.Context, c comparer, names []name) ([]proposal, error) {
	const chunk = 2048
	pairs := candidates(names)
	found := make([][]proposal, len(pairs)/chunk+1)
	err := task.Ranges(ctx, "comparing names", in.Threads, len(pairs), chunk, func(_, from, to int) {
		for _, pair := range pairs[from:to] {
			l, alike := c.compare(&names[pair.U], &names[pair.V])
			sameSide := in.Graph.Side == nil || in.Graph.Side[pair.U] == in.Graph.Side[pair.V]
			if alike && sameSide && l.logOdds+mostFromNeighbours >= leastLogOdds && !in.Distinct[pair] {
				found[from/chunk] = append(found[from/chunk], proposal{Pair: pair, likeness: l})
			}
		}
	})
	return slices.Concat(found...), err
}

// shareAmongRivals divides the odds of a vague name, such as J. Smith, among the fuller ones that it fits.
func shareAmongRivals(alike []proposal, names []name) {
	vaguer := func(p proposal) int32 {
		if len(names[p.U].core) < len(names[p.V].core) {
			return p.U
		}
		return p.V
	}
	rivals := map[int32]float64{}
	for _, p := range alike {
		if p.difference&vague != 0 {
			rivals[vaguer(p)] += math.Exp(p.logOdds)
		}
	}
	for i, p := range alike {
		if p.difference&vague != 0 {
			alike[i].logOdds += p.logOdds - math.Log(rivals[vaguer(p)])
		}
	}
}

func (in Input) weighLinks(alike []proposal) {
	const severalNeighbours, enough = 5, 8.0 // of the neighbours' rarity, to give two thirds of the most
	g := in.Graph
	var unsure []graph.Pair
	var positions []int
	for i := range alike {
		p := &alike[i]
		rarity := 0.0
		for common := range g.CommonNeighbours(p.Pair) {
			p.shared++
			rarity += math.Log(float64(max(g.Nodes(), fewestNames)) / float64(g.Degree(common.Node)))
		}
		switch p.oneRecord = g.Linked(p.U, p.V); {
		case p.oneRecord:
		case p.shared == 0 && min(g.Degree(p.U), g.Degree(p.V)) >= severalNeighbours:
			p.logOdds -= costStrangers
		case p.shared > 0:
			unsure, positions = append(unsure, p.Pair), append(positions, i)
		}
		if p.difference&doubts == 0 { // kin and sister firms share their neighbours too
			p.logOdds += mostFromNeighbours * -math.Expm1(-rarity/enough)
		}
	}
	for i, listed := range in.InOneRecord(unsure) {
		alike[positions[i]].oneRecord = listed
	}
	for i := range alike {
		if p := &alike[i]; p.oneRecord {
			p.logOdds = min(p.logOdds, surest) - costOneRecord
		}
	}
}

func (p proposal) reason() string {
	reason := strings.Join((p.difference &^ doubts).words(), ", ")
	if reason == "" {
		reason = "added word"
	}
	if p.shared > 0 {
		reason += "; " + english.Plural(p.shared, "shared neighbour", "")
	}
	against := (p.difference & doubts).words()
	if p.oneRecord {
		against = append(against, "one record names both")
	}
	if against != nil {
		reason += "; but " + strings.Join(against, ", and ")
	}
	return reason
}
