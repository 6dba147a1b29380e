package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/experiment"
	"clx/engine/internal/graph"
	"clx/engine/internal/words"
)

// splitter divides what is known into the network that the methods see and the links that they look for.
type splitter struct {
	whole    *Analysis // of all that is known
	analysis *Analysis // of what the methods may be shown
	plan     EvaluationPlan
	sought   []graph.Triple        // the links to find, where they are the same in every run and analysis lacks them
	known    func() []graph.Triple // see knownLinks
	design   experiment.Design
}

func newSplitter(a *Analysis, plan EvaluationPlan) (s *splitter, err error) {
	if len(plan.Scores) > 0 { // which are prepared under their names, and must not outlast this evaluation
		a = newAnalysis(a.network, a.options, a.input.Settings)
	}
	s = &splitter{whole: a, analysis: a, plan: plan}
	s.known = sync.OnceValue(s.knownLinks)
	if plan.Each {
		s.design.K = cmp.Or(plan.K, DefaultListLength)
	}
	switch {
	case plan.K < 0:
		err = fmt.Errorf("the length of each node's list cannot be %d", plan.K)
	case plan.K > 0 && !plan.Each:
		err = errors.New("a length of list applies only where each node's list is judged")
	case len(plan.Scores) > 0 && plan.Truth == nil:
		err = errors.New("given scores can be judged only against true links from elsewhere, " +
			"since whatever made them has seen the links that a run would hide")
	case plan.Future != 0:
		err = s.seekFuture()
	case plan.Truth != nil:
		err = s.seekTruth()
	default:
		err = s.planHiding()
	}
	if err == nil {
		s.noteKnown()
		s.design.TwoSided = !a.chosen().Narrowed() && a.network.hidesTwoSides()
	}
	return s, err
}

func (s *splitter) note(format string, details ...any) {
	s.design.Notes = append(s.design.Notes, fmt.Sprintf(format, details...))
}

func (s *splitter) planHiding() error {
	set := s.analysis.chosen()
	if !(s.plan.Hide > 0 && s.plan.Hide < 1) {
		return fmt.Errorf("the share of links to hide must lie between 0 and 1, not %v", s.plan.Hide)
	}
	links := int(s.analysis.NumCandidates(Scope{Linked: true}))
	if kinds := s.analysis.options.Kinds; links < 2 && kinds != "" {
		return fmt.Errorf("there is at most one link of the kind %q, too few to hide one and keep another", kinds)
	}
	if links < 2 && set.Narrowed() {
		return fmt.Errorf("the chosen nodes have %s between them, too few to hide one and keep another; widen the sets",
			english.Plural(links, "link", ""))
	}
	if links < 2 {
		return fmt.Errorf("a network with %s is too small to hide one and learn from the rest",
			english.Plural(links, "link", ""))
	}
	hidden := min(max(1, int(math.Round(s.plan.Hide*float64(links)))), links-1)
	spare := links
	if s.plan.KeepConnected {
		spare = len(s.analysis.spareLinks(s.analysis.links()))
	}
	if spare < hidden {
		if spare == 0 {
			return errors.New("every link is a bridge, so none can be hidden without splitting a component; " +
				"evaluate without keeping it connected")
		}
		s.note("Only %s, not %s, can be hidden without splitting a component.",
			english.Plural(spare, "link", ""), words.Number(hidden))
		hidden = spare
	}
	if set.Narrowed() {
		s.note("Links are hidden, and looked for, only between the chosen nodes, which have %s.",
			english.Plural(links, "link", ""))
	}
	s.design.Runs, s.design.Hidden, s.design.DrawnFrom = s.plan.Runs, hidden, links
	s.design.Candidates = s.analysis.NumCandidates(Scope{}) + int64(hidden-len(s.known()))
	s.planLoss()
	return experiment.CheckRuns(s.plan.Runs)
}

// split makes one run's split, which depends on the seed and the run's number alone.
// Its methods use the given number of threads.
func (s *splitter) split(ctx context.Context, run, threads int) (*experiment.Split, error) {
	random := s.analysis.random(hidingStream, run)
	visible, hidden, err := s.hide(ctx, run, random)
	if err != nil {
		return nil, err
	}
	if visible != s.analysis {
		visible.input.Threads = threads
	}
	shared := visible == s.whole
	visible = visible.withholding(s.known())
	kinds := make([]experiment.Sought, len(visible.layers()))
	for at, layer := range visible.layers() {
		kinds[at].Among = subject{layer, shared}
	}
	for _, link := range hidden {
		kind := &kinds[visible.layerOf(int(link.Kind))]
		kind.Links = append(kind.Links, link.Pair)
	}
	if s.plan.Each {
		return experiment.NewListSplit(subject{visible, shared}, kinds, s.design.K), nil
	}
	return experiment.NewSplit(subject{visible, shared}, kinds, random), nil
}

// hide chooses a run's links to find, in random order, and analyses what the methods see instead.
// Unless kinds are asked for, the links have NoKind.
func (s *splitter) hide(
	ctx context.Context, run int, random *rand.Rand,
) (visible *Analysis, hidden []graph.Triple, err error) {
	a := s.analysis
	if hidden = slices.Clone(s.sought); s.sought == nil {
		hidden = a.links()
	}
	random.Shuffle(len(hidden), func(i, j int) { hidden[i], hidden[j] = hidden[j], hidden[i] })
	if s.sought != nil {
		return a, hidden, nil
	}
	if rules := a.input.Loss.Rules; rules != nil {
		return s.hideStrongest(ctx, rules[run].ID, random)
	}
	if s.plan.KeepConnected {
		hidden = a.spareLinks(hidden)
	}
	if a.input.Loss.Records != nil {
		visible, hidden = s.hideUnrecorded(hidden, random)
		return visible, hidden, ctx.Err()
	}
	hidden = slices.Clone(hidden[:s.design.Hidden])
	if a.input.AskedKinds == nil {
		return a.without(pairsOf(hidden)), hidden, ctx.Err()
	}
	damaged := a.network.withKinds(nil, hidden, a.Directed())
	damaged.dismissed = a.input.Dismissed // as in without
	damaged.dismissedKinds = slices.DeleteFunc(slices.Clone(damaged.dismissedKinds), func(t graph.Triple) bool {
		at := a.layerOf(int(t.Kind))
		return at < 0 || a.layers()[at].Linked(Pair{int(t.U), int(t.V)})
	})
	return newAnalysis(damaged, a.options, a.input.Settings), hidden, ctx.Err()
}

// links lists the links between the chosen nodes, layer by layer.
func (a *Analysis) links() (links []graph.Triple) {
	for _, layer := range a.layers() {
		for _, p := range layer.chosen().Links() {
			links = append(links, graph.Triple{Pair: p, Kind: int32(layer.kind)})
		}
	}
	return links
}

// spareLinks filters all those links, in any order, down to some that can go together without splitting a component.
func (a *Analysis) spareLinks(links []graph.Triple) (spare []graph.Triple) {
	var left []graph.Pair
	if a.input.AskedKinds == nil {
		left = a.chosen().SpareLinks(pairsOf(links))
	} else {
		all := pairsOf(links)
		for _, t := range a.input.Triples() {
			if a.layerOf(int(t.Kind)) < 0 || !a.chosen().Spans(t.Pair) {
				all = append(all, t.Pair) // last, where they hold the network together first
			}
		}
		left = a.input.Graph.SpareLinks(all)
	}
	// Of a pair's several links, only the last can be needed.
	for _, link := range links {
		if len(left) > 0 && left[0] == link.Pair {
			spare, left = append(spare, link), left[1:]
		}
	}
	return spare
}

func pairsOf(links []graph.Triple) []graph.Pair {
	list := make([]graph.Pair, len(links))
	for i, link := range links {
		list[i] = link.Pair
	}
	return list
}
