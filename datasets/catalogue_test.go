package datasets_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"clx/datasets"
	"clx/engine"
)

func degreeOf(t *testing.T, net *engine.Network, name string) int {
	t.Helper()
	node, err := net.Node(name)
	must(t, err)
	return net.Degree(node)
}

func TestBuiltIns(t *testing.T) {
	// Sizes, total weights and degrees as NetworkX gives them.
	want := map[string]struct {
		nodes, links, degree int
		weight               float64
		hub                  string
	}{
		"karate": {
			34,
			78,
			17,
			78,
			"34",
		},
		"lesmis":     {77, 254, 36, 820, "Valjean"},
		"florentine": {15, 20, 6, 20, "Medici"},
		"davis":      {32, 89, 14, 89, "E8"},
		"hartford":   {212, 284, 15, 284, "50"},
	}
	observed := slices.DeleteFunc(datasets.BuiltIns(), func(b datasets.BuiltIn) bool {
		return strings.Contains(b.Credit, "simulation")
	})
	if len(observed) != len(want) {
		t.Fatalf("listed %v", datasets.BuiltIns())
	}
	for _, b := range observed {
		net, w, weight := mustLoad(t, b.Name, options{}), want[b.Name], 0.0
		for _, linkWeight := range net.Links() {
			weight += linkWeight
		}
		if net.NumNodes() != w.nodes || b.Nodes != w.nodes || net.NumLinks() != w.links || b.Links != w.links || weight != w.weight ||
			degreeOf(t, net, w.hub) != w.degree || net.TwoMode() != (b.Name == "davis") ||
			len(net.Notes()) > 0 {
			t.Errorf(
				"%+v loads with %d nodes, %d links, weight %v and notes %q",
				b,
				net.NumNodes(),
				net.NumLinks(),
				weight,
				net.Notes(),
			)
		}
	}
	if mustLoad(t, "lesmis", options{Weight: "none"}).HasWeights() {
		t.Error("lesmis kept its weights")
	}
}

func TestGeneratorsWithCertainOutcomes(t *testing.T) {
	for spec, want := range map[string]string{
		"ba:n=3,m=2":               "1-2, 1-3, 2-3",
		"er:n=3,p=1":               "1-2, 1-3, 2-3",
		"er:n=2,p=0":               "1, 2",
		"er:n=2,p=1e-300":          "1, 2",
		"ws:n=4,k=2,p=0":           "1-2, 1-4, 2-3, 3-4",
		"ws:n=3,k=2,p=1":           "1-2, 1-3, 2-3",
		"sbm:n=5,k=2,pin=1,pout=0": "1-2, 1-3, 2-3, 4-5",
		"sbm:n=4,k=2,pin=0,pout=1": "1-3, 1-4, 2-3, 2-4",
	} {
		if got := sketch(mustLoad(t, spec, options{})); got != want {
			t.Errorf("%s gave %s; want %s", spec, got, want)
		}
	}
}

func TestGeneratorsFollowTheirModels(t *testing.T) {
	// Expected links from each model's definition, within five standard deviations.
	for spec, want := range map[string][2]float64{
		"ba:n=5000,m=4":                      {10 + 4995*4, 0},
		"ws:n=2000,k=6,p=0.5":                {6000, 0},
		"ws:n=12,k=10,p=1":                   {60, 0},
		"er:n=2000,p=0.01":                   {19990, 5 * 141},
		"er:n=200,p=0.9":                     {17910, 5 * 43},
		"sbm:n=1000,k=2,pin=0.05,pout=0.002": {12475 + 500, 5 * 112},
	} {
		net := mustLoad(t, spec, options{})
		if math.Abs(float64(net.NumLinks())-want[0]) > want[1] || len(net.Notes()) > 0 {
			t.Errorf(
				"%s has %d links and notes %q; want %v ± %v and no loops or repeats",
				spec,
				net.NumLinks(),
				net.Notes(),
				want[0],
				want[1],
			)
		}
	}
	// Preferential attachment leaves 2/(m+2) of the nodes at degree m; uniform attachment, 1/(m+1).
	net, least := mustLoad(t, "ba:n=10000,m=2", options{}), 0
	for node := range net.NumNodes() {
		if net.Degree(node) == 2 {
			least++
		}
	}
	if least < 4800 || least > 5200 {
		t.Errorf("%d nodes have the least degree; want about 5000", least)
	}
	moved := 0
	for pair := range mustLoad(t, "ws:n=5000,k=4,p=0.2", options{}).Links() {
		if gap := pair.B - pair.A; min(gap, 5000-gap) > 2 {
			moved++
		}
	}
	if moved < 1800 || moved > 2200 {
		t.Errorf("%d links were rewired; want about 2000", moved)
	}
}

func TestSeedsAndDraws(t *testing.T) {
	for _, g := range datasets.Generators() {
		load := func(spec string, seed uint64) string { return sketch(mustLoad(t, spec, options{Seed: seed})) }
		if load(g.Name, 0) != load(g.Example, 9) || load(g.Name, 9) != load(g.Name+":seed=9", 0) ||
			load(g.Name, 9) == load(g.Name, 1) {
			t.Errorf("%s does not follow its seed", g.Name)
		}
		draw, ok := datasets.Draws(g.Name, 9)
		if !ok {
			t.Fatalf("%s is not a generator", g.Name)
		}
		var runs [4]string
		var group sync.WaitGroup
		for i := range runs {
			group.Go(func() {
				if net, err := draw(t.Context(), i%3); err == nil {
					runs[i] = sketch(net)
				}
			})
		}
		group.Wait()
		if runs[0] != load(g.Name, 9) || runs[3] != runs[0] || runs[1] == runs[0] || runs[2] == runs[1] ||
			runs[1] == load(g.Name, 10) {
			t.Errorf("the runs of %s are not repeatable and distinct", g.Name)
		}
	}
	if _, ok := datasets.Draws("karate", 1); ok {
		t.Error("karate is not a generator")
	}
}

func TestGeneratorMistakes(t *testing.T) {
	for spec, want := range map[string]string{
		"ba:n=3,m=3": "m must be less than n", "ba:n=1.5": "whole number", "ba:n=-4": "whole number", "ba:q=1": "only n, m and seed",
		"ba:100": "name=value", "ba:n=5,n=6": "only once", "ba:seed=x": "seed", "er:p=1.5": "probability", "er:p=NaN": "probability",
		"ws:k=3": "even", "sbm:n=3,k=4": "at most n", "ba:n=" + strconv.Itoa(math.MaxInt32): "50,000,000", "er:n=1e6,p=0.5": "200,000,000",
	} {
		_, err := datasets.Load(t.Context(), spec, options{})
		wantError(t, err, "generator "+strings.Split(spec, ":")[0], want)
	}
}

func builtIn(name string) datasets.BuiltIn {
	all := datasets.BuiltIns()
	return all[slices.IndexFunc(all, func(b datasets.BuiltIn) bool { return b.Name == name })]
}

func TestTheSimulatedRemediesAreAsListed(t *testing.T) {
	net, listed := mustLoad(t, "remedies", options{}), builtIn("remedies")
	if net.NumNodes() != listed.Nodes || net.NumLinks() != listed.Links || net.NumKinds() != 5 {
		t.Errorf("%+v loads with %d nodes, %d links and %d kinds", listed, net.NumNodes(), net.NumLinks(),
			net.NumKinds())
	}
}

func TestTheSimulatedMessagesAreAsListed(t *testing.T) {
	net := mustLoad(t, "messages", options{})
	listed := builtIn("messages")
	first, last := net.Span()
	if net.NumNodes() != listed.Nodes || net.NumLinks() != listed.Links || !net.DeclaresDirection() ||
		net.FormatTime(
			first,
		) != "2024-01-02" || net.FormatTime(last) != "2024-12-25" || len(net.NodeAttributes()) != 3 {
		t.Errorf(
			"%+v loads with %d nodes and %d links, from %v to %v",
			listed,
			net.NumNodes(),
			net.NumLinks(),
			first,
			last,
		)
	}
	if mustLoad(t, "messages", options{Time: "none"}).HasTimes() {
		t.Error("messages kept its times")
	}
}
