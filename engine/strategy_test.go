package engine

import (
	"context"
	"strings"
	"testing"

	"clx/engine/internal/scoring"
	"clx/engine/internal/search"
)

// A wrong strategy gives the right pairs, only slowly, so no other test would notice it.
func TestEachQuestionGetsItsMethodsBestStrategy(t *testing.T) {
	const table = `
	method | all  | links      | node       | sets       | each       | directed | each directed
	G      | scan | link scan  | by node    | rows       | rows       | scan     | rows
	H      | scan | link scan  | every pair | rows       | rows       | rows     | rows
	J      | scan | every pair | every pair | rows       | rows       | rows     | rows
	Ad     | scan | every pair | every pair | rows       | rows       | rows     | rows
	RA     | scan | every pair | every pair | rows       | rows       | rows     | rows
	CN     | scan | every pair | every pair | rows       | rows       | rows     | rows
	PA     | scan | every pair | every pair | rows       | rows       | rows     | rows
	L3     | scan | link scan  | every pair | rows       | rows       | rows     | rows
	CH2    | scan | every pair | every pair | every pair | every pair | scan     | every pair
	CH2-L3 | scan | every pair | every pair | every pair | every pair | scan     | every pair
	CH3-L3 | scan | every pair | every pair | every pair | every pair | scan     | every pair
	Katz   | scan | link scan  | every pair | rows       | rows       | rows     | rows
	RWR    | scan | link scan  | every pair | rows       | rows       | rows     | rows
	Cos    | scan | every pair | every pair | rows       | rows       | scan     | rows`
	net := randomNetwork(t, 300, func(i, j int) float64 { return 0.002 + when(i/10 == j/10, 0.4) })
	sets := Options{From: nodeSet(t, net, multipleOf(10))}
	questions := []struct {
		options Options
		scope   Scope
		each    bool
	}{
		{}, {scope: Scope{Linked: true}}, {scope: Scope{OneNode: true}}, {options: sets}, {each: true},
		{options: Options{Directed: true}}, {options: Options{Directed: true}, each: true},
	}
	analyses := map[Options]*Analysis{}
	lines := strings.Split(strings.TrimSpace(table), "\n")
	if len(lines)-1 != len(exactMethods()) {
		t.Errorf("the table has %d exact methods, and the registry %d", len(lines)-1, len(exactMethods()))
	}
	for _, line := range lines[1:] {
		id, want, _ := strings.Cut(strings.Join(strings.Fields(line), " "), " | ")
		var got []string
		for _, q := range questions {
			if analyses[q.options] == nil {
				analyses[q.options] = must(NewAnalysis(net, q.options))(t)
				// With these the network counts as a large one.
				analyses[q.options].input.Thresholds = scoring.Thresholds{Groups: 1, ManySolves: 8}
			}
			err := analyses[q.options].search(t.Context(), must(findMethod(id))(t), q.scope,
				func(ctx context.Context, s search.Search) error {
					choose := s.ChooseScan
					if q.each {
						choose = s.ChooseEach
					}
					choice, err := choose(ctx, 1)
					got = append(got, string(choice.Strategy))
					return err
				})
			if err != nil {
				t.Fatal(err)
			}
		}
		if strings.Join(got, " | ") != want {
			t.Errorf("the strategies are\n%s | %s", id, strings.Join(got, " | "))
		}
	}
}
