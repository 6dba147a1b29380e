package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/defaults"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
)

// noMark, in place of a mark, takes one off.
const noMark = "none"

var markWords = []string{string(casefile.Confirmed), string(casefile.Dismissed), string(casefile.Open), noMark}

func (inv *invocation) markCommand() *cobra.Command {
	var note string
	cmd := &cobra.Command{
		Use:   "mark CASE A B MARK",
		Short: "Record in a case what you found out about a pair",
		Long: `Record what you found out about a pair. MARK is confirmed, dismissed or open, or
none to take a mark off. A confirmed pair counts as a link, a dismissed one
leaves the rankings, and an open one stays ranked with its note.

A CASE is a NAME.clx file, which clx export starts.`,
		Example: `  clx mark work.clx Ann Di confirmed
  clx mark work.clx Ann Ed open --note 'ask the bank'`,
		Args: takes("CASE", "A", "B", "MARK"),
		ValidArgsFunction: func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
			switch len(args) {
			case 0:
				return completeCase(cmd, args, typed)
			case 1, 2:
				return inv.completeNode(cmd, args, typed)
			}
			return oneOf(markWords...)(cmd, args, typed)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			var word string
			if err := choice(&word, "mark", markWords).Set(args[3]); err != nil {
				return usageError{err}
			}
			if args[1] == args[2] {
				return misuse(fmt.Sprintf("a pair needs two different nodes, not %q twice", args[1]))
			}
			request := markRequest{source: args[1], target: args[2], word: word}
			if cmd.Flags().Changed("note") {
				request.note = &note
			}
			return inv.mark(cmd.Context(), args[0], request)
		},
	}
	cmd.Flags().StringVar(&note, "note", "", "a `TEXT` to keep with the pair; without it an earlier note stays")
	inv.registerData(cmd)
	return cmd
}

type markRequest struct {
	source, target, word string
	note                 *string // nil keeps the note that the pair has
}

func (inv *invocation) mark(ctx context.Context, path string, request markRequest) error {
	r, err := inv.caseRecipe(path, study.CaseMethods|study.CasePairs)
	if err != nil {
		return err
	}
	s, err := r.Resolve(ctx)
	if err != nil {
		return err
	}
	mark, err := findMark(s, request)
	if err != nil {
		return err
	}
	if earlier, marked := s.MarkOn(mark.Ends); marked {
		mark.ProposedBy, mark.WasLink = earlier.ProposedBy, earlier.WasLink
	} else if request.word != noMark {
		pair, _ := mark.In(s.Network)
		mark.WasLink, mark.ProposedBy = mark.LinkedIn(s.Original, pair), proposers(ctx, s, pair)
	}
	_, err = casefile.Update(ctx, path, func(c *casefile.Case) error {
		if c.Version == 0 {
			return fmt.Errorf("the case %q has gone", path)
		}
		c.Data, c.Further = s.Opened.Data, s.Opened.Further
		earlier, marked := c.MarkOn(mark.Ends)
		mark.Note = earlier.Note
		if request.note != nil {
			mark.Note = strings.ToValidUTF8(*request.note, "\uFFFD")
		}
		switch {
		case request.word != noMark:
			c.SetMark(mark)
		case !marked:
			return fmt.Errorf("%s has no mark to take off", mark.PairName())
		default:
			c.Unmark(mark.Ends)
		}
		return nil
	})
	if err == nil && mark.WasLink && mark.Status == casefile.Dismissed {
		inv.status.note(mark.PairName() + " is a link in the data, and stays one.")
	}
	return err
}

// findMark takes the names as the network spells them. A pair that has a mark needs no nodes, so
// that the mark can be changed after they have left the data.
func findMark(s *study.Study, request markRequest) (casefile.Mark, error) {
	network := s.Network
	mark := casefile.Mark{Status: casefile.Status(request.word)}
	mark.Ends = casefile.Ends{Source: request.source, Target: request.target, Directed: s.Options.Directed}
	if _, marked := s.MarkOn(mark.Ends); marked {
		return mark, nil
	}
	a, errA := study.FindNode(network, request.source)
	b, errB := study.FindNode(network, request.target)
	if err := errors.Join(errA, errB); err != nil {
		return mark, err
	}
	mark.Ends = casefile.EndsOf(network, engine.Pair{A: a, B: b}, s.Options.Directed)
	if _, fate := mark.In(network); fate == casefile.SameSide {
		return mark, fmt.Errorf("%q and %q are on one side of a two-mode network, so they cannot be linked",
			mark.Source, mark.Target)
	}
	return mark, nil
}

// proposers lists the case's methods that have a pair near the head of their lists. One that cannot
// rank this network proposed nothing, which must not stand in the way of a mark.
func proposers(ctx context.Context, s *study.Study, pair engine.Pair) (ids []string) {
	analysis := s.Analysis
	for _, id := range s.Methods.IDs {
		ranking, err := analysis.Rank(ctx, id, engine.Scope{}, casefile.ProposalDepth)
		if err == nil && slices.ContainsFunc(ranking.Rows, func(row engine.Row) bool {
			return row.Oriented() == pair || (!analysis.Directed() && row.Pair == engine.NewPair(pair.A, pair.B))
		}) {
			ids = append(ids, id)
		}
	}
	return ids
}

func (inv *invocation) marksCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "marks CASE",
		Short: "List the pairs marked in a case",
		Long: `List the pairs marked in a case, and say for each method how many of the checked
pairs that it proposed were real. The marks are listed even if the data is gone.`,
		Example: `  clx marks work.clx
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
