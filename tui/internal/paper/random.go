package paper

import (
	"context"
	"fmt"
	"math"

	"clx/engine"
	"clx/tui/internal/text"
)

const (
	erdosRenyi                = "er:n=100,p=0.06" // as dense as the networks of Fig. 3
	randomRuns, randomRemoved = 100, 10
)

// randomNetworks tests that removed links stand, on average, halfway down every method's list, where
// guessing puts them. That uses every link, whereas Q and η would rest on a few.
func (c *checker) randomNetworks(ctx context.Context) error {
	draw, err := c.realizations(erdosRenyi)
	if err != nil {
		return err
	}
	const links = randomRuns * randomRemoved
	depth := make([]float64, len(allFive))
	for run := range randomRuns {
		engine.ReportProgress(ctx, engine.Progress{Phase: "random networks", Done: int64(run), Total: randomRuns})
		quiet := engine.WithProgress(ctx, func(engine.Progress) {})
		net, err := draw(quiet, run)
		if err != nil {
			return err
		}
		restorations, err := c.restoreRandom(quiet, net, run)
		if err != nil {
			return err
		}
		for i, r := range restorations {
			for _, link := range r.Links {
				depth[i] += link.RankAfter / float64(r.Candidates+1) / links
			}
		}
	}
	// By chance a link's depth is uniform, with variance 1/12. Three standard errors allow for five methods.
	noise := 3 * math.Sqrt(1.0/12/links)
	topic := Topic{
		ID: "random",
		Title: fmt.Sprintf("Section 2: %d draws of %s, each less %d random links", randomRuns, erdosRenyi,
			randomRemoved),
	}
	for i, method := range allFive {
		topic.Claims = append(topic.Claims, Claim{
			About: "restoring by " + method, Paper: "impossible",
			Ours: "found " + text.Percent(depth[i]) + " down the list", Agrees: depth[i] > 0.5-noise,
		})
	}
	topic.Claims[len(allFive)-1].Remark = "Guessing finds a removed link 50% down the list on average, give or take " +
		text.Percent(noise) + "."
	c.topics = append(c.topics, topic)
	return nil
}

func (c *checker) restoreRandom(ctx context.Context, net *engine.Network, run int) ([]*engine.Restoration, error) {
	options := c.options
	options.Seed = max(options.Seed, 1)*randomRuns + uint64(run) // one seed would remove links from the same places
	analysis, err := engine.NewAnalysis(net, options)
	if err != nil {
		return nil, err
	}
	damage, err := analysis.Damage(ctx, engine.Random, randomRemoved)
	if err != nil {
		return nil, err
	}
	restorations := make([]*engine.Restoration, len(allFive))
	for i, method := range allFive {
		if restorations[i], err = damage.Restore(ctx, method, 0); err != nil {
			return nil, err
		}
	}
	return restorations, nil
}
