package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
	"clx/engine/internal/task"
	"clx/engine/internal/words"
)

// AllKinds as [Options.Kinds] asks for links of every kind.
const AllKinds = "all"

// Triple is a pair with a kind of link, which may be [NoKind].
type Triple struct {
	Pair
	Kind int
}

// OfKind is the pair with a kind.
func (p Pair) OfKind(kind int) Triple { return Triple{p, kind} }

// ChooseKinds finds the kinds that a value of [Options.Kinds] names, in ascending order.
func (n *Network) ChooseKinds(names string) (kinds []int, err error) {
	if names = strings.TrimSpace(names); names == "" {
		return nil, nil
	}
	if n.NumKinds() == 0 {
		return nil, errors.New("the links have no kinds; a column of kinds, or a file for each kind, would give " +
			"them some")
	}
	if _, err := n.Kind(names); err != nil && strings.EqualFold(names, AllKinds) {
		for kind := range n.NumKinds() {
			kinds = append(kinds, kind)
		}
		return kinds, nil
	}
	// A name may itself hold commas, so the longest run of parts that names a kind is taken.
	for parts := strings.Split(names, ","); len(parts) > 0; {
		for size := len(parts); size > 0; size-- {
			var kind int
			if kind, err = n.Kind(strings.TrimSpace(strings.Join(parts[:size], ","))); err == nil {
				kinds, parts = append(kinds, kind), parts[size:]
				break
			}
		}
		if err != nil {
			return nil, fmt.Errorf("%w (the kinds are %s)", err, n.listKinds())
		}
	}
	slices.Sort(kinds)
	return slices.Compact(kinds), nil
}

func (n *Network) listKinds() string {
	const mostListed = 60
	names := make([]string, min(n.NumKinds(), mostListed))
	for kind := range names {
		names[kind] = fmt.Sprintf("%q", n.KindName(kind))
	}
	if more := n.NumKinds() - len(names); more > 0 {
		names = append(names, "and "+words.Number(more)+" more")
	}
	return strings.Join(names, ", ")
}

// Kinds lists the kinds of link that the analysis is asked for, in ascending order. It is nil if kinds do not count.
func (a *Analysis) Kinds() (kinds []int) {
	for _, layer := range a.layers() {
		if layer.kind != NoKind {
			kinds = append(kinds, layer.kind)
		}
	}
	return kinds
}

// OfKind narrows an analysis to one of the kinds that it is asked for, which it needs before it can score, locate or
// explain a pair if there are several. Scores stay the same, and [Analysis.Locate] still ranks among them all.
// For [NoKind] it is the analysis itself.
func (a *Analysis) OfKind(kind int) (*Analysis, error) {
	if kind == NoKind {
		return a, nil
	}
	if at := a.layerOf(kind); at >= 0 {
		return a.layers()[at], nil
	}
	if kind < 0 || kind >= a.network.NumKinds() {
		return nil, fmt.Errorf("there is no kind %d among the %d of this network", kind, a.network.NumKinds())
	}
	return nil, fmt.Errorf("links of the kind %q were not asked for", a.network.KindName(kind))
}

// LinkedAs is [Analysis.Linked] for a link of any kind that is asked for, or of any at all for [NoKind].
func (a *Analysis) LinkedAs(t Triple) bool {
	if at := a.layerOf(t.Kind); at >= 0 {
		return a.layers()[at].Linked(t.Pair)
	}
	return a.network.LinkedAs(t, a.Directed())
}

// layerOf is a kind's place among the layers, or −1.
func (a *Analysis) layerOf(kind int) int {
	at, found := slices.BinarySearchFunc(a.layers(), kind, func(layer *Analysis, kind int) int {
		return layer.kind - kind
	})
	if !found {
		return -1
	}
	return at
}

// derive is an analysis that shares this one's solves and models, but may be given other candidates.
func (a *Analysis) derive() *Analysis {
	d := &Analysis{
		network: a.network, options: a.options, input: a.input, scorers: a.scorers, kind: a.kind, withheld: a.withheld,
	}
	d.chosen, d.layers = sync.OnceValue(d.choose), sync.OnceValue(d.split)
	return d
}

// split makes a layer for each kind that is asked for: an analysis whose candidates are the pairs without that kind.
// Every question is put to each layer in turn. Where kinds do not count, an analysis is its own only layer.
func (a *Analysis) split() (layers []*Analysis) {
	if a.kind != NoKind || a.input.AskedKinds == nil {
		return []*Analysis{a}
	}
	for _, kind := range a.input.AskedKinds {
		layer := a.derive()
		layer.kind, layer.whole = int(kind), a
		layers = append(layers, layer)
	}
	return layers
}

// eachLayer does a job for each layer. Where there are several, progress is counted in layers.
func (a *Analysis) eachLayer(ctx context.Context, job func(ctx context.Context, layer *Analysis) error) error {
	for i, layer := range a.layers() {
		inner := ctx
		if i > 0 { // the first may have a method to train, which is worth reporting
			if err := task.Step(ctx, "kind by kind", i, len(a.layers())); err != nil {
				return err
			}
			inner = task.WithReporter(ctx, nil)
		}
		if err := job(inner, layer); err != nil {
			return err
		}
	}
	return nil
}

// sole is the analysis's layer if it has just one, and otherwise itself.
func (a *Analysis) sole() *Analysis {
	if layers := a.layers(); len(layers) == 1 {
		return layers[0]
	}
	return a
}

// narrowToKind makes a set's links those of the layer's kind. The pairs of other kinds' links become candidates.
func (a *Analysis) narrowToKind(set *candidate.Set) {
	set.Kind = &candidate.Kind{Links: graph.PairsOfKind(a.input.Triples(), int32(a.kind))}
	set.Dismissed = map[graph.Pair]bool{}
	for _, p := range slices.Concat(a.input.Dismissed, graph.PairsOfKind(a.network.dismissedKinds, int32(a.kind))) {
		if p = set.Pair(p.U, p.V); !set.IsLink(p) && set.Graph.MayLink(p.U, p.V) {
			set.Dismissed[p] = true
		}
	}
}

// errSeveralKinds refuses a question about one pair that does not say which kind of link it means.
var errSeveralKinds = errors.New("several kinds of link are asked for, so say which one the pair is to be scored for")

// mergeRows puts several layers' rows into one order, as [Analysis.Rank] has it, with ties last by kind.
func (a *Analysis) mergeRows(rows []Row) []Row {
	slices.SortFunc(rows, func(x, y Row) int {
		if order := graph.ComparePairs(a.pairOf(x), a.pairOf(y)); order != 0 {
			return order
		}
		return x.Kind() - y.Kind()
	})
	scores, merged := make([]float64, len(rows)), make([]Row, 0, len(rows))
	for i, row := range rows {
		scores[i] = row.Score
	}
	inFallingOrder(scores, func(item int, tied bool) {
		merged = append(merged, rows[item])
		merged[len(merged)-1].Tied = tied || rows[item].Tied
	})
	return merged
}
