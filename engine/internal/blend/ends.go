package blend

import (
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
)

// The features of one end of a pair. None is fine enough to tell a node from all the others: a model that
// knew a node's full degree could see that a round had hidden one of its links, which is no help later.
const (
	endDegree = iota
	endMeanWeight
	endClustering
	endNeighbourDegree
	endComponent
	endSquares
	endLookAlikes

	// The rest depend on the other end too.
	endLikenessSum
	endLikenessMax
	endLikenessMean
	endCovered
	endLookAlikeVote
	endSupersetVote
	endStrongestRule
	endLocalShare
	endRivalry
	endTies
	endFeatures
)

var endFeatureNames = [endFeatures]string{
	endDegree:          "degree",
	endMeanWeight:      "mean weight",
	endClustering:      "clustering",
	endNeighbourDegree: "mean neighbour degree",
	endComponent:       "component size",
	endSquares:         "share of two-step paths that meet again",
	endLookAlikes:      "look-alikes",
	endLikenessSum:     "likeness to the other's neighbours",
	endLikenessMax:     "likeness to one of the other's neighbours",
	endLikenessMean:    "mean likeness to the other's neighbours",
	endCovered:         "reach into the other's neighbours",
	endLookAlikeVote:   "look-alikes linked to the other",
	endSupersetVote:    "wider look-alikes linked to the other",
	endStrongestRule:   "share in the links of one of the other's neighbours",
	endLocalShare:      "degree against the common neighbours'",
	endRivalry:         "RA against its best candidate's",
	endTies:            "ties to the common neighbours",
}

type end [endFeatures]float32

func endsOf(row []float32) (first, second *end) {
	return (*end)(row[pairFeatures:]), (*end)(row[pairFeatures+endFeatures:])
}

// ofEachEnd names some features once for each end of a pair.
func ofEachEnd(features []string) (names []string) {
	for _, end := range []string{"smaller end's ", "larger end's "} {
		for _, feature := range features {
			names = append(names, end+feature)
		}
	}
	return names
}

// putSmallerEndFirst takes the features of p.U and of p.V, and swaps them if V has the lower degree. Between equal
// degrees the features decide, so that a row does not depend on the nodes' names.
func putSmallerEndFirst(g *graph.Graph, p graph.Pair, first, second []float32) {
	if larger := g.Degree(p.U) - g.Degree(p.V); larger > 0 || (larger == 0 && slices.Compare(first, second) > 0) {
		for i := range first {
			first[i], second[i] = second[i], first[i]
		}
	}
}

// centre is what a node's pairs all start from.
type centre struct {
	features  end     // those that do not depend on the other end
	supersets float32 // summed over all other nodes, as the look-alikes are
	bestRival float32 // the highest RA of its unlinked pairs
}

// resemblance says how much another node looks like the centre, given their common neighbours: by their
// Jaccard index, and by the share of the centre's neighbours that it has. The powers favour close matches.
func resemblance(common, degree, otherDegree float32) (likeness, lookAlike, superset float32) {
	likeness = common / (degree + otherDegree - common)
	contained := common * common / (degree * degree)
	return likeness, likeness * likeness * likeness, contained * contained
}

func (n *neighbourhood) centreOf(s *surroundings) *centre {
	if n.centres[s.centre] == nil {
		n.centres[s.centre] = new(n.describeCentre(s))
	}
	return n.centres[s.centre]
}

// ownFeatures sets those of a node's features that need no walk of two steps.
func (n *neighbourhood) ownFeatures(u int32, out *end) {
	const largestToldApart = 32 // of components
	g, components, own := n.in.Graph, n.in.Components(), n.facts[u]
	out[endComponent] = float32(min(largestToldApart, components.Size[components.Of[u]]))
	neighbourDegrees := 0
	for _, y := range g.Neighbours(u) {
		neighbourDegrees += g.Degree(y)
	}
	out[endDegree], out[endClustering] = own.degree, own.clustering
	out[endNeighbourDegree] = float32(neighbourDegrees) / atLeastOne(own.degree)
}

func (n *neighbourhood) describeCentre(s *surroundings) (c centre) {
	n.ownFeatures(s.centre, &c.features)
	if n.in.Graph.Weight != nil {
		c.features[endMeanWeight] = finite(n.in.Strengths()[s.centre] / float64(atLeastOne(c.features[endDegree])))
	}
	returning := s.twoSteps[s.centre]
	s.twoSteps[s.centre] = kernel.PathEnd{Degree: 1} // since a node is no look-alike of its own
	others := s.compareWith(s.reached)
	s.twoSteps[s.centre] = returning
	c.features[endSquares] = (others.Paths - others.Covered) / atLeastOne(others.Paths)
	c.features[endLookAlikes], c.supersets, c.bestRival = others.LookAlikes, others.Supersets, others.BestRival
	return c
}

// measureEnd fills in the centre's end of its pair with another node, and returns the pair's three-step paths.
func (s *surroundings) measureEnd(c *centre, other int32, out *end) pathSums {
	// These keep a vote by few, or by faint, look-alikes from counting as unanimous.
	const lookAlikeDoubt, supersetDoubt = 0.02, 0.2
	r, perNeighbour := s.compareWith(s.graph.Neighbours(other)), s.facts[other].perDegree
	*out = c.features
	out[endLikenessSum], out[endLikenessMax], out[endLikenessMean] = r.Likeness, r.MostLikeness, r.Likeness*perNeighbour
	out[endCovered], out[endStrongestRule] = r.Covered*perNeighbour, r.StrongestRule
	out[endLookAlikeVote] = r.LookAlikes / (out[endLookAlikes] + lookAlikeDoubt)
	out[endSupersetVote] = r.Supersets / (c.supersets + supersetDoubt)
	if sums := s.twoSteps[other]; sums.Paths > 0 {
		out[endLocalShare] = out[endDegree] * sums.Allocation / sums.Paths
		out[endRivalry] = sums.Allocation / max(sums.Allocation, c.bestRival)
		out[endTies] = r.Ties / sums.Paths
	}
	return pathSums{r.Paths, r.Allocation, r.L3}
}
