package scoring

import (
	"context"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
)

// Nominate lists the best pairs by each of some structural methods.
func Nominate(ctx context.Context, in *Input, count int, by ...Constructor) ([]graph.Pair, error) {
	var list []graph.Pair
	skip := Method{Structural: !in.Directed}.SkipBeyond(in, count)
	for _, prepare := range by {
		scorer, err := prepare(ctx, in)
		if err != nil {
			return nil, err
		}
		best, err := BestPairs(count, func(sink pairs.Sink) error { return scorer.Scan(ctx, skip, sink) })
		if err != nil {
			return nil, err
		}
		list = append(list, best...)
	}
	return list, nil
}

// BestPairs is the head of a scan.
func BestPairs(count int, scan func(pairs.Sink) error) ([]graph.Pair, error) {
	top := pairs.NewTop(count)
	if err := scan(top); err != nil {
		return nil, err
	}
	best, _ := top.List()
	list := make([]graph.Pair, len(best))
	for i, r := range best {
		list[i] = r.Pair
	}
	return list, nil
}
