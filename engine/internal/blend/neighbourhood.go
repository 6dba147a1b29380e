package blend

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// The features of a pair that lie within three steps of it. Those of its two ends follow them in a row.
const (
	commonCount = iota
	jaccard
	overlap
	adamicAdar
	allocation
	hebb2
	hebb3
	commonDensity
	tightestCommon
	commonClustering
	highestCommonClustering
	degreeProduct
	threeStepPaths
	threeStepDensity
	threeStepL3
	threeStepAllocation
	nearness
	distance
	pairFeatures
)

var pairFeatureNames = [pairFeatures]string{
	commonCount:             "CN",
	jaccard:                 "J",
	overlap:                 "share of the smaller end's neighbours in common",
	adamicAdar:              "Ad",
	allocation:              "RA",
	hebb2:                   "CH2",
	hebb3:                   "common neighbours with few outside links",
	commonDensity:           "density of links among the common neighbours",
	tightestCommon:          "most exclusive common neighbour",
	commonClustering:        "clustering of the common neighbours",
	highestCommonClustering: "most clustered common neighbour",
	degreeProduct:           "PA",
	threeStepPaths:          "three-step paths",
	threeStepDensity:        "density of links between the neighbourhoods",
	threeStepL3:             "L3",
	threeStepAllocation:     "RA over three steps",
	nearness:                "nearness by short walks",
	distance:                "distance",
}

func neighbourhoodGroup(directed bool) Group {
	names := slices.Concat(pairFeatureNames[:], ofEachEnd(endFeatureNames[:]))
	indices := []int{allocation, hebb2, hebb3, threeStepL3}
	return Group{Features: names, Indices: indices, Prepare: func(ctx context.Context, s Snapshot) (Measurer, error) {
		facts, err := newNodeFacts(ctx, s.Graph)
		scratch := task.NewScratch(s.Threads, func() *surroundings { return newSurroundings(s.Graph, facts) })
		return &neighbourhood{s.Input, directed, facts, scratch, make([]*centre, s.Graph.Nodes())}, err
	}}
}

// neighbourhood measures pairs by their short paths.
type neighbourhood struct {
	in       *scoring.Input
	directed bool
	facts    []nodeFacts
	scratch  *task.Scratch[surroundings]
	centres  []*centre // by node, once described
}

// Measure visits each pair from both ends, so that a node's surroundings are walked once for all its pairs.
func (n *neighbourhood) Measure(ctx context.Context, list []graph.Pair, out Columns) error {
	g := n.in.Graph
	byEnd := groupByEnd(g.Nodes(), list)
	err := task.Ranges(ctx, "measuring pairs", n.in.Threads, len(byEnd.nodes), 8, func(worker, from, to int) {
		s := n.scratch.Of(worker)
		for _, u := range byEnd.nodes[from:to] {
			s.moveTo(u)
			centre := n.centreOf(s)
			for _, item := range byEnd.items(u) {
				p, row := list[item], out.Row(int(item))
				own, opposite := endsOf(row)
				other := p.V
				if u == p.V {
					own, other = opposite, p.U
				}
				threeSteps := s.measureEnd(centre, other, own)
				// What the ends share is measured from the larger, since that scans the smaller's neighbours.
				if cmp.Or(g.Degree(u)-g.Degree(other), int(other-u)) >= 0 {
					s.measureCommon(other, row)
					n.measurePair(s, other, threeSteps, row)
				}
			}
		}
	})
	if err != nil {
		return err
	}
	return task.Ranges(ctx, "", n.in.Threads, len(list), 4096, func(_, from, to int) {
		for item := from; item < to; item++ {
			first, second := endsOf(out.Row(item))
			putSmallerEndFirst(g, list[item], first[:], second[:])
		}
	})
}

// measurePair fills in what follows from the degrees, the three-step paths and the row's CN and RA.
func (n *neighbourhood) measurePair(s *surroundings, other int32, threeSteps pathSums, row []float32) {
	a, b, common := s.facts[s.centre].degree, s.facts[other].degree, row[commonCount]
	row[degreeProduct] = a * b
	row[jaccard], row[overlap] = common/atLeastOne(a+b-common), common/atLeastOne(min(a, b))
	row[threeStepPaths], row[threeStepDensity] = threeSteps.paths, threeSteps.paths/atLeastOne(a*b)
	row[threeStepL3], row[threeStepAllocation] = threeSteps.l3, threeSteps.allocation
	switch {
	case s.marks[other] == neighbourMark:
		row[distance] = 1
	case common > 0:
		row[distance] = 2
	case threeSteps.paths > 0:
		row[distance] = 3
	case n.in.Components().Of[s.centre] == n.in.Components().Of[other]:
		row[distance] = 4 // or more
	default:
		row[distance] = learn.Infinite
	}
	row[nearness] = float32(drawChance(n.in.Graph, n.directed, row))
}

// atLeastOne keeps a count that divides from being zero.
func atLeastOne(count float32) float32 {
	if count < 1 {
		return 1
	}
	return count
}

// measureCommon describes the common neighbours, and how much they keep to themselves.
func (s *surroundings) measureCommon(other int32, row []float32) {
	s.common = s.common[:0]
	for _, z := range s.graph.Neighbours(other) {
		if s.marks[z] == neighbourMark {
			s.common, s.marks[z] = append(s.common, z), commonMark
		}
	}
	var linksInside float32
	for _, z := range s.common {
		facts, inside := s.facts[z], float32(s.linksToCommon(z))
		exclusive := 1 / atLeastOne(facts.degree-1-inside) // over 1 + its links to the outside
		row[adamicAdar] += 1 / float32(math.Log(float64(facts.degree)))
		row[allocation] += facts.perDegree
		row[hebb2] += (1 + inside) * exclusive
		row[hebb3] += exclusive
		row[tightestCommon] = max(row[tightestCommon], exclusive)
		row[commonClustering] += facts.clustering
		row[highestCommonClustering] = max(row[highestCommonClustering], facts.clustering)
		linksInside += inside
	}
	row[commonCount] = float32(len(s.common))
	row[commonDensity] = linksInside / atLeastOne(row[commonCount]*(row[commonCount]-1))
	for _, z := range s.common {
		s.marks[z] = neighbourMark
	}
}
