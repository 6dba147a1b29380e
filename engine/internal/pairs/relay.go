package pairs

import "clx/engine/internal/graph"

// OfferOrdered is Offer for the ordered pair from → to.
func (f *Feed) OfferOrdered(from, to int32, score float64) {
	pair := graph.Pair{U: from, V: to}
	if !(score >= f.Floor) || f.Excludes(score, pair) || !f.graph.MayLink(from, to) {
		return
	}
	f.buffer(Scored{pair, score})
}

// Filter is a Sink that passes on only the pairs that keep accepts, so that no other raises the bar.
// With bothWays, each pair stands for its two ordered pairs, of which keep may accept either.
func Filter(sink Sink, bothWays bool, keep func(graph.Pair) bool) Sink {
	return filter{sink, bothWays, keep}
}

type filter struct {
	Sink
	bothWays bool
	keep     func(graph.Pair) bool
}

func (f filter) take(batch []Scored) Bar {
	var kept, reversed []Scored
	for _, s := range batch {
		if f.keep(s.Pair) {
			kept = append(kept, s)
		}
		// The reverse is listed later than the pair itself, so a bar that excludes the pair excludes both.
		if reverse := (graph.Pair{U: s.V, V: s.U}); f.bothWays && f.keep(reverse) {
			reversed = append(reversed, Scored{reverse, s.Score})
		}
	}
	if len(reversed) > 0 {
		f.Sink.take(reversed)
	}
	return f.Sink.take(kept)
}
