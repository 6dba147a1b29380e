package kinds

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"clx/engine/internal/graph"
)

func randomLinks(seed uint64, nodes, kinds, count int32, directed bool) (links []graph.Triple) {
	random := rand.New(rand.NewPCG(seed, 0))
	for range count {
		p := graph.Pair{U: random.Int32N(nodes), V: random.Int32N(1 + random.Int32N(nodes))}
		if !directed {
			p = p.Unordered()
		}
		if p.U != p.V {
			links = append(links, graph.Triple{Pair: p, Kind: random.Int32N(kinds)})
		}
	}
	return graph.SortedTriples(links)
}

func snapshotOf(t *testing.T, sh shape, links []graph.Triple) *snapshot {
	t.Helper()
	s, err := sh.snapshot(t.Context(), links, 2)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// The reference follows every path through the bare list of links.
func TestRulesHaveTheRecordsOfAllSimplePaths(t *testing.T) {
	const nodes, kinds = 9, 2
	links := randomLinks(1, nodes, kinds, 20, true)
	paths, right := map[string]float32{}, map[string]float32{}
	var follow func(path []int32, labels []label)
	follow = func(path []int32, labels []label) {
		end := path[len(path)-1]
		paths[fmt.Sprint(labels)]++
		if slices.Contains(links, graph.Triple{Pair: graph.Pair{U: path[0], V: end}, Kind: 1}) {
			right[fmt.Sprint(labels)]++
		}
		for _, link := range links {
			for back, p := range []graph.Pair{link.Pair, link.Reverse()} {
				if p.U == end && len(labels) < longestPath && !slices.Contains(path, p.V) {
					follow(append(slices.Clip(path), p.V), append(slices.Clip(labels), 2*link.Kind+label(back)))
				}
			}
		}
	}
	for u := range int32(nodes) {
		follow([]int32{u}, nil)
	}
	oneWay := make([]bool, kinds)
	rules := snapshotOf(t, shape{nodes, oneWay, oneWay, reach{longestPath, 1 << 20}, true}, links).rules.byLabel[2]
	long := 0
	for _, rule := range rules {
		labels := fmt.Sprint(rule.labels[:rule.steps])
		if want := (record{right[labels], paths[labels]}); rule.record != want {
			t.Errorf("%s has the record %v, want %v", labels, rule.record, want)
		}
		if delete(right, labels); rule.steps == longestPath {
			long++
		}
	}
	for labels, count := range right {
		if steps := len(labels) / 2; steps == 2 || (steps > 2 && count > 1) {
			t.Errorf("there is no rule for %s, which was right %v times", labels, count)
		}
	}
	if long == 0 {
		t.Error("no rule is of the longest paths")
	}
}

// A list is measured from whichever end is quicker, so a score would otherwise depend on the question.
func TestFeaturesAreTheSameFromEitherEnd(t *testing.T) {
	const nodes, kinds = 24, 3
	for _, directed := range []bool{true, false} {
		links := randomLinks(2, nodes, kinds, 90, directed)
		for _, link := range slices.Clone(links) {
			if directed && link.Kind == 2 && link.U%8 > 0 { // so that paths take this kind both ways
				links = append(links, graph.Triple{Pair: link.Reverse(), Kind: 2})
			}
		}
		links = graph.SortedTriples(links)
		sh := newShape(nodes, kinds, links, directed)
		sh.reach = reach{4, 300} // which drops the paths through hubs
		for kind := range int32(kinds) {
			v := snapshotOf(t, sh, links).view(kind)
			var list []graph.Pair
			for i := range int32(nodes * nodes) {
				if p := (graph.Pair{U: i / nodes, V: i % nodes}); p.U != p.V && !v.linked(p.U, 2*kind, p.V) {
					list = append(list, p)
				}
			}
			forward, _ := v.measure(t.Context(), list, false, ownFeatures)
			backward, _ := v.measure(t.Context(), list, true, ownFeatures)
			for i, value := range forward.Values {
				if other := backward.Values[i]; !(math.Abs(float64(value-other)) <= 1e-6*math.Abs(float64(value))) {
					t.Fatalf("directed %t, kind %d: feature %d of %v is %v and %v",
						directed, kind, i%ownFeatures, list[i/ownFeatures], value, other)
				}
			}
			if slices.Max(forward.Column(flowOfMore)) == 0 || slices.Max(forward.Column(endFeatures+bestFixed)) == 0 {
				t.Error("no pair has a long path, or none a rule with a fixed node")
			}
		}
	}
}

func TestAHubsBillionsOfPathsArePassedOver(t *testing.T) {
	const leaves = 50_000
	var links []graph.Triple
	for leaf := range int32(leaves) {
		links = append(links, graph.Triple{Pair: graph.Pair{U: 0, V: leaf + 1}, Kind: leaf % 2000})
	}
	links = graph.SortedTriples(links)
	if sh := newShape(leaves+1, 2000, links, true); sh.complete || sh.reach.crowd >= leaves {
		t.Errorf("the reach is %v", sh.reach)
	}
}

func TestHighestAgreesWithSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for size := range 40 {
		list := make([]scored, size)
		for i := range list {
			list[i] = scored{int32(i), float32(random.IntN(6))}
		}
		want := slices.SortedFunc(slices.Values(list), falling)[:min(size, 7)]
		if got := highest(list, 7); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
