package cli

import (
	"math"
	"slices"
	"testing"

	"clx/engine"
)

type explainDocument struct {
	Source, Target string
	Linked         bool
	Common         []string
	Distance       *int
	Methods        []struct {
		Method string
		Score  *float64
		Rank   *int
	}
	Shares []struct{ Ad, RA float64 } `json:"common_shares"`
	Routes []struct {
		Nodes   []string
		Current float64
	}
	OtherRoutes float64 `json:"other_routes"`
	Walks       []struct{ Score float64 }
	LongerWalks float64 `json:"longer_walks"`
	Drivers     []struct{ Effect float64 }
}

func TestExplainGivesPartsThatAddUpToTheScores(t *testing.T) {
	got := decode[explainDocument](clx(t, "explain karate 34 3 --format json"))
	if got.Source != "34" || got.Routes[0].Nodes[0] != "34" || got.Linked || *got.Distance != 2 ||
		len(got.Methods) != len(engine.Methods()) ||
		!slices.Equal(got.Common, []string{"9", "10", "14", "28", "29", "33"}) || *got.Methods[0].Rank != 1 ||
		!near(*got.Methods[0].Score, 4.725650, 1e-6) {
		t.Fatalf("got %+v", got)
	}
	sums, logOdds := map[string]float64{"G": got.OtherRoutes, "H": got.LongerWalks}, 0.0
	for _, share := range got.Shares {
		sums["Ad"], sums["RA"] = sums["Ad"]+share.Ad, sums["RA"]+share.RA
	}
	for _, route := range got.Routes {
		sums["G"] += route.Current
	}
	for _, walk := range got.Walks {
		sums["H"] += walk.Score
	}
	for _, driver := range got.Drivers {
		logOdds += driver.Effect
	}
	sums["Blend"] = 1 / (1 + math.Exp(-logOdds))
	for _, m := range got.Methods {
		if sum, split := sums[m.Method]; split && !near(sum, *m.Score, 1e-6) {
			t.Errorf("the parts of %s add up to %v, not %v", m.Method, sum, *m.Score)
		}
	}
}

func TestExplainReads(t *testing.T) {
	// Degrees of 10 and 17 allow at most 170/27.
	clx(t, "explain karate 3 34").prints("degrees 10 and 17", "╌ conjectural ╌", "6 common neighbours",
		"ceiling of 6.296", "walk length", "base rate")
	clx(t, "explain karate 3 34 -m G --ascii").prints("- - conjectural - -")
	clx(t, "explain karate 3 34 -m G --format csv").
		prints("source,target,linked,common,method,score,rank,", "3,34,false,")
}

func TestExplainRanksALinkAmongTheLinks(t *testing.T) {
	// Table A1 removes 1–2 second.
	got := decode[explainDocument](clx(t, "explain karate 1 2 -m G --format json"))
	if !got.Linked || *got.Methods[0].Rank != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestExplainAcrossComponents(t *testing.T) {
	r := piped(t, links("a-b x-y"), "explain - a x -m G --format json").prints(`"common": []`, `"routes": []`)
	got := decode[explainDocument](r)
	if got.Distance != nil || got.Methods[0].Rank != nil || *got.Methods[0].Score != 0 {
		t.Errorf("got %+v", got)
	}
	piped(t, links("a-b x-y"), "explain - a x -m G").prints("no path joins them", "no evidence")
}

func TestExplainGoesOnPastARefusal(t *testing.T) {
	const line = "explain lesmis Javert Marius --max-walk inf -m H"
	got := decode[explainDocument](clx(t, line+",G --format json").says("diverges"))
	if got.Methods[0].Score != nil || *got.Methods[1].Rank != 1 {
		t.Errorf("got %+v", got)
	}
	clx(t, line+",G").prints("refused", "diverges", "6.878")
	clx(t, line).exits(exitFailure).says("diverges")
}
