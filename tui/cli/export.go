package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"clx/datasets"
	"clx/tui/internal/casefile"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
)

func (inv *invocation) exportCommand() *cobra.Command {
	var question pairFlags
	cmd := &cobra.Command{
		Use:   "export NETWORK -o FILE",
		Short: "Write a report on the leads, a map, or the network for other tools",
		Long: `Write the network in another format, or as an SVG map. With -m, each method's
best pairs are added as links that are marked conjectural, with rank and score.

A FILE named NAME.html is a report for a colleague: the marked pairs and the
best -k leads, each with a picture of its paths and the records behind them.

A FILE named NAME.clx is a case: it keeps how the network is read and scored,
the methods and the filter, ready for clx mark and for the app.`,
		Example: `  clx export lesmis -o lesmis.gexf -m G,RA -k 10     for Gephi
  clx export karate -o map.svg -m G -k 5
  clx export lesmis -o cosette.svg -m RA --node Cosette -k 5
  clx export calls.csv --nodes people.csv --show team -o teams.svg
  clx export calls.csv --format graphml              to standard output
  clx export calls.csv --where 'minutes>1' -o work.clx
  clx export work.clx -k 10 -o leads.html`,
		Args: inv.takesNetworks,
		RunE: func(cmd *cobra.Command, args []string) error {
			if inv.savesCase(args[0]) {
				return inv.saveCase(cmd, question.request(inv, cmd, args[0], study.WholeCase))
			}
			if cmp.Or(inv.output.format, report.FormatFor(inv.output.path)) == report.HTML {
				return inv.exportLeads(cmd, args[0], &question)
			}
			chooses := cmd.Flags().Changed("top") || inv.asked.Filter.Narrows() ||
				inv.choice.ListForm != study.ListForm{}
			if !question.methods.Given && chooses {
				return misuse(
					"-k, --node, --from, --to, --each and --pairs choose among a method's conjectural links; " +
						"name the method, as in -m G",
				)
			}
			return inv.export(cmd, args[0], &question)
		},
	}
	question.register(inv, cmd, "", "add the best pairs of these methods")
	inv.registerShow(cmd)
	cmd.Flags().Lookup("show").Usage = "attributes for a report; the first also colours a map"
	formats := append(report.NetworkFormats(), report.HTML)
	inv.output.register(cmd, formats, strings.Join(formats, ", "))
	return inv.networkCommand(cmd)
}

func (inv *invocation) exportFormat() (string, error) {
	switch {
	case inv.output.format != "":
		return inv.output.format, nil
	case !inv.output.toFile():
		return "", misuse("export needs a file to write, as in -o network.graphml, or --format for standard output")
	}
	format, err := report.NetworkFormatFor(inv.output.path)
	if err != nil {
		return "", usageError{fmt.Errorf("%w, or .html for a report", err)}
	}
	return format, nil
}

func (inv *invocation) export(cmd *cobra.Command, network string, question *pairFlags) error {
	ctx := cmd.Context()
	format, err := inv.exportFormat()
	if err != nil {
		return err
	}
	if format != report.SVG && cmd.Flags().Changed("show") {
		return misuse("--show colours a map, as in -o map.svg; other formats keep every attribute that they can hold")
	}
	var fromCase study.Parts
	if question.methods.Given {
		fromCase = study.CasePairs | study.CaseShow
	}
	s, err := inv.open(ctx, question.request(inv, cmd, network, fromCase))
	if err != nil {
		return err
	}
	export := report.Export{
		Export: datasets.Export{Network: s.Network, Directed: s.Options.Directed, Marks: s.ExportedMarks()},
	}
	if format == report.SVG {
		export.Show = s.Show
	}
	if question.methods.Given {
		if export.Conjectures, err = inv.conjectures(ctx, s, question.top); err != nil {
			return err
		}
	} else if format == report.SVG {
		inv.status.note("The map shows the known links only; " +
			"add -m G, or another method, to draw its conjectural links.")
	}
	var notes []string
	err = inv.deliver(ctx, func(w io.Writer) (err error) {
		notes, err = report.WriteExport(ctx, w, format, export)
		return err
	})
	if err == nil {
		inv.status.note(notes...)
	}
	return err
}

func (inv *invocation) conjectures(ctx context.Context, s *study.Study, k int) ([]datasets.Conjecture, error) {
	scope := s.Scope
	scope.Linked, scope.Doubtful = false, false // a case may have been left on the links, which are no conjectures
	_, rankings, err := inv.rankings(ctx, s, scope, k)
	for _, ranking := range rankings {
		inv.status.noteAs(onScores, ranking.Notes...)
		inv.status.note(ranking.WhyEmpty)
	}
	conjectures := report.Conjectures(s.Network, rankings)
	listed := len(conjectures)
	conjectures = slices.DeleteFunc(conjectures, func(c datasets.Conjecture) bool {
		return s.Analysis.LinkedAs(casefile.Ends{Kind: c.Kind}.TripleIn(s.Network, c.Pair))
	})
	if len(conjectures) < listed {
		inv.status.note("The given pairs that are linked already are written as links, not as conjectures.")
	}
	return conjectures, err
}
