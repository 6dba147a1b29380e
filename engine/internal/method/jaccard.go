package method

import "context"

var jaccardInfo = Info{
	ID: "J", Name: "Jaccard", InPaper: true, Cost: 1, Local: true,
	UseWhen: "you want look-alikes, such as aliases, whatever their degree",
	New:     newJaccard,
}

// newJaccard divides the common neighbours by the union. With weights that is Σ min / Σ max.
func newJaccard(_ context.Context, in *Input) (Scorer, error) {
	strength := in.Strengths()
	return &twoStep{
		in:        in,
		term:      func(_ int32, a, b float64) float64 { return min(a, b) },
		normalise: func(u, v int32, shared float64) float64 { return min(1, shared/(strength[u]+strength[v]-shared)) },
	}, nil
}
