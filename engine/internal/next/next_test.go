package next

import (
	"math"
	"slices"
	"testing"

	"clx/engine/internal/blend"
	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

const nodes = 14

// randomRecords has repeats, and three records to each time.
func randomRecords(seed uint64, count int) (records []scoring.Record) {
	random := graph.NewRandom(seed, 1)
	for len(records) < count {
		if u, v := random.Int32N(nodes), random.Int32N(nodes); u != v {
			records = append(records, scoring.Record{From: u, To: v, Weight: 1, Time: float64(len(records) / 3)})
		}
	}
	return records
}

func timelineOf(records []scoring.Record, directed bool) *timeline {
	var links []graph.Pair
	for _, r := range records {
		links = append(links, graph.Pair{U: r.From, V: r.To})
	}
	arcs := graph.BothWays(&graph.Graph{Start: make([]int32, nodes+1)}).Edited(links, nil).Unweighted()
	in := scoring.NewInput(arcs.Undirected(nil), scoring.Settings{Limits: task.Limits{Threads: 2, Memory: 1 << 30}})
	in.Data = scoring.Data{Directed: directed, Records: slices.Values(records)}
	in.Arcs = func() *graph.Directed { return arcs }
	return must(newTimeline(in))
}

// featuresAt gives the named features of every ordered pair after so many events.
func featuresAt(t *testing.T, line *timeline, seen int, alongLinks bool) map[graph.Pair]map[string]float64 {
	c := line.cutAfter(seen)
	var arcs func(blend.Snapshot) *graph.Directed
	if alongLinks {
		arcs = func(blend.Snapshot) *graph.Directed { return c.arcs() }
	}
	group := recencyGroup(line, func(blend.Snapshot) int { return seen }, arcs)
	var list []graph.Pair
	for i := range int32(nodes * nodes) {
		if p := (graph.Pair{U: i / nodes, V: i % nodes}); p.U != p.V {
			list = append(list, p)
		}
	}
	out := blend.NewColumns(len(list), len(group.Features))
	snapshot := blend.Snapshot{Input: scoring.NewInput(line.round(c).Graph, line.in.Settings)}
	if err := must(group.Prepare(t.Context(), snapshot)).Measure(t.Context(), list, out); err != nil {
		t.Fatal(err)
	}
	features := map[graph.Pair]map[string]float64{}
	for item, p := range list {
		features[p] = map[string]float64{}
		for i, name := range group.Features {
			features[p][name] = float64(out.Row(item)[i])
		}
	}
	return features
}

func TestFadingFeaturesEqualTheirDefinitionsOnThePastAlone(t *testing.T) {
	const seen, halfLife = 45, 0.35
	records := randomRecords(1, 90)
	for _, alongLinks := range []bool{false, true} {
		var worth [nodes][nodes]float64 // of each link's latest record
		var sent, lastAge, out, in [nodes]float64
		for i, r := range records[:seen] {
			age := 1 - (float64(i/3*3)+1.5)/seen
			for _, p := range []graph.Pair{{U: r.From, V: r.To}, {U: r.To, V: r.From}} {
				if p.U == r.From || !alongLinks {
					worth[p.U][p.V], lastAge[p.U] = math.Exp2(-age/halfLife), age
					sent[p.U] += worth[p.U][p.V]
				}
			}
		}
		for i := range nodes * nodes {
			out[i/nodes] += worth[i/nodes][i%nodes]
			in[i%nodes] += worth[i/nodes][i%nodes]
		}
		for p, got := range featuresAt(t, timelineOf(records, true), seen, alongLinks) {
			var common, allocated, longer float64
			for x := range int32(nodes) {
				common += worth[p.U][x] * worth[x][p.V]
				allocated += worth[p.U][x] * worth[x][p.V] / math.Sqrt((1+in[x])*(1+out[x]))
				for y := range int32(nodes) {
					if y != p.U {
						longer += worth[p.U][x] * worth[y][x] * worth[y][p.V] / math.Sqrt((1+in[x])*(1+out[y]))
					}
				}
			}
			const slowly = " in the long run"
			want := map[string]float64{
				"CN" + slowly: common, "RA" + slowly: allocated, "L3" + slowly: longer,
				"source's activity" + slowly: sent[p.U], "target's partners" + slowly: in[p.V],
				"time since target's last record": lastAge[p.V],
			}
			if alongLinks {
				want = map[string]float64{
					"paths source → · → target" + slowly: common, "RA along the links" + slowly: allocated,
					"L3 over bi-fans" + slowly: longer, "source's activity outwards" + slowly: sent[p.U],
					"target's partners inwards" + slowly: in[p.V], "source's partners inwards" + slowly: in[p.U],
					"link in the other direction used" + slowly: worth[p.V][p.U],
				}
			}
			for name, value := range want {
				if found, ok := got[name]; !ok || math.Abs(found-value) > 1e-5*(1+value) {
					t.Fatalf("%v: %s = %v, want %v", p, name, found, value)
				}
			}
		}
	}
}

func TestACutLooksForThePairsFirstLinkedWithinItsHorizon(t *testing.T) {
	var records []scoring.Record
	add := func(time float64, from, to int32) {
		records = append(records, scoring.Record{From: from, To: to, Weight: 1, Time: time})
	}
	add(math.NaN(), 0, 5)
	for i := range int32(8) {
		add(1, i%4, 4)
	}
	add(2, 4, 0) // a reverse link
	add(2, 1, 2)
	add(2, 1, 6) // with a newcomer
	add(2, 0, 5) // linked before, who knows when
	add(3, 2, 3) // beyond the horizon
	records = append(records, scoring.Record{From: 1, To: 3, Weight: 1, Time: math.NaN(), Added: true})
	for directed, want := range map[bool][]graph.Pair{false: {{U: 1, V: 2}}, true: {{U: 1, V: 2}, {U: 4, V: 0}}} {
		line := timelineOf(records, directed)
		round := line.round(line.cutAfter(8))
		if !slices.Equal(round.Links, want) || round.Graph.Links() != 5 {
			t.Errorf("directed %v: looks for %v after %d links", directed, round.Links, round.Graph.Links())
		}
		if !round.NonLink(2, 3) || round.NonLink(1, 2) || round.NonLink(0, 6) || round.NonLink(2, 1) != directed {
			t.Errorf("directed %v: wrong non-links", directed)
		}
		if last := line.cutAfter(12).links; !slices.Equal(last, []graph.Pair{{U: 1, V: 3}, {U: 2, V: 3}}) {
			t.Errorf("directed %v: the last cut looks for %v, and not for the added link too", directed, last)
		}
	}
}

func TestNoCutSplitsRecordsOfOneTime(t *testing.T) {
	records := randomRecords(2, 100)
	for i := range records {
		records[i].Time = float64(i / 40)
	}
	var seen []int
	for _, c := range must(timelineOf(records, true).cuts(t.Context())) {
		seen = append(seen, c.seen, c.until)
	}
	if !slices.Equal(seen, []int{80, 100, 40, 80}) {
		t.Errorf("cuts and horizons at %v", seen)
	}
}
