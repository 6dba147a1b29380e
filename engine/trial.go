package engine

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"sync"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/graph"
	"clx/engine/internal/method"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/words"
)

// trial is one run of an evaluation. Methods see only the visible network; the hidden links and the
// non-links are merely the pairs they are asked about.
type trial struct {
	visible            *Analysis
	hidden             []graph.Pair // in random order
	nonLinks           int64
	scattered, bunched func() accuracy.Sample
}

// candidates are the pairs among which an evaluation looks for links that this analysis lacks.
// They must be those that its rankings choose from.
func (a *Analysis) candidates() accuracy.Candidates { return accuracy.Among(a.chosen()) }

func newTrial(visible *Analysis, hidden []graph.Pair, random *rand.Rand) *trial {
	candidates := visible.candidates()
	// Each sample has its own stream, so that neither depends on whether the other was needed.
	lazily := func(draw func(*accuracy.Sampler) accuracy.Sample) func() accuracy.Sample {
		own := graph.NewRandom(random.Uint64(), 0)
		return sync.OnceValue(func() accuracy.Sample {
			return draw(accuracy.NewSampler(visible.input.Graph, candidates, hidden, own))
		})
	}
	return &trial{
		visible: visible, hidden: hidden, nonLinks: candidates.Count - int64(len(hidden)),
		scattered: lazily((*accuracy.Sampler).Scattered), bunched: lazily((*accuracy.Sampler).Bunched),
	}
}

const (
	// Above this many nodes, a method that pays for each node is asked about few nodes' pairs.
	mostNodesScoredInFull = 10_000
	// deepLinksScored is how many hidden links below the head of its list such a method is asked about.
	deepLinksScored = 768
	// Listing more rows than this would cost such a method more than all the rest, so precision is then estimated.
	mostLinksForExactPrecision = 4000
)

// measure finds out how well one method does. Only the first run needs notes, which stand for all.
func (t *trial) measure(ctx context.Context, info method.Info, withNotes bool) (accuracy.Result, error) {
	observe := t.observeAll
	if info.ByColumn && t.visible.network.NumNodes() > mostNodesScoredInFull {
		observe = t.observeHead
	}
	observed, err := observe(ctx, info)
	if err != nil {
		return accuracy.Result{}, err
	}
	result, err := observed.Measure(ctx, t.visible.input.Threads)
	if err != nil {
		return accuracy.Result{}, err
	}
	if info.Chance {
		if result.Calibration, err = t.calibration(ctx, info, observed.Blocks); err != nil {
			return accuracy.Result{}, err
		}
	}
	// If even the shortest list misses no pair, the blocks have already told which links it holds.
	shortest, err := t.visible.shortlist(ctx, info, Scope{}, 1)
	if err != nil {
		return accuracy.Result{}, err
	}
	if shortest.Partial() {
		result.Errors.Listed = 0
		if result.Estimates.Listed, err = t.listedShare(ctx, info); err != nil {
			return accuracy.Result{}, err
		}
	}
	if !withNotes {
		return result, nil
	}
	notes, shortlist, err := t.visible.caveats(ctx, info)
	result.Shortlisted = shortlist != ""
	result.Notes = append([]string{t.samplingNote(observed)}, append(notes, shortlist)...)
	if info.Local && t.visible.network.TwoMode() {
		result.Notes = append(result.Notes, zeroAcrossSides(info))
	}
	return result, err
}

// listedShare is the share of the hidden links in the whole list of a method that shortlists, which may
// hold more than the shortlist that their ranks are counted in.
func (t *trial) listedShare(ctx context.Context, info method.Info) (accuracy.Figure, error) {
	held, err := t.visible.holds(ctx, info, Scope{}, scoring.AllRows, t.hidden)
	var listed accuracy.Figure
	for _, onList := range held {
		if onList {
			listed++
		}
	}
	return listed / accuracy.Figure(len(t.hidden)), err
}

// observeAll scores every hidden link, and counts the pairs above each.
func (t *trial) observeAll(ctx context.Context, info method.Info) (accuracy.Observation, error) {
	o := accuracy.Observation{NonLinks: t.nonLinks, Sample: t.scattered(), ExactRows: max(4*int64(len(t.hidden)), 1000)}
	sample := o.Sample.Pairs()
	scores, err := t.visible.scores(ctx, info, append(sample, t.hidden...))
	if err != nil {
		return o, err
	}
	o.SampleScores, o.Scores = scores[:len(sample)], scores[len(sample):]
	o.Blocks, err = t.visible.count(ctx, info, t.hidden, o.Scores, o.ExactRows)
	return o, err
}

// observeHead looks for the hidden links in the head of the method's list, and scores a sample of the others.
func (t *trial) observeHead(ctx context.Context, info method.Info) (accuracy.Observation, error) {
	o, placed, err := t.searchHead(ctx, info)
	if err != nil {
		return o, err
	}
	if !placed {
		return t.observeAll(ctx, info)
	}
	o.Sample = t.bunched()
	asked := o.Sample.Pairs()
	// Links across components cost no solve, and their zeros would add most of a sample's noise.
	component := t.visible.input.Components().Of
	var deep []int
	for link, p := range t.hidden {
		switch {
		case !math.IsNaN(o.Scores[link]):
			continue
		case component[p.U] != component[p.V]:
			o.Unsampled = append(o.Unsampled, link)
		case len(deep)-len(o.Unsampled) == deepLinksScored:
			continue
		}
		deep, asked = append(deep, link), append(asked, p)
	}
	scores, err := t.visible.scores(ctx, info, asked)
	if err != nil {
		return o, err
	}
	o.SampleScores = scores[:len(scores)-len(deep)]
	for i, link := range deep {
		o.Scores[link] = scores[len(o.SampleScores)+i]
	}
	return o, nil
}

// searchHead places the hidden links among the rows that must be exact: the first 20, and as many as there are
// links to find unless those are many. It fails if a tie that begins among them runs on far below.
func (t *trial) searchHead(ctx context.Context, info method.Info) (o accuracy.Observation, placed bool, err error) {
	const fewestExact, shortestHead, deeper = 20, 200, 8
	links, needed := len(t.hidden), fewestExact
	if links <= mostLinksForExactPrecision {
		needed = max(links, needed)
	}
	for rows := max(needed+needed/8, shortestHead); ; rows *= deeper {
		head, err := t.visible.Rank(ctx, info.ID, Scope{}, rows)
		if err != nil {
			return o, false, err
		}
		o = t.placeInHead(head)
		placed = !head.More || o.ExactRows >= int64(needed)
		if placed || rows > 2*links {
			return o, placed, nil
		}
	}
}

// placeInHead finds the hidden links among a ranking's rows. It stops before a tie that may run past the last.
func (t *trial) placeInHead(head *Ranking) accuracy.Observation {
	o := accuracy.Observation{NonLinks: t.nonLinks, Scores: make([]float64, len(t.hidden))}
	position := make(map[graph.Pair]int, len(t.hidden))
	for link, p := range t.hidden {
		position[p], o.Scores[link] = link, math.NaN()
	}
	for rest := head.Rows; len(rest) > 0; {
		size := 1
		for size < len(rest) && pairs.Tied(rest[0].Score, rest[size].Score) {
			size++
		}
		if size == len(rest) && head.More && rest[0].Tied {
			break
		}
		block := pairs.Block{Score: rest[0].Score, Before: o.ExactRows, Size: int64(size)}
		for _, row := range rest[:size] {
			if link, ok := position[t.visible.pairOf(row)]; ok {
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

func (t *trial) calibration(ctx context.Context, info method.Info, blocks []pairs.Block) ([]accuracy.Promise, error) {
	links := int64(len(t.hidden))
	deepest := min(max(links, 100), links+t.nonLinks)
	head, err := t.visible.Rank(ctx, info.ID, Scope{}, int(deepest))
	if err != nil {
		return nil, err
	}
	chances := make([]float64, len(head.Rows))
	for i, row := range head.Rows {
		chances[i] = row.Score
	}
	return accuracy.Calibration(chances, blocks, deepest), nil
}

func (t *trial) samplingNote(o accuracy.Observation) string {
	switch {
	case t.nonLinks == 0:
		return "There is no non-link to compare the hidden links with, so AUC is undefined."
	case o.Sample.MatchedLinks < len(t.hidden):
		return fmt.Sprintf("Methods that pay for each node are measured exactly at the head of their lists, "+
			"and below it on a sample of up to %s of the links to find.", words.Number(deepLinksScored))
	case int64(len(o.Sample.Uniform)) != t.nonLinks:
		return "AUC, and average precision below the head of the list, are estimated from a random sample of " +
			"the non-links."
	}
	return ""
}
