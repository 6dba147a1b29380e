package blend

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/attribute"
	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// The features of a text, all cosines. A text is smoothed by adding those of the node's neighbours.
const (
	textRaw = iota
	textSmoothed
	textSmoothedTwice
	textTaste // by end: between its neighbours' texts and the other's own
)

func textFeatures(name string, own attribute.Vectors, directed bool) features {
	names := append([]string{
		textRaw:           name + ": likeness",
		textSmoothed:      name + ": likeness, smoothed over neighbours",
		textSmoothedTwice: name + ": likeness, smoothed twice",
	}, byEnd(directed, name+": neighbours like the other end")...)
	terms := 0
	for _, vector := range own {
		if len(vector.Terms) > 0 {
			terms = max(terms, 1+int(vector.Terms[len(vector.Terms)-1]))
		}
	}
	prepare := func(ctx context.Context, arcs *graph.Directed, threads int) (measure, error) {
		newScattered := func() *scattered { return &scattered{weights: make([]float64, terms)} }
		s := smoother{threads, task.NewScratch(threads, newScattered)}
		around := []*graph.Lists{arcs.Out}
		if directed {
			around = append(around, arcs.In)
		}
		once := s.smooth(ctx, own, true, around...)
		twice := s.smooth(ctx, once, true, around...)
		ofTargets := s.smooth(ctx, own, false, arcs.Out)
		ofSources := ofTargets
		if directed {
			ofSources = s.smooth(ctx, own, false, arcs.In)
		}
		return func(worker int, u, v int32, row []float32) {
			d := s.scratch.Of(worker)
			row[textRaw] = float32(d.dot(own[u], own[v]))
			row[textSmoothed] = float32(d.dot(once[u], once[v]))
			row[textSmoothedTwice] = float32(d.dot(twice[u], twice[v]))
			setEnds(row[textTaste:], directed, d.dot(own[v], ofTargets[u]), d.dot(own[u], ofSources[v]))
		}, ctx.Err()
	}
	return features{names, []int{textRaw, textSmoothed, textSmoothedTwice}, prepare}
}

// termsKept is how many of its heaviest terms a smoothed text keeps: fewer in a larger network.
func termsKept(nodes int) int {
	const fewest, most, overAllNodes = 32, 256, 2_000_000
	return min(max(overAllNodes/max(1, nodes), fewest), most)
}

// smoothingBytes is what the smoothed forms of one text take, in two rounds at once.
func smoothingBytes(in *scoring.Input) int64 {
	const forms, rounds, bytesPerTerm = 4, 2, 12
	return forms * rounds * bytesPerTerm * int64(termsKept(in.Graph.Nodes())) * int64(in.Graph.Nodes())
}

type smoother struct {
	threads int
	scratch *task.Scratch[scattered]
}

// smooth sums the vectors of each node's neighbours, and its own if asked, to unit length. Those of hubs count
// less. It leaves off if the context ends.
func (s smoother) smooth(
	ctx context.Context, vectors attribute.Vectors, withOwn bool, around ...*graph.Lists,
) attribute.Vectors {
	share := func(u int32) float64 {
		degree := 0
		for _, lists := range around {
			degree += lists.Degree(u)
		}
		return 1 / math.Sqrt(float64(1+degree))
	}
	smoothed, kept := make(attribute.Vectors, len(vectors)), termsKept(len(vectors))
	_ = task.Ranges(ctx, "smoothing attributes", s.threads, len(vectors), 64, func(worker, from, to int) {
		d := s.scratch.Of(worker)
		for u := int32(from); u < int32(to); u++ {
			if withOwn {
				d.add(vectors[u], share(u))
			}
			for _, lists := range around {
				for _, v := range lists.Neighbours(u) {
					d.add(vectors[v], share(v))
				}
			}
			smoothed[u] = d.takeHeaviest(kept)
		}
	})
	return smoothed
}

// scattered is a vector with a place for every term, all zero between uses. It is one thread's scratch space.
type scattered struct {
	weights []float64
	used    []rankedNode // terms
}

func (d *scattered) add(vector attribute.Vector, share float64) {
	for i, term := range vector.Terms {
		if d.weights[term] == 0 {
			d.used = append(d.used, rankedNode{node: term})
		}
		d.weights[term] += share * vector.Weights[i]
		if d.weights[term] == 0 {
			d.weights[term] = math.SmallestNonzeroFloat64 // so that it is not listed again
		}
	}
}

func (d *scattered) takeHeaviest(count int) attribute.Vector {
	for i, entry := range d.used {
		d.used[i].value = float32(math.Abs(d.weights[entry.node]))
	}
	heaviest := highest(d.used, count)
	vector := attribute.Vector{Terms: make([]int32, len(heaviest)), Weights: make([]float64, len(heaviest))}
	for i, entry := range heaviest {
		vector.Terms[i] = entry.node
	}
	slices.Sort(vector.Terms)
	for i, term := range vector.Terms {
		vector.Weights[i] = d.weights[term]
	}
	vector.Normalise()
	for _, entry := range d.used {
		d.weights[entry.node] = 0
	}
	d.used = d.used[:0]
	return vector
}

// dot is a.Dot(b), but faster on long vectors, since it has no branch to mispredict.
func (d *scattered) dot(a, b attribute.Vector) (sum float64) {
	for i, term := range a.Terms {
		d.weights[term] = a.Weights[i]
	}
	for i, term := range b.Terms {
		sum += d.weights[term] * b.Weights[i]
	}
	for _, term := range a.Terms {
		d.weights[term] = 0
	}
	return sum
}

// profiles joins categories and numbers into one vector for each node, to be compared as texts are.
// A number is a term, weighted by its standardised value, and so is each category, by its rarity.
func profiles(traits []trait) attribute.Vectors {
	vectors, firstTerm := make(attribute.Vectors, len(traits[0].Values)), 0
	for _, t := range traits {
		weights, sizes := standardised(t.Values), make([]float64, len(t.Labels))
		for u, category := range t.Values {
			if t.Kind == scoring.Category && t.Known(int32(u)) {
				sizes[int(category)]++
			}
		}
		for u := range vectors {
			if !t.Known(int32(u)) {
				continue
			}
			term, weight := firstTerm, weights[u]
			if t.Kind == scoring.Category {
				category := int(t.Values[u])
				term, weight = firstTerm+category, math.Sqrt(math.Log(float64(len(vectors))/sizes[category]))
			}
			vectors[u].Terms = append(vectors[u].Terms, int32(term))
			vectors[u].Weights = append(vectors[u].Weights, weight)
		}
		firstTerm += max(1, len(t.Labels))
	}
	for _, vector := range vectors {
		vector.Normalise()
	}
	return vectors
}
