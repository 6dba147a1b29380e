package method

import "clx/engine/internal/graph"

var resourceAllocationInfo = Info{
	ID: "RA", Name: "resource allocation", InPaper: true, Cost: 1, Local: true,
	UseWhen: "the network is rich in triangles; the best cheap default",
	New:     neighbourSum(func(g *graph.Graph, z int32) float64 { return 1 / g.Strength(z) }),
}
