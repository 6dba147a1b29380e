package engine

import (
	"fmt"
	"maps"
	"slices"

	"clx/engine/internal/graph"
)

// EditedKinds is [Network.Edited], or [Network.EditedDirected], for links of a kind. A pair's links of other kinds
// stay as they are.
func (n *Network) EditedKinds(add, cut []Triple, directed bool) (*Network, error) {
	added, err := n.orderedTriples(add)
	if err != nil {
		return nil, err
	}
	removed, err := n.orderedTriples(cut)
	if err != nil {
		return nil, err
	}
	for _, t := range added {
		if err := n.checkLinkable(t.Pair); err != nil {
			return nil, err
		}
	}
	return n.withKinds(added, removed, directed), nil
}

// WithDismissedKinds returns a copy in which exactly these pairs are known to have no link of their kinds.
// It is otherwise like [Network.WithDismissed], but counts only where that kind is asked for.
func (n *Network) WithDismissedKinds(list []Triple) (*Network, error) {
	dismissed, err := n.orderedTriples(list)
	if err != nil {
		return nil, err
	}
	marked := *n
	marked.dismissedKinds = graph.SortedTriples(dismissed)
	return &marked, nil
}

// LinkedAs reports whether a pair has a link of a kind, or any link for [NoKind]: from A to B, if directed.
// For a kind it reads all the records, which [Analysis.LinkedAs] does not.
func (n *Network) LinkedAs(t Triple, directed bool) bool {
	linked := n.Linked(t.Pair) && (!directed || n.LinksTo(t.A, t.B))
	if !linked || t.Kind == NoKind {
		return linked
	}
	return slices.ContainsFunc(n.RecordsOfLinks([]Pair{t.Pair})[0], func(r Record) bool {
		return r.Kind == t.Kind && (!directed || r.BothWays || r.From == t.A)
	})
}

func (n *Network) orderedTriples(list []Triple) ([]graph.Triple, error) {
	triples := make([]graph.Triple, len(list))
	for i, t := range list {
		p, err := n.orderedPairs([]Pair{t.Pair})
		if err != nil {
			return nil, err
		}
		if t.Kind < 0 || t.Kind >= n.NumKinds() {
			return nil, fmt.Errorf("there is no kind %d among the %d of this network", t.Kind, n.NumKinds())
		}
		triples[i] = graph.Triple{Pair: p[0], Kind: int32(t.Kind)}
	}
	return triples, nil
}

// withKinds edits the records, and builds the graphs from them afresh, since a pair's weight may be of several kinds.
func (n *Network) withKinds(add, cut []graph.Triple, directed bool) *Network {
	reverse := func(t graph.Triple) graph.Triple { return graph.Triple{Pair: t.Reverse(), Kind: t.Kind} }
	edited, gone := *n, map[graph.Triple]bool{}
	for _, t := range cut {
		if gone[t] = true; !directed {
			gone[reverse(t)] = true
		}
	}
	edited.addedKinds = slices.DeleteFunc(slices.Clone(n.addedKinds), func(t graph.Triple) bool { return gone[t] })
	maps.Copy(gone, n.cutKinds)
	edited.cutKinds = gone
	lacking := map[graph.Triple]bool{}
	for _, t := range add {
		lacking[t] = true
	}
	for r := range edited.Records() {
		t := r.triple()
		if delete(lacking, t); r.BothWays || !directed {
			delete(lacking, reverse(t))
		}
	}
	for _, t := range add {
		if !lacking[t] {
			continue
		}
		if edited.addedKinds = append(edited.addedKinds, t); n.undirected && !directed {
			edited.addedKinds = append(edited.addedKinds, reverse(t))
		}
	}
	edited.addedKinds = graph.SortedTriples(edited.addedKinds)
	written := edited.fromRecords()
	if !n.HasWeights() {
		written = written.Unweighted()
	}
	edited.written, edited.graph = &writtenLinks{graph: written}, written.Undirected(n.graph.Side)
	return &edited
}

func (r *Record) triple() graph.Triple {
	return graph.Triple{Pair: graph.Pair{U: int32(r.From), V: int32(r.To)}, Kind: int32(r.Kind)}
}
