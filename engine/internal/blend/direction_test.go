package blend

import (
	"math"
	"testing"

	"clx/engine/internal/graph"
)

func TestDirectionFeaturesEqualTheirDefinitions(t *testing.T) {
	const nodes = 12
	var b [nodes][nodes]float64
	var out, in [nodes]float64
	var links, others []graph.Pair
	random := graph.NewRandom(1, 1)
	for i := range int32(nodes * nodes) {
		switch p := (graph.Pair{U: i / nodes, V: i % nodes}); {
		case p.U == p.V:
		case random.Float64() < 0.3:
			links, b[p.U][p.V], out[p.U], in[p.V] = append(links, p), 1, out[p.U]+1, in[p.V]+1
		default:
			others = append(others, p)
		}
	}
	empty := input(nodes, nil)
	group := directionGroup(func(Snapshot) *graph.Directed { return graph.BothWays(empty.Graph).Edited(links, nil) })
	got := measured(t, group, empty, others)
	cubedJaccard := func(common, sizes float64) float64 { return math.Pow(common/max(1, sizes-common), 3) }
	for item, p := range others {
		i, j := p.U, p.V
		const source, target = orderedPairFeatures, orderedPairFeatures + roleFeatures
		want := map[int]float64{
			reverseLink: b[j][i], outTimesIn: out[i] * in[j],
			source + outDegree: out[i], source + inDegree: in[i], target + outDegree: in[j], target + inDegree: out[j],
		}
		var likeSource, likeTarget float64
		for y := range int32(nodes) {
			want[patternCounts+outOut] += b[i][y] * b[y][j]
			want[patternCounts+outIn] += b[i][y] * b[j][y]
			want[patternCounts+inOut] += b[y][i] * b[y][j]
			want[patternCounts+inIn] += b[y][i] * b[j][y]
			var sharedTargets, sharedSources float64
			for x := range nodes {
				sharedTargets, sharedSources = sharedTargets+b[i][x]*b[y][x], sharedSources+b[x][j]*b[x][y]
				want[biFans] += b[i][x] * b[y][x] * b[y][j]
				want[biFanL3] += b[i][x] * b[y][x] * b[y][j] / math.Sqrt(max(1, in[x]*out[y]))
				want[chains] += b[i][x] * b[x][y] * b[y][j]
			}
			if y != i {
				likeSource += cubedJaccard(sharedTargets, out[i]+out[y])
				want[source+likeVote] += cubedJaccard(sharedTargets, out[i]+out[y]) * b[y][j]
			}
			if y != j {
				likeTarget += cubedJaccard(sharedSources, in[j]+in[y])
				want[target+likeVote] += cubedJaccard(sharedSources, in[j]+in[y]) * b[i][y]
			}
		}
		want[source+likeVote] /= likeSource + 0.02
		want[target+likeVote] /= likeTarget + 0.02
		for feature, value := range want {
			if found := float64(got.Row(item)[feature]); math.Abs(found-value) > 1e-5*(1+value) {
				t.Fatalf("%v: %s = %v, want %v", p, group.Features[feature], found, value)
			}
		}
	}
}
