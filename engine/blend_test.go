package engine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// withIsolatedNodes makes a network large, and no harder to learn.
func withIsolatedNodes(t testing.TB, net *Network, nodes int) *Network {
	spec := Spec{Name: "test"}
	for i := range nodes {
		spec.Nodes = append(spec.Nodes, strconv.Itoa(i))
	}
	for e := range net.graph.Edges() {
		spec.Arcs = append(spec.Arcs, Arc{e.U, e.V, 1})
	}
	return must(NewNetwork(spec))(t)
}

func TestBlendSaysWhichCornersItCuts(t *testing.T) {
	const community = 12
	small := randomNetwork(t, 5*community, func(i, j int) float64 { return 0.01 + when(i/community == j/community, 0.7) })
	for _, c := range []struct {
		nodes            int
		shortlist, cheap bool
	}{{60, false, false}, {600, true, false}, {20_001, true, true}} {
		t.Run(fmt.Sprint(c.nodes), func(t *testing.T) {
			t.Parallel()
			a := must(NewAnalysis(withIsolatedNodes(t, small, c.nodes), Options{}))(t)
			got := must(a.Rank(t.Context(), Blend, Scope{}, 20))(t)
			notes := strings.Join(got.Notes, " ")
			if got.Shortlisted != c.shortlist || strings.Contains(notes, "shortlist") != c.shortlist || strings.Contains(notes, "stand in for") != c.cheap {
				t.Errorf("shortlisted %v, notes %q", got.Shortlisted, notes)
			}
			// The links that are likeliest by construction are those missing within a community.
			if len(got.Rows) != 20 || slices.ContainsFunc(got.Rows[:10], func(r Row) bool { return r.A/community != r.B/community }) {
				t.Errorf("rows = %v", got.Rows)
			}
			standing := must(a.Locate(t.Context(), Blend, Scope{}, got.Rows[0].Pair))(t)
			oneNode := must(a.Rank(t.Context(), Blend, Scope{OneNode: true, Node: got.Rows[0].A}, 1))(t)
			if standing.Shortlisted != c.shortlist || oneNode.Shortlisted || oneNode.Rows[0].Score != got.Rows[0].Score {
				t.Errorf("the best pair %+v stands at %+v, and its node's list is %+v", got.Rows[0], standing, oneNode)
			}
		})
	}
}
