package blend

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// shuffleStream is the last stream of random numbers before those of training.
const shuffleStream = foldStream - 1

// tellingTraits keeps the traits that have to do with the links, the most telling first, and names the rest.
// Models would find patterns even in noise, and be the worse for them. So each trait is put to a permutation
// test: the links must look unusual beside the same links between shuffled nodes.
func (p *Problem) tellingTraits(ctx context.Context, traits []trait) (telling []trait, idle []string, err error) {
	samples, surprises := p.trueAndShuffledLinks(), make([]float64, len(traits))
	err = task.For(ctx, "testing attributes", p.Input.Threads, len(traits), func(_, i int) error {
		surprises[i] = traits[i].surprise(samples)
		return nil
	})
	// The largest of so many normal deviates seldom passes the first term. The second asks for more where
	// links are many, since any attribute worth having then stands far out.
	const manyLinks = 300
	least := math.Sqrt(2*math.Log(float64(4*summaries*len(traits)))) + math.Log1p(float64(p.links())/manyLinks)/2
	var order []int
	for i, t := range traits {
		if surprises[i] > least {
			order = append(order, i)
		} else {
			idle = append(idle, t.Name)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(surprises[j], surprises[i]) })
	for _, i := range order {
		telling = append(telling, traits[i])
	}
	return telling, idle, err
}

// trueAndShuffledLinks gives a sample of the links, and then copies of it with the nodes of each side shuffled.
func (p *Problem) trueAndShuffledLinks() [][]graph.Pair {
	const shuffles, mostLinks = 60, 5000
	g, random := p.Input.Graph, graph.NewRandom(p.Input.Seed, shuffleStream)
	links := g.LinkPairs()
	if p.Directed != nil {
		links = p.Input.Arcs().LinkPairs()
	}
	random.Shuffle(len(links), func(i, j int) { links[i], links[j] = links[j], links[i] })
	samples := [][]graph.Pair{links[:min(len(links), mostLinks)]}
	var sides [2][]int32
	for u := range int32(g.Nodes()) {
		if g.Side != nil && g.Side[u] {
			sides[1] = append(sides[1], u)
		} else {
			sides[0] = append(sides[0], u)
		}
	}
	standIn := make([]int32, g.Nodes())
	for range shuffles {
		for _, side := range sides {
			for i, j := range random.Perm(len(side)) {
				standIn[side[i]] = side[j]
			}
		}
		shuffled := make([]graph.Pair, len(samples[0]))
		for i, link := range samples[0] {
			shuffled[i] = graph.Pair{U: standIn[link.U], V: standIn[link.V]}
		}
		samples = append(samples, shuffled)
	}
	if p.Directed == nil { // the order of the ends is only that of their names
		for i, sample := range samples {
			samples[i] = slices.Clip(sample)
			for _, link := range sample {
				samples[i] = append(samples[i], link.Reverse())
			}
		}
	}
	return samples
}

// The ways in which links are summed up for the test.
const (
	endsAlike    = iota
	classesMixed // how far the counts of links between classes are from those of random pairs
	sourcesHigh
	targetsHigh
	summaries
)

// surprise is the most standard deviations by which a summary of the first sample differs from those of the rest.
func (t trait) surprise(samples [][]graph.Pair) (most float64) {
	const leastVariance = 0.25 // so that one chance match, where shuffles have none, proves nothing
	var values [summaries][]float64
	between := make([]int, len(t.sizes)*len(t.sizes))
	for _, links := range samples {
		for summary, value := range t.summarise(links, between) {
			values[summary] = append(values[summary], value)
		}
	}
	for summary, own := range values {
		mean, variance := stat.MeanVariance(own[1:], nil)
		deviation := (own[0] - mean) / math.Sqrt(variance+leastVariance)
		if summary != classesMixed {
			deviation = math.Abs(deviation)
		}
		most = max(most, deviation)
	}
	return most
}

// summarise counts in between, by pair of classes, and leaves it as zeros.
func (t trait) summarise(links []graph.Pair, between []int) (sums [summaries]float64) {
	cell := func(link graph.Pair) *int {
		return &between[int(t.classOf[link.U])*len(t.sizes)+int(t.classOf[link.V])]
	}
	for _, link := range links {
		*cell(link)++
		if t.Kind != scoring.Number {
			sums[endsAlike] += t.Likeness(link.U, link.V)
		} else if t.Known(link.U) && t.Known(link.V) {
			source, target := t.ranks[link.U], t.ranks[link.V]
			sums[endsAlike] += 1 - math.Abs(source-target)
			sums[sourcesHigh] += source
			sums[targetsHigh] += target
		}
	}
	perPair := float64(len(links)) / (float64(len(t.classOf)) * float64(len(t.classOf)))
	for _, link := range links {
		if count := float64(*cell(link)); count > 0 {
			expected := perPair * float64(t.sizes[t.classOf[link.U]]) * float64(t.sizes[t.classOf[link.V]])
			sums[classesMixed] += 2 * count * math.Log(count/expected) // the G-test's statistic
			*cell(link) = 0
		}
	}
	if t.Kind != scoring.Number { // rare matches are counts, whose roots are nearer to normal
		sums[endsAlike] = math.Sqrt(sums[endsAlike])
	}
	sums[classesMixed] = math.Sqrt(max(0, sums[classesMixed]))
	return sums
}
