package experiment

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"sync"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/words"
)

// Split is one run of an evaluation. Methods see only the visible network; the hidden links and the
// non-links are merely the pairs they are asked about.
type Split struct {
	Visible  Subject
	Hidden   []graph.Pair // kind after kind, each in random order
	NonLinks int64

	kinds []Sought
	k     int // set instead of NonLinks and the samples if each node's list is judged

	scattered, bunched, crossed []func() accuracy.Sample // by kind
}

// NewListSplit prepares a run that judges each node's own list, cut at k rows for recall and NDCG.
func NewListSplit(visible Subject, kinds []Sought, k int) *Split {
	s := &Split{Visible: visible, kinds: kinds, k: k}
	for _, kind := range kinds {
		s.Hidden = append(s.Hidden, kind.Links...)
	}
	return s
}

// NewSplit prepares a run that judges one list of all the kinds' candidates. Its samples of non-links are drawn
// when they are first needed.
func NewSplit(visible Subject, kinds []Sought, random *rand.Rand) *Split {
	s := NewListSplit(visible, kinds, 0)
	for _, kind := range kinds {
		candidates := accuracy.Among(kind.Among.Pairs())
		// Each sample has its own stream, so that none depends on whether another was needed.
		lazily := func(draw func(*accuracy.Sampler) accuracy.Sample) func() accuracy.Sample {
			own := graph.NewRandom(random.Uint64(), 0)
			return sync.OnceValue(func() accuracy.Sample {
				sampler := accuracy.NewSampler(visible.Input().Graph, candidates, kind.Links, own)
				return draw(sampler.OneOf(len(kinds), len(s.Hidden)))
			})
		}
		s.NonLinks += candidates.Count - int64(len(kind.Links))
		s.scattered = append(s.scattered, lazily((*accuracy.Sampler).Scattered))
		s.bunched = append(s.bunched, lazily((*accuracy.Sampler).Bunched))
		s.crossed = append(s.crossed, lazily((*accuracy.Sampler).Crossed))
	}
	return s
}

const (
	// Above this many nodes, a method that pays for each node is asked about few nodes' pairs.
	mostNodesScoredInFull = 10_000
	// DeepLinksScored is how many hidden links below the head of its list such a method is asked about.
	DeepLinksScored = 768
	// Listing more rows than this would cost such a method more than all the rest, so precision is then estimated.
	mostLinksForExactPrecision = 4000
)

// Measure finds out how well one method does. Only the first run needs notes, which stand for all.
func (s *Split) Measure(ctx context.Context, m scoring.Method, withNotes bool) (accuracy.Result, error) {
	if s.k > 0 {
		return s.measureLists(ctx, m, withNotes)
	}
	observe := s.ObserveAll
	if m.ByColumn && s.Visible.Input().Graph.Nodes() > mostNodesScoredInFull && len(s.kinds) == 1 {
		observe = s.ObserveHead
	}
	observed, err := observe(ctx, m)
	if err != nil {
		return accuracy.Result{}, err
	}
	result, err := observed.Measure(ctx, s.Visible.Input().Threads)
	if err != nil {
		return accuracy.Result{}, err
	}
	if m.Chance {
		if result.Calibration, err = s.calibration(ctx, m, observed.Blocks); err != nil {
			return accuracy.Result{}, err
		}
	}
	var held []bool
	for _, kind := range s.kinds {
		own, err := kind.Among.Shortlisted(ctx, m, kind.Links)
		if err != nil {
			return accuracy.Result{}, err
		}
		held = append(held, own...)
	}
	if held != nil { // the whole list may hold more than the shortlist in which the ranks were counted
		result.Estimates.Listed, result.Errors.Listed = shareOf(held), 0
	}
	if withNotes {
		result.Notes, result.Shortlisted, err = s.Visible.Notes(ctx, m)
		result.Notes = append([]string{s.samplingNote(observed)}, result.Notes...)
	}
	return result, err
}

func shareOf(held []bool) (share accuracy.Figure) {
	for _, yes := range held {
		if yes {
			share++
		}
	}
	return share / accuracy.Figure(len(held))
}

// ObserveAll scores every hidden link, and counts the pairs above each.
func (s *Split) ObserveAll(ctx context.Context, m scoring.Method) (o accuracy.Observation, err error) {
	o.NonLinks, o.ExactRows = s.NonLinks, max(4*int64(len(s.Hidden)), 1000)
	var matchedScores []float64
	for i, kind := range s.kinds {
		sample := s.scattered[i]()
		asked := sample.Pairs()
		scores, err := kind.Among.Scores(ctx, m, append(asked, kind.Links...))
		if err != nil {
			return o, err
		}
		o.Sample.Add(sample)
		o.SampleScores = append(o.SampleScores, scores[:len(sample.Uniform)]...)
		matchedScores = append(matchedScores, scores[len(sample.Uniform):len(asked)]...)
		o.Scores = append(o.Scores, scores[len(asked):]...)
	}
	o.SampleScores = append(o.SampleScores, matchedScores...)
	o.Blocks, err = Count(ctx, m, s.kinds, o.Scores, o.ExactRows)
	return o, err
}

// ObserveHead looks for the hidden links in the head of the method's list, and scores a sample of the others.
func (s *Split) ObserveHead(ctx context.Context, m scoring.Method) (accuracy.Observation, error) {
	o, placed, err := s.searchHead(ctx, m)
	if err != nil {
		return o, err
	}
	if !placed {
		return s.ObserveAll(ctx, m)
	}
	solvesEachEnd, err := s.kinds[0].Among.SolvesEachEnd(ctx, m)
	if err != nil {
		return o, err
	}
	sharingEnds := 0 // the pairs that are asked about apart, as solving by node suits them, and by pair the rest
	if solvesEachEnd {
		o.Sample = s.crossed[0]()
		sharingEnds = len(o.Sample.Uniform)
	} else {
		o.Sample = s.bunched[0]()
	}
	asked := o.Sample.Pairs()
	// Links across components cost no solve, and their zeros would add most of a sample's noise.
	component := s.Visible.Input().Components().Of
	var deep []int
	for link, p := range s.Hidden {
		switch {
		case !math.IsNaN(o.Scores[link]):
			continue
		case component[p.U] != component[p.V]:
			o.Unsampled = append(o.Unsampled, link)
		case len(deep)-len(o.Unsampled) == DeepLinksScored:
			continue
		}
		deep, asked = append(deep, link), append(asked, p)
	}
	var scores []float64
	for _, list := range [][]graph.Pair{asked[:sharingEnds], asked[sharingEnds:]} {
		own, err := s.kinds[0].Among.Scores(ctx, m, list)
		if err != nil {
			return o, err
		}
		scores = append(scores, own...)
	}
	o.SampleScores = scores[:len(scores)-len(deep)]
	for i, link := range deep {
		o.Scores[link] = scores[len(o.SampleScores)+i]
	}
	return o, nil
}

// searchHead places the hidden links among the rows that must be exact: the first 20, and as many as there are
// links to find unless those are many. It fails if a tie that begins among them runs on far below.
func (s *Split) searchHead(ctx context.Context, m scoring.Method) (o accuracy.Observation, placed bool, err error) {
	const fewestExact, shortestHead, deeper = 20, 200, 8
	links, needed := len(s.Hidden), fewestExact
	if links <= mostLinksForExactPrecision {
		needed = max(links, needed)
	}
	for rows := max(needed+needed/8, shortestHead); ; rows *= deeper {
		head, more, err := s.Visible.Head(ctx, m, rows)
		if err != nil {
			return o, false, err
		}
		o = s.placeInHead(head, more)
		placed = !more || o.ExactRows >= int64(needed)
		if placed || rows > 2*links {
			return o, placed, nil
		}
	}
}

// placeInHead finds the hidden links among a ranking's rows. It stops before a tie that may run past the last.
func (s *Split) placeInHead(head []pairs.Ranked, more bool) accuracy.Observation {
	o := accuracy.Observation{NonLinks: s.NonLinks, Scores: make([]float64, len(s.Hidden))}
	position := make(map[graph.Pair]int, len(s.Hidden))
	for link, p := range s.Hidden {
		position[p], o.Scores[link] = link, math.NaN()
	}
	for rest := head; len(rest) > 0; {
		size := 1
		for size < len(rest) && pairs.Tied(rest[0].Score, rest[size].Score) {
			size++
		}
		if size == len(rest) && more && rest[0].Tied {
			break
		}
		block := pairs.Block{Score: rest[0].Score, Before: o.ExactRows, Size: int64(size)}
		for _, row := range rest[:size] {
			if link, ok := position[row.Pair]; ok {
				block.Targets, o.Scores[link] = append(block.Targets, link), row.Score
			}
		}
		if len(block.Targets) > 0 {
			o.Blocks = append(o.Blocks, block)
		}
		o.ExactRows, rest = o.ExactRows+block.Size, rest[size:]
	}
	return o
}

func (s *Split) calibration(ctx context.Context, m scoring.Method, blocks []pairs.Block) ([]accuracy.Promise, error) {
	links := int64(len(s.Hidden))
	deepest := min(max(links, 100), links+s.NonLinks)
	head, _, err := s.Visible.Head(ctx, m, int(deepest))
	if err != nil {
		return nil, err
	}
	chances := make([]float64, len(head))
	for i, row := range head {
		chances[i] = row.Score
	}
	return accuracy.Calibration(chances, blocks, deepest), nil
}

func (s *Split) samplingNote(o accuracy.Observation) string {
	switch {
	case s.NonLinks == 0:
		return "There is no non-link to compare the hidden links with, so AUC is undefined."
	case o.Sample.MatchedLinks < len(s.Hidden):
		return fmt.Sprintf("Methods that pay for each node are measured exactly at the head of their lists, "+
			"and below it on a sample of up to %s of the links to find.", words.Number(DeepLinksScored))
	case int64(len(o.Sample.Uniform)) != s.NonLinks:
		return "AUC, and average precision below the head of the list, are estimated from a random sample of " +
			"the non-links."
	}
	return ""
}
