package kinds

import (
	"math"

	"clx/engine/internal/learn"
)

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
