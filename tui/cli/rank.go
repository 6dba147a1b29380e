package cli

import (
	"context"
	"errors"
	"math"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/defaults"
	"clx/tui/internal/report"
)

func (inv *invocation) rankCommand() *cobra.Command {
	var question rankFlags
	cmd := &cobra.Command{
		Use:   "rank NETWORK",
		Short: "Rank the pairs that are not linked but should be",
		Long: `Rank the unlinked pairs of a network by each method, best first. Pairs that
score zero are left out, and tied pairs stand in the order of their names.`,
		Example: `  clx rank karate
  clx rank lesmis -m G,Blend -k 10
  clx rank lesmis --node Cosette            one node's likely contacts
  clx rank karate -m paper --consensus      one list from five methods
  clx rank calls.csv -m RA -k 0 -o all.csv  every pair, for a spreadsheet`,
		Args: takes("NETWORK"),
		RunE: func(cmd *cobra.Command, args []string) error { return inv.rank(cmd.Context(), args[0], &question) },
	}
	question.register(inv, cmd)
	return inv.networkCommand(cmd)
}

// pairFlags choose which pairs to list.
type pairFlags struct {
	methods methodList
	top     int
	node    string
	linked  bool
}

func (p *pairFlags) register(inv *invocation, cmd *cobra.Command, methods, methodsUsage string) {
	const defaultTop = 20
	p.methods.register(cmd, "methods", "m", methods, methodsUsage)
	cmd.Flags().VarP(count(&p.top, defaultTop, 0, math.MaxInt), "top", "k", "pairs for each method; 0 means all")
	cmd.Flags().Var(&parsed[string]{target: &p.node, kind: "NAME", parse: func(name string) (string, error) {
		if name == "" {
			return "", errors.New("the node's name is empty")
		}
		return name, nil
	}}, "node", "only the pairs of this node")
	completeFlag(cmd, "node", inv.completeNode)
}

// rankings lists the given number of pairs by each method.
func (inv *invocation) rankings(
	ctx context.Context, analysis *engine.Analysis, p *pairFlags, k int,
) (engine.Scope, []*engine.Ranking, error) {
	scope := engine.Scope{Linked: p.linked, OneNode: p.node != ""}
	if scope.OneNode {
		var err error
		if scope.Node, err = findNode(analysis.Network(), p.node); err != nil {
			return scope, nil, err
		}
	}
	rankings, err := forEach(ctx, inv.status, &p.methods, func(id string) (*engine.Ranking, error) {
		return analysis.Rank(ctx, id, scope, k)
	})
	return scope, rankings, err
}

// rankFlags are those of rank, which the root command shares.
type rankFlags struct {
	pairFlags
	consensus bool
}

func (r *rankFlags) register(inv *invocation, cmd *cobra.Command) {
	r.pairFlags.register(inv, cmd, defaults.Rankers, "method ids, or all, or paper")
	cmd.Flags().BoolVar(&r.linked, "linked", false, "rank the existing links instead")
	cmd.Flags().BoolVar(&r.consensus, "consensus", false, "fuse the methods' rankings into one")
	inv.output.registerReport(cmd)
}

func (inv *invocation) rank(ctx context.Context, network string, question *rankFlags) error {
	// Fusing this deep gives every shorter consensus the same order.
	const consensusDepth = 100
	analysis, err := inv.analyse(ctx, network)
	if err != nil {
		return err
	}
	depth := question.top
	if question.consensus && depth > 0 {
		depth = max(depth, consensusDepth)
	}
	scope, rankings, err := inv.rankings(ctx, analysis, &question.pairFlags, depth)
	switch {
	case err != nil:
		return err
	case question.consensus:
		return inv.print(ctx, report.Consensus(analysis.Network(), scope, rankings, question.top))
	}
	return inv.print(ctx, report.Rankings(analysis.Network(), scope, rankings))
}
