package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/report"
)

func (inv *invocation) evaluateCommand() *cobra.Command {
	const defaultRuns = 10
	plan := engine.EvaluationPlan{Hide: 0.1}
	var methods methodList
	var truth string
	cmd := &cobra.Command{
		Use:   "evaluate NETWORK",
		Short: "Find out which method to trust on a network",
		Long: `Hide a random share of the links, rank by each method, and repeat. It gives each
method's AUC and precision, the curves of the best three, and a verdict.`,
		Example: `  clx evaluate lesmis
  clx evaluate hartford -m G,RA,Blend --keep-connected
  clx evaluate calls.csv --truth later.csv  score against a later snapshot`,
		Args: takes("NETWORK"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("truth") && truth == "" {
				return misuse("--truth: the file's name is empty")
			}
			if truth != "" && slices.ContainsFunc([]string{"hide", "runs", "keep-connected"}, cmd.Flags().Changed) {
				inv.status.note("With --truth nothing is hidden, so --hide, --runs and --keep-connected are ignored.")
			}
			plan.Methods = methods.ids
			return inv.evaluate(cmd.Context(), args[0], truth, plan)
		},
	}
	methods.register(cmd, "methods", "m", everyMethod, "method ids, or all, or paper")
	cmd.Flags().Var(&parsed[float64]{&plan.Hide, parseShare, "SHARE", "0.1"}, "hide", "the share of links hidden in each run")
	cmd.Flags().Var(count(&plan.Runs, defaultRuns, 1, mostRuns), "runs", "runs to average over")
	cmd.Flags().BoolVar(&plan.KeepConnected, "keep-connected", false, "hide no link that would split a component")
	cmd.Flags().StringVar(&truth, "truth", "", "look for the new links in `FILE` instead of hiding any")
	inv.output.registerReport(cmd)
	inv.output.registerASCII(cmd)
	return inv.networkCommand(cmd)
}

func (inv *invocation) evaluate(ctx context.Context, network, truth string, plan engine.EvaluationPlan) error {
	analysis, err := inv.analyse(ctx, network, truth)
	if err != nil {
		return err
	}
	if truth != "" {
		if plan.Truth, err = inv.load(ctx, truth); err != nil {
			return err
		}
		for _, note := range plan.Truth.Notes() {
			inv.status.note(plan.Truth.Name() + ": " + note)
		}
	}
	evaluation, err := analysis.Evaluate(ctx, plan)
	if err != nil {
		return err
	}
	return inv.print(ctx, report.Evaluation(analysis.Network(), evaluation))
}
