package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
)

func (inv *invocation) explainCommand() *cobra.Command {
	var methods methodList
	cmd := &cobra.Command{
		Use:   "explain NETWORK A B",
		Short: "Show why a pair of nodes scores as it does",
		Long: `Show a pair's score and rank under each method, and what the scores are made of:
common neighbours, the routes that carry current, and walks by length. A pair
that is linked is ranked among the links. With --directed the pair is A → B.`,
		Example: `  clx explain karate 3 34
  clx explain lesmis Javert Marius -m G,RA
  clx explain lesmis Javert Marius --format json`,
		Args: takes("NETWORK", "A", "B"),
		ValidArgsFunction: func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 1 || len(args) == 2 {
				return inv.completeNode(cmd, args, typed)
			}
			return completeNetwork(cmd, args, typed)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			return inv.explain(cmd.Context(), args[0], args[1], args[2], &methods)
		},
	}
	methods.register(cmd, "methods", "m", everyMethod, "method ids, or all, or paper")
	inv.registerSets(cmd)
	inv.registerShow(cmd)
	inv.output.registerReport(cmd)
	inv.output.registerASCII(cmd)
	return inv.networkCommand(cmd)
}

func (inv *invocation) explain(ctx context.Context, network, source, target string, methods *methodList) error {
	if source == target {
		return misuse(fmt.Sprintf("a pair needs two different nodes, not %q twice", source))
	}
	s, err := inv.open(ctx, request{network: network, methods: methods})
	if err != nil {
		return err
	}
	a, errA := study.FindNode(s.Network, source)
	b, errB := study.FindNode(s.Network, target)
	if err := errors.Join(errA, errB); err != nil {
		return err
	}
	evidence, err := report.Gather(ctx, s.Analysis, engine.Pair{A: a, B: b}, s.Methods.IDs)
	if err != nil {
		return err
	}
	evidence.Show = s.Show
	var refusals []error
	for _, finding := range evidence.Findings {
		if finding.Refused == "" {
			return inv.print(ctx, report.Explanation(evidence))
		}
		refusals = append(refusals, errors.New(finding.Refused))
	}
	return errors.Join(refusals...)
}
