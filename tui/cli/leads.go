package cli

import (
	"github.com/spf13/cobra"

	"clx/tui/internal/defaults"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
)

// exportLeads writes the report on the marks and the best leads.
func (inv *invocation) exportLeads(cmd *cobra.Command, network string, question *pairFlags) error {
	ctx := cmd.Context()
	if !question.methods.Given {
		question.methods.IDs = study.MethodList(defaults.Rankers).IDs()
	}
	s, err := inv.open(ctx, question.request(inv, cmd, network, study.WholeCase))
	if err != nil {
		return err
	}
	inv.noteCaseFilter(s)
	asked := study.LeadsRequest{Methods: s.Methods.IDs, Scope: s.Scope, Form: inv.choice.ListForm, Top: question.top}
	dossier, err := s.Dossier(ctx, asked)
	if err != nil {
		return err
	}
	dossier.Command = s.ReportCommand(asked, inv.output.path)
	inv.output.format = report.HTML
	return inv.print(ctx, report.Leads(dossier))
}
