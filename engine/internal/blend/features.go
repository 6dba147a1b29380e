package blend

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/boost"
	"clx/engine/internal/graph"
	"clx/engine/internal/inverse"
	"clx/engine/internal/neighbours"
	"clx/engine/internal/resistance"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
	"clx/engine/internal/walks"
)

// The features of a pair. Those from fConductance on need a factor, and are left at zero on a large network.
const (
	fCommon = iota
	fJaccard
	fOverlap
	fAdamicAdar
	fAllocation
	fCannistraci
	fProduct
	fThreePaths
	fThreeDensity
	fL3
	fThreeAllocation
	fNearness
	fDistance
	fConductance
	fDetour
	fCosine
	fRestart
	fRestartPlain
	fKatz
	pairFeatures
)

// The features of one end. A row holds them for the end of lower degree, and then for the other.
const (
	eDegree = iota
	eStrength
	eClustering
	eNeighbourDegree
	eComponent
	eLikenessSum
	eLikenessMax
	eLocalShare
	endFeatures
)

const featureCount = pairFeatures + 2*endFeatures

var pairFeatureNames = [pairFeatures]string{
	fCommon: "CN", fJaccard: "J", fOverlap: "share of the smaller end's neighbours in common", fAdamicAdar: "Ad", fAllocation: "RA",
	fCannistraci: "CH2", fProduct: "PA", fThreePaths: "three-step paths", fThreeDensity: "density of links between the neighbourhoods",
	fL3: "L3", fThreeAllocation: "RA over three steps", fNearness: "nearness by short walks", fDistance: "distance",
	fConductance: "G", fDetour: "resistance beyond the two degrees", fCosine: "Cos", fRestart: "RWR",
	fRestartPlain: "RWR per degree", fKatz: "Katz",
}

var endFeatureNames = [endFeatures]string{
	eDegree: "degree", eStrength: "strength", eClustering: "clustering", eNeighbourDegree: "mean neighbour degree",
	eComponent: "component size", eLikenessSum: "likeness to the other's neighbours",
	eLikenessMax: "likeness to one of the other's neighbours", eLocalShare: "degree against the common neighbours'",
}

func featureName(feature int) string {
	switch end := feature - pairFeatures; {
	case end < 0:
		return pairFeatureNames[feature]
	case end < endFeatures:
		return "smaller end's " + endFeatureNames[end]
	default:
		return "larger end's " + endFeatureNames[end-endFeatures]
	}
}

// largestRelay is the degree beyond which a node is not followed through, since it would make
// every pair of its neighbours cost as much as all of them.
const largestRelay = 5000

// featurer computes features on one graph, for pairs that are unlinked in it.
type featurer struct {
	in                  *scoring.Input
	conductance, cosine *inverse.Scorer // nil with cheap features only
	restart, katz       *inverse.Scorer
}

func newFeaturer(ctx context.Context, in *scoring.Input, full bool) (*featurer, error) {
	f := &featurer{in: in}
	if !full {
		return f, nil
	}
	laplacian, err := resistance.Laplacian(ctx, in)
	if err != nil {
		return nil, err
	}
	f.conductance, f.cosine = resistance.ConductanceFrom(in, laplacian), resistance.CosineFrom(in, laplacian)
	if f.restart, err = walks.FactoredRestart(ctx, in); err != nil {
		return nil, err
	}
	f.katz, err = walks.FactoredKatz(ctx, in)
	return f, err
}

func (f *featurer) features(ctx context.Context, list []graph.Pair) (boost.Table, error) {
	table := boost.Table{Width: featureCount, Values: make([]float32, featureCount*len(list))}
	if err := f.addLocal(ctx, list, table); err != nil {
		return table, err
	}
	for item := range list {
		row := table.Row(item)
		if low, high := row[pairFeatures:][:endFeatures], row[pairFeatures+endFeatures:]; slices.Compare(low, high) > 0 {
			for i := range low {
				low[i], high[i] = high[i], low[i]
			}
		}
	}
	if f.conductance == nil {
		return table, nil
	}
	return table, f.addGlobal(ctx, list, table)
}

func (f *featurer) addGlobal(ctx context.Context, list []graph.Pair, table boost.Table) error {
	strength, noFloor := f.in.Strengths(), math.Inf(-1)
	for item := range list {
		table.Row(item)[fDetour] = math.MaxFloat32
	}
	err := f.conductance.Entries(ctx, list, func(item int, i, j int32, entry float64) {
		row, conductance := table.Row(item), f.conductance.Score(i, j, entry, noFloor)
		row[fConductance], row[fCosine] = float32(conductance), float32(f.cosine.Score(i, j, entry, noFloor))
		row[fDetour] = float32(1/conductance - 1/strength[list[item].U] - 1/strength[list[item].V])
	})
	if err != nil {
		return err
	}
	err = f.restart.Entries(ctx, list, func(item int, i, j int32, entry float64) {
		table.Row(item)[fRestart], table.Row(item)[fRestartPlain] = float32(f.restart.Score(i, j, entry, noFloor)), float32(entry)
	})
	if err != nil {
		return err
	}
	return f.katz.Entries(ctx, list, func(item int, _, _ int32, entry float64) { table.Row(item)[fKatz] = float32(entry) })
}

// surroundings is what lies two steps from one node.
type surroundings struct {
	*neighbours.Community
	reach           []twoSteps // by node
	touched         []int32
	distance, queue []int32
}

// twoSteps sums over the middle nodes x of the paths to a node: 1, 1/dₓ and 1/√dₓ.
type twoSteps struct{ paths, allocation, l3 float32 }

func (s *surroundings) expand(g *graph.Graph, u int32) {
	for _, y := range s.touched {
		s.reach[y] = twoSteps{}
	}
	s.touched = s.touched[:0]
	for _, x := range g.Neighbours(u) {
		if g.Degree(x) > largestRelay {
			continue
		}
		share := 1 / float32(g.Degree(x))
		root := float32(math.Sqrt(float64(share)))
		for _, y := range g.Neighbours(x) {
			r := &s.reach[y]
			if r.paths == 0 {
				s.touched = append(s.touched, y)
			}
			r.paths, r.allocation, r.l3 = r.paths+1, r.allocation+share, r.l3+root
		}
	}
}

// addLocal visits each pair from both ends, node by node.
func (f *featurer) addLocal(ctx context.Context, list []graph.Pair, table boost.Table) error {
	g := f.in.Graph
	items := make([][]int32, g.Nodes())
	for item, p := range list {
		items[p.U], items[p.V] = append(items[p.U], int32(item)), append(items[p.V], int32(item))
	}
	scratch := task.NewScratch(f.in.Threads, func() *surroundings {
		return &surroundings{Community: neighbours.NewCommunity(g), reach: make([]twoSteps, g.Nodes()),
			distance: make([]int32, g.Nodes()), queue: make([]int32, g.Nodes())}
	})
	return task.Ranges(ctx, "measuring pairs", f.in.Threads, g.Nodes(), 8, func(worker, from, to int) {
		s := scratch.Of(worker)
		for u := int32(from); int(u) < to; u++ {
			if len(items[u]) > 0 {
				f.addAround(s, u, list, items[u], table)
			}
		}
	})
}

func (f *featurer) addAround(s *surroundings, u int32, list []graph.Pair, items []int32, table boost.Table) {
	g, components := f.in.Graph, f.in.Components()
	s.expand(g, u)
	degree := float32(g.Degree(u))
	own := [endFeatures]float32{eDegree: degree, eStrength: float32(f.in.Strengths()[u]), eComponent: float32(components.Size[components.Of[u]])}
	for _, y := range g.Neighbours(u) {
		own[eClustering] += s.reach[y].paths / max(1, degree*(degree-1))
		own[eNeighbourDegree] += float32(g.Degree(y)) / degree
	}
	searched := false
	for _, item := range items {
		p, row := list[item], table.Row(int(item))
		v, end := p.U+p.V-u, row[pairFeatures:][:endFeatures]
		if u == p.V {
			end = row[pairFeatures+endFeatures:]
		}
		copy(end, own[:])
		var three twoSteps
		for _, y := range g.Neighbours(v) {
			if r, other := s.reach[y], float32(g.Degree(y)); r.paths > 0 && other <= largestRelay {
				three.paths += r.paths
				three.allocation += r.allocation / other
				three.l3 += r.l3 / float32(math.Sqrt(float64(other)))
				likeness := r.paths / (degree + other - r.paths)
				end[eLikenessSum], end[eLikenessMax] = end[eLikenessSum]+likeness, max(end[eLikenessMax], likeness)
			}
		}
		if r := s.reach[v]; r.paths > 0 {
			end[eLocalShare] = degree * r.allocation / r.paths
		}
		if u != p.U {
			continue
		}
		addPair(g, s, p, three, row)
		switch {
		case row[fCommon] > 0:
			row[fDistance] = 2
		case three.paths > 0:
			row[fDistance] = 3
		case components.Of[u] != components.Of[v]:
			row[fDistance] = math.MaxFloat32
		case f.conductance == nil:
			row[fDistance] = 4
		default:
			if !searched {
				g.Distances(u, s.distance, s.queue)
				searched = true
			}
			row[fDistance] = float32(s.distance[v])
		}
	}
}

func addPair(g *graph.Graph, s *surroundings, p graph.Pair, three twoSteps, row []float32) {
	row[fCannistraci] = float32(s.Score(g, p))
	for _, c := range s.Common {
		degree := float64(g.Degree(c.Node))
		row[fAdamicAdar] += float32(1 / math.Log(degree))
		row[fAllocation] += float32(1 / degree)
	}
	a, b, common := float32(g.Degree(p.U)), float32(g.Degree(p.V)), float32(len(s.Common))
	row[fCommon], row[fJaccard], row[fOverlap], row[fProduct] = common, common/max(1, a+b-common), common/max(1, min(a, b)), a*b
	row[fThreePaths], row[fThreeDensity], row[fL3], row[fThreeAllocation] = three.paths, three.paths/max(1, a*b), three.l3, three.allocation
	row[fNearness] = float32(drawChance(g, row))
}
