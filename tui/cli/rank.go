package cli

import (
	"context"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/defaults"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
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
  clx rank lesmis -m RA --each -k 3         three for everyone
  clx rank calls.csv --pairs later.csv      score exactly these pairs
  clx rank calls.csv -m Blend --doubtful    the links that may be false
  clx rank calls.csv --directed             who will call whom
  clx rank calls.csv --nodes people.csv --from team=sales --to team=legal
  clx rank calls.csv -m RA -k 0 -o all.csv  every pair, for a spreadsheet`,
		Args: inv.takesNetworks,
		RunE: func(cmd *cobra.Command, args []string) error { return inv.rank(cmd, args[0], &question) },
	}
	question.register(inv, cmd)
	inv.registerPart(cmd, &question.part)
	return inv.networkCommand(cmd)
}

// pairFlags choose which pairs to list.
type pairFlags struct {
	methods methodList
	top     int
}

func (p *pairFlags) register(inv *invocation, cmd *cobra.Command, methods, methodsUsage string) {
	const defaultTop = 20
	p.methods.register(cmd, "methods", "m", methods, methodsUsage)
	cmd.Flags().VarP(count(&p.top, defaultTop, 0, math.MaxInt), "top", "k", "pairs for each method; 0 means all")
	inv.registerLists(cmd)
}

// request declares a command that lists pairs.
func (p *pairFlags) request(inv *invocation, cmd *cobra.Command, network string, fromCase study.Parts) request {
	if inv.choice.Pairs != "" && !cmd.Flags().Changed("top") {
		p.top = 0
	}
	inv.choice.ownPairs = cmd.Flags().Changed("linked") || cmd.Flags().Changed("doubtful")
	return request{network: network, methods: &p.methods, fromCase: fromCase, listsPairs: true}
}

// rankings lists the given number of pairs by each method.
func (inv *invocation) rankings(
	ctx context.Context, s *study.Study, scope engine.Scope, k int,
) (report.Subject, []*engine.Ranking, error) {
	inv.noteCaseFilter(s)
	lister, err := s.Lister(ctx, scope, inv.choice.ListForm)
	if err != nil {
		return lister.Subject, nil, fmt.Errorf("--pairs: %w", err)
	}
	inv.status.note(lister.Notes...)
	rankings, err := forEach(ctx, inv.status, s.Methods, func(id string) (*engine.Ranking, error) {
		return lister.Rank(ctx, id, k)
	})
	return lister.Subject, rankings, err
}

// rankFlags are those of rank, which the root command shares.
type rankFlags struct {
	pairFlags
	consensus bool
	part      engine.Part
}

func (r *rankFlags) register(inv *invocation, cmd *cobra.Command) {
	r.pairFlags.register(inv, cmd, defaults.Rankers, "method ids, or all, or paper")
	cmd.Flags().BoolVar(&inv.asked.Filter.Linked, "linked", false, "rank the existing links instead")
	cmd.Flags().BoolVar(&inv.asked.Filter.Doubtful, "doubtful", false, "list the least expected links, with records")
	cmd.Flags().BoolVar(&r.consensus, "consensus", false, "fuse the methods' rankings into one")
	inv.registerShow(cmd)
	inv.output.registerReport(cmd)
}

func (inv *invocation) rank(cmd *cobra.Command, network string, question *rankFlags) error {
	// Fusing this deep gives every shorter consensus the same order.
	const consensusDepth = 100
	ctx := cmd.Context()
	switch inParts := question.part.N > 0; {
	case inParts && !inv.choice.Each:
		return misuse("--part needs --each, since one list cannot be shared out")
	case inParts && question.consensus:
		return misuse("--consensus cannot go with --part; leave one out")
	}
	s, err := inv.open(ctx, question.request(inv, cmd, network, study.WholeCase))
	if err != nil {
		return err
	}
	if question.part.N > 0 {
		return inv.rankPart(ctx, s, question.top, question.part)
	}
	inv.status.note(study.DoubtNote(s.Scope, s.Methods.IDs, "add -m Blend"))
	depth := question.top
	if question.consensus && depth > 0 {
		depth = max(depth, consensusDepth)
	}
	if question.consensus && inv.choice.Pairs != "" {
		depth = 0 // all are scored anyway
	}
	asked, rankings, err := inv.rankings(ctx, s, s.Scope, depth)
	switch {
	case err != nil:
		return err
	case question.consensus:
		return inv.print(ctx, asked.Consensus(rankings, question.top))
	}
	return inv.print(ctx, asked.Rankings(rankings))
}
