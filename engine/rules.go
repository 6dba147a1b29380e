package engine

import (
	"context"

	"clx/engine/internal/scoring"
)

// Rule is some links that suggest a link of a kind, with its record in the network.
type Rule struct {
	// Nodes are a path from the pair's source to its target, unless the rule is Fixed. Its cases are the paths with
	// the same kinds and directions, and they are right if their ends have the suggested link.
	Nodes []int
	Links []Triple // between those nodes, each with its source as A
	// Fixed says that Nodes are one end of the pair and a third node. The cases are the other nodes with such a link
	// to that third, and they are right if they have the suggested link with the pair's other end.
	Fixed        bool
	Right, Cases int
}

// Rules lists the surest rules that suggest the analysis's kind of link for a pair, the surest first. They are those
// that a method which learns has counted, so it is trained if nothing has yet. It is nil if kinds do not count.
func (a *Analysis) Rules(ctx context.Context, methodID string, pair Pair) (rules []Rule, err error) {
	info, err := findMethod(methodID)
	if err != nil {
		return nil, err
	}
	list, err := a.internalPairs([]Pair{pair})
	if err != nil || !info.Learns || a.input.AskedKinds == nil {
		return nil, err
	}
	err = a.sole().use(ctx, info, func(ctx context.Context, s scoring.Scorer) error {
		given := list[0]
		if int(given.U) != pair.A {
			given = given.Reverse()
		}
		found, err := s.(scoring.KindScorer).Rules(ctx, given)
		for _, r := range found {
			rule := Rule{Fixed: r.Fixed, Right: r.Right, Cases: r.Cases}
			for _, node := range r.Nodes {
				rule.Nodes = append(rule.Nodes, int(node))
			}
			for _, link := range r.Links {
				t := Triple{Pair{int(link.U), int(link.V)}, int(link.Kind)}
				if t.Kind == a.network.NumKinds() {
					t.Kind = NoKind
				}
				rule.Links = append(rule.Links, t)
			}
			rules = append(rules, rule)
		}
		return err
	})
	return rules, err
}
