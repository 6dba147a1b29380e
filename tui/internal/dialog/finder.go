package dialog

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"
	"github.com/sahilm/fuzzy"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

// NewFinder searches the nodes by name. Before anything is typed it offers the suggested nodes and
// then the hubs.
func NewFinder(shell app.Shell, network *engine.Network, suggested []int, found func(node int)) *Chooser {
	return &Chooser{
		shell: shell, title: "Find a node", nothing: "No node has a name like that.", ofNetwork: true,
		field: widget.NewField(""), search: searchNodes(network, suggested, -1, found),
	}
}

// NewPairFinder asks for two different nodes, one after the other.
func NewPairFinder(shell app.Shell, network *engine.Network, found func(engine.Pair)) (finder *Chooser) {
	finder = NewFinder(shell, network, nil, func(first int) {
		finder.title, finder.asksMore = "Explain "+text.Node(network, first)+" and…", false
		finder.search = searchNodes(network, nil, first, func(second int) { found(engine.Pair{A: first, B: second}) })
		finder.answered, finder.choices = nil, nil
		finder.field.Set("")
	})
	finder.title, finder.asksMore = "Explain a pair: the first node", true
	return finder
}

// searchNodes offers the nodes that match, except one.
func searchNodes(network *engine.Network, suggested []int, except int, found func(node int)) search {
	return func(ctx context.Context, query string) (choices []choice, err error) {
		nodes, err := matchNodes(ctx, network, query, suggested)
		for _, node := range nodes {
			if name := text.Node(network, node); node != except {
				links := english.Plural(network.Degree(node), "link", "")
				choices = append(choices, choice{name, links, name, func() { found(node) }})
			}
		}
		return choices, err
	}
}

type nodeMatch struct{ node, score int }

// matchNodes gives the best matches: an exact name first, and hubs first among equals.
func matchNodes(ctx context.Context, network *engine.Network, query string, suggested []int) ([]int, error) {
	const mostMatches, chunk = 200, 4096
	query = text.Clean(strings.TrimSpace(query))
	better := func(a, b nodeMatch) int {
		return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(network.Degree(b.node), network.Degree(a.node)),
			cmp.Compare(a.node, b.node))
	}
	var best []nodeMatch
	offer := func(m nodeMatch) {
		if len(best) < mostMatches || better(m, best[mostMatches-1]) < 0 {
			at, _ := slices.BinarySearchFunc(best, m, better)
			best = slices.Insert(best, at, m)
			best = best[:min(len(best), mostMatches)]
		}
	}
	names := make([]string, 0, chunk)
	for first := 0; first < network.NumNodes(); first += chunk {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		names = names[:0]
		for node := first; node < min(first+chunk, network.NumNodes()); node++ {
			if query != "" {
				names = append(names, text.Node(network, node))
			} else if at := slices.Index(suggested, node); at >= 0 {
				offer(nodeMatch{node, len(suggested) - at})
			} else {
				offer(nodeMatch{node, 0})
			}
		}
		for _, m := range fuzzy.FindNoSort(query, names) {
			switch {
			case m.Str == query:
				m.Score = math.MaxInt
			case strings.EqualFold(m.Str, query):
				m.Score = math.MaxInt - 1
			}
			offer(nodeMatch{first + m.Index, m.Score})
		}
	}
	nodes := make([]int, len(best))
	for i, m := range best {
		nodes[i] = m.node
	}
	return nodes, nil
}
