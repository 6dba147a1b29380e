package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/defaults"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
)

func (inv *invocation) evaluateCommand() *cobra.Command {
	plan := engine.EvaluationPlan{Hide: defaults.HiddenShare}
	var methods methodList
	var truth string
	var part engine.Part
	cmd := &cobra.Command{
		Use:   "evaluate NETWORK",
		Short: "Find out which method to trust on a network",
		Long: `Hide a random share of the links, rank by each method, and repeat. It gives each
method's precision and AUC, the curves of the best three, and a verdict.

Where links have times, --future 0.2 tests against what really happened next.`,
		Example: `  clx evaluate lesmis
  clx evaluate hartford -m G,RA,Blend --keep-connected
  clx evaluate calls.csv --truth later.csv  score against a later snapshot`,
		Args: takes("NETWORK"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("truth") && truth == "" {
				return misuse("--truth: the file's name is empty")
			}
			if err := refuseBesideFuture(cmd, plan); err != nil {
				return err
			}
			if truth != "" && slices.ContainsFunc([]string{"hide", "runs", "keep-connected"}, cmd.Flags().Changed) {
				inv.status.note("With --truth nothing is hidden, so --hide, --runs and --keep-connected are ignored.")
			}
			return inv.evaluate(cmd.Context(), args[0], truth, &methods, plan, part)
		},
	}
	methods.register(cmd, "methods", "m", everyMethod, "method ids, or all, or paper")
	cmd.Flags().Var(&parsed[float64]{&plan.Hide, parseShare, "SHARE", fmt.Sprint(plan.Hide)}, "hide",
		"the share of links hidden in each run")
	cmd.Flags().Var(sharedCount(&plan.Runs, defaults.EvaluationRuns), "runs", "runs to average over")
	cmd.Flags().BoolVar(&plan.KeepConnected, "keep-connected", false, "hide no link that would split a component")
	cmd.Flags().StringVar(&truth, "truth", "", "look for the new links in `FILE` instead of hiding any")
	cmd.Flags().Var(&parsed[float64]{&plan.Future, parseShare, "SHARE", ""}, "future",
		"look for what this last share of the records, by time, newly links")
	inv.registerSets(cmd)
	inv.output.registerReport(cmd)
	inv.output.registerASCII(cmd)
	inv.registerPart(cmd, &part)
	return inv.networkCommand(cmd)
}

// refuseBesideFuture names a flag that a test against the future would have to ignore.
func refuseBesideFuture(cmd *cobra.Command, plan engine.EvaluationPlan) error {
	if plan.Future == 0 {
		return nil
	}
	for _, name := range []string{"truth", "hide", "keep-connected", "runs"} {
		if cmd.Flags().Changed(name) && (name != "runs" || plan.Runs > 1) {
			return misuse("--" + name + " cannot go with --future, which cuts the network once, at a time; " +
				"leave one out")
		}
	}
	return nil
}

func (inv *invocation) evaluate(
	ctx context.Context, network, truth string, methods *methodList, plan engine.EvaluationPlan, part engine.Part,
) error {
	s, err := inv.open(ctx, request{network: network, methods: methods, otherInputs: []string{truth}})
	if err != nil {
		return err
	}
	analysis := s.Analysis
	plan.Methods = s.Methods.IDs
	if truth != "" {
		inv.noteKeyboard(truth)
		source := study.Source{Spec: truth, Load: s.Source.Load}
		if plan.Truth, err = source.Network(ctx, s.Options.Directed); err != nil {
			return err
		}
		for _, note := range plan.Truth.Notes() {
			inv.status.note(plan.Truth.Name() + ": " + note)
		}
	}
	evaluator, err := analysis.NewEvaluator(plan)
	if err != nil {
		return err
	}
	net := analysis.Network()
	title := report.SummaryOf(net, analysis.Directed())
	if net.HasTimes() && plan.Future == 0 && plan.Truth == nil {
		inv.status.note("Links are hidden at random; add --future 0.2 to test against what happened next.")
	}
	early := newEarlyRows(inv.status, inv.earlyRowsAfter)
	defer early.stop()
	if part.N > 0 {
		file, err := evaluator.RunPart(ctx, inv.labelled(part, title), early.update)
		if err != nil {
			return err
		}
		return inv.savePart(ctx, file)
	}
	evaluation, err := evaluator.Run(ctx, early.update)
	early.stop()
	if err != nil {
		return err
	}
	return inv.print(ctx, report.EvaluationOf(title, evaluation))
}
