package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/defaults"
	"clx/tui/internal/report"
)

func (inv *invocation) matrixCommand() *cobra.Command {
	var plan engine.MatrixPlan
	var part engine.Part
	methods := methodList{allowRandom: true}
	cmd := &cobra.Command{
		Use:   "matrix NETWORK",
		Short: "Remove and restore links by every combination of methods",
		Long: `Remove links by each method and restore them by each method, and give Q and η
with their spread. A generator is drawn afresh for each run. Add random to the
methods for a row of links removed by chance.`,
		Example: `  clx matrix ba:n=100,m=3                   Fig. 3 of the paper
  clx matrix lesmis -m G,RA,random --count 20
  clx matrix ws:n=200 --runs 10 -o cells.csv`,
		Args: inv.takesNetworks,
		RunE: func(cmd *cobra.Command, args []string) error {
			return inv.matrix(cmd.Context(), args[0], &methods, plan, part)
		},
	}
	methods.register(cmd, "methods", "m", paperMethods, "method ids, or all, or paper (G,H,J,Ad,RA)")
	registerRemoved(cmd, &plan.Count)
	cmd.Flags().Var(sharedCount(&plan.Runs, defaults.MatrixRuns), "runs", "runs to average over")
	inv.registerSets(cmd)
	inv.output.registerReport(cmd)
	inv.registerPart(cmd, &part)
	return inv.networkCommand(cmd)
}

func (inv *invocation) matrix(
	ctx context.Context, network string, methods *methodList, plan engine.MatrixPlan, part engine.Part,
) error {
	if slices.Equal(methods.IDs, []string{engine.Random}) {
		return misuse("random only removes links; add a method to restore them, as in -m random,G")
	}
	s, err := inv.openToDamage(ctx, request{network: network, methods: methods})
	if err != nil {
		return err
	}
	net, options := s.Network, s.OptionsWithSets()
	plan.Methods, plan.Draw = s.Methods.IDs, s.Draw
	if s.Draw != nil && (inv.reading.TwoMode || inv.reading.NodeTable != "") {
		return misuse("--two-mode and --nodes cannot apply to a generator that is drawn afresh for each run; " +
			"export one draw, and name that file")
	}
	if s.Draw == nil {
		plan.Draw = func(context.Context, int) (*engine.Network, error) { return net, nil }
	}
	if part.N > 0 {
		file, err := engine.MatrixPart(ctx, plan, options, inv.labelled(part, net.Name()))
		if err != nil {
			return err
		}
		return inv.savePart(ctx, file)
	}
	result, err := engine.Matrix(ctx, plan, options)
	if err != nil {
		return err
	}
	return inv.print(ctx, report.Matrix(net.Name(), plan.Count, result))
}
