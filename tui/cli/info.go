package cli

import (
	"github.com/spf13/cobra"

	"clx/tui/internal/report"
	"clx/tui/internal/scoreopt"
)

func (inv *invocation) infoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info NETWORK",
		Short: "Show a network's size, and how its file was read",
		Long: `Show a network's size, and how its file was read: the format, the columns, and
what was merged, dropped or ignored.`,
		Example: `  clx info lesmis
  clx info calls.csv --source caller --target callee
  clx info ba:n=1000,m=3 --format json`,
		Args:              inv.takesNetworks,
		ValidArgsFunction: completeNetwork,
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := inv.resolve(cmd.Context(), request{network: args[0]})
			if err != nil {
				return err
			}
			inv.status.note(s.CaseNotes()...)
			inv.status.note(caseTally(s))
			return inv.print(cmd.Context(), report.Info(s.Network, s.Options, directionNote(s)))
		},
	}
	inv.output.registerReport(cmd)
	inv.registerScoring(cmd, scoreopt.Links)
	inv.reading.register(cmd)
	inv.registerData(cmd)
	return cmd
}
