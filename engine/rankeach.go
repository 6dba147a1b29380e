package engine

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"clx/engine/internal/experiment"
	"clx/engine/internal/search"
)

// RankEach lists the k best pairs of every node of [Options.From], or of the network; k = 0 lists all.
// That node is the source, so under [Options.Directed] the pairs are those that leave it.
// A method that learns ranks a shortlist for each node where the pairs are millions. See [Ranking.Lists].
func (a *Analysis) RankEach(ctx context.Context, methodID string, scope Scope, k int) (*Ranking, error) {
	return a.rankEach(ctx, methodID, scope, k, experiment.Whole)
}

func (a *Analysis) rankEach(
	ctx context.Context, methodID string, scope Scope, k int, share experiment.Share,
) (*Ranking, error) {
	info, scope, err := a.checkQuestion(methodID, scope)
	switch {
	case err != nil:
		return nil, err
	case scope.OneNode:
		return nil, errors.New("a list for each node cannot be kept to one node; make that node the only source")
	case scope.Doubtful:
		return nil, errors.New("doubtful links are one list, or one node's; they cannot be listed for each node")
	case k < 0:
		return nil, fmt.Errorf("the number of pairs cannot be %d", k)
	}
	if most := a.network.NumNodes() * len(a.layers()); k == 0 || k > most {
		k = most
	}
	var sources []int32
	for i, source := range a.chosen().Ends().Sources {
		if share.Owns(i) {
			sources = append(sources, source)
		}
	}
	ranking, shortlist := a.newRanking(info), ""
	if ranking.ByNode = true; a.mostRows(info, scope) > 0 {
		err := a.eachLayer(ctx, func(ctx context.Context, layer *Analysis) error {
			return layer.search(ctx, info, scope, func(ctx context.Context, s search.Search) error {
				lists, err := s.Each(ctx, sources, k)
				if shortlist = s.EachShortlist(k); err == nil {
					layer.join(ranking, lists, k)
				}
				return err
			})
		})
		if err != nil {
			return nil, err
		}
		if ranking.Notes, _, err = a.caveatsIn(ctx, info, Scope{OneNode: true}); err != nil {
			return nil, err
		}
		if ranking.Shortlisted = shortlist != ""; ranking.Shortlisted {
			ranking.Notes = append(slices.Clip(ranking.Notes), shortlist)
		}
	}
	if len(ranking.Rows) == 0 {
		ranking.WhyEmpty = a.whyEmpty(info, scope)
	}
	return ranking, nil
}

// join adds a layer's lists of all nodes to a ranking, keeping k rows for each.
func (a *Analysis) join(r *Ranking, byNode []search.List, k int) {
	earlier, rows := r.Rows, len(r.Rows)
	for _, list := range byNode {
		rows += len(list.Rows)
	}
	r.Rows = make([]Row, 0, rows)
	for source, list := range byNode {
		first := len(r.Rows)
		for ; len(earlier) > 0 && earlier[0].Oriented().A == source; earlier = earlier[1:] {
			r.Rows = append(r.Rows, earlier[0])
		}
		mixed := len(r.Rows) > first && len(list.Rows) > 0
		for _, ranked := range list.Rows {
			row := a.newRow(ranked.Pair, ranked.Score, ranked.Tied)
			row.Reversed = row.B == source
			r.Rows = append(r.Rows, row)
		}
		if r.More = r.More || list.More || len(r.Rows)-first > k; mixed {
			merged := a.mergeRows(r.Rows[first:])
			r.Rows = append(r.Rows[:first], merged[:min(k, len(merged))]...)
		}
	}
}

// Lists yields the lists that the rows make up, within each of which ranks count from 1. There is one for each
// source that has rows if the ranking is ByNode, and otherwise just the one.
func (r *Ranking) Lists() iter.Seq[[]Row] {
	return func(yield func([]Row) bool) {
		for rest := r.Rows; len(rest) > 0; {
			size := 1
			for size < len(rest) && (!r.ByNode || rest[size].Oriented().A == rest[0].Oriented().A) {
				size++
			}
			if !yield(rest[:size:size]) {
				return
			}
			rest = rest[size:]
		}
	}
}
