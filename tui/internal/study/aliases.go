package study

import (
	"context"

	"clx/engine"
	"clx/tui/internal/casefile"
)

// Aliases proposes nodes that may be one, except the pairs that are marked as distinct.
func (s *Study) Aliases(ctx context.Context) ([]engine.Alias, error) {
	var distinct []engine.Pair
	for _, mark := range s.Marks {
		if mark.Status != casefile.Distinct {
			continue
		}
		a, hasA := s.Network.FindNode(mark.Source)
		b, hasB := s.Network.FindNode(mark.Target)
		if hasA && hasB && a != b {
			distinct = append(distinct, engine.NewPair(a, b))
		}
	}
	return s.Analysis.Aliases(ctx, distinct)
}
