// Package paper recomputes the claims of "Conjectural" links in complex networks, by Snarskii,
// Zorinets and Lande. It holds what the paper prints; every value of ours comes from the engine,
// by the same calls that the other commands make.
package paper

import (
	"context"
	"fmt"
	"os"
	"strconv"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

// Topic is one table, figure or argument of the paper.
type Topic struct {
	ID, Title string
	Claims    []Claim
	Matrix    *engine.MatrixResult // ours, where the claims are read off one
}

// Claim sets what the paper says beside what we find.
type Claim struct {
	About       string
	Paper, Ours string
	Agrees      bool
	Remark      string // on a difference, or on how a claim in words is judged
}

// Check recomputes every claim. Of the options it takes the seed and the limits; the methods'
// settings are always those that fit the paper.
func Check(ctx context.Context, options engine.Options) ([]Topic, error) {
	c := checker{options: engine.Options{Seed: options.Seed, Threads: options.Threads, Memory: options.Memory}}
	for _, step := range []func(context.Context) error{c.headlines, c.appendix, c.figure, c.randomNetworks} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	return c.topics, nil
}

type checker struct {
	options engine.Options
	topics  []Topic
}

func (c *checker) analyse(ctx context.Context, name string) (*engine.Analysis, error) {
	if info, err := os.Stat(name); err == nil && !info.IsDir() {
		return nil, hidden(name)
	}
	net, err := datasets.Load(ctx, name, datasets.Options{})
	if err != nil {
		return nil, err
	}
	return engine.NewAnalysis(net, c.options)
}

// hidden refuses to check the paper against a file, which would win over the network of its name.
func hidden(name string) error {
	return fmt.Errorf("a file named %q hides the paper's network of that name; run clx paper in another folder", name)
}

// same is a claim that agrees only if both sides read alike.
func same(about, paper, ours string) Claim {
	return Claim{About: about, Paper: paper, Ours: ours, Agrees: paper == ours}
}

func pairName(net *engine.Network, pair engine.Pair) string {
	return net.NodeName(pair.A) + "–" + net.NodeName(pair.B)
}

func (c *checker) headlines(ctx context.Context) error {
	topic := Topic{ID: "headlines", Title: "Section 1: the networks and their best conjectural links"}
	for _, printed := range []struct{ network, size, best string }{
		{"karate", "34 nodes", "3–34"},
		{"lesmis", "77 nodes, 254 links, 2926 pairs", "Javert–Marius"},
	} {
		analysis, err := c.analyse(ctx, printed.network)
		if err != nil {
			return err
		}
		ranking, err := analysis.Rank(ctx, "G", engine.Scope{}, 1)
		if err != nil {
			return err
		}
		net, top := analysis.Network(), ranking.Rows[0]
		size := strconv.Itoa(net.NumNodes()) + " nodes"
		if printed.network == "lesmis" {
			size += fmt.Sprintf(", %d links, %d pairs", net.NumLinks(), net.NumNodes()*(net.NumNodes()-1)/2)
		}
		best := same(printed.network+", best pair by G", printed.best, pairName(net, top.Pair))
		best.Ours += " (G = " + text.Fixed(top.Score, 6) + ")"
		topic.Claims = append(topic.Claims, same(printed.network+", size", printed.size, size), best)
	}
	c.topics = append(c.topics, topic)
	return nil
}
