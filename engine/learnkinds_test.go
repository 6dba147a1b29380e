package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// pharmacy has drugs that treat the disease of the gene that they bind, but for the first few, which are left to
// be found. Drugs also cause diseases at random, and each of those few causes the one that it should treat.
func pharmacy(drugs, untold int) (rows, missing []string) {
	const genes = 12
	random := rand.New(rand.NewPCG(3, 0))
	for gene := range genes {
		rows = append(rows, fmt.Sprintf("gene%d underlies ill%d", gene, gene))
	}
	for drug := range drugs {
		treats, caused := fmt.Sprintf("drug%d treats ill%d", drug, drug%genes), random.IntN(genes)
		if drug < untold {
			missing, caused = append(missing, treats), drug%genes
		} else {
			rows = append(rows, treats)
		}
		rows = append(rows, fmt.Sprintf("drug%d binds gene%d", drug, drug%genes),
			fmt.Sprintf("drug%d causes ill%d", drug, caused))
	}
	return rows, missing
}

func TestBlendFindsAKindBehindALinkOfAnother(t *testing.T) {
	ctx := t.Context()
	rows, missing := pharmacy(48, 3)
	n := networkOfKinds(t, rows)
	a := must(NewAnalysis(n, Options{Directed: true, Kinds: "treats", Threads: 3}))(t)
	ranking := must(a.Rank(ctx, Blend, Scope{}, 0))(t)
	var best []string
	promised := 0.0
	for i, row := range ranking.Rows {
		if promised += row.Score; i < len(missing) {
			best = append(best, spell(n, row.Triple()))
		}
	}
	if slices.Sort(best); !slices.Equal(best, missing) {
		t.Errorf("the best are %q, want %q", best, missing)
	}
	if !near(promised, 45.0/9, 0.2) {
		t.Errorf("the chances add up to %v, but a ninth of 45 links are taken to be missing", promised)
	}

	// A score depends neither on the threads, the rows' order, the other kinds asked for, nor the question.
	slices.Reverse(rows)
	again := must(NewAnalysis(networkOfKinds(t, rows), Options{Directed: true, Kinds: AllKinds, Threads: 1}))(t)
	top := ranking.Rows[0]
	treats := must(again.OfKind(top.Kind()))(t)
	for _, row := range must(treats.Rank(ctx, Blend, Scope{OneNode: true, Node: top.Oriented().B}, 0))(t).Rows {
		at := slices.IndexFunc(ranking.Rows, func(r Row) bool { return r.Triple() == row.Triple() })
		if !near(row.Score, ranking.Rows[at].Score, 1e-6) {
			t.Fatalf("%s scores %v and %v", spell(n, row.Triple()), row.Score, ranking.Rows[at].Score)
		}
	}
	if _, err := again.Scores(ctx, Blend, []Pair{top.Oriented()}); err == nil {
		t.Error("a pair was scored without its kind")
	}

	drivers, _, err := a.Drivers(ctx, top.Oriented())
	logOdds := 0.0
	for _, driver := range drivers {
		logOdds += driver.Effect
	}
	if err != nil || !near(1/(1+math.Exp(-logOdds)), top.Score, 1e-5) {
		t.Errorf("the drivers add up to the log-odds %v for a chance of %v (%v)", logOdds, top.Score, err)
	}

	pair := Pair{must(n.Node("drug0"))(t), must(n.Node("ill0"))(t)}
	var told []string
	for _, rule := range must(a.Rules(ctx, Blend, pair))(t) {
		var links []string
		for _, link := range rule.Links {
			links = append(links, spell(n, link))
		}
		told = append(told, fmt.Sprint(links, rule.Fixed, rule.Right, rule.Cases))
	}
	// Of 48 such paths 45 end in a link, and so do the 3 other drugs that bind that gene.
	for _, want := range []string{"[drug0 binds gene0 gene0 underlies ill0] false 45 48",
		"[drug0 binds gene0] true 3 3"} {
		if !slices.Contains(told, want) {
			t.Errorf("the rules %q lack %q", told, want)
		}
	}

	// A link is scored as if it were missing, so one that nothing supports is the least expected.
	odd := must(NewAnalysis(networkOfKinds(t, append(rows, "drug20 treats ill1")), a.options))(t)
	links := must(odd.Rank(ctx, Blend, Scope{Linked: true}, 0))(t).Rows
	if got := spell(n, links[len(links)-1].Triple()); len(links) != 46 || got != "drug20 treats ill1" {
		t.Errorf("the last of %d links is %s", len(links), got)
	}
}

func TestNextLearnsWhichKindFollowsWhich(t *testing.T) {
	var rows []string
	random := rand.New(rand.NewPCG(5, 0))
	const days, delay = 120, 4
	var unmet []string
	for day, p := range random.Perm(30 * 29)[:days] {
		u, v := p/29, (p/29+1+p%29)%30
		rows = append(rows, fmt.Sprintf("%d calls %d %d", u, v, day))
		if meeting := fmt.Sprintf("%d meets %d", u, v); day+delay < days {
			rows = append(rows, fmt.Sprintf("%s %d", meeting, day+delay))
		} else {
			unmet = append(unmet, meeting)
		}
	}
	n := networkOfKinds(t, rows)
	a := must(NewAnalysis(n, Options{Directed: true, Kinds: "meets"}))(t)
	for _, row := range must(a.Rank(t.Context(), Next, Scope{}, delay))(t).Rows {
		if !slices.Contains(unmet, spell(n, row.Triple())) {
			t.Errorf("%s is expected, but only %q have called and not met", spell(n, row.Triple()), unmet)
		}
	}
}
