package kernel

import "math"

// PathEnd sums the two-step paths from some centre to one node: over their middle nodes, 1, 1/d and 1/√d.
type PathEnd struct {
	Paths, Allocation, L3 float32
	Degree                float32 // the node's own, at least 1; negated if it is a neighbour of the centre
}

// Extend adds the sums of one middle node to the ends of its neighbours. It appends those that had no path
// to reached, which needs room for one more than them.
func Extend(ends []PathEnd, neighbours []int32, middle *PathEnd, reached []int32) []int32 {
	return reached[:len(reached)+active.extend(ends, neighbours, middle, reached[len(reached):cap(reached)])]
}

// Resemblance compares a centre with some nodes y, by the number c of their common neighbours.
type Resemblance struct {
	// These are sums over the nodes.
	Paths, Allocation, L3 float32 // of the paths that go on through y, with y as a second middle node
	Covered               float32 // 1 if c is not 0
	Likeness              float32 // the Jaccard index
	LookAlikes            float32 // its cube, which favours close matches
	Supersets             float32 // the fourth power of c over the centre's degree
	Ties                  float32 // c over y's degree, if y is a neighbour of the centre

	// These are maxima.
	MostLikeness  float32
	StrongestRule float32 // c over y's degree
	BestRival     float32 // PathEnd.Allocation, if y is no neighbour of the centre

	tail [Lanes]int32 // the nodes that do not fill a vector
}

// Compare sets r for a centre of some degree. The last of the ends must belong to no node, and have no paths.
func (r *Resemblance) Compare(ends []PathEnd, nodes []int32, degree float32) {
	active.compare(r, ends, nodes, max(degree, 1))
}

func extendGo(ends []PathEnd, neighbours []int32, middle *PathEnd, reached []int32) (count int) {
	for _, y := range neighbours {
		end := &ends[y]
		// Writing first and counting after avoids a branch that cannot be predicted.
		reached[count] = y
		if math.Float32bits(end.Paths) == 0 {
			count++
		}
		end.Paths += middle.Paths
		end.Allocation += middle.Allocation
		end.L3 += middle.L3
	}
	return count
}

func compareGo(r *Resemblance, ends []PathEnd, nodes []int32, degree float32) {
	*r = Resemblance{}
	for _, y := range nodes {
		end := ends[y]
		if end.Paths == 0 {
			continue
		}
		own := max(end.Degree, -end.Degree)
		likeness, contained, rule := end.Paths/(degree+own-end.Paths), end.Paths/degree, end.Paths/own
		r.Paths += end.Paths
		r.Allocation += end.Allocation / own
		r.L3 += end.L3 / float32(math.Sqrt(float64(own)))
		r.Covered++
		r.Likeness += likeness
		r.LookAlikes += likeness * likeness * likeness
		r.Supersets += contained * contained * contained * contained
		r.MostLikeness, r.StrongestRule = max(r.MostLikeness, likeness), max(r.StrongestRule, rule)
		if end.Degree < 0 {
			r.Ties += rule
		} else {
			r.BestRival = max(r.BestRival, end.Allocation)
		}
	}
}
