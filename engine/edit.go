package engine

import (
	"fmt"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/loss"
)

// edits are what has changed since a network was read. All their pairs are ordered.
type edits struct {
	added     []graph.Pair
	cut       []graph.Pair // whose records no longer stand
	dismissed []graph.Pair
	confirmed []graph.Pair
	checked   bool       // the confirmed and dismissed pairs are checks on Blend's chances
	thinned   loss.Tally // the records that an experiment has left, if it dropped some

	// The same for links of one kind.
	addedKinds     []graph.Triple
	cutKinds       map[graph.Triple]bool
	dismissedKinds []graph.Triple
}

// Edited returns a copy without the cut links, in either direction, and with the added ones, at weight 1.
// Nodes keep their numbers.
func (n *Network) Edited(add, cut []Pair) (*Network, error) { return n.edit(add, cut, n.withLinks) }

// EditedDirected is Edited for links A → B. It leaves the links B → A as they are.
func (n *Network) EditedDirected(add, cut []Pair) (*Network, error) {
	return n.edit(add, cut, n.withDirectedLinks)
}

func (n *Network) edit(add, cut []Pair, apply func(add, cut []graph.Pair) *Network) (*Network, error) {
	added, err := n.orderedPairs(add)
	if err != nil {
		return nil, err
	}
	removed, err := n.orderedPairs(cut)
	if err != nil {
		return nil, err
	}
	for _, p := range added {
		if err := n.checkLinkable(p); err != nil {
			return nil, err
		}
	}
	return apply(added, removed), nil
}

func (n *Network) checkLinkable(p graph.Pair) error {
	if n.graph.MayLink(p.U, p.V) {
		return nil
	}
	return fmt.Errorf("%q and %q are on one side of a two-mode network, so they cannot be linked",
		n.nodes[p.U], n.nodes[p.V])
}

func (n *Network) withLinks(add, cut []graph.Pair) *Network {
	gone := graph.PairSet(unordered(cut))
	var arcsAdded, arcsCut []graph.Pair
	for _, p := range cut {
		arcsCut = append(arcsCut, p, p.Reverse())
	}
	for _, p := range add {
		if n.graph.Linked(p.U, p.V) && !gone[p.Unordered()] {
			continue
		}
		if arcsAdded = append(arcsAdded, p); n.undirected {
			arcsAdded = append(arcsAdded, p.Reverse())
		}
	}
	edited := n.withRecords(arcsAdded, arcsCut)
	edited.graph = n.graph.Edited(unordered(add), unordered(cut))
	return edited
}

func (n *Network) withDirectedLinks(add, cut []graph.Pair) *Network {
	gone := graph.PairSet(cut)
	add = slices.DeleteFunc(slices.Clone(add), func(p graph.Pair) bool {
		return n.asWritten().Linked(p.U, p.V) && !gone[p]
	})
	edited := n.withRecords(add, cut)
	edited.graph = edited.asWritten().Undirected(n.graph.Side)
	return edited
}

// withRecords edits all but the undirected graph. The added links must be new ones.
func (n *Network) withRecords(add, cut []graph.Pair) *Network {
	edited := *n
	edited.added, edited.addedKinds = slices.Clone(n.added), slices.Clone(n.addedKinds)
	if len(n.added)+len(n.addedKinds) > 0 {
		gone := graph.PairSet(cut)
		edited.added = slices.DeleteFunc(edited.added, func(p graph.Pair) bool { return gone[p] })
		edited.addedKinds = slices.DeleteFunc(edited.addedKinds, func(t graph.Triple) bool { return gone[t.Pair] })
	}
	edited.added, edited.cut = sortedOnce(append(edited.added, add...)), slices.Concat(n.cut, cut)
	edited.written = &writtenLinks{before: n.written, add: add, cut: cut}
	return &edited
}

// WithDismissed returns a copy in which exactly these pairs are known not to be links. They leave every
// ranking and experiment, and the methods that learn may learn from them. Under [Options.Directed] a pair
// is A → B alone, and otherwise it is both directions. A pair that is linked is not affected.
func (n *Network) WithDismissed(list []Pair) (*Network, error) {
	dismissed, err := n.orderedPairs(list)
	if err != nil {
		return nil, err
	}
	marked := *n
	marked.dismissed, marked.checked = sortedOnce(dismissed), true
	return &marked, nil
}

// WithConfirmed returns a copy in which exactly these links are known to have been leads that proved real. Blend
// corrects its chances by them and by the dismissed pairs. It adds no link, and passes over a pair that is not one.
func (n *Network) WithConfirmed(links []Pair) (*Network, error) {
	confirmed, err := n.orderedPairs(links)
	if err != nil {
		return nil, err
	}
	marked := *n
	marked.confirmed, marked.checked = sortedOnce(confirmed), true
	return &marked, nil
}

func unordered(list []graph.Pair) []graph.Pair {
	plain := make([]graph.Pair, len(list))
	for i, p := range list {
		plain[i] = p.Unordered()
	}
	return plain
}

// sortedOnce sorts a list in place, and drops its repeats.
func sortedOnce(list []graph.Pair) []graph.Pair {
	slices.SortFunc(list, graph.ComparePairs)
	return slices.Compact(list)
}
