package blend

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// The features of a pair that lie within three steps of it.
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
	degreeProduct
	threeStepPaths
	threeStepDensity
	threeStepL3
	threeStepAllocation
	nearness
	distance
	pairFeatures
)

// The features of one end. A row holds them for the end of lower degree, and then for the other.
const (
	endDegree = iota
	endStrength
	endClustering
	endNeighbourDegree
	endLeastNeighbour
	endLargestNeighbour
	endReach
	endComponent
	endLikenessSum
	endLikenessMax
	endLikenessMean
	endCovered
	endLocalShare
	endRivalry
	endTies
	endFeatures
)

var pairFeatureNames = [pairFeatures]string{
	commonCount:         "CN",
	jaccard:             "J",
	overlap:             "share of the smaller end's neighbours in common",
	adamicAdar:          "Ad",
	allocation:          "RA",
	hebb2:               "CH2",
	hebb3:               "common neighbours with few outside links",
	commonDensity:       "density of links among the common neighbours",
	tightestCommon:      "most exclusive common neighbour",
	degreeProduct:       "PA",
	threeStepPaths:      "three-step paths",
	threeStepDensity:    "density of links between the neighbourhoods",
	threeStepL3:         "L3",
	threeStepAllocation: "RA over three steps",
	nearness:            "nearness by short walks",
	distance:            "distance",
}

var endFeatureNames = [endFeatures]string{
	endDegree:           "degree",
	endStrength:         "strength",
	endClustering:       "clustering",
	endNeighbourDegree:  "mean neighbour degree",
	endLeastNeighbour:   "lowest neighbour degree",
	endLargestNeighbour: "highest neighbour degree",
	endReach:            "nodes within two steps",
	endComponent:        "component size",
	endLikenessSum:      "likeness to the other's neighbours",
	endLikenessMax:      "likeness to one of the other's neighbours",
	endLikenessMean:     "mean likeness to the other's neighbours",
	endCovered:          "share of the other's neighbours two steps away",
	endLocalShare:       "degree against the common neighbours'",
	endRivalry:          "RA against its best candidate's",
	endTies:             "ties to the common neighbours",
}

func neighbourhoodGroup(directed bool) Group {
	names := slices.Clone(pairFeatureNames[:])
	for _, end := range []string{"smaller end's ", "larger end's "} {
		for _, name := range endFeatureNames {
			names = append(names, end+name)
		}
	}
	return Group{Features: names, Prepare: func(_ context.Context, s Snapshot) (Measurer, error) {
		return newNeighbourhood(s.Input, directed), nil
	}}
}

// neighbourhood measures pairs by their short paths.
type neighbourhood struct {
	in       *scoring.Input
	directed bool
	scratch  *task.Scratch[surroundings]
}

func newNeighbourhood(in *scoring.Input, directed bool) *neighbourhood {
	shares := degreeShares(in.Graph)
	return &neighbourhood{in, directed, task.NewScratch(in.Threads, func() *surroundings {
		return newSurroundings(in.Graph, shares)
	})}
}

// Measure visits each pair from both ends, so that a node's surroundings are walked once for all its pairs.
func (n *neighbourhood) Measure(ctx context.Context, list []graph.Pair, out Columns) error {
	byEnd := groupByEnd(n.in.Graph.Nodes(), list)
	err := task.Ranges(ctx, "measuring pairs", n.in.Threads, len(byEnd.nodes), 8, func(worker, from, to int) {
		s := n.scratch.Of(worker)
		for _, u := range byEnd.nodes[from:to] {
			s.moveTo(u)
			own := n.describeEnd(s)
			for _, item := range byEnd.items(u) {
				n.measureFrom(s, own, list[item], out.Row(int(item)))
			}
		}
	})
	for item := range list {
		ends := out.Row(item)[pairFeatures:]
		orderEnds(ends[:endFeatures], ends[endFeatures:])
	}
	return err
}

// orderEnds puts the lesser end's features first, so that a row does not depend on the nodes' names.
func orderEnds(first, second []float32) {
	if slices.Compare(first, second) > 0 {
		for i := range first {
			first[i], second[i] = second[i], first[i]
		}
	}
}

// describeEnd gives the features that the centre has whatever the other end.
func (n *neighbourhood) describeEnd(s *surroundings) *[endFeatures]float32 {
	g, components := n.in.Graph, n.in.Components()
	degree := float32(g.Degree(s.centre))
	own := &[endFeatures]float32{
		endDegree:    degree,
		endStrength:  float32(n.in.Strengths()[s.centre]),
		endReach:     float32(len(s.reached)),
		endComponent: float32(components.Size[components.Of[s.centre]]),
	}
	var triangles, neighbourDegrees float32
	for i, y := range g.Neighbours(s.centre) {
		other := float32(g.Degree(y))
		triangles, neighbourDegrees = triangles+s.twoSteps[y].paths, neighbourDegrees+other
		own[endLargestNeighbour] = max(own[endLargestNeighbour], other)
		if i == 0 || other < own[endLeastNeighbour] {
			own[endLeastNeighbour] = other
		}
	}
	own[endClustering] = triangles / max(1, degree*(degree-1))
	own[endNeighbourDegree] = neighbourDegrees / max(1, degree)
	return own
}

// measureFrom fills in the centre's end of a pair and, from the pair's first end, what both share.
func (n *neighbourhood) measureFrom(s *surroundings, own *[endFeatures]float32, p graph.Pair, row []float32) {
	g, v := n.in.Graph, p.U+p.V-s.centre
	end := (*[endFeatures]float32)(row[pairFeatures:])
	if s.centre == p.V {
		end = (*[endFeatures]float32)(row[pairFeatures+endFeatures:])
	}
	*end = *own
	var threeSteps pathSums
	var covered, likenessSum, likenessMax, ties float32
	s.common = s.common[:0]
	for _, y := range g.Neighbours(v) {
		sums := s.twoSteps[y]
		if s.marks[y] == neighbourMark {
			s.common = append(s.common, y)
		}
		if sums.paths == 0 {
			continue
		}
		share := s.shares[y]
		threeSteps.paths += sums.paths
		threeSteps.allocation += sums.allocation * share.whole
		threeSteps.l3 += sums.l3 * share.root
		likeness := sums.paths / (own[endDegree] + share.degree - sums.paths)
		covered, likenessSum = covered+1, likenessSum+likeness
		if likeness > likenessMax {
			likenessMax = likeness
		}
		if s.marks[y] == neighbourMark {
			ties += sums.paths * share.whole
		}
	}
	otherDegree := max(1, float32(g.Degree(v)))
	end[endLikenessSum], end[endLikenessMax] = likenessSum, likenessMax
	end[endLikenessMean], end[endCovered] = likenessSum/otherDegree, covered/otherDegree
	if sums := s.twoSteps[v]; sums.paths > 0 {
		end[endLocalShare] = own[endDegree] * sums.allocation / sums.paths
		end[endRivalry] = sums.allocation / max(sums.allocation, s.bestAllocation)
		end[endTies] = ties / sums.paths
	}
	if s.centre == p.U {
		n.measurePair(s, p, threeSteps, row)
	}
}

func (n *neighbourhood) measurePair(s *surroundings, p graph.Pair, threeSteps pathSums, row []float32) {
	g := n.in.Graph
	s.measureCommon(row)
	a, b, common := float32(g.Degree(p.U)), float32(g.Degree(p.V)), float32(len(s.common))
	row[commonCount], row[degreeProduct] = common, a*b
	row[jaccard], row[overlap] = common/max(1, a+b-common), common/max(1, min(a, b))
	row[threeStepPaths], row[threeStepDensity] = threeSteps.paths, threeSteps.paths/max(1, a*b)
	row[threeStepL3], row[threeStepAllocation] = threeSteps.l3, threeSteps.allocation
	row[nearness] = float32(drawChance(g, n.directed, p, row))
	switch component := n.in.Components().Of; {
	case s.marks[p.V] == neighbourMark:
		row[distance] = 1
	case common > 0:
		row[distance] = 2
	case threeSteps.paths > 0:
		row[distance] = 3
	case component[p.U] == component[p.V]:
		row[distance] = 4
	default:
		row[distance] = learn.Infinite
	}
}

// measureCommon describes the common neighbours, and how much they keep to themselves.
func (s *surroundings) measureCommon(row []float32) {
	for _, z := range s.common {
		s.marks[z] = commonMark
	}
	var linksInside float32
	for _, z := range s.common {
		degree, inside := s.shares[z].degree, float32(s.linksToCommon(z))
		exclusive := 1 / (1 + max(0, degree-2-inside))
		row[adamicAdar] += 1 / float32(math.Log(float64(degree)))
		row[allocation] += s.shares[z].whole
		row[hebb2] += (1 + inside) * exclusive
		row[hebb3] += exclusive
		row[tightestCommon] = max(row[tightestCommon], exclusive)
		linksInside += inside
	}
	row[commonDensity] = linksInside / float32(max(1, len(s.common)*(len(s.common)-1)))
	for _, z := range s.common {
		s.marks[z] = neighbourMark
	}
}
