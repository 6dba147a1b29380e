package scan

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/scoringtest"
)

func TestOrderIsByFallingBoundAndThenName(t *testing.T) {
	random, bound := graph.NewRandom(1, 1), make([]float64, 500)
	var want []int32
	for u := range bound {
		bound[u] = float64(random.IntN(9)) * math.Pow(0.1, float64(random.IntN(9)-4))
		if bound[u] > 0 && u != 7 {
			want = append(want, int32(u))
		}
	}
	slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(bound[b], bound[a]) })
	order := NewOrder(bound, func(u int32) bool { return u == 7 })
	if !slices.Equal(order.Nodes, want) {
		t.Fatalf("nodes = %v, want %v", order.Nodes, want)
	}
	reach := order.Reaching(bound[want[100]])
	if reach <= 100 || bound[want[reach-1]] != bound[want[100]] || bound[want[reach]] == bound[want[100]] {
		t.Errorf("%d nodes reach the bound of the 101st", reach)
	}
	if places := order.Places(); places[7] != -1 || places[want[33]] != 33 {
		t.Errorf("places = %v", places)
	}
}

func TestScanRowsStopsAtTheBarEvenInATie(t *testing.T) {
	const n = 400
	g := scoringtest.Graph(n, nil, func(_, _ int) float64 { return 0 })
	for name, boundOf := range map[string]func(u int) float64{
		"falling": func(u int) float64 { return float64(n - u) },
		"tied":    func(int) float64 { return 1 },
	} {
		bound := make([]float64, n)
		for u := range bound {
			bound[u] = boundOf(u)
		}
		order, top, rows := NewOrder(bound, scoring.SkipNone), pairs.NewTop(5), 0
		err := order.ScanRows(t.Context(), g, 1, top, func(_, place int, feed *pairs.Feed) {
			rows++
			for _, v := range order.Nodes[place+1:] {
				feed.Offer(order.Nodes[place], v, bound[v])
			}
		})
		list, _ := top.List()
		if err != nil || rows > n/10 || len(list) != 5 || list[0].Pair != graph.NewPair(0, 1) {
			t.Errorf("%s: %d rows gave %v, error %v", name, rows, list, err)
		}
	}
}

func TestATieIsNotSettledWhileEarlierNamesAreToCome(t *testing.T) {
	const n = 200
	bound := make([]float64, n)
	for u := range bound {
		bound[u] = 1 - 1e-13*float64((u+n-2)%n) // all tied, with nodes 0 and 1 last
	}
	order, top := NewOrder(bound, scoring.SkipNone), pairs.NewTop(5)
	g := scoringtest.Graph(n, nil, func(_, _ int) float64 { return 0 })
	err := order.ScanRows(t.Context(), g, 1, top, func(_, place int, feed *pairs.Feed) {
		for _, v := range order.Nodes[place+1:] {
			feed.Offer(order.Nodes[place], v, bound[v])
		}
	})
	list, _ := top.List()
	if err != nil || list[0].Pair != graph.NewPair(0, 1) {
		t.Errorf("list = %v, error %v; want 0–1 first", list, err)
	}
}

func TestPairsGoToTheirBusierEndWithinAComponent(t *testing.T) {
	g := scoringtest.Graph(6, nil, func(u, v int) float64 { return scoringtest.LinkIf(v == u+1 && v < 5) })
	groups := GroupBySource(
		scoringtest.Input(g, 1),
		[]graph.Pair{{U: 0, V: 3}, {U: 3, V: 5}, {U: 3, V: 4}, {U: 1, V: 3}},
	)
	if len(groups) != 1 || groups[0].Source != 3 || !slices.Equal(groups[0].Items, []int32{0, 2, 3}) {
		t.Errorf("groups = %+v", groups)
	}
}
