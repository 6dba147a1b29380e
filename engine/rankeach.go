package engine

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"clx/engine/internal/search"
)

// RankEach lists the k best pairs of every node of [Options.From], or of the network; k = 0 lists all.
// That node is the source, so under [Options.Directed] the pairs are those that leave it.
// A method that learns ranks a shortlist for each node where the pairs are millions. See [Ranking.Lists].
func (a *Analysis) RankEach(ctx context.Context, methodID string, scope Scope, k int) (*Ranking, error) {
	info, scope, err := a.checkQuestion(methodID, scope)
	switch {
	case err != nil:
		return nil, err
	case scope.OneNode:
		return nil, errors.New("a list for each node cannot be kept to one node; make that node the only source")
	case k < 0:
		return nil, fmt.Errorf("the number of pairs cannot be %d", k)
	case k == 0 || k > a.network.NumNodes():
		k = a.network.NumNodes()
	}
	ranking := &Ranking{Method: info.ID, Directed: a.Directed(), ByNode: true}
	if a.mostRows(info, scope) > 0 {
		var shortlist string
		err := a.search(ctx, info, scope, func(ctx context.Context, s search.Search) error {
			lists, err := s.Each(ctx, k)
			shortlist = s.EachShortlist(k)
			if err == nil {
				ranking.join(lists)
			}
			return err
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

// join makes one ranking of the lists of all nodes.
func (r *Ranking) join(byNode []search.List) {
	rows := 0
	for _, list := range byNode {
		rows += len(list.Rows)
	}
	r.Rows = make([]Row, 0, rows)
	for source, list := range byNode {
		for _, ranked := range list.Rows {
			pair := publicPair(ranked.Pair)
			r.Rows = append(r.Rows, Row{pair, ranked.Score, ranked.Tied, pair.B == source})
		}
		r.More = r.More || list.More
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
