package engine

import (
	"cmp"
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
	sought   []graph.Pair        // the links to find, where they are the same in every run and analysis lacks them
	known    map[graph.Pair]bool // see knownPairs
	design   experiment.Design
}

func newSplitter(a *Analysis, plan EvaluationPlan) (s *splitter, err error) {
	if len(plan.Scores) > 0 { // which are prepared under their names, and must not outlast this evaluation
		a = newAnalysis(a.network, a.options, a.input.Settings)
	}
	s = &splitter{whole: a, analysis: a, plan: plan}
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
	s.design.Candidates = set.Count() + int64(hidden-len(s.knownPairs()))
	return experiment.CheckRuns(s.plan.Runs)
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
	seen := subject{visible.withholding(s.known), visible == s.whole}
	if s.plan.Each {
		return experiment.NewListSplit(seen, []experiment.Sought{{Among: seen, Links: hidden}}, s.design.K), nil
	}
	return experiment.NewSplit(seen, hidden, random), nil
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
