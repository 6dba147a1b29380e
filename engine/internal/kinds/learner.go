package kinds

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
	"clx/engine/internal/words"
)

// Learner is a solved Problem. It serves one call at a time.
type Learner struct {
	Problem
	shape   shape
	deal    deal
	model   learn.Model
	present *snapshot

	lastView *view
	shifts   map[int32]float64        // by kind: what turns the model's answer into log-odds
	ofLinks  map[graph.Triple]float64 // the model's answer for links, each with its fold hidden
}

// Train fits a Learner. It gives the Scorer of the first kind that is asked for, which leads to the others.
func Train(ctx context.Context, p Problem) (scoring.Scorer, error) {
	in, links := p.Input, p.Input.Triples()
	const rowsPerLink, bytesPerLink, bytesPerNode = 70, 600, 2000
	const sequencesPerLink, bytesPerSequence = 20, 200
	rows := int64(rowsPerLink * min(mostExamples, p.Rounds*len(links)/folds+1))
	bytes := 9*int64(p.width())*rows + bytesPerLink*int64(len(links)) + bytesPerNode*int64(in.Graph.Nodes())
	bytes += bytesPerSequence * min(mostSequences, sequencesPerLink*int64(len(links)))
	if err := in.Afford("learning the kinds of this network", bytes); err != nil {
		return nil, err
	}
	l := &Learner{Problem: p, deal: newDeal(in), shifts: map[int32]float64{}, ofLinks: map[graph.Triple]float64{}}
	l.shape = newShape(in.Graph.Nodes(), len(in.Kinds)+1, links, in.Directed)
	examples, err := l.examples(ctx)
	if err != nil {
		return nil, err
	}
	if err := l.fit(ctx, examples); err != nil {
		return nil, err
	}
	l.present, err = l.snapshot(ctx, Present, links, in.Threads)
	return scorer{l, in.AskedKinds[0]}, err
}

func (l *Learner) snapshot(ctx context.Context, round int, links []graph.Triple, threads int) (*snapshot, error) {
	s, err := l.shape.snapshot(ctx, links, threads)
	if err == nil && l.Blind != nil {
		s.blind, err = l.Blind(ctx, round, threads)
	}
	return s, err
}

// without is the present network less one fold. A link is measured there, as if it were missing.
func (l *Learner) without(ctx context.Context, fold int) (*snapshot, error) {
	round := Present
	if l.roundsAreFolds {
		round = fold
	}
	return l.snapshot(ctx, round, l.deal.round(fold).Seen, l.Input.Threads)
}

// view is the present network, prepared for a kind.
func (l *Learner) view(kind int32) *view {
	if l.lastView == nil || l.lastView.kind != kind {
		l.lastView = l.present.view(kind)
	}
	return l.lastView
}

// answers gives the model's answer for pairs that lack the view's kind.
func (l *Learner) answers(ctx context.Context, v *view, list []graph.Pair) ([]float64, error) {
	const pairsAtOnce = 1 << 17
	// Paths are followed from the end that serves more of the pairs.
	uses := make([]int32, v.nodes())
	for _, p := range list {
		uses[p.U]++
		uses[p.V]++
	}
	var items [2][]int32 // those measured from their sources, and from their targets
	for item, p := range list {
		side := 0
		if uses[p.V] > uses[p.U] || (uses[p.V] == uses[p.U] && v.degree(p.V) < v.degree(p.U)) {
			side = 1
		}
		items[side] = append(items[side], int32(item))
	}
	if v.source != v.target { // one end is likely to serve them all, and paths from the other would be wasted
		all := append(items[0], items[1]...)
		if len(items[0]) >= len(items[1]) {
			items = [2][]int32{all, nil}
		} else {
			items = [2][]int32{nil, all}
		}
	}
	answers := make([]float64, len(list))
	for side, own := range items {
		for items := range slices.Chunk(own, pairsAtOnce) {
			asked := make([]graph.Pair, len(items))
			for i, item := range items {
				asked[i] = list[item]
			}
			table, err := v.measure(ctx, asked, side == 1, l.width())
			if err != nil {
				return nil, err
			}
			err = task.Ranges(ctx, "scoring pairs", l.Input.Threads, len(items), 1024, func(_, from, to int) {
				for i, answer := range l.model.Predict(table.Slice(from, to)) {
					answers[items[from+i]] = answer
				}
			})
			if err != nil {
				return nil, err
			}
		}
	}
	return answers, nil
}

// answerForLink measures the link's whole fold, since hiding it is most of the work.
func (l *Learner) answerForLink(ctx context.Context, link graph.Triple) (float64, error) {
	if answer, known := l.ofLinks[link]; known {
		return answer, nil
	}
	fold := l.deal.foldOf(link)
	s, err := l.without(ctx, fold)
	if err != nil {
		return 0, err
	}
	hidden := l.deal.round(fold).Sought
	for _, kind := range l.Input.AskedKinds {
		list := graph.PairsOfKind(hidden, kind)
		if len(list) == 0 {
			continue
		}
		answers, err := l.answers(ctx, s.view(kind), list)
		if err != nil {
			return 0, err
		}
		for i, p := range list {
			l.ofLinks[graph.Triple{Pair: p, Kind: kind}] = answers[i]
		}
	}
	return l.ofLinks[link], nil
}

// scorer is a Learner's view of one kind.
type scorer struct {
	*Learner
	kind int32
}

var _ scoring.KindScorer = scorer{}

// OfKind implements scoring.ByKind.
func (s scorer) OfKind(kind int32) scoring.Scorer { return scorer{s.Learner, kind} }

// Scores implements scoring.Scorer.
func (s scorer) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	shift, err := s.shift(ctx, s.kind)
	if err != nil {
		return nil, err
	}
	v, scores := s.view(s.kind), make([]float64, len(list))
	unlinked, places := make([]graph.Pair, 0, len(list)), make([]int32, 0, len(list))
	for i, p := range list {
		if !v.linked(p.U, v.source.own, p.V) {
			unlinked, places = append(unlinked, p), append(places, int32(i))
			continue
		}
		answer, err := s.answerForLink(ctx, s.triple(p, s.kind))
		if err != nil {
			return nil, err
		}
		scores[i] = chance(answer + shift)
	}
	answers, err := s.answers(ctx, v, unlinked)
	for i, answer := range answers {
		scores[places[i]] = chance(answer + shift)
	}
	return scores, err
}

// Scan implements scoring.Scorer. Searches never call it, as a kind's candidates are not those of a scan.
func (s scorer) Scan(context.Context, scoring.Skip, pairs.Sink) error {
	return errors.New("a kind's pairs must be listed to be scored")
}

func chance(logOdds float64) float64 { return 1 / (1 + math.Exp(-logOdds)) }

// Notes implements scoring.Noter.
func (s scorer) Notes(context.Context) ([]string, error) {
	notes := slices.Clone(s.Problem.Notes)
	if s.present.rules.sampled {
		notes = append(notes, s.Name+" counts how often its rules hold on a sample of the paths, as there are too "+
			"many.")
	}
	if !s.shape.complete {
		notes = append(notes, fmt.Sprintf("%s passes over the paths through the busiest nodes: those whose inner "+
			"nodes' degrees multiply to more than %s.", s.Name, words.Number(s.shape.reach.crowd)))
	}
	return notes, nil
}
