package blend

import (
	"context"
	"slices"

	"clx/engine/internal/directed"
	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// The two-step patterns, by the direction of each step from a node: a link out of it, or one into it.
const (
	outOut = iota
	outIn
	inOut
	inIn
	patterns
)

var patternNames = [patterns]string{
	outOut: "source → · → target", outIn: "source → · ← target",
	inOut: "source ← · → target", inIn: "source ← · ← target",
}

// The features of an ordered pair as a whole. Those of its source and of its target follow them in a row.
const (
	reverseLink = iota
	outTimesIn
	directedJaccard
	sharedTargetsJaccard
	sharedSourcesJaccard
	biFans
	biFanDensity
	biFanL3
	biFanAllocation
	chains
	chainAllocation
	levelGap
	patternCounts
	patternAllocations  = patternCounts + patterns
	orderedPairFeatures = patternAllocations + patterns
)

func directionGroup(arcsOf func(Snapshot) *graph.Directed) Group {
	names := make([]string, orderedPairFeatures)
	copy(names, []string{
		reverseLink:          "link in the other direction",
		outTimesIn:           "source's out-degree × target's in-degree",
		directedJaccard:      "J along the links",
		sharedTargetsJaccard: "likeness of the ends' links out",
		sharedSourcesJaccard: "likeness of the ends' links in",
		biFans:               "bi-fans, source → · ← · → target",
		biFanDensity:         "density of bi-fans",
		biFanL3:              "L3 over bi-fans",
		biFanAllocation:      "RA over bi-fans",
		chains:               "paths source → · → · → target",
		chainAllocation:      "RA over source → · → · → target",
		levelGap:             "target's level above the source's",
	})
	for pattern, name := range patternNames {
		names[patternCounts+pattern], names[patternAllocations+pattern] = "paths "+name, "RA over "+name
	}
	return Group{
		Features: slices.Concat(names, sourceFeatureNames[:], targetFeatureNames[:]),
		Indices: []int{
			outTimesIn, biFanL3, biFanAllocation, patternAllocations + outOut,
			orderedPairFeatures + likeVote, orderedPairFeatures + roleFeatures + likeVote,
		},
		Prepare: func(ctx context.Context, s Snapshot) (Measurer, error) {
			arcs := arcsOf(s)
			levels, err := flowLevels(ctx, arcs)
			return &direction{
				in: s.Input, arcs: arcs, levels: levels,
				scratch: task.NewScratch(s.Threads, func() *flows { return newFlows(arcs.Nodes()) }),
			}, err
		},
	}
}

// direction measures ordered pairs by the links as written.
type direction struct {
	in      *scoring.Input
	arcs    *graph.Directed
	levels  []float32
	scratch *task.Scratch[flows]
}

// Measure visits each pair from both ends. A target is measured as a source is, with every link turned round.
func (d *direction) Measure(ctx context.Context, list []graph.Pair, out Columns) error {
	byEnd, reversed := groupByEnd(d.arcs.Nodes(), list), d.arcs.Reversed()
	return task.Ranges(ctx, "measuring pairs", d.in.Threads, len(byEnd.nodes), 8, func(worker, from, to int) {
		f := d.scratch.Of(worker)
		for _, u := range byEnd.nodes[from:to] {
			f.moveTo(d.arcs, u)
			asSource, asTarget := f.role(d.arcs, outIn, inOut), f.role(reversed, inOut, outIn)
			asSource.features[level], asTarget.features[level] = d.levels[u], d.levels[u]
			for _, item := range byEnd.items(u) {
				p, row := list[item], out.Row(int(item))
				if u == p.U {
					asSource.measure(f, p.V, row[orderedPairFeatures:])
					d.measurePair(f, p, row)
				} else {
					asTarget.measure(f, p.U, row[orderedPairFeatures+roleFeatures:])
				}
			}
		}
	})
}

// measurePair needs the flows of the pair's source.
func (d *direction) measurePair(f *flows, p graph.Pair, row []float32) {
	out, in := d.arcs.Out, d.arcs.In
	direct := &f.twoSteps[p.V]
	for pattern, sums := range direct {
		row[patternCounts+pattern], row[patternAllocations+pattern] = sums.paths, sums.allocation
	}
	var fans, chain pathSums
	for _, y := range in.Neighbours(p.V) {
		sums := &f.twoSteps[y]
		if sums[outIn].paths+sums[outOut].paths > 0 {
			middle := factsOfDegree(out.Degree(y))
			fans.add(sums[outIn].through(middle))
			chain.add(sums[outOut].through(middle))
		}
	}
	row[reverseLink] = finite(d.arcs.LinkWeight(p.V, p.U))
	row[outTimesIn] = float32(out.Degree(p.U)) * float32(in.Degree(p.V))
	row[directedJaccard] = jaccardOf(direct[outOut].paths, out.Degree(p.U), in.Degree(p.V))
	row[sharedTargetsJaccard] = jaccardOf(direct[outIn].paths, out.Degree(p.U), out.Degree(p.V))
	row[sharedSourcesJaccard] = jaccardOf(direct[inOut].paths, in.Degree(p.U), in.Degree(p.V))
	row[biFans], row[biFanDensity] = fans.paths, fans.paths/atLeastOne(row[outTimesIn])
	row[biFanL3], row[biFanAllocation] = fans.l3, fans.allocation
	row[chains], row[chainAllocation] = chain.paths, chain.allocation
	row[levelGap] = d.levels[p.V] - d.levels[p.U]
}

func jaccardOf(common float32, size, otherSize int) float32 {
	return common / atLeastOne(float32(size+otherSize)-common)
}

// Propose names the best pairs along the links, which the screen, being undirected, may pass over.
func (d *direction) Propose(ctx context.Context, count int) ([]graph.Pair, error) {
	allocation := directed.Sum(func(g *graph.Graph, z int32) float64 { return 1 / g.Strength(z) })
	return scoring.Nominate(ctx, d.in, count, allocation, directed.DegreeProduct, directed.ThreeStep)
}

// flowLevels places the nodes so that each link climbs about one level, as in a food web or a chain of
// command. It is a fixed number of sweeps towards SpringRank (De Bacco, Larremore and Moore, 2018).
func flowLevels(ctx context.Context, arcs *graph.Directed) ([]float32, error) {
	const sweeps, pullToZero = 20, 1
	levels, next := make([]float32, arcs.Nodes()), make([]float32, arcs.Nodes())
	for sweep := 0; sweep < sweeps && ctx.Err() == nil; sweep++ {
		for u := range int32(len(levels)) {
			var sum float32
			for _, v := range arcs.In.Neighbours(u) {
				sum += levels[v] + 1
			}
			for _, v := range arcs.Out.Neighbours(u) {
				sum += levels[v] - 1
			}
			// Half a step, or the two sides of a two-mode network would swing.
			next[u] = (levels[u] + sum/float32(arcs.In.Degree(u)+arcs.Out.Degree(u)+pullToZero)) / 2
		}
		levels, next = next, levels
	}
	return levels, ctx.Err()
}
