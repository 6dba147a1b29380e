package cli

import (
	"github.com/spf13/cobra"

	"clx/tui/internal/report"
)

func (inv *invocation) listCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the built-in networks, generators, methods and file formats",
		Example: `  clx list
  clx list --format json`,
		Args:              takes(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return inv.print(cmd.Context(), report.Catalogue())
		},
	}
	inv.output.registerReport(cmd)
	return cmd
}
