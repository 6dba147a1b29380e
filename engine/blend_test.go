package engine

import (
	"cmp"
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

const communitySize = 12

// fiveGroupsAmong has five dense communities, and isolated nodes up to the given number.
func fiveGroupsAmong(t *testing.T, nodes int) *Network {
	small := randomNetwork(t, 5*communitySize, func(i, j int) float64 {
		return 0.01 + when(i/communitySize == j/communitySize, 0.7)
	})
	return withIsolatedNodes(t, small, nodes)
}

func TestBlendSaysWhichCornersItCuts(t *testing.T) {
	for _, c := range []struct {
		nodes                int
		shortlist, estimates bool
	}{{60, false, false}, {20_001, true, true}} {
		t.Run(fmt.Sprint(c.nodes), func(t *testing.T) {
			t.Parallel()
			a := must(NewAnalysis(fiveGroupsAmong(t, c.nodes), Options{}))(t)
			got := must(a.Rank(t.Context(), Blend, Scope{}, 20))(t)
			notes := strings.Join(got.Notes, " ")
			if got.Shortlisted != c.shortlist || strings.Contains(notes, "shortlist") != c.shortlist ||
				strings.Contains(notes, "stand in for") != c.estimates {
				t.Errorf("shortlisted %v, notes %q", got.Shortlisted, notes)
			}
			// The links that are likeliest by construction are those missing within a community.
			across := func(r Row) bool { return r.A/communitySize != r.B/communitySize }
			if len(got.Rows) != 20 || slices.ContainsFunc(got.Rows[:10], across) {
				t.Errorf("rows = %v", got.Rows)
			}
			standing := must(a.Locate(t.Context(), Blend, Scope{}, got.Rows[0].Pair))(t)
			oneNode := must(a.Rank(t.Context(), Blend, Scope{OneNode: true, Node: got.Rows[0].A}, 1))(t)
			if standing.Shortlisted != c.shortlist || oneNode.Shortlisted ||
				oneNode.Rows[0].Score != got.Rows[0].Score {
				t.Errorf("the best pair %+v stands at %+v, and its node's list is %+v", got.Rows[0], standing, oneNode)
			}
			whole := must(a.Rank(t.Context(), Blend, Scope{}, 0))(t)
			if whole.More || strings.Contains(strings.Join(whole.Notes, " "), "leaves out") != c.shortlist {
				t.Errorf(
					"the whole list has %d rows, more %v, and the notes %q",
					len(whole.Rows),
					whole.More,
					whole.Notes,
				)
			}
		})
	}
}

func TestAPairOffTheShortlistHasNoRankUntilTheListIsExtended(t *testing.T) {
	skipLongTraining(t)
	t.Parallel()
	const nodes = 560
	a, lonely := must(NewAnalysis(fiveGroupsAmong(t, nodes), Options{}))(t), Pair{nodes - 2, nodes - 1}
	standing := must(a.Locate(t.Context(), Blend, Scope{}, lonely))(t)
	if standing.Score <= 0 || standing.Rank != 0 || standing.Beyond != 0 || !standing.Shortlisted {
		t.Errorf("a pair of isolated nodes stands at %+v", standing)
	}
	best := must(a.Rank(t.Context(), Blend, Scope{}, 1))(t).Rows[0]
	damage := Damage{After: a, Removed: []Pair{best.Pair, lonely}}
	links := must(damage.Restore(t.Context(), Blend, 0))(t).Links
	if links[0].RankAfter != 1 || links[0].Unrecoverable || !links[1].Unrecoverable {
		t.Errorf("the best pair and one off the shortlist are restored as %+v", links)
	}
	for _, k := range []int{5000, 0} {
		got := must(a.Rank(t.Context(), Blend, Scope{}, k))(t)
		want := cmp.Or(k, int(a.NumCandidates(Scope{})))
		if len(got.Rows) != want || got.Rows[0] != best || got.Shortlisted != (k != 0) {
			t.Errorf("k = %d: %d rows from %+v, shortlisted %v", k, len(got.Rows), got.Rows[0], got.Shortlisted)
		}
	}
}
