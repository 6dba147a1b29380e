package blend

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"clx/engine/internal/boost"
	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// One set of settings serves every network. The penalty and least weight hardly touch a large one, but
// keep a small one from memorising its best candidates as non-links.
var blendTrees = boost.Settings{Trees: 300, Leaves: 15, Rate: 0.07, Penalty: 40, LeastWeight: 15, FeatureShare: 0.35, RowShare: 0.7}

const (
	blendFolds   = 10     // each hides a tenth of the links
	mostExamples = 12_000 // links to learn from
	drawsPerLink = 12
)

const blendStream = 3 << 32

// Uniform non-links are nearly all easy, and teach nothing about the head of the list. So most are
// drawn from where links are likely, in these shares.
const (
	drawUniform    = 0.4
	drawByDegree   = 0.1
	drawTwoSteps   = 0.25
	drawThreeSteps = 1 - drawUniform - drawByDegree - drawTwoSteps
)

// drawPair draws two nodes, which may be the same or linked.
func drawPair(g *graph.Graph, random *rand.Rand) (u, v int32) {
	choice := random.Float64()
	if choice < drawUniform {
		return random.Int32N(int32(g.Nodes())), random.Int32N(int32(g.Nodes()))
	}
	byDegree := func() int32 { return g.Adj[random.IntN(len(g.Adj))] }
	step := func(from int32) int32 { return g.Neighbours(from)[random.IntN(g.Degree(from))] }
	switch u = byDegree(); {
	case choice < drawUniform+drawByDegree:
		return u, byDegree()
	case choice < drawUniform+drawByDegree+drawTwoSteps:
		return u, step(step(u))
	}
	return u, step(step(step(u)))
}

// drawChance is the probability that drawPair gives the pair with these features. Multiplying the
// fitted odds by it undoes the bias of the draw.
func drawChance(g *graph.Graph, row []float32) float64 {
	nodes, ends := float64(g.Nodes()), float64(max(1, len(g.Adj)))
	return 2 * (drawUniform/(nodes*nodes) + drawByDegree*float64(row[fProduct])/(ends*ends) +
		(drawTwoSteps*float64(row[fAllocation])+drawThreeSteps*float64(row[fThreeAllocation]))/ends)
}

// fold is one share of the links.
func (b *blend) fold(number int) []graph.Pair {
	var links []graph.Pair
	for i := number; i < len(b.shuffled); i += blendFolds {
		links = append(links, b.shuffled[i])
	}
	return links
}

// featurerWithout measures pairs as they look when some links are hidden.
func (b *blend) featurerWithout(ctx context.Context, hidden []graph.Pair, limits task.Limits) (*featurer, error) {
	settings := b.in.Settings
	settings.Limits = limits
	return newFeaturer(ctx, scoring.NewInput(b.in.Graph.Edited(nil, hidden), settings), b.full)
}

// train hides one fold at a time, and learns to tell its links from non-links.
func (b *blend) train(ctx context.Context) error {
	g := b.in.Graph
	if g.Links() < blendFolds {
		return errors.New("a network needs at least 10 links to learn from")
	}
	b.shuffled = g.ShuffledLinks(graph.NewRandom(b.in.Seed, blendStream))
	perFold := float64(g.Links()) / blendFolds
	folds := min(blendFolds, int(math.Ceil(mostExamples/perFold)))
	b.drawsPerFold = drawsPerLink * perFold

	tables, labels := make([]boost.Table, folds), make([][]bool, folds)
	outer := min(b.in.Threads, folds)
	if !b.full {
		outer = 1 // each fold holds a copy of a large network
	}
	limits := task.Limits{Threads: b.in.Threads / outer, Memory: b.in.Memory}
	err := task.For(ctx, "hiding links to learn from", outer, folds, func(_, number int) error {
		inner, hidden := task.Within(ctx, "hiding links to learn from"), b.fold(number)
		if outer > 1 {
			inner = task.WithReporter(ctx, nil)
		}
		f, err := b.featurerWithout(inner, hidden, limits)
		if err != nil {
			return err
		}
		list := hidden[:min(len(hidden), mostExamples)]
		links, random := len(list), graph.NewRandom(b.in.Seed, blendStream+1+uint64(number))
		for range links * drawsPerLink {
			if u, v := drawPair(f.in.Graph, random); g.Candidate(u, v) {
				list = append(list, graph.NewPair(u, v))
			}
		}
		labels[number] = make([]bool, len(list))
		for i := range links {
			labels[number][i] = true
		}
		tables[number], err = f.features(inner, list)
		return err
	})
	if err != nil {
		return err
	}
	all, isLink := boost.Table{Width: featureCount}, []bool(nil)
	for number := range folds {
		all.Values, isLink = append(all.Values, tables[number].Values...), append(isLink, labels[number]...)
	}
	b.model, err = boost.Fit(ctx, all, isLink, blendTrees, graph.NewRandom(b.in.Seed, blendStream-1), b.in.Threads)
	return err
}
