package report

import (
	"math"

	"clx/engine"
)

// Activity says when a pair's ends, and their common neighbours, were involved in links.
// A time that is not known is empty.
type Activity struct {
	LastActive [2]string // the last record of A, and of B
	Met        []string  // by neighbour, the time from which it had met both ends
}

// ActivityOf reads a pair's times from the records, in one pass. Without times it is the zero Activity.
func ActivityOf(net *engine.Network, pair engine.Pair, neighbours []int) (activity Activity) {
	if !net.HasTimes() {
		return activity
	}
	unknown := [2]float64{math.NaN(), math.NaN()}
	last, firstMet := unknown, make(map[int]*[2]float64, len(neighbours))
	for _, neighbour := range neighbours {
		firstMet[neighbour] = new(unknown)
	}
	for r := range net.Records() {
		for end, node := range [2]int{pair.A, pair.B} {
			if (r.From != node && r.To != node) || math.IsNaN(r.Time) {
				continue
			}
			if math.IsNaN(last[end]) || r.Time > last[end] {
				last[end] = r.Time
			}
			if met := firstMet[r.From+r.To-node]; met != nil && (math.IsNaN(met[end]) || r.Time < met[end]) {
				met[end] = r.Time
			}
		}
	}
	activity.LastActive = [2]string{net.FormatTime(last[0]), net.FormatTime(last[1])}
	for _, neighbour := range neighbours {
		activity.Met = append(activity.Met, net.FormatTime(max(firstMet[neighbour][0], firstMet[neighbour][1])))
	}
	return activity
}
