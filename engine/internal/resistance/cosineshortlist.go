package resistance

import (
	"context"
	"fmt"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/linear"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
	"clx/engine/internal/words"
)

// cosineShortlist is the number of pairs that Cos lists where it cannot factor.
const cosineShortlist = 2000

// shortlistedCosine is Cos on a network too costly to factor. Every score is solved for, and so is exact,
// but the pairs to solve for are chosen by estimates from trial potentials.
type shortlistedCosine struct {
	in     *scoring.Input
	solver *solver
	size   int
	// The shortlists of the unlinked pairs and of the links, each made when first wanted.
	unlinked, links *shortlist
}

// shortlist is some pairs by falling estimate.
type shortlist struct {
	pairs  []pairs.Ranked
	scores []float64 // of the first of them
}

// checkedPairs is how many of a shortlist's pairs are solved for at a time. The first of them measure its error.
const checkedPairs = 32

// appendError adds a note on how far a shortlist's best estimates were off, if any has been checked.
func (l *shortlist) appendError(notes []string, what string) []string {
	if l == nil || len(l.scores) == 0 {
		return notes
	}
	checked, worst := min(checkedPairs, len(l.scores)), 0.0
	for i, score := range l.scores[:checked] {
		worst = max(worst, math.Abs(score-l.pairs[i].Score))
	}
	return append(notes, fmt.Sprintf("Cos's scores are exact, but estimates chose which %s to rank, so some may be "+
		"missed. The best %d estimates were off by up to %.2g.", what, checked, worst))
}

func (*shortlistedCosine) SolvesEachEnd(context.Context) bool { return true }

func newShortlistedCosine(in *scoring.Input, size int) *shortlistedCosine {
	return &shortlistedCosine{in: in, solver: newSolver(in), size: size}
}

func (c *shortlistedCosine) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	nodes := c.solver.unsolvedEnds(list)
	return c.solveFor(ctx, list, 0, len(nodes))
}

// solveFor scores pairs. In the progress shown their ends follow done others, out of a total.
func (c *shortlistedCosine) solveFor(ctx context.Context, list []graph.Pair, done, total int) ([]float64, error) {
	h, scores := c.solver, make([]float64, len(list))
	if err := h.solve(ctx, h.unsolvedEnds(list), done, total); err != nil {
		return nil, err
	}
	for i, p := range list {
		if h.groundOf(p.U) != h.groundOf(p.V) {
			continue
		}
		if err := h.centre(ctx); err != nil {
			return nil, err
		}
		uu, vv, uv := h.entries(p.U, p.V)
		offsetU, offsetV := h.offset[p.U], h.offset[p.V]
		scores[i] = withoutNoise((uv - offsetU - offsetV) / math.Sqrt((uu-2*offsetU)*(vv-2*offsetV)))
	}
	return scores, nil
}

// shortlist estimates Cos for every pair of nodes whose trials touch, keeps the quarter of the nodes with
// the best pairs, and repeats twice with wider trials.
func (c *shortlistedCosine) shortlist(ctx context.Context, linked bool) (*shortlist, error) {
	// Comparing wider trials than these would cost more than the solves that it saves.
	const lastLevel = 3
	known := &c.unlinked
	if linked {
		known = &c.links
	}
	if *known != nil {
		return *known, nil
	}
	var nodes []int32
	for u := range int32(c.in.Graph.Nodes()) {
		if c.in.Graph.Degree(u) > 0 {
			nodes = append(nodes, u)
		}
	}
	for level := 1; ; level++ {
		found, err := c.estimate(ctx, nodes, level, linked)
		if err != nil {
			return nil, err
		}
		if level == lastLevel {
			*known = &shortlist{pairs: found.best}
			return *known, nil
		}
		nodes = found.likeliest(nodes, max(len(nodes)/4, 2*c.size))
	}
}

// estimate puts the trials' lower bounds on R and on the diagonal into
//
//	Cos = (L⁺ᵤᵤ + L⁺ᵥᵥ − R)/(2·√(L⁺ᵤᵤ·L⁺ᵥᵥ)).
func (c *shortlistedCosine) estimate(ctx context.Context, nodes []int32, level int, linked bool) (findings, error) {
	s, err := newSurvey(ctx, c.in, nodes, level)
	if err != nil {
		return findings{}, err
	}
	components, diagonal := c.in.Components(), make([]float64, len(nodes))
	for slot, u := range nodes {
		diagonal[slot] = s.trials[slot].leastDiagonal(components.Size[components.Of[u]])
	}
	collector := s.newCollector(0, c.size)
	err = s.eachSlot(ctx, func(worker int, slot int32, near *overlaps) {
		for _, other := range near.slots {
			a, b := diagonal[slot], diagonal[other]
			collector.add(worker, slot, other, min(1, (a+b-near.with[other].resistance)/(2*math.Sqrt(a*b))), linked)
		}
	})
	return collector.findings(), err
}

// solveMore scores the next few pairs of a shortlist.
func (c *shortlistedCosine) solveMore(ctx context.Context, l *shortlist) error {
	done := len(l.scores)
	batch := make([]graph.Pair, min(checkedPairs, len(l.pairs)-done))
	for i := range batch {
		batch[i] = l.pairs[done+i].Pair
	}
	scores, err := c.solveFor(ctx, batch, 2*done, 2*min(len(l.pairs), max(2*done, 8*checkedPairs)))
	l.scores = append(l.scores, scores...)
	return err
}

// offer goes down a shortlist until an estimate would have to be off by half as much again as any before
// it for its pair to reach the bar.
func (c *shortlistedCosine) offer(ctx context.Context, linked bool, sink pairs.Sink) error {
	l, err := c.shortlist(ctx, linked)
	if err != nil {
		return err
	}
	feed, worst := pairs.NewFeed(sink, c.in.Graph), 0.0
	for i, p := range l.pairs {
		if i%checkedPairs == 0 {
			feed.Flush()
			if i > 0 && p.Score+1.5*worst < sink.Bar().Floor {
				break
			}
		}
		if i == len(l.scores) {
			if err := c.solveMore(ctx, l); err != nil {
				return err
			}
		}
		worst = max(worst, l.scores[i]-p.Score)
		feed.Offer(p.U, p.V, l.scores[i])
	}
	feed.Flush()
	return nil
}

func (c *shortlistedCosine) Scan(ctx context.Context, _ scoring.Skip, sink pairs.Sink) error {
	return c.offer(ctx, false, sink)
}

func (c *shortlistedCosine) ScanLinks(ctx context.Context, sink pairs.Sink) error {
	return c.offer(ctx, true, sink)
}

// ScanRows has one shortlist for any number of rows, since each pair on it costs two solves.
func (c *shortlistedCosine) ScanRows(ctx context.Context, _ int, sink pairs.Sink) error {
	return c.offer(ctx, false, sink)
}

func (c *shortlistedCosine) Depth(int) int { return c.size }

func (c *shortlistedCosine) Shortlist(int) string {
	return fmt.Sprintf("Cos ranks a shortlist, as this network is too costly to factor: the %s pairs with the best "+
		"local estimates.", words.Number(c.size))
}

func (c *shortlistedCosine) Shortlisted(ctx context.Context, _ int) ([]graph.Pair, error) {
	l, err := c.shortlist(ctx, false)
	if err != nil {
		return nil, err
	}
	list := make([]graph.Pair, len(l.pairs))
	for i, p := range l.pairs {
		list[i] = p.Pair
	}
	slices.SortFunc(list, graph.ComparePairs)
	return list, nil
}

func (c *shortlistedCosine) Notes(context.Context) ([]string, error) {
	return c.links.appendError(c.unlinked.appendError(nil, "unlinked pairs"), "existing links"), nil
}

// ScanNode misses no pair. One solve gives u's whole column of L⁺, and any lower bound on L⁺ᵥᵥ then bounds
// a positive Cos from above. The first is the bound of a trial on v alone, (1 − 1/n)²/strength.
func (c *shortlistedCosine) ScanNode(ctx context.Context, u int32, skip scoring.Skip, sink pairs.Sink) error {
	const trialLevel = 3
	g, components := c.in.Graph, c.in.Components()
	potential, err := c.solver.potentials(ctx, linear.Current{In: u, Out: c.solver.groundOf(u)})
	if err != nil {
		return err
	}
	column, err := c.solver.centred(ctx, u, potential)
	if err != nil {
		return err
	}
	size, bound := components.Size[components.Of[u]], make([]float64, g.Nodes())
	boundBy := func(v int32, leastDiagonal float64) float64 {
		return max(0, column[v])/math.Sqrt(column[u]*leastDiagonal)*(1+solvedRoom) + solvedRoom*solvedRoom
	}
	for v := range int32(len(bound)) {
		if components.Of[v] == components.Of[u] && g.Candidate(u, v) {
			bound[v] = boundBy(v, math.Pow(1-1/float64(size), 2)/c.in.Strengths()[v])
		}
	}
	order := scan.NewOrder(bound, skip)
	for done := 0; done < order.Reaching(sink.Bar().Floor); {
		nodes := order.Nodes[done:min(len(order.Nodes), 2*done+c.size)]
		s, err := newSurvey(ctx, c.in, nodes, trialLevel)
		if err != nil {
			return err
		}
		found := s.rateFrom(u, sink.Bar().Floor, len(nodes), func(v int32, t *trialPotential) float64 {
			return boundBy(v, t.leastDiagonal(size))
		})
		if err := c.offerBounded(ctx, found.best, sink); err != nil {
			return err
		}
		done += len(nodes)
	}
	return nil
}

// offerBounded scores and offers pairs that stand by falling upper bound, while that reaches the bar.
func (c *shortlistedCosine) offerBounded(ctx context.Context, bounded []pairs.Ranked, sink pairs.Sink) error {
	for batch := range slices.Chunk(bounded, firstBatch) {
		var list []graph.Pair
		floor := sink.Bar().Floor
		for _, p := range batch {
			if p.Score >= floor {
				list = append(list, p.Pair)
			}
		}
		if len(list) == 0 {
			break
		}
		if err := scoring.OfferAll(ctx, c, c.in.Graph, list, sink); err != nil {
			return err
		}
	}
	return nil
}
