// Package kinds is the form that Blend and Next take when they are asked for links of a kind.
//
// Each round hides some links and counts, in what is left, how often rules hold: that the ends of a path with
// some sequence of kinds are linked (rules.go), or that the members of one group belong to another. Those
// records, the votes of similar nodes and each end's fit are a pair's features (features.go). They name no kind,
// so one model serves all, and a rare kind gains from the common ones. The model is Blend's, trees and neural
// networks, taught to pick each hidden link from among its rivals at either end (training.go).
package kinds

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/scoring"
)

// Problem says what a Learner predicts, and from which examples.
type Problem struct {
	Name  string // of the method, for notes
	Input *scoring.Input

	Rounds int
	Round  func(number int) Round // may be called for several rounds at once
	// Expected is how many links are to be found for each that a kind has. It sets the scale of the scores.
	Expected func(kind int32) float64

	// BlindFeatures name further features, which take no notice of kinds.
	BlindFeatures []string
	// Blind prepares those for a round, or for the Present. It may be nil if there are none.
	Blind func(ctx context.Context, round, threads int) (Measure, error)
	Notes []string

	roundsAreFolds bool
}

// Measure finds a row of features for each pair.
type Measure func(ctx context.Context, list []graph.Pair) (learn.Table, error)

// Present stands for the network whose pairs are scored, where a round's number is expected.
const Present = -1

// Round is one lesson: the links that are seen, and those to be found.
type Round struct {
	Seen, Sought []graph.Triple
	// NonLink reports whether a pair with a kind is a candidate of this round that is not sought.
	NonLink func(graph.Triple) bool
}

// The smaller a fold, the more the network without it looks like the one to be scored.
const folds = 20

// MissingAtRandom is the Problem of a network that lacks a share of its links: each round hides one fold of those
// that it has.
func MissingAtRandom(name string, in *scoring.Input, share float64) (Problem, error) {
	const fewestLinks = 10
	links := in.Triples()
	if len(links) < fewestLinks {
		return Problem{}, errors.New("a network needs at least 10 links to learn from")
	}
	return Problem{
		Name: name, Input: in, Round: newDeal(in).round, roundsAreFolds: true,
		Rounds:   min(folds, len(links), int(math.Ceil(float64(mostExamples*folds)/float64(len(links))))),
		Expected: func(int32) float64 { return share / (1 - share) },
	}, nil
}

// deal is the present links, dealt into folds.
type deal struct {
	links []graph.Triple
	order func() []int
}

func newDeal(in *scoring.Input) deal {
	links := in.Triples()
	return deal{links, sync.OnceValue(func() []int { return graph.NewRandom(in.Seed, foldStream).Perm(len(links)) })}
}

// foldOf gives Present for a triple that is no link.
func (d deal) foldOf(t graph.Triple) int {
	if i, linked := slices.BinarySearchFunc(d.links, t, graph.CompareTriples); linked {
		return d.order()[i] % folds
	}
	return Present
}

func (d deal) round(fold int) Round {
	round := Round{NonLink: func(t graph.Triple) bool { return d.foldOf(t) == Present }}
	for i, place := range d.order() {
		if place%folds == fold {
			round.Sought = append(round.Sought, d.links[i])
		} else {
			round.Seen = append(round.Seen, d.links[i])
		}
	}
	return round
}

func (p *Problem) triple(pair graph.Pair, kind int32) graph.Triple {
	if !p.Input.Directed {
		pair = pair.Unordered()
	}
	return graph.Triple{Pair: pair, Kind: kind}
}

func (p *Problem) width() int { return ownFeatures + len(p.BlindFeatures) }
