package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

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
	sought   []graph.Pair // the links to find, where they are the same in every run and analysis lacks them
	design   experiment.Design
}

func newSplitter(a *Analysis, plan EvaluationPlan) (*splitter, error) {
	s := &splitter{whole: a, analysis: a, plan: plan}
	switch {
	case plan.Future != 0:
		return s, s.seekFuture()
	case plan.Truth != nil:
		return s, s.seekTruth()
	}
	return s, s.planHiding()
}

func (s *splitter) note(format string, details ...any) {
	s.design.Notes = append(s.design.Notes, fmt.Sprintf(format, details...))
}

func (s *splitter) planHiding() error {
	set := s.analysis.chosen()
	if !(s.plan.Hide > 0 && s.plan.Hide < 1) {
		return fmt.Errorf("the share of links to hide must lie between 0 and 1, not %v", s.plan.Hide)
	}
	links := int(set.CountLinks())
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
		spare = len(set.SpareLinks(set.Links()))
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
	s.design.Candidates = set.Count() + int64(hidden)
	return experiment.CheckRuns(s.plan.Runs)
}

func (s *splitter) seekTruth() error {
	truth := s.plan.Truth
	left := s.seekNewLinksOf(truth, nil)
	summary := fmt.Sprintf("%s already in the network, %s with a node that it lacks",
		words.Number(left.known), words.Number(left.strangers))
	if left.barred > 0 {
		summary += fmt.Sprintf(", %s within one side", words.Number(left.barred))
	}
	if left.unchosen > 0 {
		summary += fmt.Sprintf(", %s dismissed or outside the chosen sets", words.Number(left.unchosen))
	}
	if len(s.sought) == 0 {
		return fmt.Errorf("%s has no new link to look for (%s); check that both use the same node names",
			truth.Name(), summary)
	}
	s.note(
		"Looking for %s from %s; left out: %s.",
		english.Plural(len(s.sought), "new link", ""),
		truth.Name(),
		summary,
	)
	return nil
}

// leftOut counts the links that cannot be looked for.
type leftOut struct {
	known     int // the methods see them
	strangers int // the methods have not seen an end
	barred    int // they lie within one side of a two-mode network
	unchosen  int // they are dismissed, or outside the sets
}

// seekNewLinksOf plans a single run that looks for another network's links, matched by node name.
func (s *splitter) seekNewLinksOf(other *Network, except map[graph.Pair]bool) (left leftOut) {
	network, candidates := s.analysis.network, s.analysis.chosen()
	links := other.graph.Edges()
	if s.analysis.Directed() {
		links = other.asWritten().Edges()
	}
	for link := range links {
		if except[link.Pair] {
			continue
		}
		u, foundU := network.find(other.NodeName(int(link.U)))
		v, foundV := network.find(other.NodeName(int(link.V)))
		if !foundU || !foundV {
			left.strangers++
			continue
		}
		p := candidates.Pair(int32(u), int32(v))
		switch {
		case candidates.Holds(p):
			s.sought = append(s.sought, p)
		case candidates.IsLink(p):
			left.known++
		case network.graph.MayLink(p.U, p.V):
			left.unchosen++
		default:
			left.barred++
		}
	}
	s.design.Runs, s.design.Hidden, s.design.Candidates = 1, len(s.sought), candidates.Count()
	return left
}

// split makes one run's split, which depends on the seed and the run's number alone.
// Its methods use the given number of threads.
func (s *splitter) split(ctx context.Context, run, threads int) (*experiment.Split, error) {
	random := s.analysis.random(hidingStream, run)
	visible, hidden, err := s.hide(ctx, random)
	if err != nil {
		return nil, err
	}
	if visible != s.analysis {
		visible.input.Threads = threads
	}
	return experiment.NewSplit(subject{visible, visible == s.whole}, hidden, random), nil
}

// hide chooses a run's links to find, in random order, and analyses what the methods see instead.
func (s *splitter) hide(ctx context.Context, random *rand.Rand) (visible *Analysis, hidden []graph.Pair, err error) {
	a := s.analysis
	if s.sought != nil {
		hidden = slices.Clone(s.sought)
		random.Shuffle(len(hidden), func(i, j int) { hidden[i], hidden[j] = hidden[j], hidden[i] })
		return a, hidden, nil
	}
	links := a.chosen().ShuffledLinks(random)
	if s.plan.KeepConnected {
		links = a.chosen().SpareLinks(links)
	}
	hidden = slices.Clone(links[:s.design.Hidden])
	return a.without(hidden), hidden, ctx.Err()
}
