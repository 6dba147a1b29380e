package dialog

import (
	"context"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
	"clx/tui/internal/work"
)

// A ReportPage shows a report that takes some work to make.
type ReportPage struct {
	Page
	gather  func(context.Context) (report.Report, error)
	report  *report.Report
	failure error
}

// NewReportPage makes its report in the background. The title must be safe to show.
func NewReportPage(shell app.Shell, title string, gather func(context.Context) (report.Report, error)) *ReportPage {
	p := &ReportPage{gather: gather}
	p.Page = Page{shell: shell, title: title, openedBy: keys.Choose, content: p.lines}
	return p
}

func (p *ReportPage) BoundToNetwork() bool { return true }

func (p *ReportPage) Press(key tea.KeyMsg) bool {
	if a := keys.Of(key); a == keys.Back || a == keys.Quit || a == p.openedBy {
		p.shell.Close(p) // the shell knows this page, not the one within it
		return true
	}
	return p.Page.Press(key)
}

type makingReport struct{ page *ReportPage }

func (p *ReportPage) Needs() []work.Task {
	if p.report != nil || p.failure != nil {
		return nil
	}
	return []work.Task{{
		ID: work.IDOf(makingReport{p}), Label: "ranking", Failed: func(err error) { p.failure = err },
		Run: func(ctx context.Context, deliver work.Deliver) error {
			made, err := p.gather(ctx)
			if err == nil {
				deliver(func() { p.report = &made })
			}
			return err
		},
	}}
}

func (p *ReportPage) lines(width int) []string {
	theme := p.shell.Theme()
	switch {
	case p.failure != nil:
		return theme.Paragraph(text.Sentence(p.failure), width, theme.Bad)
	case p.report == nil:
		return []string{theme.Dim(theme.Spell("Working…"))}
	}
	var out strings.Builder
	shown := *p.report
	shown.Width = width
	_ = shown.Write(&out, report.Table) // a Builder never fails
	lines := strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
	for i, line := range lines {
		lines[i] = text.Cut(theme.Spell(line), width)
	}
	return lines
}
