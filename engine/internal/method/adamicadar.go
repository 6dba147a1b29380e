package method

import (
	"math"

	"clx/engine/internal/graph"
)

// The logarithm is of the plain degree even with weights, since a strength of 1 or less would break it.
var adamicAdarInfo = Info{
	ID: "Ad", Name: "Adamic-Adar", InPaper: true, Cost: 1, Local: true,
	UseWhen: "shared contacts matter, and well-connected ones a little less",
	New:     neighbourSum(func(g *graph.Graph, z int32) float64 { return 1 / math.Log(float64(g.Degree(z))) }),
}
