package kinds

// ties indexes the links of one node by their other ends.
type ties struct {
	*network
	from int32
	last []int32 // by node: one more than the place of its last link among the node's, or 0
	// by that place: the same for the link before, and the link's label
	before []int32
	labels []label
}

func newTies(n *network) *ties { return &ties{network: n, last: make([]int32, n.nodes())} }

func (t *ties) index(u int32) {
	for _, v := range t.member[t.from:][:len(t.before)] {
		t.last[v] = 0
	}
	t.from, _ = t.linksOf(u)
	t.before, t.labels = t.before[:0], t.labels[:0]
	for g := t.firstGroup[u]; g < t.firstGroup[u+1]; g++ {
		for _, v := range t.members(g) {
			t.before, t.labels = append(t.before, t.last[v]), append(t.labels, t.label[g])
			t.last[v] = int32(len(t.before))
		}
	}
}

// to appends the labels of the indexed node's links to another.
func (t *ties) to(v int32, labels []label) []label {
	const mostLabels = 64 // since every two of them are compared
	for at := t.last[v]; at != 0 && len(labels) < mostLabels; at = t.before[at-1] {
		labels = append(labels, t.labels[at-1])
	}
	return labels
}

// overlaps counts how labels occur together on one pair.
type overlaps struct {
	links []float32            // by label
	both  map[[2]label]float32 // the pairs with both labels
	exact map[uint64]float32   // the pairs with just some labels, by the sum of their scrambles
}

func findOverlaps(n *network) overlaps {
	o := overlaps{make([]float32, len(n.reverse)), map[[2]label]float32{}, map[uint64]float32{}}
	linked := newTies(n)
	var labels []label
	for u := range int32(n.nodes()) {
		linked.index(u)
		for place, v := range n.member[linked.from:][:len(linked.before)] {
			if o.links[linked.labels[place]]++; linked.last[v] != int32(place+1) {
				continue
			}
			labels = linked.to(v, labels[:0])
			o.exact[setOf(labels)]++
			for _, a := range labels {
				for _, b := range labels {
					if a != b {
						o.both[[2]label{a, b}]++
					}
				}
			}
		}
	}
	return o
}

func setOf(labels []label) (set uint64) {
	for _, l := range labels {
		set += scramble(uint64(l))
	}
	return set
}

// implies is the record of the rule that a pair with one label also has another.
func (o overlaps) implies(has, also label) record {
	return record{o.both[[2]label{has, also}], o.links[has]}
}

// completes is the record of the rule that a pair with just these other labels also has this one.
func (o overlaps) completes(has []label, also label) record {
	with := o.exact[setOf(has)+scramble(uint64(also))]
	return record{with, with + o.exact[setOf(has)]}
}
