package engine

import (
	"context"
	"fmt"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/method"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/words"
)

// Scope chooses the pairs to rank. The zero Scope is every unlinked pair; in a two-mode network,
// every unlinked pair across the two sides.
type Scope struct {
	Linked  bool // the existing links instead
	OneNode bool // only the pairs of Node
	Node    int
}

// Ranking is the head of a list of pairs, best first. Pairs that score zero are left out.
type Ranking struct {
	Method      string
	Rows        []Row    // the rank of Rows[i] is i+1; shared, so do not modify them
	More        bool     // further pairs follow
	Shortlisted bool     // only a shortlist was scored; a note says which
	Notes       []string // what to know about the scores
	WhyEmpty    string   // a sentence, when there are no rows
}

// Row is one pair of a [Ranking].
type Row struct {
	Pair
	Score float64
	Tied  bool // within a relative 1e-9 of another pair, which may lie past the last row
}

// Rank lists the k best pairs in scope by a method; k = 0 lists all. Tied pairs stand in the
// natural order of their names. A job too large for the memory limit is refused before it starts.
func (a *Analysis) Rank(ctx context.Context, methodID string, scope Scope, k int) (*Ranking, error) {
	info, scope, err := a.checkQuestion(methodID, scope)
	if err != nil {
		return nil, err
	}
	if k < 0 {
		return nil, fmt.Errorf("the number of pairs cannot be %d", k)
	}
	if most := a.mostRows(info, scope); k == 0 || int64(k) > most {
		k = int(most)
	}
	key := rankingKey{info.ID, scope}
	if known := a.rankings.get(key); known != nil && (len(known.Rows) >= k || !known.More) {
		return known.head(k), nil
	}
	ranking := &Ranking{Method: info.ID}
	if k > 0 {
		if err := a.fill(ctx, ranking, info, scope, k); err != nil {
			return nil, err
		}
	}
	if len(ranking.Rows) == 0 {
		ranking.WhyEmpty = a.whyEmpty(info, scope)
	}
	a.rankings.put(key, ranking)
	return ranking.head(k), nil
}

func (r *Ranking) head(k int) *Ranking {
	head := *r
	if k < len(r.Rows) {
		head.Rows, head.More = r.Rows[:k], true
	}
	head.Rows, head.Notes = slices.Clip(head.Rows), slices.Clone(r.Notes)
	return &head
}

func (a *Analysis) checkQuestion(methodID string, scope Scope) (method.Info, Scope, error) {
	info, err := findMethod(methodID)
	if !scope.OneNode {
		scope.Node = 0
	} else if err == nil && (scope.Node < 0 || scope.Node >= a.network.NumNodes()) {
		err = fmt.Errorf("node %d is outside a network of %d nodes", scope.Node, a.network.NumNodes())
	}
	return info, scope, err
}

func (a *Analysis) fill(ctx context.Context, ranking *Ranking, info method.Info, scope Scope, k int) error {
	const bytesPerRow = 96 // while collecting, sorting and listing
	what := fmt.Sprintf("%s: a list of %s", info.ID, words.Count(k, "pair"))
	if err := a.input.Afford(what, min(int64(k), 1<<56)*bytesPerRow); err != nil {
		return err
	}
	top := pairs.NewTop(k)
	if err := a.scan(ctx, info, scope, k, top); err != nil {
		return err
	}
	list, more := top.List()
	ranking.Rows, ranking.More = make([]Row, len(list)), more
	for i, r := range list {
		ranking.Rows[i] = Row{publicPair(r.Pair), r.Score, r.Tied}
	}
	notes, shortlist, err := a.caveats(ctx, info)
	if ranking.Notes = notes; shortlist != "" && scope == (Scope{}) {
		ranking.Shortlisted, ranking.Notes = true, append(slices.Clip(notes), shortlist)
	}
	return err
}

// scan offers the sink the pairs in scope. It may leave out those beyond the given number of rows.
func (a *Analysis) scan(ctx context.Context, info method.Info, scope Scope, rows int, sink pairs.Sink) error {
	g := a.input.Graph
	return a.use(ctx, info, func(ctx context.Context, s scoring.Scorer) error {
		if scope == (Scope{}) {
			return s.Scan(ctx, info.SkipBeyond(a.input, rows), sink)
		}
		if scanner, ok := s.(scoring.LinkScanner); ok && !scope.OneNode {
			return scanner.ScanLinks(ctx, sink)
		}
		if scanner, ok := s.(scoring.NodeScanner); ok && !scope.Linked {
			return scanner.ScanNode(ctx, int32(scope.Node), info.SkipBeyond(a.input, rows), sink)
		}
		return scoring.OfferAll(ctx, s, g, a.narrowScope(scope), sink)
	})
}

// narrowScope lists the pairs of a scope that is no larger than the network itself.
func (a *Analysis) narrowScope(scope Scope) []graph.Pair {
	g := a.input.Graph
	if !scope.OneNode {
		return g.LinkPairs()
	}
	var list []graph.Pair
	for v := range int32(g.Nodes()) {
		if p := graph.NewPair(int32(scope.Node), v); a.inScope(scope, p) {
			list = append(list, p)
		}
	}
	return list
}

func (a *Analysis) inScope(scope Scope, p graph.Pair) bool {
	g := a.input.Graph
	return g.MayLink(p.U, p.V) && g.Linked(p.U, p.V) == scope.Linked &&
		(!scope.OneNode || int(p.U) == scope.Node || int(p.V) == scope.Node)
}

// mostRows bounds the length of a whole list.
func (a *Analysis) mostRows(info method.Info, scope Scope) int64 {
	g := a.input.Graph
	switch {
	case g.Links() == 0 || (info.Local && g.Side != nil):
		return 0
	case scope.OneNode:
		return int64(g.Nodes() - 1)
	case scope.Linked:
		return int64(g.Links())
	case info.Local:
		return min(g.Candidates(), g.TwoStepPaths())
	}
	return g.Candidates()
}

func (a *Analysis) whyEmpty(info method.Info, scope Scope) string {
	g := a.input.Graph
	switch {
	case g.Nodes() == 0:
		return "The network is empty, so there are no pairs to rank."
	case g.Nodes() == 1:
		return "The network has only one node, so there are no pairs to rank."
	case g.Links() == 0:
		return "The network has no links, so nothing suggests one."
	case !scope.Linked && g.Candidates() == 0:
		return "The network is complete: every pair that could be linked already is."
	case scope.OneNode && g.Degree(int32(scope.Node)) == 0:
		return "This node has no links, so nothing suggests one."
	case scope.OneNode && len(a.narrowScope(scope)) == 0:
		return "This node is already linked to every node that it could be."
	case info.Local && g.Side != nil:
		return zeroAcrossSides(info)
	case info.Local:
		return info.ID + " is zero for all these pairs: none has a common neighbour."
	}
	return info.ID + " is zero for all these pairs: none is joined by a path that it counts."
}

func zeroAcrossSides(info method.Info) string {
	return info.ID + " is zero for every pair here: nodes on opposite sides of a two-mode network have no common neighbour. Try L3, H or G."
}
