package cli

import (
	"math"

	"github.com/spf13/cobra"

	"clx/tui/internal/report"
	"clx/tui/internal/scoreopt"
)

func (inv *invocation) aliasesCommand() *cobra.Command {
	const defaultTop = 40
	var top int
	cmd := &cobra.Command{
		Use:   "aliases NETWORK",
		Short: "List the nodes that may be one under two names",
		Long: `List the pairs of nodes that may be one person or firm, best first, with the
reason: word order, initials, a misspelling, a transliteration or a legal form
such as Ltd, and the neighbours that they share. Nothing is merged until you
mark a pair in a case as same; one marked as distinct leaves this list.`,
		Example: `  clx aliases calls.csv
  clx aliases calls.csv later.csv -k 0 -o aliases.csv`,
		Args:              inv.takesNetworks,
		ValidArgsFunction: completeNetwork,
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := inv.open(cmd.Context(), request{network: args[0]})
			if err != nil {
				return err
			}
			aliases, err := s.Aliases(cmd.Context())
			if err != nil {
				return err
			}
			answering := "To answer, start a case with clx export, and then: " +
				"clx mark CASE NAME OTHER same, or distinct."
			if s.Opened != nil {
				answering = "To answer: clx mark " + shellLine(args[0]) + " NAME OTHER same, or distinct."
			}
			return inv.print(cmd.Context(), report.Aliases(s.Network, aliases, top, answering))
		},
	}
	cmd.Flags().VarP(count(&top, defaultTop, 0, math.MaxInt), "top", "k", "pairs to list; 0 means all")
	inv.output.registerReport(cmd)
	inv.registerScoring(cmd, scoreopt.Links)
	inv.reading.register(cmd)
	inv.registerData(cmd)
	return cmd
}
