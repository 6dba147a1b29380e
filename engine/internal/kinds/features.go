package kinds

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/task"
)

// The features of a pair as a whole.
const (
	otherKinds = iota
	bestOverlap
	meanOverlap
	worstOverlap
	exactOverlap
	bestRule
	secondRule
	thirdRule
	bestOfTwo
	bestOfThree
	bestOfMore
	sumOfTwo
	sumOfThree
	sumOfMore
	meanOfTwo
	meanOfThree
	logMeanOfTwo
	pathsOfTwo
	ownKindPaths
	flowOfTwo
	flowOfThree
	flowOfMore
	widestOfTwo
	widestOfMore
	allFlow
	blindFlow
	kindLinks
	kindReturned
	kindDensity
	endFeatures // where those of the first end begin, to be followed by those of the second
)

// The features of one end. Its rivals are the nodes that already have this kind of link to the other end.
const (
	kindDegree = iota
	reverseDegree
	wholeDegree
	bestFit
	meanFit
	worstFit
	degreeShortfall
	appetite
	peersInRole
	peersDegree
	roleHolders
	roleDegree
	bestFixed
	secondFixed
	sumFixed
	meanFixed
	bestFixedInRole
	meanFixedInRole
	fixedSurprise
	fixedCover
	traitsShared
	likenessSum
	likenessMean
	nearestRival
	nearestRivalRank
	votesNear
	votesWide
	votesSum
	walkOfTwo
	walkOfMore
	perEnd
)

const ownFeatures = endFeatures + 2*perEnd

// measure finds the features of pairs of the view's kind. They depend on the pair alone, and not on the list.
// Paths are followed from the sources, or from the targets if backward, so that end should take few values.
func (v *view) measure(ctx context.Context, list []graph.Pair, backward bool, width int) (learn.Table, error) {
	table := learn.NewTable(len(list), width)
	nearEnds, farEnds := make([]int32, len(list)), make([]int32, len(list))
	for i, p := range list {
		if nearEnds[i], farEnds[i] = p.U, p.V; backward {
			nearEnds[i], farEnds[i] = p.V, p.U
		}
	}
	near, far := v.roles(backward)
	nearAt, farAt := endFeatures, endFeatures+perEnd
	if backward != v.targetFirst() {
		nearAt, farAt = farAt, nearAt
	}
	err := v.byNode(ctx, nearEnds, func(own *scratch, end int32, items []int32) {
		near.measurePaths(own, end, items, farEnds, table, nearAt, farAt)
		far.measureEnds(own, end, items, farEnds, table, farAt)
	})
	if err != nil {
		return table, err
	}
	err = v.byNode(ctx, farEnds, func(own *scratch, end int32, items []int32) {
		near.measureEnds(own, end, items, nearEnds, table, nearAt)
		for _, item := range items {
			row := table.Row(int(item))
			row[kindLinks], row[kindReturned] = near.links, v.returned[v.kind]
			row[kindDensity] = near.links / float32(max(1, len(near.holders)*len(far.holders)))
			if near == far {
				orderEnds(row[endFeatures:][:perEnd], row[endFeatures+perEnd:][:perEnd])
			}
		}
	})
	if err != nil || v.blind == nil {
		return table, err
	}
	if near == far {
		list = slices.Clone(list)
		for i, p := range list {
			list[i] = p.Unordered()
		}
	}
	blind, err := v.blind(ctx, list)
	for i := 0; err == nil && i < len(list); i++ {
		copy(table.Row(i)[ownFeatures:], blind.Row(i))
	}
	return table, err
}

// targetFirst puts the end with more players first, so that kinds look alike whichever way they were written.
func (v *view) targetFirst() bool { return len(v.source.holders) < len(v.target.holders) }

// orderEnds puts the ends of a pair without direction in an order that their names have no part in.
func orderEnds(first, second []float32) {
	if slices.Compare(first, second) > 0 {
		for i := range first {
			first[i], second[i] = second[i], first[i]
		}
	}
}

// byNode visits, in parallel, each distinct node of a list with the places at which it stands.
func (s *snapshot) byNode(ctx context.Context, nodes []int32, visit func(*scratch, int32, []int32)) error {
	ends := make([]int32, s.nodes())
	for _, u := range nodes {
		ends[u]++
	}
	var distinct []int32
	total := int32(0)
	for u, count := range ends {
		if ends[u], total = total, total+count; count > 0 {
			distinct = append(distinct, int32(u))
		}
	}
	items := make([]int32, len(nodes))
	for item, u := range nodes {
		items[ends[u]] = int32(item)
		ends[u]++
	}
	return task.Ranges(ctx, "", s.threads, len(distinct), 4, func(worker, first, past int) {
		for _, u := range distinct[first:past] {
			from := int32(0)
			if u > 0 {
				from = ends[u-1]
			}
			visit(s.scratch.Of(worker), u, items[from:ends[u]])
		}
	})
}

// pathSums adds up the paths to one node. The arrays are by length: two steps, three, and more.
// Sums are kept wider than features, so that the order of the paths leaves no trace.
type pathSums struct {
	top                    [3]float32 // the highest confidences of distinct rules
	best                   [3]float32
	count, sum, flow       [3]float64
	walk, walkBack, widest [2]float64
	logs, blind, ownKinds  float64
}

// measurePaths fills in what the links and the paths from one node say of its pairs.
func (r *role) measurePaths(own *scratch, start int32, items, ends []int32, table learn.Table, nearAt, farAt int) {
	own.sums = own.sums[:0]
	for _, item := range items {
		if v := ends[item]; own.place[v] == 0 {
			own.sums = append(own.sums, pathSums{})
			own.place[v] = int32(len(own.sums))
		}
	}
	r.sumPaths(own, start)
	own.ties.index(start)
	var labels []label
	for _, item := range items {
		row, p := table.Row(int(item)), &own.sums[own.place[ends[item]]-1]
		copy(row[bestRule:], p.top[:])
		copy(row[bestOfTwo:], p.best[:])
		for length := range p.sum {
			row[sumOfTwo+length], row[flowOfTwo+length] = float32(p.sum[length]), float32(p.flow[length])
		}
		for length := range p.walk {
			row[widestOfTwo+length] = float32(p.widest[length])
			row[meanOfTwo+length] = float32(p.sum[length] / max(1, p.count[length]))
			row[nearAt+walkOfTwo+length], row[farAt+walkOfTwo+length] = float32(p.walk[length]), float32(p.walkBack[length])
		}
		row[allFlow] = float32(p.flow[0] + p.flow[1] + p.flow[2])
		if p.count[0] > 0 {
			row[logMeanOfTwo] = float32(math.Exp(p.logs / p.count[0]))
		}
		row[pathsOfTwo], row[ownKindPaths], row[blindFlow] = float32(p.count[0]), float32(p.ownKinds), float32(p.blind)
		labels = own.ties.to(ends[item], labels[:0])
		r.measureOverlaps(labels, row)
	}
	for _, item := range items {
		own.place[ends[item]] = 0
	}
}

// sumPaths follows every path of two steps, and the longer ones for which there is a rule.
func (r *role) sumPaths(own *scratch, start int32) {
	const leastConfidence = 1e-3
	rules, w := r.rules.tables[r.own](), walker{network: r.steps, reach: r.reach}
	var noRule lookup
	w.visit = func(t *trail) bool {
		if t.steps == 1 {
			return true
		}
		rule := rules.find(t.sequence)
		if rule == nil {
			rule = &noRule
		}
		if t.steps > 2 && rule.confidence == 0 {
			return rule.goesOn
		}
		length, confidence, logarithm := min(t.steps-2, 2), float64(rule.confidence), 0.0
		for link := w.firstLink[t.group]; link < w.firstLink[t.group+1]; link++ {
			v := w.member[link]
			if own.place[v] == 0 || w.onTrail(v) {
				continue
			}
			p := &own.sums[own.place[v]-1]
			p.best[length] = max(p.best[length], rule.confidence)
			p.count[length]++
			p.sum[length] += confidence
			flow := float64(rule.perWeight) * t.weight * w.weight[link]
			p.flow[length] += flow
			p.widest[min(length, 1)] = max(p.widest[min(length, 1)], flow)
			p.walk[min(length, 1)] += confidence / float64(t.choices)
			p.walkBack[min(length, 1)] += confidence / float64(t.choicesBack*float32(w.size(w.back[link])))
			if c := rule.confidence; c > p.top[2] && c != p.top[1] && c != p.top[0] {
				p.top = [3]float32{max(c, p.top[0]), max(min(c, p.top[0]), p.top[1]), min(c, p.top[1])}
			}
			if t.steps == 2 {
				if logarithm == 0 {
					logarithm = math.Log(confidence + leastConfidence)
				}
				p.logs, p.blind = p.logs+logarithm, p.blind+1/float64(t.crowd)
				if w.labels[0]/2 == r.own/2 && w.labels[1]/2 == r.own/2 {
					p.ownKinds++
				}
			}
		}
		return rule.goesOn
	}
	w.walk(start)
}

// measureOverlaps fills in what a pair's links of other kinds say.
func (r *role) measureOverlaps(labels []label, row []float32) {
	if len(labels) == 0 {
		return
	}
	sum := 0.0
	row[otherKinds], row[worstOverlap] = float32(len(labels)), 1
	for _, l := range labels {
		c := r.overlaps.implies(l, r.own).confidence()
		row[bestOverlap], row[worstOverlap], sum = max(row[bestOverlap], c), min(row[worstOverlap], c), sum+float64(c)
	}
	row[meanOverlap] = float32(sum / float64(len(labels)))
	exact := r.overlaps.completes(labels, r.own)
	row[exactOverlap] = (exact.right + row[meanOverlap]) / (exact.cases + 1)
}

// countRivals counts, for each group, its members that play the role towards one node. It returns those rivals.
func (r *role) countRivals(own *scratch, other int32, most int) []int32 {
	rivals := r.members(r.group(other, r.reverse[r.own]))
	for i, step := 0, stride(rivals, most); i < len(rivals); i += step {
		for _, g := range r.memberships(rivals[i]) {
			own.shared.add(g, float32(step))
		}
	}
	return rivals
}

// measureEnds fills in how well some nodes would play the role towards one other node.
func (r *role) measureEnds(own *scratch, other int32, items, ends []int32, table learn.Table, at int) {
	rivals := r.countRivals(own, other, math.MaxInt32)
	meanLength := float32(0)
	for _, u := range rivals {
		own.inGroup[u], meanLength = true, meanLength+r.length[u]/float32(len(rivals))
	}
	for _, item := range items {
		u, row := ends[item], table.Row(int(item))[at:][:perEnd]
		r.measureNode(u, row)
		r.measureVotes(own.inGroup, u, row)
		if len(rivals) > 0 {
			r.measureFixed(own.shared.value, u, float32(len(rivals)), row)
			row[likenessSum] /= max(1, r.length[u]*meanLength)
			row[likenessMean] = row[likenessSum] / float32(len(rivals))
		}
	}
	for _, u := range rivals {
		own.inGroup[u] = false
	}
	own.shared.clear()
}

func (r *role) measureNode(u int32, row []float32) {
	row[kindDegree], row[wholeDegree] = float32(r.count[u]), float32(r.degree(u))
	row[reverseDegree] = float32(len(r.members(r.group(u, r.reverse[r.own]))))
	row[bestFit], row[meanFit], row[worstFit] = r.fit(u)
	row[appetite] = r.appetite()[u]
	var expected float32
	for _, l := range r.labels(u) {
		if l != r.own {
			expected = max(expected, r.mean[l])
		}
	}
	row[degreeShortfall] = expected / (row[kindDegree] + 0.5)
	row[roleHolders], row[roleDegree] = float32(len(r.holders)), r.links/float32(max(1, len(r.holders)))
}

// measureFixed applies the rules with a fixed node: "the members of this group are among the rivals".
func (r *role) measureFixed(shared []float32, u int32, rivals float32, row []float32) {
	const fixedDoubt = 2
	plays, base := float32(min(1, r.count[u])), rivals/float32(len(r.holders))
	var best, second, bestInRole, cover, sum, sumInRole, weights, surprise, met, likeness float32
	for _, g := range r.traits[u] {
		right, inRole := shared[g], float32(r.among[g])-plays
		confidenceInRole := (right + base) / (inRole + fixedDoubt)
		weight := inRole / (inRole + 5)
		sumInRole, weights = sumInRole+weight*confidenceInRole, weights+weight
		surprise += roughLog2((right + 0.5) / (inRole*base + 0.5))
		if right == 0 {
			continue
		}
		confidence := right / (float32(r.size(g)) - 1 + fixedDoubt)
		if confidence > second {
			best, second = max(best, confidence), min(best, confidence)
		}
		if confidenceInRole > bestInRole {
			bestInRole = confidenceInRole
		}
		if c := right * r.rarity[g]; c > cover {
			cover = c
		}
		sum, met, likeness = sum+confidence, met+1, likeness+right*r.rarity[g]
	}
	traits := float32(max(1, len(r.traits[u])))
	row[bestFixed], row[secondFixed], row[sumFixed], row[meanFixed] = best, second, sum, sum/traits
	row[bestFixedInRole], row[meanFixedInRole] = bestInRole, sumInRole/(weights+0.1)
	row[fixedSurprise], row[fixedCover], row[traitsShared] = surprise/traits, cover/(rivals+1), met/traits
	row[likenessSum] = likeness
}

// measureVotes asks the most similar nodes whether they are among the rivals.
func (r *role) measureVotes(isRival []bool, u int32, row []float32) {
	var all, voters, degrees, wide, near, nearVoters, place float32
	for _, peer := range r.similar[u] {
		weight := peer.value * peer.value
		if all += weight; r.count[peer.node] == 0 {
			continue
		}
		place++
		closeness := weight / place
		voters, nearVoters, degrees = voters+weight, nearVoters+closeness, degrees+weight*float32(r.count[peer.node])
		if isRival[peer.node] {
			if wide == 0 {
				row[nearestRival], row[nearestRivalRank] = peer.value, 1/place
			}
			wide, near = wide+weight, near+closeness
		}
	}
	if voters > 0 {
		row[peersInRole], row[peersDegree] = voters/all, degrees/voters/(row[kindDegree]+0.5)
		row[votesNear], row[votesWide], row[votesSum] = near/nearVoters, wide/voters, wide
	}
}

// roughLog2 is exact at the powers of two and linear between them, as the bits of a float are.
func roughLog2(x float32) float32 { return float32(int32(math.Float32bits(x))-127<<23) / (1 << 23) }
