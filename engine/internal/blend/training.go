package blend

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"clx/engine/internal/boost"
	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/neural"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

const (
	mostExamples = 12_000 // links to learn from
	drawsPerLink = 12
)

// settings serve every network. They let the models grow with the distinct links that there are to learn from.
func settings(links, repeats int) (boost.Settings, neural.Settings) {
	distinct := links / repeats
	trees := boost.Settings{
		Members: 2, Trees: 120 + min(distinct/20, 100), Depth: min(6, 4+distinct/1500),
		Rate: 0.09, Penalty: 5 * float64(repeats), FeatureShare: 0.25, Sampling: sampling(links),
	}
	networks := neural.Settings{
		Members: 2, Steps: 600 + min(links/2, 1700), Rate: 0.01,
		Penalty: max(4, 14-float64(distinct)/70) * float64(repeats), // few links are soon learnt by heart
	}
	return trees, networks
}

// sampling lets each tree see a smaller share of the examples where they are many.
func sampling(links int) float64 { return min(3, 18_000/float64(links)) }

// The streams of random numbers.
const (
	foldStream = 3<<32 + iota
	fitStream
	sketchStream     // and one more for each further block of vectors
	firstRoundStream = sketchStream + sketchWidth
)

// snapshot shows the features one round's network.
func (l *Learner) snapshot(number int, round Round, threads int) Snapshot {
	settings := l.Input.Settings
	settings.Threads = threads
	return Snapshot{scoring.NewInput(round.Graph, settings), number, round.Links}
}

// lessons are labelled rows of features.
type lessons struct {
	learn.Examples
	drawn []int // the rows of the non-links that were drawn at random, as against those known to be none
}

func (l *Learner) mostLinksPerRound() int {
	return min(cmp.Or(l.History.MostLinks, l.links()), mostExamples/l.History.Rounds)
}

func (l *Learner) mostRowsPerRound() int {
	return l.mostLinksPerRound()*(1+drawsPerLink) + len(l.NonLinks)
}

// examples gathers the links and non-links of every round. The rounds share one table, which is then closed up.
func (l *Learner) examples(ctx context.Context) (lessons, error) {
	const phase = "hiding links to learn from"
	rounds, stride := make([]lessons, l.History.Rounds), l.mostRowsPerRound()
	room := learn.NewTable(len(rounds)*stride, len(l.features))
	err := task.For(ctx, phase, l.roundsAtOnce, len(rounds), func(_, number int) (err error) {
		inner := task.Within(ctx, phase)
		if l.roundsAtOnce > 1 {
			inner = task.WithReporter(ctx, nil)
		}
		rounds[number], err = l.examplesOf(inner, number, room.Slice(number*stride, (number+1)*stride))
		return err
	})
	if err != nil {
		return lessons{}, err
	}
	var all lessons
	all.Table = room.Slice(0, 0)
	for _, round := range rounds {
		for _, row := range round.drawn {
			all.drawn = append(all.drawn, len(all.Labels)+row)
		}
		all.Labels, all.Values = append(all.Labels, round.Labels...), append(all.Values, round.Values...)
	}
	if !slices.Contains(all.Labels, true) {
		return all, errors.New("there are no links to learn from")
	}
	return all, nil
}

func (l *Learner) examplesOf(ctx context.Context, number int, room learn.Table) (lessons, error) {
	round, random := l.History.Round(number), graph.NewRandom(l.Input.Seed, firstRoundStream+uint64(number))
	list := slices.Clone(round.Links)
	random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	list = list[:min(len(list), l.mostLinksPerRound())]
	links := len(list)
	if links == 0 {
		return lessons{}, nil
	}
	var drawn []int
	for range links * drawsPerLink {
		u, v := drawPair(round.Graph, l.Directed != nil, random)
		if round.Graph.MayLink(u, v) && round.NonLink(u, v) {
			drawn, list = append(drawn, len(list)), append(list, l.pair(u, v))
		}
	}
	for i, p := range l.NonLinks {
		// Where a link is found in one fold only, so is a non-link, or a few of them would outweigh the links.
		itsTurn := l.History.RoundOf == nil || i%min(folds, l.History.Rounds) == number%folds
		if itsTurn && round.Graph.MayLink(p.U, p.V) && round.NonLink(p.U, p.V) {
			list = append(list, p)
		}
	}
	labels := make([]bool, len(list))
	for i := range links {
		labels[i] = true
	}
	m, err := l.prepare(ctx, l.snapshot(number, round, l.Input.Threads/l.roundsAtOnce))
	if err != nil {
		return lessons{}, err
	}
	table := room.Slice(0, len(list))
	return lessons{learn.Examples{Table: table, Labels: labels}, drawn}, m.measureInto(ctx, list, table)
}

// fit chooses the prior, and corrects it by the mean of trees, which find thresholds, and of neural
// networks, which find smooth trends.
func (l *Learner) fit(ctx context.Context, all lessons) error {
	examples := all.Examples
	if err := l.fitPriors(ctx, examples); err != nil {
		return err
	}
	examples.Offsets = make([]float32, examples.Rows())
	err := task.Ranges(ctx, "", l.Input.Threads, examples.Rows(), 4096, func(_, from, to int) {
		for i := from; i < to; i++ {
			examples.Offsets[i] = float32(l.prior.logRatio(examples.Row(i)) - l.drawBias(examples.Row(i)))
		}
	})
	if err != nil {
		return err
	}
	_, links := examples.Classes()
	treeSettings, networkSettings := settings(len(links), max(1, l.History.Repeats))
	random := graph.NewRandom(l.Input.Seed, fitStream)
	trees, err := boost.Fit(ctx, examples, treeSettings, random, l.Input.Threads)
	if err != nil {
		return err
	}
	l.makeRoom()
	networks, err := neural.Fit(ctx, examples, networkSettings, random, l.Input.Threads)
	l.model = learn.Mean{trees, networks}
	if err != nil || !l.History.Incomplete {
		return err
	}
	l.shift, err = l.shortfall(ctx, all)
	return err
}

// trustInModels is the share of the models' correction that is taken. With few links it is mostly noise,
// unless there are further features, of which the prior knows nothing.
func (p *Problem) trustInModels() float64 {
	const mostDoubt, linksToHalveIt = 0.85, 300
	if len(p.Groups) > 0 {
		return 1
	}
	size := float64(p.links()) / linksToHalveIt
	return 1 - mostDoubt/(1+size*size)
}
