package engine

import (
	"math"
	"slices"
	"strings"
	"testing"

	"clx/engine/internal/graph"
)

// withCore has hubs that link to one another, in two groups, among nodes of falling degree.
func withCore(t *testing.T, weight func(i, j int) float64) *Network {
	random := graph.NewRandom(5, 0)
	return numbered(t, 70, nil, func(i, j int) float64 {
		chance := 6 / math.Sqrt(float64((i+2)*(j+2)))
		if i%2 != j%2 {
			chance /= 8
		}
		return when(random.Float64() < chance, weight(i, j))
	})
}

func unweighted(int, int) float64 { return 1 }

func TestBlendFindsLinksRemovedOnPurposeOnceItIsTold(t *testing.T) {
	t.Parallel()
	const removed = 20
	net := withCore(t, unweighted)
	found := func(rule, missing string) float64 {
		a := must(NewAnalysis(net, Options{Missing: missing}))(t)
		return must(must(a.Damage(t.Context(), rule, removed))(t).Restore(t.Context(), Blend, 0))(t).K
	}
	untold := found("G", "")
	for _, c := range [][2]string{{"G", "G"}, {"G", MissingStrongest}, {"RA", "ra"}} {
		if told := found(c[0], c[1]); told < removed/2 || told < untold+removed/4 {
			t.Errorf("removed by %s and told %q, Blend finds %v of %d; untold it finds %v", c[0], c[1], told, removed, untold)
		}
	}
}

func promisedBy(t *testing.T, net *Network, options Options, rows int) (promised float64, ranking *Ranking) {
	t.Helper()
	a := must(NewAnalysis(net, options))(t)
	ranking = must(a.Rank(t.Context(), Blend, Scope{}, rows))(t)
	for _, row := range ranking.Rows {
		promised += row.Score
	}
	logOdds, top := 0.0, ranking.Rows[0]
	drivers, _, err := a.Drivers(t.Context(), top.Pair)
	for _, driver := range drivers {
		logOdds += driver.Effect
	}
	if want := math.Log(top.Score / (1 - top.Score)); err != nil || math.Abs(logOdds-want) > 1e-4 {
		t.Errorf("the drivers add up to %v, not %v; %v", logOdds, want, err)
	}
	return promised, ranking
}

func TestChancesAddUpToTheLinksSaidToBeMissing(t *testing.T) {
	t.Parallel()
	net := withCore(t, func(i, j int) float64 { return []float64{1, 1, 2, 1, 5}[(i+j)%5] })
	links := float64(net.NumLinks())
	for _, c := range []struct {
		options Options
		want    float64
		assumes string
	}{
		{Options{MissingShare: 0.25}, links / 3, "if 25% of links are missing at random"},
		{Options{Missing: MissingRecords}, must(net.UnseenLinks(false))(t), "if the records are a random sample"},
		{Options{Missing: "J", MissingShare: 0.2}, links / 4, "if the strongest 20% of links by J were removed"},
	} {
		got, ranking := promisedBy(t, net, c.options, 0)
		if got < 0.6*c.want || got > 1.2*c.want || ranking.Assumes != c.assumes {
			t.Errorf("%+v promises %v links, not %v, %q", c.options, got, c.want, ranking.Assumes)
		}
	}
}

func TestChecksCorrectTheChancesButNotAnExperiment(t *testing.T) {
	t.Parallel()
	net := withCore(t, unweighted)
	_, before := promisedBy(t, net, Options{}, 30)
	var leads []Pair
	for _, row := range before.Rows {
		leads = append(leads, row.Pair)
	}
	added := must(net.Edited(leads, nil))(t)
	confirmed := must(added.WithConfirmed(leads))(t)
	whatIf, _ := promisedBy(t, added, Options{}, 20)
	raised, ranking := promisedBy(t, confirmed, Options{}, 20)
	lowered, _ := promisedBy(t, must(net.WithDismissed(leads))(t), Options{}, 20)
	if raised < 2*whatIf || lowered > whatIf/2 || !strings.HasSuffix(ranking.Assumes, "corrected by 30 checks") {
		t.Errorf("a promise of %v becomes %v or %v, %q", whatIf, raised, lowered, ranking.Assumes)
	}
	a := must(NewAnalysis(confirmed, Options{}))(t)
	if o := a.Outlook(ranking.Rows); o.Expected != raised || float64(o.Low) >= raised || float64(o.High) <= raised {
		t.Errorf("outlook %+v for a promise of %v", o, raised)
	}
	if got := must(a.Damage(t.Context(), Random, 5))(t).After.Assumption(Blend); strings.Contains(got, "check") {
		t.Errorf("links hidden by an experiment are found %s", got)
	}
}

func TestUnseenLinksCountsEveryRecordOfAPair(t *testing.T) {
	spec := Spec{Nodes: strings.Fields("hub a b c d e f g h")}
	for node := range int32(8) {
		spec.Arcs = append(spec.Arcs, Arc{0, node + 1, 1})
	}
	spec.Arcs[0].Weight = 2
	spec.Arcs = append(spec.Arcs, Arc{0, 2, 1}, Arc{0, 3, 1}, Arc{4, 0, 1})
	net := must(must(NewNetwork(spec))(t).Edited([]Pair{{0, 1}}, nil))(t) // an added link is no record
	undirected, directed := must(net.UnseenLinks(false))(t), must(net.UnseenLinks(true))(t)
	if undirected != 4*3/(2*5.0) || directed != 6*5/(2*4.0) {
		t.Errorf("got %v, and %v with direction", undirected, directed)
	}
	spec.Times.Values = make([]float64, len(spec.Arcs)) // with which the records are kept in the file's order
	if got := must(must(NewNetwork(spec))(t).UnseenLinks(false))(t); got != undirected {
		t.Errorf("got %v with times", got)
	}
	spec.WeightName = "Minutes"
	_, err := NewAnalysis(must(NewNetwork(spec))(t), Options{Missing: MissingRecords})
	wantError(t, err, "amounts")
}

func TestAnAccountThatCannotHoldIsRefused(t *testing.T) {
	net := withCore(t, unweighted)
	for says, options := range map[string]Options{
		"not a way of losing":     {Missing: "lost"},
		"removed by Blend":        {Missing: Blend},
		"between 0 and 1":         {MissingShare: 1},
		"few of its records repe": {Missing: MissingRecords},
	} {
		_, err := NewAnalysis(net, options)
		wantError(t, err, says)
	}
}

func TestEvaluationHidesLinksByTheAccount(t *testing.T) {
	net := withCore(t, func(i, j int) float64 { return []float64{1, 1, 2, 1, 40}[(i+j)%5] })
	hiddenBy := func(missing string, run, wantRuns int) (hidden []Pair) {
		a := must(NewAnalysis(net, Options{Missing: missing}))(t)
		e := must(a.NewEvaluator(EvaluationPlan{Methods: []string{"RA"}, Hide: 0.2, Runs: 3}))(t)
		seen, rows, err := e.Split(t.Context(), run)
		if err != nil || e.Runs() != wantRuns || seen.NumLinks()+len(rows) != net.NumLinks() {
			t.Fatalf("%s: %d runs, %d hidden, %v", missing, e.Runs(), len(rows), err)
		}
		for _, row := range rows {
			hidden = append(hidden, row.Pair)
		}
		return hidden
	}
	for rule, hidden := range map[string][]Pair{"G": hiddenBy("G", 0, 1), "J": hiddenBy(MissingStrongest, 2, 5)} {
		want := must(must(NewAnalysis(net, Options{}))(t).Damage(t.Context(), rule, len(hidden)))(t).Removed
		if slices.ContainsFunc(want, func(p Pair) bool { return !slices.Contains(hidden, p) }) {
			t.Errorf("by %s, hid %v and not %v", rule, hidden, want)
		}
	}
	unrecorded := hiddenBy(MissingRecords, 1, 3)
	for link, records := range net.Links() {
		if records == 40 && slices.Contains(unrecorded, link) {
			t.Errorf("%v has 40 records and was lost", link)
		}
	}
}

func TestEveryAccountGivesChancesOnAwkwardNetworks(t *testing.T) {
	t.Parallel()
	side := []bool{false, false, false, false, true, true, true, true, true}
	records := func(i, j int) float64 { return when((i+j)%4 > 0, float64(1+(i+2*j)%3%2)) }
	for name, net := range map[string]*Network{
		"two-mode": numbered(t, 9, side, func(i, j int) float64 { return when(side[i] != side[j], records(i, j)) }),
		"dense":    numbered(t, 7, nil, records),
	} {
		for _, missing := range []string{MissingStrongest, MissingRecords} {
			a := must(NewAnalysis(net, Options{Missing: missing, Directed: missing == MissingStrongest}))(t)
			rows := must(must(a.Damage(t.Context(), "G", 3))(t).After.Rank(t.Context(), Blend, Scope{}, 0))(t).Rows
			if len(rows) < 3 || !(rows[0].Score < 1 && rows[len(rows)-1].Score > 0) {
				t.Errorf("%s, %s: %v", name, missing, rows)
			}
		}
	}
}
