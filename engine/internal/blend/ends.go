package blend

import (
	"slices"

	"clx/engine/internal/graph"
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

func (n *neighbourhood) describeCentre(s *surroundings) (c centre) {
	const largestToldApart = 32 // of components
	g, components, own := n.in.Graph, n.in.Components(), s.facts[s.centre]
	c.features[endComponent] = float32(min(largestToldApart, components.Size[components.Of[s.centre]]))
	if own.degree == 0 {
		return c
	}
	neighbourDegrees := 0
	for _, y := range g.Neighbours(s.centre) {
		neighbourDegrees += g.Degree(y)
	}
	var paths, ends, lookAlikes float32
	for _, y := range s.reached {
		if y == s.centre {
			continue
		}
		sums := s.twoSteps[y]
		_, lookAlike, superset := resemblance(sums.paths, own.degree, s.facts[y].degree)
		paths, ends, lookAlikes, c.supersets = paths+sums.paths, ends+1, lookAlikes+lookAlike, c.supersets+superset
		if sums.allocation > c.bestRival && s.marks[y] == 0 {
			c.bestRival = sums.allocation
		}
	}
	c.features[endDegree], c.features[endClustering] = own.degree, own.clustering
	c.features[endNeighbourDegree] = float32(neighbourDegrees) / own.degree
	c.features[endSquares], c.features[endLookAlikes] = (paths-ends)/atLeastOne(paths), lookAlikes
	if g.Weight != nil {
		c.features[endMeanWeight] = finite(n.in.Strengths()[s.centre] / float64(own.degree))
	}
	return c
}

// measureEnd fills in the centre's end of its pair with another node. On the way it finds the pair's
// three-step paths, and leaves its common neighbours in s.common.
func (s *surroundings) measureEnd(c *centre, other int32, out *end) (threeSteps pathSums) {
	// These keep a vote by few, or by faint, look-alikes from counting as unanimous.
	const lookAlikeDoubt, supersetDoubt = 0.02, 0.2
	degree := c.features[endDegree]
	var covered, likenessSum, likenessMax, lookAlikes, supersets, strongestRule, ties float32
	s.common = s.common[:0]
	for _, y := range s.graph.Neighbours(other) {
		sums := s.twoSteps[y]
		if s.marks[y] == neighbourMark {
			s.common = append(s.common, y)
			ties += sums.paths * s.facts[y].perDegree
		}
		if sums.paths == 0 {
			continue
		}
		facts := s.facts[y]
		threeSteps.add(sums.through(facts))
		likeness, lookAlike, superset := resemblance(sums.paths, degree, facts.degree)
		covered, likenessSum = covered+1, likenessSum+likeness
		lookAlikes, supersets = lookAlikes+lookAlike, supersets+superset
		if likeness > likenessMax {
			likenessMax = likeness
		}
		if rule := sums.paths * facts.perDegree; rule > strongestRule {
			strongestRule = rule
		}
	}
	*out = c.features
	perNeighbour := s.facts[other].perDegree
	out[endLikenessSum], out[endLikenessMax], out[endLikenessMean] = likenessSum, likenessMax, likenessSum*perNeighbour
	out[endCovered], out[endStrongestRule] = covered*perNeighbour, strongestRule
	out[endLookAlikeVote] = lookAlikes / (out[endLookAlikes] + lookAlikeDoubt)
	out[endSupersetVote] = supersets / (c.supersets + supersetDoubt)
	if sums := s.twoSteps[other]; sums.paths > 0 {
		out[endLocalShare] = degree * sums.allocation / sums.paths
		out[endRivalry] = sums.allocation / max(sums.allocation, c.bestRival)
		out[endTies] = ties / sums.paths
	}
	return threeSteps
}
