package blend

import (
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// randomLinks links each pair with its own chance.
func randomLinks(nodes int32, chance func(u, v int32) float64) (links []graph.Pair) {
	random := graph.NewRandom(1, 1)
	for u := range nodes {
		for v := u + 1; v < nodes; v++ {
			if random.Float64() < chance(u, v) {
				links = append(links, graph.Pair{U: u, V: v})
			}
		}
	}
	return links
}

func input(nodes int, links []graph.Pair) *scoring.Input {
	empty := &graph.Graph{Start: make([]int32, nodes+1)}
	settings := scoring.Settings{Limits: task.Limits{Threads: 2, Memory: 1 << 30}, Seed: 1}
	return scoring.NewInput(empty.Edited(links, nil), settings)
}

func trained(t *testing.T, in *scoring.Input) *Learner { return must(New(t.Context(), in)).(*Learner) }

// inGroups links the pairs within each run of so many nodes, with a chance.
func inGroups(size int32, chance float64) func(u, v int32) float64 {
	return func(u, v int32) float64 {
		if u/size == v/size {
			return chance
		}
		return 0
	}
}

// In groups of density q with a tenth of the links hidden, an unlinked pair of a group is a hidden link
// with the chance 0.1q/(1 − 0.9q), and no feature can tell more.
func TestScoresAreTheTrueChances(t *testing.T) {
	const nodes, size = 160, 16
	for _, density := range []float64{1, 0.6} {
		in := input(nodes, randomLinks(nodes, inGroups(size, 0.9*density)))
		list := in.Graph.CandidatePairs()
		var inside, count, outside float64
		for i, score := range must(trained(t, in).Scores(t.Context(), list)) {
			if list[i].U/size == list[i].V/size {
				inside, count = inside+score, count+1
			} else {
				outside += score
			}
		}
		want := 0.1 * density / (1 - 0.9*density)
		if got := inside / count; math.Abs(got-want) > 0.25*want || outside > 0.2*inside {
			t.Errorf("density %v: mean chance %v, want %v; %v links promised elsewhere", density, got, want, outside)
		}
	}
}

func TestDegenerateNetworksGetChances(t *testing.T) {
	for name, chance := range map[string]func(u, v int32) float64{
		"complete": inGroups(24, 1),
		"matching": inGroups(2, 1),
		"star":     func(u, _ int32) float64 { return float64(1 - u) },
	} {
		in := input(24, randomLinks(24, chance))
		for _, score := range must(trained(t, in).Scores(t.Context(), []graph.Pair{{U: 0, V: 1}, {U: 5, V: 9}})) {
			if !(score > 0 && score <= 1) {
				t.Errorf("%s: a score of %v", name, score)
			}
		}
	}
}

// In a two-mode network of groups, pairs across the sides have no common neighbour.
func TestThePriorIsAnIndexThatSuitsTheNetwork(t *testing.T) {
	for _, twoMode := range []bool{false, true} {
		l := trained(t, input(60, randomLinks(60, func(u, v int32) float64 {
			if twoMode && u%2 == v%2 {
				return 0
			}
			return 0.04 + inGroups(6, 0.9)(u, v)
		})))
		name := l.features[l.prior.feature]
		onTwoSteps := slices.Contains([]int{allocation, hebb2, hebb3}, l.prior.feature)
		if onTwoSteps == twoMode || l.prior.slope <= 0 {
			t.Errorf("two-mode %v: the prior is %s with the slope %v", twoMode, name, l.prior.slope)
		}
	}
}

// So few links leave the second opinion a say, which the parts and the total must both allow for.
func TestOnASmallNetworkPartsAddUpToScoresAndScoresToTheMissingLinks(t *testing.T) {
	in := input(60, randomLinks(60, func(u, v int32) float64 { return 0.02 + inGroups(10, 0.6)(u, v) }))
	l, list := trained(t, in), in.Graph.CandidatePairs()
	scores := must(l.Scores(t.Context(), list))
	missing := float64(in.Graph.Links()) / 9
	if promised := floats.Sum(scores); l.secondShare < 0.1 || math.Abs(promised/missing-1) > 0.25 {
		t.Errorf("%v links are promised, not %v; the second opinion counts %v", promised, missing, l.secondShare)
	}
	best, logOdds := floats.MaxIdx(scores), 0.0
	for _, part := range must(l.Parts(t.Context(), list[best])) {
		logOdds += part.Value
	}
	if got := 1 / (1 + math.Exp(-logOdds)); math.Abs(got/scores[best]-1) > 1e-9 {
		t.Errorf("the parts give %v, and the score is %v", got, scores[best])
	}
}

func TestCalibrationIsSmoothAndRising(t *testing.T) {
	l := &Learner{Problem: Problem{History: History{Incomplete: true}}}
	previous := math.Inf(-1)
	for logRatio := -400.0; logRatio < 400; logRatio += 0.5 {
		got := l.calibrated(logRatio)
		if !(got > previous) || math.IsInf(got, 0) {
			t.Fatalf("at %v: %v after %v", logRatio, got, previous)
		}
		previous = got
	}
	// A small ratio is the chance itself.
	if got := l.calibrated(math.Log(0.01)); math.Abs(got-math.Log(0.01/0.99)) > 1e-4 {
		t.Errorf("a ratio of 0.01 has log-odds %v", got)
	}
}

func TestDrawsComeAsOftenAsTheirChanceSays(t *testing.T) {
	const nodes, draws = 9, 100_000
	in := input(nodes, randomLinks(nodes-1, func(u, _ int32) float64 { return 0.7 / float64(1+u/2) }))
	for _, directed := range []bool{false, true} {
		p := Problem{Input: in}
		if directed {
			p.Directed = &Directed{}
		}
		counts, random := map[graph.Pair]float64{}, graph.NewRandom(2, 1)
		for range draws {
			counts[p.pair(drawPair(in.Graph, directed, random))]++
		}
		list := in.Graph.CandidatePairs()
		if directed {
			for _, link := range in.Graph.LinkPairs() {
				list = append(list, graph.Pair{U: link.V, V: link.U})
			}
		}
		out := measured(t, neighbourhoodGroup(directed), in, list)
		for i, pair := range list {
			if want := draws * float64(out.Row(i)[nearness]); math.Abs(counts[pair]-want) > 4*math.Sqrt(want) {
				t.Errorf("directed %v: %v was drawn %v times, want %v", directed, pair, counts[pair], want)
			}
		}
	}
}

func measured(t *testing.T, group Group, in *scoring.Input, list []graph.Pair) Columns {
	t.Helper()
	out := NewColumns(len(list), len(group.Features))
	if err := must(group.Prepare(t.Context(), Snapshot{Input: in})).Measure(t.Context(), list, out); err != nil {
		t.Fatal(err)
	}
	return out
}

// Nodes 0 and 1 share 2 and 3, which are linked. Node 4 hangs between 3 and 1.
func TestNeighbourhoodFeaturesWorkedByHand(t *testing.T) {
	var links []graph.Pair
	for _, l := range [][2]int32{{0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {3, 4}, {1, 4}} {
		links = append(links, graph.NewPair(l[0], l[1]))
	}
	group := neighbourhoodGroup(false)
	out := measured(t, group, input(5, links), []graph.Pair{{U: 0, V: 1}, {U: 1, V: 0}})
	const smaller, larger = pairFeatures, pairFeatures + endFeatures
	for feature, want := range map[int]float64{
		commonCount: 2, jaccard: 2.0 / 3, overlap: 1, allocation: 1.0/3 + 1.0/4, hebb2: 2 + 1, hebb3: 1 + 0.5,
		commonDensity: 1, commonClustering: 2.0/3 + 3.0/6, threeStepPaths: 3, threeStepAllocation: 2.0/12 + 1.0/8,
		distance: 2, smaller + endDegree: 2, larger + endDegree: 3, smaller + endClustering: 1,
		larger + endClustering: 2.0 / 3, smaller + endNeighbourDegree: 3.5, smaller + endRivalry: 1,
	} {
		for item := range 2 {
			if got := float64(out.Row(item)[feature]); math.Abs(got-want) > 1e-6 {
				t.Errorf("%s = %v, want %v", group.Features[feature], got, want)
			}
		}
	}
}

func TestSketchTellsNearFromFarOnARing(t *testing.T) {
	const nodes = 200
	var links []graph.Pair
	for u := range int32(nodes) {
		links = append(links, graph.NewPair(u, (u+1)%nodes))
	}
	var near, far []graph.Pair
	for u := range int32(nodes / 2) {
		near, far = append(near, graph.Pair{U: u, V: u + 4}), append(far, graph.Pair{U: u, V: u + nodes/2})
	}
	// After t steps a walk has a variance of 2t/3, so two that start 4 apart have a cosine of about exp(−6/t).
	const angle = sketchFeatures * (len(sketchSteps) - 1)
	steps := float64(sketchSteps[len(sketchSteps)-1])
	for want, list := range map[float64][]graph.Pair{1 - math.Exp(-6/steps): near, 1: far} {
		out, mean := measured(t, sketchGroup(), input(nodes, links), list), 0.0
		for item := range list {
			mean += float64(out.Row(item)[angle]) / float64(len(list))
		}
		if math.Abs(mean-want) > 0.1 {
			t.Errorf("pairs like %v: 1 − cosine = %v, want %v", list[0], mean, want)
		}
	}
}

func top(t *testing.T, l *Learner, rows, k int) []pairs.Ranked {
	t.Helper()
	sink := pairs.NewTop(k)
	if err := l.ScanRows(t.Context(), rows, sink); err != nil {
		t.Fatal(err)
	}
	list, _ := sink.List()
	return list
}

func TestShortlistHoldsTheScorersBestPairs(t *testing.T) {
	t.Parallel()
	const nodes = 600
	// Groups, a few hubs, and nodes that have lost their only link to one.
	l := trained(t, input(nodes, randomLinks(nodes, func(u, v int32) float64 {
		if u < 3 {
			return 0.2
		}
		return inGroups(8, 0.5*float64(1-v/400))(u, v)
	})))
	depth := l.Depth(1)
	best, listed := top(t, l, scoring.AllRows, depth), must(l.Shortlisted(t.Context(), 1))
	missed := 0
	for _, row := range best {
		if _, found := slices.BinarySearchFunc(listed, row.Pair, graph.ComparePairs); !found {
			missed++
		}
	}
	if missed > depth/20 || int64(len(listed)) > l.candidates()/4 {
		t.Errorf("a shortlist of %d misses %d of the best %d", len(listed), missed, depth)
	}
	if longer := must(l.Shortlisted(t.Context(), depth+1)); len(longer) < 2*len(listed) {
		t.Errorf("more rows take the shortlist from %d pairs to %d", len(listed), len(longer))
	}
}

func TestHighestKeepsTheLargestValues(t *testing.T) {
	random := graph.NewRandom(1, 1)
	for range 300 {
		list := make([]rankedNode, 1+random.IntN(30))
		for i := range list {
			list[i].value = float32(random.IntN(8))
		}
		count := random.IntN(len(list) + 1)
		for _, kept := range highest(list, count) {
			if slices.ContainsFunc(list[count:], func(r rankedNode) bool { return r.value > kept.value }) {
				t.Fatalf("the first %d of %v", count, list)
			}
		}
	}
}

// partners is a Group that knows what the structure cannot: which nodes belong together, and in which order.
type partners struct{}

const partnerPairs = 250

func (partners) Measure(_ context.Context, list []graph.Pair, out Columns) error {
	for item, p := range list {
		if p.U%2 == 1 && p.V == p.U-1 {
			out.Row(item)[0] = 1
		}
	}
	return nil
}

func (partners) Propose(context.Context, int) (list []graph.Pair, _ error) {
	for i := range int32(partnerPairs) {
		list = append(list, graph.Pair{U: 2 * i, V: 2*i + 1})
	}
	return list, nil
}

func TestAGroupIsLearntFromProposesPairsAndIsNamed(t *testing.T) {
	t.Parallel()
	const known = 225
	var links, undirected []graph.Pair
	for i := range int32(known) {
		link := graph.Pair{U: 2*i + 1, V: 2 * i}
		links, undirected = append(links, link), append(undirected, link.Unordered())
	}
	p := Problem{
		Input:    input(2*partnerPairs+400, undirected),
		Directed: &Directed{known, func(from, to int32) bool { return from%2 == 1 && to == from-1 && from < 2*known }},
		Groups: []Group{{
			Features: []string{"partners"},
			Prepare:  func(context.Context, Snapshot) (Measurer, error) { return partners{}, nil },
		}},
	}
	p.History = must(p.MissingAtRandom(links))
	l, missing := must(Train(t.Context(), p)), graph.Pair{U: 2*partnerPairs - 1, V: 2*partnerPairs - 2}
	scores := must(l.Scores(t.Context(), []graph.Pair{missing, {U: missing.V, V: missing.U}}))
	parts, logOdds := must(l.Parts(t.Context(), missing)), 0.0
	for _, part := range parts {
		logOdds += part.Value
	}
	if scores[0] < 10*scores[1] || math.Abs(1/(1+math.Exp(-logOdds))/scores[0]-1) > 1e-9 ||
		!slices.ContainsFunc(parts[:3], func(part scoring.Part) bool { return part.Feature == "partners" }) {
		t.Errorf("scores %v, from %v", scores, parts)
	}
	if !slices.Contains(must(l.Shortlisted(t.Context(), 1)), missing) {
		t.Error("the proposed pair is not on the shortlist")
	}
}
