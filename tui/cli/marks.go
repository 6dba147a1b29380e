package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"clx/tui/internal/casefile"
	"clx/tui/internal/defaults"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
)

func (inv *invocation) marksCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "marks CASE",
		Short: "List the pairs marked in a case",
		Long: `List the pairs marked in a case, each with its date and with what the data says
of it now, such as "now a link". Then say for each method how many of the
checked pairs that it proposed were real. It works even if the data is gone.`,
		Example: `  clx marks work.clx
  clx marks work.clx --data newer.csv
  clx marks work.clx -o leads.csv`,
		Args:              takes("CASE"),
		ValidArgsFunction: completeCase,
		RunE:              func(cmd *cobra.Command, args []string) error { return inv.marks(cmd.Context(), args[0]) },
	}
	inv.output.registerReport(cmd)
	inv.registerData(cmd)
	return cmd
}

func (inv *invocation) marks(ctx context.Context, path string) error {
	r, err := inv.caseRecipe(path, 0)
	if err != nil {
		return err
	}
	records := r.Opened.Stored.Records()
	s, err := r.Resolve(ctx)
	if err == nil {
		return inv.print(ctx, report.Marks(s.Leads, records, s.CaseNotes()))
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	var leads []casefile.Lead
	for _, mark := range r.Marks {
		leads = append(leads, casefile.Lead{Mark: mark})
	}
	notes := []string{"The marks were not checked against the data: " + err.Error() + "."}
	return inv.print(ctx, report.Marks(leads, records, notes))
}

// caseRecipe is for the commands that take nothing but a case.
func (inv *invocation) caseRecipe(path string, fromCase study.Parts) (study.Recipe, error) {
	rankers := &methodList{MethodChoice: study.MethodChoice{IDs: study.MethodList(defaults.Rankers).IDs()}}
	r, err := inv.recipe(request{network: path, methods: rankers, fromCase: fromCase})
	if err == nil && r.Opened == nil {
		err = misuse(fmt.Sprintf("marks are kept in a case, and %q is not one; "+
			"start one with: clx export %s -o work.clx", path, shellLine(path)))
	}
	return r, err
}

func completeCase(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return []string{strings.TrimPrefix(casefile.Extension, ".")}, cobra.ShellCompDirectiveFilterFileExt
}
