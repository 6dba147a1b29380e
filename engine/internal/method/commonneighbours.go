package method

import "clx/engine/internal/graph"

var commonNeighboursInfo = Info{
	ID: "CN", Name: "common neighbours", Cost: 1, Local: true,
	UseWhen: "you need a plain count that anyone can check",
	New:     neighbourSum(func(*graph.Graph, int32) float64 { return 1 }),
}
