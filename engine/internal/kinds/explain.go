package kinds

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// viewFor is the view in which a pair is measured: one without it, if it is a link.
func (s scorer) viewFor(ctx context.Context, p graph.Pair) (*view, error) {
	fold := s.deal.foldOf(s.triple(p, s.kind))
	if fold == Present {
		return s.view(s.kind), nil
	}
	hidden, err := s.without(ctx, fold)
	if err != nil {
		return nil, err
	}
	return hidden.view(s.kind), nil
}

// Parts implements scoring.Explainer. The parts add up to the score's log-odds.
func (s scorer) Parts(ctx context.Context, p graph.Pair) (parts []scoring.Part, err error) {
	shift, err := s.shift(ctx, s.kind)
	if err != nil {
		return nil, err
	}
	v, err := s.viewFor(ctx, p)
	if err != nil {
		return nil, err
	}
	table, err := v.measure(ctx, []graph.Pair{p}, false, s.width())
	if err != nil {
		return nil, err
	}
	base, effects := s.model.Effects(table.Row(0))
	names := append(v.featureNames(), s.BlindFeatures...)
	for feature, effect := range effects {
		at := slices.IndexFunc(parts, func(part scoring.Part) bool { return part.Feature == names[feature] })
		switch {
		case names[feature] == ofKindAlone:
			base += effect
		case at >= 0:
			parts[at].Value += effect
		case effect != 0:
			parts = append(parts, scoring.Part{Feature: names[feature], Value: effect})
		}
	}
	slices.SortStableFunc(parts, func(x, y scoring.Part) int {
		return cmp.Compare(math.Abs(y.Value), math.Abs(x.Value))
	})
	return append(parts, scoring.Part{Feature: "base rate of this kind", Value: base + shift}), nil
}

// ofKindAlone names the features that are the same for all of a kind's pairs.
const ofKindAlone = ""

// featureNames names each feature by its family, since those of one family mostly stand in for each other.
func (v *view) featureNames() []string {
	names := make([]string, ownFeatures)
	name := func(first, last int, family string) {
		for feature := first; feature <= last; feature++ {
			names[feature] = family
		}
	}
	const byPaths = "paths, by their kinds"
	name(otherKinds, exactOverlap, "the pair's other links")
	name(bestRule, blindFlow, byPaths)
	ends := []string{"the source", "the target"}
	switch {
	case v.source == v.target:
		ends = []string{"each end", "each end"}
	case v.targetFirst():
		slices.Reverse(ends)
	}
	for i, end := range ends {
		at := endFeatures + i*perEnd
		name(at+kindDegree, at+wholeDegree, "degrees of "+end)
		name(at+bestFit, at+peersDegree, "how well "+end+" fits this kind")
		name(at+bestFixed, at+likenessMean, "rules about the links of "+end)
		name(at+nearestRival, at+votesSum, "votes of the nodes like "+end)
		name(at+walkOfTwo, at+walkOfMore, byPaths)
	}
	return names
}

// Rules implements scoring.KindScorer.
func (s scorer) Rules(ctx context.Context, p graph.Pair) ([]scoring.Rule, error) {
	const mostOfOneForm = 3
	v, err := s.viewFor(ctx, p)
	if err != nil {
		return nil, err
	}
	surestFirst := func(a, b scoring.Rule) int {
		return cmp.Compare(record{float32(b.Right), float32(b.Cases)}.confidence(),
			record{float32(a.Right), float32(a.Cases)}.confidence())
	}
	var rules []scoring.Rule
	fixed := append(v.source.fixedRules(p.U, p.V), v.target.fixedRules(p.V, p.U)...)
	for _, ofForm := range [][]scoring.Rule{v.source.overlapRules(p), v.source.pathRules(p), fixed} {
		ofForm = slices.DeleteFunc(ofForm, func(r scoring.Rule) bool { return r.Right == 0 })
		slices.SortStableFunc(ofForm, surestFirst)
		rules = append(rules, ofForm[:min(len(ofForm), mostOfOneForm)]...)
	}
	slices.SortStableFunc(rules, surestFirst)
	return rules, nil
}

// step is the link by which one node reaches another. The label may be that of a kind taken without direction.
func (n *network) step(from int32, l label, to int32) graph.Triple {
	if l%2 == 1 || !n.linked(from, l, to) {
		from, to = to, from
	}
	return graph.Triple{Pair: graph.Pair{U: from, V: to}, Kind: l / 2}
}

// ruleOf rounds a record. A case that is its own mirror image has been counted from both ends.
func ruleOf(r record, mirrored bool, nodes []int32, links []graph.Triple) scoring.Rule {
	if mirrored {
		r = record{r.right / 2, r.cases / 2}
	}
	whole := func(count float32) int { return int(math.Ceil(float64(count))) }
	return scoring.Rule{Nodes: nodes, Links: links, Right: whole(r.right), Cases: whole(r.cases)}
}

func (r *role) overlapRules(p graph.Pair) (rules []scoring.Rule) {
	for _, l := range r.labels(p.U) {
		if r.linked(p.U, l, p.V) {
			links := []graph.Triple{r.step(p.U, l, p.V)}
			rules = append(rules, ruleOf(r.overlaps.implies(l, r.own), r.reverse[l] == l, []int32{p.U, p.V}, links))
		}
	}
	return rules
}

// pathRules gives one path for each rule that applies.
func (r *role) pathRules(p graph.Pair) (rules []scoring.Rule) {
	table, w, seen := r.rules.tables[r.own](), walker{network: r.steps, reach: r.reach}, map[sequence]bool{}
	w.visit = func(t *trail) bool {
		rule := table.find(t.sequence)
		if rule == nil {
			return false
		}
		if rule.confidence > 0 && !seen[t.sequence] && !w.onTrail(p.V) && slices.Contains(w.members(t.group), p.V) {
			seen[t.sequence] = true
			nodes, labels := append(slices.Clone(w.nodes[:t.steps]), p.V), w.labels[:t.steps]
			links := make([]graph.Triple, t.steps)
			for i, l := range labels {
				links[i] = r.step(nodes[i], l, nodes[i+1])
			}
			mirrored := r.reverse[r.own] == r.own && slices.Equal(labels, w.reversed(labels))
			rules = append(rules, ruleOf(rule.record, mirrored, nodes, links))
		}
		return rule.goesOn
	}
	w.walk(p.U)
	return rules
}

// fixedRules tell, for each group that a node belongs to, how many of its other members play the role towards
// another node.
func (r *role) fixedRules(u, other int32) (rules []scoring.Rule) {
	own := r.scratch.Of(0)
	defer own.shared.clear()
	r.countRivals(own, other, math.MaxInt32)
	for _, g := range r.traits[u] {
		if fixed := r.owner[g]; fixed != other && own.shared.value[g] > 0 {
			links := []graph.Triple{r.step(u, r.reverse[r.label[g]], fixed)}
			rule := ruleOf(record{own.shared.value[g], float32(r.size(g) - 1)}, false, []int32{u, fixed}, links)
			rule.Fixed = true
			rules = append(rules, rule)
		}
	}
	return rules
}
