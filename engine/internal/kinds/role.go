package kinds

import (
	"slices"
	"sync"
)

// role is one end of a kind of link, such as being a drug that treats.
type role struct {
	*snapshot
	own     label
	links   float32
	holders []int32 // the nodes that play it, those with most links first
	count   []int32 // by node: its links with the label
	among   []int32 // by group: its members that play the role
	// By label: the share of the nodes with that label that play the role, and their mean links in it.
	share, mean []float32
	appetite    func() []float32 // see appetites
}

func (s *snapshot) role(l label) *role {
	r := &role{
		snapshot: s, own: l, count: make([]int32, s.nodes()), among: make([]int32, len(s.label)),
		share: make([]float32, len(s.reverse)), mean: make([]float32, len(s.reverse)),
	}
	for _, g := range s.byLabel[l] {
		u := s.owner[g]
		r.holders, r.count[u], r.links = append(r.holders, u), s.size(g), r.links+float32(s.size(g))
		for _, trait := range s.memberships(u) {
			r.among[trait]++
		}
		for _, other := range s.labels(u) {
			r.share[other]++
			r.mean[other] += float32(s.size(g))
		}
	}
	for other, groups := range s.byLabel {
		r.share[other] /= float32(len(groups) + 1)
		r.mean[other] /= float32(len(groups) + 1)
	}
	r.appetite = sync.OnceValue(r.appetites)
	slices.SortStableFunc(r.holders, func(a, b int32) int { return int(r.count[b] - r.count[a]) })
	return r
}

// fit is how often nodes with the same other labels play the role: at most, on average and at least.
func (r *role) fit(u int32) (most, mean, least float32) {
	var labels float32
	least = 1
	for _, l := range r.labels(u) {
		if l != r.own {
			most, mean, least, labels = max(most, r.share[l]), mean+r.share[l], min(least, r.share[l]), labels+1
		}
	}
	return most, mean / max(1, labels), min(least, most)
}

// appetites estimates, up to a common factor, how many links in the role each node lacks. By Good and Turing's
// argument, nodes with k links lack (k + 1)·N(k + 1)/N(k), where N counts the nodes with so many. It is applied
// among the nodes that share one of the node's other labels, and the rarest labels count most.
func (r *role) appetites() []float32 {
	const most = 4
	type census [most + 1]float32
	var all census
	among := make([]census, len(r.reverse))
	for g, l := range r.label {
		among[l][min(most, r.count[r.owner[g]])]++
	}
	for u, k := range r.count {
		if r.degree(int32(u)) > 0 {
			all[min(most, k)]++
		}
	}
	appetites := make([]float32, r.nodes())
	for u, k := range r.count {
		if k+1 >= most {
			appetites[u] = float32(k)
			continue
		}
		usual := float32(k+1) * (all[k+1] + 0.5) / (all[k] + 1)
		sum, weights := usual/float32(r.nodes()), 1/float32(r.nodes())
		for _, l := range r.labels(int32(u)) {
			if l != r.own {
				weight := 1 / (among[l][k] + 20)
				sum, weights = sum+weight*(float32(k+1)*among[l][k+1]+usual)/(among[l][k]+1), weights+weight
			}
		}
		appetites[u] = sum / weights
	}
	return appetites
}

// view is a snapshot prepared for one kind.
type view struct {
	*snapshot
	kind           int32
	source, target *role // the same, if the kind has no direction
}

func (s *snapshot) view(kind int32) *view {
	v := &view{snapshot: s, kind: kind, source: s.role(2 * kind)}
	if v.target = v.source; s.reverse[2*kind] != 2*kind {
		v.target = s.role(2*kind + 1)
	}
	return v
}

// roles gives the role of a question's own end, and that of its answers.
func (v *view) roles(backward bool) (near, far *role) {
	if backward {
		return v.target, v.source
	}
	return v.source, v.target
}
