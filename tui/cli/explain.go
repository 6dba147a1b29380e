package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/report"
)

func (inv *invocation) explainCommand() *cobra.Command {
	var methods methodList
	cmd := &cobra.Command{
		Use:   "explain NETWORK A B",
		Short: "Show how two nodes are connected, and how they score",
		Long: `Show the shortest paths between two nodes, and the records behind each step with
their file and line. Then give the pair's score and rank under each method, and
what the scores are made of. A pair that is linked is ranked among the links.
With --directed the pair is A → B, and the paths follow the arrows. With --kind
it gives the rules that suggest that kind of link, or the likeliest of several.`,
		Example: `  clx explain karate 3 34
  clx explain lesmis Javert Marius -m G,RA
  clx explain lesmis Javert Marius --format json
  clx explain remedies drug-34 disease-16 --directed --kind treats`,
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
	a, errA := s.FindNode(source)
	b, errB := s.FindNode(target)
	if err := errors.Join(errA, errB); err != nil {
		return err
	}
	pair := engine.Pair{A: a, B: b}
	evidence, err := report.Gather(ctx, s.Analysis, pair)
	if err != nil {
		return err
	}
	evidence.Show = s.Show
	var refusals []error
	for _, id := range s.Methods.IDs {
		finding, err := report.Find(ctx, evidence.Analysis, pair, id)
		if err != nil {
			return err
		}
		if evidence = evidence.With(finding); finding.Refused != "" {
			refusals = append(refusals, errors.New(finding.Refused))
		}
	}
	if len(refusals) == len(s.Methods.IDs) {
		return errors.Join(refusals...)
	}
	if inv.output.reportFormat() == report.JSON {
		if evidence, err = evidence.WithAllParts(ctx, s.Analysis); err != nil {
			return err
		}
	}
	return inv.print(ctx, report.Explanation(evidence))
}
