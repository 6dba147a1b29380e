package blend

import (
	"math"

	"clx/engine/internal/graph"
)

// The features of one end of an ordered pair, named as for the source. For the target, swap out and in.
const (
	outDegree = iota
	inDegree
	returnedShare
	partnersInDegree
	partnersOutDegree
	level

	// The rest ask how often nodes like this end link to the other.
	likeVote
	closestVote
	widerVote
	likeByInVote
	likeBothWaysVote
	likenessMax
	likenessMean
	bothWaysLikenessMax
	strongestRule
	coveredShare
	roleFeatures
)

var sourceFeatureNames = [roleFeatures]string{
	outDegree:           "source's out-degree",
	inDegree:            "source's in-degree",
	returnedShare:       "share of the source's links out that are returned",
	partnersInDegree:    "mean in-degree of the source's targets",
	partnersOutDegree:   "mean out-degree of the source's targets",
	level:               "source's level",
	likeVote:            "how often nodes like the source link to the target",
	closestVote:         "how often the source's closest matches link to the target",
	widerVote:           "how often nodes with the source's targets, and more, link to the target",
	likeByInVote:        "how often nodes with the source's links in link to the target",
	likeBothWaysVote:    "how often nodes like the source, in and out, link to the target",
	likenessMax:         "source's likeness to one of the target's sources",
	likenessMean:        "source's mean likeness to the target's sources",
	bothWaysLikenessMax: "source's likeness, in and out, to one of the target's sources",
	strongestRule:       "source's share in the links of one of the target's sources",
	coveredShare:        "share of the target's sources that have a target in common with the source",
}

var targetFeatureNames = [roleFeatures]string{
	outDegree:           "target's in-degree",
	inDegree:            "target's out-degree",
	returnedShare:       "share of the target's links in that are returned",
	partnersInDegree:    "mean out-degree of the target's sources",
	partnersOutDegree:   "mean in-degree of the target's sources",
	level:               "target's level",
	likeVote:            "how often the source links to nodes like the target",
	closestVote:         "how often the source links to the target's closest matches",
	widerVote:           "how often the source links to nodes with the target's sources, and more",
	likeByInVote:        "how often the source links to nodes with the target's links out",
	likeBothWaysVote:    "how often the source links to nodes like the target, in and out",
	likenessMax:         "target's likeness to one of the source's targets",
	likenessMean:        "target's mean likeness to the source's targets",
	bothWaysLikenessMax: "target's likeness, in and out, to one of the source's targets",
	strongestRule:       "target's share in the links of one of the source's targets",
	coveredShare:        "share of the source's targets that have a source in common with the target",
}

// flows is what lies within two steps of one node, the centre, by each pattern. It is one thread's scratch space.
type flows struct {
	centre   int32
	twoSteps [][patterns]pathSums // by node; zero at the centre
	reached  []int32
	isListed []bool // in reached
}

func newFlows(nodes int) *flows {
	return &flows{twoSteps: make([][patterns]pathSums, nodes), isListed: make([]bool, nodes)}
}

func factsOfDegree(degree int) nodeFacts {
	d := float32(degree)
	return nodeFacts{degree: d, perDegree: 1 / d, perRootDegree: float32(1 / math.Sqrt(float64(d)))}
}

// moveTo weighs each middle node by its degree in the direction of the second step.
func (f *flows) moveTo(arcs *graph.Directed, centre int32) {
	for _, y := range f.reached {
		f.twoSteps[y], f.isListed[y] = [patterns]pathSums{}, false
	}
	f.centre, f.reached = centre, f.reached[:0]
	ways := [2]*graph.Lists{arcs.Out, arcs.In}
	for pattern := range patterns {
		first, second := ways[pattern/2], ways[pattern%2]
		for _, x := range first.Neighbours(centre) {
			if second.Degree(x) > largestMiddle {
				continue
			}
			path := pathSums{1, 1, 1}.through(factsOfDegree(second.Degree(x)))
			for _, y := range second.Neighbours(x) {
				if y == centre {
					continue
				}
				if !f.isListed[y] {
					f.isListed[y], f.reached = true, append(f.reached, y)
				}
				f.twoSteps[y][pattern].add(path)
			}
		}
	}
}

// role is the centre as the source of some links, which are turned round to make it a target.
type role struct {
	arcs                         *graph.Directed
	sharedTargets, sharedSources int // the patterns that count those
	features                     [roleFeatures]float32
	allVotes                     votes
}

// votes is the say that a node has in what the centre links to, for each feature from likeVote on.
type votes [likeBothWaysVote - likeVote + 1]float32

func (v *votes) add(other votes) {
	for i, vote := range other {
		v[i] += vote
	}
}

func (f *flows) role(arcs *graph.Directed, sharedTargets, sharedSources int) *role {
	r := &role{arcs: arcs, sharedTargets: sharedTargets, sharedSources: sharedSources}
	targets := arcs.Out.Neighbours(f.centre)
	r.features[outDegree], r.features[inDegree] = float32(len(targets)), float32(arcs.In.Degree(f.centre))
	share := 1 / atLeastOne(r.features[outDegree])
	for _, x := range targets {
		r.features[partnersInDegree] += share * float32(arcs.In.Degree(x))
		r.features[partnersOutDegree] += share * float32(arcs.Out.Degree(x))
		if arcs.Linked(x, f.centre) {
			r.features[returnedShare] += share
		}
	}
	for _, y := range f.reached {
		own, _, _ := r.votesOf(f, y)
		r.allVotes.add(own)
	}
	return r
}

// votesOf also gives the Jaccard likeness of y to the centre, by their links out and by all their links.
func (r *role) votesOf(f *flows, y int32) (v votes, byOut, bothWays float32) {
	targets, sources := f.twoSteps[y][r.sharedTargets].paths, f.twoSteps[y][r.sharedSources].paths
	if targets+sources == 0 {
		return v, 0, 0
	}
	ownOut, ownIn := r.features[outDegree], r.features[inDegree]
	out, in := float32(r.arcs.Out.Degree(y)), float32(r.arcs.In.Degree(y))
	var like, wider, likeByIn float32
	if targets > 0 {
		byOut, like, wider = resemblance(targets, ownOut, out)
	}
	if sources > 0 {
		_, likeByIn, _ = resemblance(sources, ownIn, in)
	}
	bothWays, likeBothWays, _ := resemblance(targets+sources, ownOut+ownIn, out+in)
	return votes{like, like * like * like, wider, likeByIn, likeBothWays}, byOut, bothWays
}

// measure fills in the centre's end of its pair with another node.
func (r *role) measure(f *flows, other int32, row []float32) {
	// These keep a vote by few, or by faint, look-alikes from counting as unanimous.
	doubts := votes{0.02, 1e-4, 0.2, 0.02, 0.02}
	copy(row, r.features[:])
	voters := r.arcs.In.Neighbours(other)
	var inFavour votes
	for _, y := range voters {
		if !f.isListed[y] {
			continue
		}
		own, byOut, bothWays := r.votesOf(f, y)
		inFavour.add(own)
		row[bothWaysLikenessMax] = max(row[bothWaysLikenessMax], bothWays)
		if byOut > 0 {
			row[likenessMax] = max(row[likenessMax], byOut)
			rule := f.twoSteps[y][r.sharedTargets].paths / float32(r.arcs.Out.Degree(y))
			row[strongestRule] = max(row[strongestRule], rule)
			row[likenessMean] += byOut
			row[coveredShare]++
		}
	}
	row[likenessMean] /= atLeastOne(float32(len(voters)))
	row[coveredShare] /= atLeastOne(float32(len(voters)))
	for i, vote := range inFavour {
		row[likeVote+i] = vote / (r.allVotes[i] + doubts[i])
	}
}
