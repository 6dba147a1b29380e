// Package blend learns from a network's own links which pairs look like missing ones.
package blend

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"clx/engine/internal/boost"
	"clx/engine/internal/graph"
	"clx/engine/internal/inverse"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
	"clx/engine/internal/words"
)

// blend learns from the network itself which pairs look like its own hidden links. Its score is the
// estimated chance that a pair is a link, if a tenth of the links are missing.
type blend struct {
	in       *scoring.Input
	full     bool // with the features that need a factor
	featurer *featurer
	panel    Nominators

	shuffled     []graph.Pair // the links; position i is in fold i mod blendFolds
	drawsPerFold float64
	model        *boost.Model

	listed []graph.Pair // what Scan offers, sorted by Key
	scores []float64
}

// Nominators are the methods whose best pairs make the shortlist of a large network.
type Nominators struct {
	Local     []scoring.Method // always asked
	ThreeStep scoring.Method   // asked where factors are affordable, and in a two-mode network
	Global    []scoring.Method // asked where factors are affordable
}

// New makes the constructor of Blend.
func New(nominators Nominators) scoring.Constructor {
	return func(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
		return newBlend(ctx, in, nominators)
	}
}

func newBlend(ctx context.Context, in *scoring.Input, nominators Nominators) (scoring.Scorer, error) {
	const largestFull, dearestFactor = 20_000, 4e8
	g := in.Graph
	examples := int64(min(g.Links(), 2*mostExamples) * (1 + drawsPerLink))
	if err := in.Afford("learning from this network", 12*featureCount*examples+64*int64(g.Links())+128*int64(g.Nodes())); err != nil {
		return nil, err
	}
	b := &blend{in: in, panel: nominators, full: g.Nodes() <= largestFull && inverse.FactoringPays(ctx, in, g.Nodes(), dearestFactor)}
	err := b.train(ctx)
	if err == nil {
		b.featurer, err = newFeaturer(ctx, in, b.full)
	}
	return b, err
}

func (b *blend) Notes(context.Context) ([]string, error) {
	if b.full {
		return nil, nil
	}
	return []string{"Blend: on a network this large it uses only the cheap features, without G, Cos, RWR and Katz."}, nil
}

// eachRow visits the features of each pair. A link is measured with its fold hidden, as in training.
func (b *blend) eachRow(ctx context.Context, list []graph.Pair, visit func(item int, row []float32)) error {
	const pairsAtOnce = 1 << 18
	var foldOf map[graph.Pair]int
	var items [blendFolds + 1][]int // the last holds the unlinked pairs
	for item, p := range list {
		fold := blendFolds
		if b.in.Graph.Linked(p.U, p.V) {
			if foldOf == nil {
				foldOf = make(map[graph.Pair]int, len(b.shuffled))
				for i, link := range b.shuffled {
					foldOf[link] = i % blendFolds
				}
			}
			fold = foldOf[p]
		}
		items[fold] = append(items[fold], item)
	}
	for fold, own := range items {
		f, err := b.featurer, error(nil)
		if fold < blendFolds && len(own) > 0 {
			if f, err = b.featurerWithout(ctx, b.fold(fold), b.in.Limits); err != nil {
				return err
			}
		}
		for chunk := range slices.Chunk(own, pairsAtOnce) {
			asked := make([]graph.Pair, len(chunk))
			for i, item := range chunk {
				asked[i] = list[item]
			}
			table, err := f.features(ctx, asked)
			if err != nil {
				return err
			}
			err = task.Ranges(ctx, "scoring pairs", b.in.Threads, len(chunk), 1024, func(_, from, to int) {
				for i := from; i < to; i++ {
					visit(chunk[i], table.Row(i))
				}
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// drawLogOdds corrects the fitted log-odds for how often such a pair was drawn as a non-link.
func (b *blend) drawLogOdds(row []float32) float64 {
	return math.Log(b.drawsPerFold * float64(row[fNearness]))
}

func (b *blend) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	scores := make([]float64, len(list))
	return scores, b.eachRow(ctx, list, func(item int, row []float32) {
		scores[item] = 1 / (1 + math.Exp(-b.model.Predict(row)-b.drawLogOdds(row)))
	})
}

func (b *blend) Parts(ctx context.Context, p graph.Pair) (parts []scoring.Part, err error) {
	err = b.eachRow(ctx, []graph.Pair{p}, func(_ int, row []float32) {
		base, effects := b.model.Effects(row)
		average := math.Log(b.drawsPerFold / float64(b.in.Graph.PossibleLinks()))
		effects[fNearness] += b.drawLogOdds(row) - average
		for feature, effect := range effects {
			if effect != 0 {
				parts = append(parts, scoring.Part{Feature: featureName(feature), Value: effect})
			}
		}
		slices.SortStableFunc(parts, func(x, y scoring.Part) int { return cmp.Compare(math.Abs(y.Value), math.Abs(x.Value)) })
		parts = append(parts, scoring.Part{Feature: "base rate of any pair", Value: base + average})
	})
	return parts, err
}

// allPairsUpTo is the number of candidates up to which every one is scored.
const allPairsUpTo = 150_000

// nominators are the methods whose best pairs make the shortlist, and how many each names.
func (b *blend) nominators() (methods []scoring.Method, each int) {
	methods = slices.Clone(b.panel.Local)
	if b.full || b.in.Graph.Side != nil {
		methods = append(methods, b.panel.ThreeStep)
	}
	if b.full {
		methods = append(methods, b.panel.Global...)
	}
	return methods, min(max(2*b.in.Graph.Links(), 10_000), 30_000)
}

func (b *blend) Shortlist() string {
	if b.in.Graph.Candidates() <= allPairsUpTo {
		return ""
	}
	methods, each := b.nominators()
	note := fmt.Sprintf("Blend ranks a shortlist: the best %s pairs by each of", words.Number(each))
	for _, info := range methods {
		note += " " + info.ID + ","
	}
	return note[:len(note)-1] + "."
}

func (b *blend) Shortlisted(ctx context.Context) ([]graph.Pair, error) {
	if b.listed != nil {
		return b.listed, nil
	}
	if b.Shortlist() == "" {
		b.listed = b.in.Graph.CandidatePairs()
		return b.listed, nil
	}
	listed := []graph.Pair{}
	methods, each := b.nominators()
	for _, info := range methods {
		top := pairs.NewTop(each)
		scorer, err := info.New(ctx, b.in)
		if err == nil {
			err = scorer.Scan(task.Within(ctx, "shortlisting by "+info.ID), info.SkipBeyond(b.in, each), top)
		}
		if err != nil {
			return nil, err
		}
		best, _ := top.List()
		for _, r := range best {
			listed = append(listed, r.Pair)
		}
	}
	slices.SortFunc(listed, graph.ComparePairs)
	b.listed = slices.Compact(listed)
	return b.listed, nil
}

func (b *blend) Scan(ctx context.Context, _ scoring.Skip, sink pairs.Sink) error {
	listed, err := b.Shortlisted(ctx)
	if err != nil {
		return err
	}
	if b.scores == nil {
		scores, err := b.Scores(ctx, listed)
		if err != nil {
			return err
		}
		b.scores = scores
	}
	scoring.Offer(b.in.Graph, listed, b.scores, sink)
	return nil
}
