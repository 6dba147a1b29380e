package kinds

import (
	"context"
	"sync"

	"clx/engine/internal/task"
)

// record counts the cases in which a rule applied, and those in which it was right.
type record struct{ right, cases float32 }

// doubt is added to a rule's cases, so that one that was seldom tried counts for less.
const doubt = 5

func (r record) confidence() float32 { return r.right / (r.cases + doubt) }

// pathRule says that the ends of a path with these labels have a link with some label.
type pathRule struct {
	labels [longestPath]label
	steps  int
	record
	weight float32 // of all its paths
}

// rulebook holds the rules about paths of two steps or more.
type rulebook struct {
	byLabel [][]pathRule
	tables  []func() *table[lookup] // by label
	sampled bool                    // the paths of only some nodes were counted
}

// lookup is what the rules for one label say of a sequence.
type lookup struct {
	record
	confidence float32
	// perWeight turns a path's weight into a confidence that is lower where the path had many others to choose from.
	perWeight float32
	goesOn    bool // a longer rule starts with it
}

// A conclusion is a sequence followed by the label that it is said to imply.
type conclusion struct {
	labels  [longestPath]label
	steps   int32
	implies label
	right   float32
}

// The limits of the counting.
const mostPaths, mostPathsOfOneNode, mostSequences = 100_000_000, 1_000_000, 3_000_000

type pathCount struct{ paths, weight float64 }

// findRules counts, for every sequence of labels, the paths that have it and those of them whose ends are linked.
// The paths follow steps, and the links are those of n. It takes the nodes in random order until its work or its
// tables reach their limits.
func findRules(ctx context.Context, n, steps *network, r reach) (*rulebook, error) {
	var paths table[pathCount]
	var found table[conclusion]
	var labels []label
	linked, w, counted, stop := newTies(n), walker{network: steps, reach: r}, 0, 0
	w.visit = func(t *trail) bool {
		if t.steps == 1 || counted > stop {
			return counted <= stop
		}
		count, weight := 0, 0.0
		for link := steps.firstLink[t.group]; link < steps.firstLink[t.group+1]; link++ {
			v := steps.member[link]
			if w.onTrail(v) {
				continue
			}
			if count, weight = count+1, weight+steps.weight[link]; linked.last[v] == 0 {
				continue
			}
			labels = linked.to(v, labels[:0])
			for _, l := range labels {
				c := found.enter(t.sequence.then(l))
				if c.right == 0 {
					*c = conclusion{w.labels, int32(t.steps), l, 0}
				}
				c.right++
			}
			counted += len(labels)
		}
		if counted += count; count > 0 {
			p := paths.enter(t.sequence)
			p.paths, p.weight = p.paths+float64(count), p.weight+weight*t.weight
		}
		return count > 0
	}
	book := &rulebook{byLabel: make([][]pathRule, len(n.reverse))}
	for done, u := range shuffled(everyNode(n.nodes())) {
		if err := task.Step(ctx, "counting paths", done, n.nodes()); err != nil {
			return nil, err
		}
		if counted > mostPaths || len(paths.values)+len(found.values) > mostSequences {
			book.sampled = true
			break
		}
		linked.index(u)
		stop = counted + mostPathsOfOneNode
		w.walk(u)
		book.sampled = book.sampled || counted > stop
	}
	// A rule and its mirror image share one record, so that a pair scores the same from either end.
	for _, c := range found.values {
		back := steps.reversed(c.labels[:c.steps])
		forward, backward := sequenceOf(c.labels[:c.steps]), sequenceOf(back)
		all := *paths.find(forward)
		if other := paths.find(backward); other != nil {
			all = pathCount{all.paths + other.paths, all.weight + other.weight}
		}
		rule := pathRule{c.labels, int(c.steps), record{c.right / 2, float32(all.paths / 2)}, float32(all.weight / 2)}
		mirror := found.find(backward.then(n.reverse[c.implies]))
		if mirror != nil {
			rule.right += mirror.right / 2
		}
		if c.steps > 2 && rule.right <= 1 { // one long path is mostly chance
			continue
		}
		book.byLabel[c.implies] = append(book.byLabel[c.implies], rule)
		if mirror == nil {
			copy(rule.labels[:], back)
			book.byLabel[n.reverse[c.implies]] = append(book.byLabel[n.reverse[c.implies]], rule)
		}
	}
	for _, rules := range book.byLabel {
		book.tables = append(book.tables, sync.OnceValue(func() *table[lookup] { return tableOf(rules) }))
	}
	return book, nil
}

func tableOf(rules []pathRule) *table[lookup] {
	t := &table[lookup]{}
	for _, rule := range rules {
		var s sequence
		for step, l := range rule.labels[:rule.steps] {
			s = s.then(l)
			entry := t.enter(s)
			if step+1 < rule.steps {
				entry.goesOn = true
			} else {
				entry.record, entry.confidence = rule.record, rule.confidence()
				entry.perWeight = entry.confidence * rule.cases / rule.weight
			}
		}
	}
	return t
}

func everyNode(nodes int) []int32 {
	list := make([]int32, nodes)
	for u := range list {
		list[u] = int32(u)
	}
	return list
}
