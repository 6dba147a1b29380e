package cli

import (
	"github.com/spf13/cobra"

	"clx/tui/internal/paper"
	"clx/tui/internal/report"
	"clx/tui/internal/scoreopt"
)

func (inv *invocation) paperCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "paper",
		Short: "Recompute the paper's claims, and say which of them hold",
		Long: `Recompute every claim that can be checked in "Conjectural" links in complex
networks, by Snarskii, Zorinets and Lande. It prints the paper's value, ours,
and whether they agree. A difference is a finding, so it still succeeds.`,
		Example: `  clx paper
  clx paper --seed 2                        other draws for Fig. 3
  clx paper -o claims.csv`,
		Args:              takes(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := inv.tryOutput(cmd.Context()); err != nil {
				return err
			}
			topics, err := paper.Check(cmd.Context(), inv.asked.Options)
			if err != nil {
				return err
			}
			return inv.print(cmd.Context(), report.Paper(topics))
		},
	}
	inv.output.registerReport(cmd)
	inv.registerScoring(cmd, scoreopt.Chance)
	return cmd
}
