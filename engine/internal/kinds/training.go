package kinds

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"clx/engine/internal/boost"
	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/neural"
	"clx/engine/internal/task"
)

const mostExamples = 12_000 // links to learn from, each of which is asked for from both its ends

// The streams of random numbers.
const (
	foldStream = 5<<32 + iota
	fitStream
	scaleStream
	firstRoundStream
)

// examples gathers a list of rivals for each end of each link that a round looks for.
func (l *Learner) examples(ctx context.Context) (learn.Examples, error) {
	const phase = "hiding links to learn from"
	const largestInParallel = 200_000 // links, since each round holds its own counts
	rounds := make([][]learn.Examples, l.Rounds)
	atOnce := max(1, min(l.Input.Threads, len(rounds), largestInParallel/max(1, len(l.deal.links))))
	err := task.For(ctx, phase, atOnce, len(rounds), func(_, number int) (err error) {
		inner := task.Within(ctx, phase)
		if atOnce > 1 {
			inner = task.WithReporter(ctx, nil)
		}
		rounds[number], err = l.examplesOf(inner, number, l.Input.Threads/atOnce)
		return err
	})
	if err != nil {
		return learn.Examples{}, err
	}
	parts, rows := slices.Concat(rounds...), 0
	for _, part := range parts {
		rows += part.Rows()
	}
	if rows == 0 {
		return learn.Examples{}, errors.New("there are no links to learn from")
	}
	all := learn.Examples{Table: learn.NewTable(rows, l.width())}
	for _, part := range parts {
		copy(all.Values[len(all.Labels)*all.Width:], part.Values)
		for _, end := range part.Lists {
			all.Lists = append(all.Lists, int32(len(all.Labels))+end)
		}
		all.Labels, all.Offsets = append(all.Labels, part.Labels...), append(all.Offsets, part.Offsets...)
	}
	return all, nil
}

func (l *Learner) examplesOf(ctx context.Context, number, threads int) (parts []learn.Examples, err error) {
	round, random := l.Round(number), graph.NewRandom(l.Input.Seed, firstRoundStream+uint64(number))
	s, err := l.snapshot(ctx, number, round.Seen, threads)
	if err != nil {
		return nil, err
	}
	// Only hiding leaves nodes with no links at all, and their links would teach that such nodes are likely.
	sought := slices.DeleteFunc(slices.Clone(round.Sought), func(t graph.Triple) bool {
		return s.degree(t.U) == 0 || s.degree(t.V) == 0
	})
	random.Shuffle(len(sought), func(i, j int) { sought[i], sought[j] = sought[j], sought[i] })
	sought = sought[:min(len(sought), mostExamples/l.Rounds)]
	slices.SortFunc(sought, graph.CompareTriples)
	for done := 0; done < len(sought); {
		if err := task.Step(ctx, "measuring", done, len(sought)); err != nil {
			return nil, err
		}
		v, links := s.view(sought[done].Kind), []graph.Pair{}
		for ; done < len(sought) && sought[done].Kind == v.kind; done++ {
			links = append(links, sought[done].Pair)
		}
		for _, backward := range []bool{false, true} {
			part, err := l.lists(ctx, v, round, links, backward, random)
			if err != nil {
				return nil, err
			}
			parts = append(parts, part)
		}
	}
	return parts, nil
}

// lists sets each link among a sample of its rivals from one end. Rivals high on the shortlist are the likeliest
// to be drawn, and each row's offset makes up for that, so that a list stands for all the end's candidates.
func (l *Learner) lists(
	ctx context.Context, v *view, round Round, links []graph.Pair, backward bool, random *rand.Rand,
) (e learn.Examples, err error) {
	const shortlistLength, sure, strangers = 150, 8, 2
	ends := make([]int32, len(links))
	for i, link := range links {
		ends[i] = oriented(link.U, link.V, backward).U
	}
	proposed, err := v.shortlists(ctx, ends, backward, shortlistLength, l.Input.Graph.MayLink)
	if err != nil {
		return e, err
	}
	var list []graph.Pair
	for i, link := range links {
		end, answer, first := ends[i], oriented(link.U, link.V, backward).V, len(list)
		enter := func(u int32, chance float64) {
			p := oriented(end, u, backward)
			if u == answer || (u != end && l.Input.Graph.MayLink(end, u) && round.NonLink(l.triple(p, v.kind))) {
				list, e.Labels = append(list, p), append(e.Labels, u == answer)
				e.Offsets = append(e.Offsets, float32(-math.Log(chance)))
			}
		}
		place := 0.0
		for _, rival := range proposed[i] {
			place++
			if chance := min(1, sure/place); rival.node == answer || random.Float64() < chance {
				enter(rival.node, chance)
			}
		}
		if !holds(proposed[i], answer) {
			enter(answer, strangers/float64(v.nodes()))
		}
		for range strangers {
			if u := random.Int32N(int32(v.nodes())); u != answer && !holds(proposed[i], u) {
				enter(u, strangers/float64(v.nodes()))
			}
		}
		if len(list) == first+1 { // there is nothing to compare the link with
			list, e.Labels, e.Offsets = list[:first], e.Labels[:first], e.Offsets[:first]
			continue
		}
		e.Lists = append(e.Lists, int32(len(list)))
	}
	e.Table, err = v.measure(ctx, list, backward, l.width())
	return e, err
}

// oriented is the pair of a question's end and an answer.
func oriented(end, answer int32, backward bool) graph.Pair {
	if backward {
		return graph.Pair{U: answer, V: end}
	}
	return graph.Pair{U: end, V: answer}
}

// fit takes the mean of trees, which find thresholds, and of neural networks, which find smooth trends.
// One set of settings serves every network. The models grow with the lists that there are to learn from.
func (l *Learner) fit(ctx context.Context, examples learn.Examples) error {
	lists, random := len(examples.Lists), graph.NewRandom(l.Input.Seed, fitStream)
	caution := 1 + 3000/(float64(lists)+200) // few lists are soon learnt by heart
	// A link starts with next to no chance among its rivals. The loss hardly curves there, so free steps overshoot.
	trees, err := boost.Fit(ctx, examples, boost.Settings{
		Members: 2, Trees: 80 + min(lists/200, 100), Depth: min(6, 3+lists/1500),
		Rate: 0.15, Penalty: 10 * caution, LongestStep: 0.4, FeatureShare: 0.3, Sampling: 3,
	}, random, l.Input.Threads)
	if err != nil {
		return err
	}
	if err := l.levelLists(ctx, examples, trees); err != nil {
		return err
	}
	networks, err := neural.Fit(ctx, examples, neural.Settings{
		Members: 2, Steps: 600 + min(lists/2, 9000), Rate: 0.01, Penalty: 4 * caution,
	}, random, l.Input.Threads)
	l.model = learn.Mean{trees, networks}
	return err
}

// levelLists shifts each list's offsets so that, by a model, its odds add up to 1. A learner that takes one row at
// a time then has nothing to gain from telling the lists apart, and compares rivals as a softmax would.
func (l *Learner) levelLists(ctx context.Context, examples learn.Examples, by learn.Model) error {
	return task.Ranges(ctx, "", l.Input.Threads, len(examples.Lists), 64, func(_, first, past int) {
		start := int32(0)
		if first > 0 {
			start = examples.Lists[first-1]
		}
		logOdds, from := by.Predict(examples.Slice(int(start), int(examples.Lists[past-1]))), start
		for _, to := range examples.Lists[first:past] {
			own, offsets := logOdds[from-start:to-start], examples.Offsets[from:to]
			for i := range own {
				own[i] += float64(offsets[i])
			}
			level := float32(floats.LogSumExp(own))
			for i := range offsets {
				offsets[i] -= level
			}
			from = to
		}
	})
}
