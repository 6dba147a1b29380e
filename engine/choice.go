package engine

import (
	"context"
	"slices"
	"strings"
	"sync"

	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
	"clx/engine/internal/method"
	"clx/engine/internal/scoring"
	"clx/engine/internal/search"
)

// Among is the same analysis with other sets for [Options.From] and [Options.To]. The two share their solves.
func (a *Analysis) Among(from, to *NodeSet) *Analysis {
	among := a.derive()
	among.options.From, among.options.To = from, to
	return among
}

// Directed reports whether the analysis is of ordered pairs.
func (a *Analysis) Directed() bool { return a.input.Directed }

// Linked reports whether a link joins a pair: from A to B, if the analysis is directed, and of its kind,
// if it is asked for just one.
func (a *Analysis) Linked(p Pair) bool {
	set := a.sole().chosen()
	return set.IsLink(set.Pair(int32(p.A), int32(p.B)))
}

// numLinks counts the whole network's links, each direction by itself if the analysis is directed.
func (a *Analysis) numLinks() int {
	if a.Directed() {
		return a.input.Arcs().Links()
	}
	return a.network.NumLinks()
}

// NumCandidates counts the pairs in a scope, those that score zero too.
func (a *Analysis) NumCandidates(scope Scope) (count int64) {
	for _, layer := range a.layers() {
		count += layer.pairsIn(scope).Count()
	}
	return count
}

// choose finds the pairs of the zero Scope.
func (a *Analysis) choose() *candidate.Set {
	set := &candidate.Set{
		Graph: a.input.Graph, Dismissed: graph.PairSet(a.input.Dismissed),
		From: a.options.From.marksIn(a.network), To: a.options.To.marksIn(a.network),
	}
	if a.input.Directed {
		set.Directed = a.input.Arcs()
	}
	if a.kind != NoKind {
		a.narrowToKind(set)
	}
	for _, p := range graph.PairsOfKind(a.withheld, int32(a.kind)) {
		set.Dismissed[p] = true
	}
	return set
}

// pairsIn is the pairs of a scope, within the analysis's sets.
func (a *Analysis) pairsIn(scope Scope) *candidate.Set {
	set := *a.chosen()
	set.Linked, set.OneNode, set.Node = scope.Linked, scope.OneNode, int32(scope.Node)
	return &set
}

// internalPairs checks pairs that a caller gave. They keep their order if the analysis is directed.
func (a *Analysis) internalPairs(list []Pair) ([]graph.Pair, error) {
	given, err := a.network.orderedPairs(list)
	if !a.input.Directed {
		given = unordered(given)
	}
	return given, err
}

// pairOf is a row's pair in the analysis's own form.
func (a *Analysis) pairOf(row Row) graph.Pair {
	ends := row.Oriented()
	return a.chosen().Pair(int32(ends.A), int32(ends.B))
}

// search runs a job with sole use of a method's scorer, on the pairs of a scope.
func (a *Analysis) search(
	ctx context.Context, info method.Info, scope Scope, job func(context.Context, search.Search) error,
) error {
	return a.use(ctx, info, func(ctx context.Context, s scoring.Scorer) error {
		return job(ctx, search.Search{In: a.input, Method: info, Scorer: s, Set: a.pairsIn(scope)})
	})
}

// scoringData is what scorers may know of a network besides its graph.
func (n *Network) scoringData(g *graph.Graph, options Options) scoring.Data {
	data := scoring.Data{Directed: options.Directed, CheckTimes: n.CheckTimes, Dismissed: slices.Clone(n.dismissed)}
	data.Arcs = sync.OnceValue(func() *graph.Directed {
		switch {
		case !options.Directed:
			return graph.BothWays(g)
		case options.Weighted:
			return n.asWritten()
		}
		return n.asWritten().Unweighted()
	})
	if !options.Directed {
		data.Dismissed = sortedOnce(unordered(data.Dismissed))
	}
	data.Dismissed = slices.DeleteFunc(data.Dismissed, func(p graph.Pair) bool {
		return !g.MayLink(p.U, p.V) || data.Arcs().Linked(p.U, p.V)
	})
	data.Loss = n.lossData(options, data)
	data.Records = func(yield func(scoring.Record) bool) {
		for r := range n.Records() {
			record := scoring.Record{
				From:     int32(r.From),
				To:       int32(r.To),
				BothWays: r.BothWays,
				Kind:     int32(r.Kind),
				Weight:   1,
				Time:     r.Time,
			}
			record.Added = n.Added(r)
			if options.Weighted {
				record.Weight = r.Weight
			}
			if !yield(record) {
				return
			}
		}
	}
	data.Kinds = n.rows.kinds.names
	asked, _ := n.ChooseKinds(options.Kinds) // NewAnalysis has checked them
	for _, kind := range asked {
		data.AskedKinds = append(data.AskedKinds, int32(kind))
	}
	data.Triples = sync.OnceValue(func() []graph.Triple { return data.TriplesOf(data.Records) })
	data.LearnsAttributes = strings.TrimSpace(options.Attributes) != ""
	data.Attributes = sync.OnceValue(func() scoring.AttributeChoice {
		names, _ := n.attributeNames(options.Attributes) // NewAnalysis has checked them
		return n.chooseAttributes(names)
	})
	return data
}
