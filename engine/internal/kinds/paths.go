package kinds

import "slices"

const longestPath = 5

// reach says which paths are followed: those of at most so many steps, whose inner nodes' degrees multiply to at
// most crowd. That bounds a node's paths of each length by crowd times its degree, drops first the paths through
// hubs, which say least, and is the same from either end of a path.
type reach struct {
	steps int
	crowd int64
}

// A sequence stands for the labels along a path, as a polynomial hash.
type sequence uint64

const sequenceBase = 0x9e3779b97f4a7c15

func (s sequence) then(l label) sequence { return s*sequenceBase + sequence(l) + 1 }

func sequenceOf(labels []label) (s sequence) {
	for _, l := range labels {
		s = s.then(l)
	}
	return s
}

// trail is the paths that continue one path by the links of one group.
type trail struct {
	sequence sequence
	steps    int
	group    int32
	crowd    int64
	// choices multiplies the links of the right label that a walker could take at each step. choicesBack does
	// so for a walker from the other end, but for its first step, which depends on that end.
	choices, choicesBack float32
	weight               float64 // the product of the links', but for the last
}

// walker follows the paths from a node that visit no node twice.
type walker struct {
	*network
	reach
	nodes  [longestPath]int32 // of the present trail, but for its ends
	labels [longestPath]label
	// visit must pass over the ends that are onTrail. It says whether to go on from them.
	visit func(t *trail) bool
	trail [longestPath]trail
}

func (w *walker) walk(start int32) {
	w.nodes = [longestPath]int32{start, -1, -1, -1, -1}
	w.extend(start, &trail{crowd: 1, choices: 1, choicesBack: 1, weight: 1})
}

func (w *walker) onTrail(v int32) bool {
	return v == w.nodes[0] || v == w.nodes[1] || v == w.nodes[2] || v == w.nodes[3]
}

func (w *walker) extend(u int32, path *trail) {
	t := &w.trail[path.steps]
	for g := w.firstGroup[u]; g < w.firstGroup[u+1]; g++ {
		w.labels[path.steps] = w.label[g]
		*t = trail{
			path.sequence.then(w.label[g]), path.steps + 1, g, path.crowd,
			path.choices * float32(w.size(g)), path.choicesBack, path.weight,
		}
		if !w.visit(t) || t.steps == w.steps || 2*t.crowd > w.crowd {
			continue
		}
		for link := w.firstLink[g]; link < w.firstLink[g+1]; link++ {
			v := w.member[link]
			degree := int64(w.endDegree[link])
			if t.crowd = path.crowd * degree; degree == 1 || t.crowd > w.crowd || w.onTrail(v) {
				continue
			}
			w.nodes[t.steps], t.choicesBack = v, path.choicesBack*float32(w.size(w.back[link]))
			t.weight = path.weight * w.weight[link]
			w.extend(v, t)
			w.nodes[t.steps] = -1
		}
	}
}

// chooseReach finds the widest reach within which a node has, on average, no more than so many paths.
func chooseReach(n *network, pathsPerNode int) (r reach, complete bool) {
	const sparseDegree, samples, leastCrowd, mostCrowd = 8, 128, 64, 1 << 22
	var starts []int32
	for u := range int32(n.nodes()) {
		if n.degree(u) > 0 {
			starts = append(starts, u)
		}
	}
	r = reach{steps: 3, crowd: leastCrowd}
	if len(n.member) <= sparseDegree*len(starts) {
		r.steps = longestPath
	}
	starts = shuffled(starts)[:min(samples, len(starts))]
	for ; r.crowd < mostCrowd; r.crowd *= 2 {
		left, w := pathsPerNode*len(starts), walker{network: n, reach: reach{r.steps, 2 * r.crowd}}
		w.visit = func(t *trail) bool {
			left -= int(n.size(t.group))
			return left >= 0
		}
		for _, u := range starts {
			w.walk(u)
		}
		if left < 0 {
			return r, false
		}
	}
	return r, true
}

// reversed is the labels of a path from its other end.
func (n *network) reversed(labels []label) []label {
	back := slices.Clone(labels)
	slices.Reverse(back)
	for i, l := range back {
		back[i] = n.reverse[l]
	}
	return back
}
