package kinds

import (
	"math"

	"clx/engine/internal/learn"
)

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
			row[nearAt+walkOfTwo+length], row[farAt+walkOfTwo+length] = float32(p.walk[length]),
				float32(p.walkBack[length])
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
