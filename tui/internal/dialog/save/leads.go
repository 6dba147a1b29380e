package save

import (
	"context"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
)

// leadsInReport is how many of the best pairs join the marked ones.
const leadsInReport = 20

// Leads offers the report on the marks and the best leads of a scope. The case is the one that keeps the
// session now, which may have been started after the study was made.
func Leads(s *study.Study, methods []string, scope engine.Scope, casePath string) app.Output {
	asked := study.LeadsRequest{Methods: methods, Scope: scope, Top: leadsInReport}
	inCase := *s
	inCase.Source.Case, inCase.Source.MovedTo = casePath, ""
	gather := func(ctx context.Context, path string) (report.Report, error) {
		dossier, err := inCase.Dossier(ctx, asked)
		dossier.Command = inCase.ReportCommand(asked, path)
		if casePath == "" && len(s.Marks)+len(s.Edits) > 0 {
			dossier.Unrepeatable = "The marks and edits were not kept in a case, so the command leaves them out."
		}
		return report.Leads(dossier), err
	}
	what := "a report for a colleague: the marks and the top " + text.Count(leadsInReport)
	return app.Output{What: what, Suffix: "leads.html", Gather: gather}
}
