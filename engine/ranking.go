package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/graph"
	"clx/engine/internal/method"
	"clx/engine/internal/pairs"
	"clx/engine/internal/search"
)

// Scope chooses the pairs to rank, among those that the [Options] allow. The zero Scope is every unlinked
// pair that has not been dismissed; in a two-mode network, every such pair across the two sides.
type Scope struct {
	Linked  bool // the existing links instead
	OneNode bool // only the pairs of Node, at either end
	Node    int
	// Doubtful lists the recorded links from the lowest score up, those that score zero too. It implies Linked.
	// Blend scores each link as if it were hidden.
	Doubtful bool
}

// Ranking is the head of a list of pairs, best first. Pairs that score zero are left out.
type Ranking struct {
	Method      string
	Rows        []Row    // the rank of Rows[i] is i+1; shared, so do not modify them
	More        bool     // further pairs follow
	Shortlisted bool     // only a shortlist was scored; a note says which
	Notes       []string // what to know about the scores
	Assumes     string   // where the scores are chances; see [Analysis.Assumption]
	WhyEmpty    string   // a sentence, when there are no rows
	Directed    bool     // the pairs are ordered ones
	ByKind      bool     // each row has a kind
	ByNode      bool     // the rows are a list for each source, as [Analysis.RankEach] gives
}

// Row is one pair of a [Ranking].
type Row struct {
	Pair
	Score float64
	Tied  bool // within a relative 1e-9 of another pair, which may lie past the last row
	// Reversed says that B is the source: the node that a link would leave, that is in [Options.From],
	// or whose pairs were asked for.
	Reversed bool

	kindAfter int32 // one more than its kind, so that a zero Row has none
}

// Kind is the kind of link that the row suggests, or [NoKind] unless [Options.Kinds] asks for some.
func (r Row) Kind() int { return int(r.kindAfter) - 1 }

// Triple is the row's [Row.Oriented] pair with its kind.
func (r Row) Triple() Triple { return Triple{r.Oriented(), r.Kind()} }

// Oriented is the row's pair with its source as A, even if that puts A after B. Show this, and give it to
// a directed analysis.
func (r Row) Oriented() Pair { return r.turned(r.Reversed) }

// newRow takes a pair with its source first.
func (a *Analysis) newRow(p graph.Pair, score float64, tied bool) Row {
	return Row{publicPair(p), score, tied, p.U > p.V, int32(a.kind + 1)}
}

// Rank lists the k best pairs in scope by a method; k = 0 lists all. Tied pairs stand in the
// natural order of their names. A job too large for the memory limit is refused before it starts.
// A method that ranks a shortlist extends it for a larger k, and for k = 0 scores every pair if it can afford to.
func (a *Analysis) Rank(ctx context.Context, methodID string, scope Scope, k int) (*Ranking, error) {
	info, scope, err := a.checkQuestion(methodID, scope)
	if err != nil {
		return nil, err
	}
	if k < 0 {
		return nil, fmt.Errorf("the number of pairs cannot be %d", k)
	}
	if !scope.Doubtful {
		return a.rank(ctx, info, scope, k)
	}
	whole, err := a.doubts(ctx, info, scope)
	if err != nil {
		return nil, err
	}
	return whole.head(cmp.Or(k, len(whole.Rows))), nil
}

func (a *Analysis) rank(ctx context.Context, info method.Info, scope Scope, k int) (*Ranking, error) {
	if most := a.mostRows(info, scope); k == 0 || int64(k) > most {
		k = int(most)
	}
	key := rankingKey{info.ID, scope}
	if known := a.rankings.get(key); known != nil && known.answers(k) {
		return known.head(k), nil
	}
	ranking := a.newRanking(info)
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

func (a *Analysis) newRanking(info method.Info) *Ranking {
	return &Ranking{
		Method: info.ID, Directed: a.Directed(), ByKind: a.input.AskedKinds != nil, Assumes: a.Assumption(info.ID),
	}
}

// answers reports whether the first k rows are at hand. A shortlist that has run out says nothing of a longer one.
func (r *Ranking) answers(k int) bool {
	if r.Shortlisted {
		return r.More && len(r.Rows) >= k
	}
	return len(r.Rows) >= k || !r.More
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
	if scope.Linked = scope.Linked || scope.Doubtful; !scope.OneNode {
		scope.Node = 0
	} else if err == nil {
		err = a.network.checkNode(scope.Node)
	}
	return info, scope, err
}

func (a *Analysis) fill(ctx context.Context, ranking *Ranking, info method.Info, scope Scope, k int) error {
	const bytesPerRow = 96 // while collecting, sorting and listing
	what := fmt.Sprintf("%s: a list of %s", info.ID, english.Plural(k, "pair", ""))
	shortlist, err := a.shortlist(ctx, info, scope, k)
	if err != nil {
		return err
	}
	if err := a.input.Afford(what, min(int64(k), int64(shortlist.Depth), 1<<56)*bytesPerRow); err != nil {
		return err
	}
	err = a.eachLayer(ctx, func(ctx context.Context, layer *Analysis) error {
		top := pairs.NewTop(int(min(int64(k), layer.mostRows(info, scope))))
		if err := layer.scan(ctx, info, scope, k, top); err != nil {
			return err
		}
		list, more := top.List()
		set, earlier := layer.pairsIn(scope), len(ranking.Rows)
		ranking.Rows, ranking.More = slices.Grow(ranking.Rows, len(list)), ranking.More || more
		for _, r := range list {
			ranking.Rows = append(ranking.Rows, layer.newRow(set.SourceFirst(r.Pair), r.Score, r.Tied))
		}
		if earlier > 0 && (len(ranking.Rows) > k || layer == a.layers()[len(a.layers())-1]) {
			ranking.Rows = a.mergeRows(ranking.Rows)
			ranking.Rows, ranking.More = ranking.Rows[:min(k, len(ranking.Rows))], ranking.More || len(ranking.Rows) > k
		}
		return nil
	})
	if err != nil {
		return err
	}
	ranking.Notes, _, err = a.caveatsIn(ctx, info, scope)
	if shortlist.Partial() {
		ranking.Shortlisted, ranking.Notes = true, append(slices.Clip(ranking.Notes), shortlist.Note)
	}
	return err
}

// scan offers the sink the pairs in scope. It may leave out those beyond the given number of rows.
func (a *Analysis) scan(ctx context.Context, info method.Info, scope Scope, rows int, sink pairs.Sink) error {
	return a.search(
		ctx,
		info,
		scope,
		func(ctx context.Context, s search.Search) error { return s.Scan(ctx, rows, sink) },
	)
}

// mostRows bounds the length of a whole list.
func (a *Analysis) mostRows(info method.Info, scope Scope) int64 {
	g, layers := a.input.Graph, int64(len(a.layers()))
	switch {
	case (g.Links() == 0 && !info.NeedsNoLinks) || (info.Local && g.Side != nil):
		return 0
	case info.Local && a.input.Directed:
		return min(a.NumCandidates(scope), 2*layers*g.TwoStepPaths())
	case info.Local:
		return min(a.NumCandidates(scope), layers*g.TwoStepPaths())
	}
	return a.NumCandidates(scope)
}

func (a *Analysis) whyEmpty(info method.Info, scope Scope) string {
	if why := a.whyNoPairs(info, scope); why != "" {
		return why
	}
	zero := info.ID + " is zero for all these pairs: "
	switch {
	case info.NeedsNoLinks:
		return zero + "their nodes have nothing in common."
	case info.Local && a.input.Graph.Side != nil:
		return zeroAcrossSides(info)
	case info.Local && a.input.Directed && info.Directed != nil:
		return zero + "none has a path of two links from its source to its target."
	case info.Local:
		return zero + "none has a common neighbour."
	}
	return zero + "none is joined by a path that it counts."
}

// whyNoPairs says why a scope has no pair that is worth scoring, if that is so.
func (a *Analysis) whyNoPairs(info method.Info, scope Scope) string {
	g, set := a.input.Graph, a.layers()[0].pairsIn(scope)
	needsLinks, undismissed := !info.NeedsNoLinks, *set
	undismissed.Dismissed = nil
	switch {
	case g.Nodes() == 0:
		return "The network is empty, so there are no pairs to rank."
	case g.Nodes() == 1:
		return "The network has only one node, so there are no pairs to rank."
	case g.Links() == 0 && needsLinks:
		return "The network has no links, so nothing suggests one."
	case scope.OneNode && needsLinks && g.Degree(int32(scope.Node)) == 0:
		return "This node has no links, so nothing suggests one."
	case a.NumCandidates(scope) > 0:
		return ""
	case undismissed.Count() > 0:
		return "Every pair here has been dismissed."
	case scope.Linked:
		return "No link joins the chosen nodes."
	case set.From != nil || set.To != nil:
		return "The chosen nodes have no pair that could be linked but is not."
	case scope.OneNode && a.NumCandidates(Scope{}) > 0:
		return "This node is already linked to every node that it could be."
	}
	return "The network is complete: every pair that could be linked already is."
}

func zeroAcrossSides(info method.Info) string {
	return info.ID + " is zero for every pair here: nodes on opposite sides of a two-mode network " +
		"have no common neighbour. Try L3, H or G."
}
