package blend

import (
	"errors"
	"math"
	"slices"

	"clx/engine/internal/graph"
)

// The smaller a fold, the more the network without it looks like the one to be scored.
const fewestLinks, folds = 10, 20

// A small network is dealt into folds several times, since a link looks different with other links hidden.
const (
	mostPasses = 4
	enoughWork = 4000 // links and nodes, over all passes
)

// MissingAtRandom is the History of a network that lacks a share of its links: each round hides one fold of
// those that it has. The links are the Problem's own, ordered if it is Directed, and sorted by Key.
func (p *Problem) MissingAtRandom(links []graph.Pair) (History, error) {
	if len(links) < fewestLinks {
		return History{}, errors.New("a network needs at least 10 links to learn from")
	}
	work := len(links) + p.Input.Graph.Nodes()
	repeats := min(mostPasses, (enoughWork+work-1)/work)
	rounds := min(folds*repeats, int(math.Ceil(float64(mostExamples*folds)/float64(len(links)))))
	// Each pass over the links deals them into folds afresh.
	var passes [][]uint8 // by link: its fold
	random := graph.NewRandom(p.Input.Seed, foldStream)
	for len(passes)*folds < rounds {
		pass := make([]uint8, len(links))
		for i := range pass {
			pass[i] = uint8(i * folds / len(pass))
		}
		random.Shuffle(len(pass), func(i, j int) { pass[i], pass[j] = pass[j], pass[i] })
		passes = append(passes, pass)
	}
	return History{
		Rounds:    rounds,
		MostLinks: (len(links) + folds - 1) / folds,
		Bytes:     int64(len(links)) * int64(8+len(passes)),
		Round: func(number int) Round {
			var fold []graph.Pair
			for i, own := range passes[number/folds] {
				if int(own) == number%folds {
					fold = append(fold, links[i])
				}
			}
			return Round{Graph: p.without(fold), Links: fold, NonLink: p.candidate}
		},
		Repeats:    repeats,
		Expected:   float64(len(links)) * p.missingShare() / (1 - p.missingShare()),
		Incomplete: true,
		RoundOf: func(link graph.Pair) int {
			i, _ := slices.BinarySearchFunc(links, p.pair(link.U, link.V), graph.ComparePairs)
			return int(passes[0][i])
		},
	}, nil
}

// without is the undirected network less some links. A directed link stays in it while its reverse does.
func (p *Problem) without(hidden []graph.Pair) *graph.Graph {
	if p.Directed == nil {
		return p.Input.Graph.Edited(nil, hidden)
	}
	if p.Input.Graph.Weight != nil { // the weight that stays must not be the hidden direction's
		return p.Input.Arcs().Edited(nil, hidden).Undirected(p.Input.Graph.Side)
	}
	isHidden := make(map[graph.Pair]bool, len(hidden))
	for _, link := range hidden {
		isHidden[link] = true
	}
	var cut []graph.Pair
	for _, link := range hidden {
		if !p.linked(link.V, link.U) || isHidden[graph.Pair{U: link.V, V: link.U}] {
			cut = append(cut, graph.NewPair(link.U, link.V))
		}
	}
	return p.Input.Graph.Edited(nil, cut)
}
