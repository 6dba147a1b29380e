package cli

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/defaults"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
)

// evaluateFlags say which test to make.
type evaluateFlags struct {
	hideGiven            bool
	plan                 engine.EvaluationPlan
	methods              methodList
	truth, known, splits string
	scores               []string
	part                 engine.Part
}

func (inv *invocation) evaluateCommand() *cobra.Command {
	f := &evaluateFlags{plan: engine.EvaluationPlan{Hide: defaults.HiddenShare}}
	cmd := &cobra.Command{
		Use:   "evaluate NETWORK",
		Short: "Find out which method to trust on a network",
		Long: `Hide a random share of the links, rank by each method, and repeat. It gives each
method's precision and AUC, the curves of the best three, and a verdict.

--missing hides them another way, such as the strongest by G.
Where links have times, --future 0.2 tests against what really happened next.
With --each it judges every node's own list, by MRR, hits, recall and NDCG.`,
		Example: `  clx evaluate lesmis
  clx evaluate hartford -m G,RA,Blend --keep-connected
  clx evaluate calls.csv --truth later.csv  score against a later snapshot
  clx evaluate lesmis --each -k 10          judge each node's list
  clx evaluate lesmis -m G,RA -o roc.svg    draw the curves`,
		Args: inv.takesNetworks,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.check(cmd); err != nil {
				return err
			}
			if f.truth != "" && slices.ContainsFunc([]string{"hide", "runs", "keep-connected"}, cmd.Flags().Changed) {
				inv.status.note("With --truth nothing is hidden, so --hide, --runs and --keep-connected are ignored.")
			}
			f.hideGiven = cmd.Flags().Changed("hide")
			return inv.evaluate(cmd.Context(), args[0], f)
		},
	}
	f.register(cmd)
	inv.registerSets(cmd)
	inv.output.registerCurves(cmd)
	inv.output.registerASCII(cmd)
	inv.registerPart(cmd, &f.part)
	return inv.networkCommand(cmd)
}

func (f *evaluateFlags) register(cmd *cobra.Command) {
	flags, plan := cmd.Flags(), &f.plan
	f.methods.register(cmd, "methods", "m", everyMethod, "method ids, or all, or paper")
	flags.Var(&parsed[float64]{&plan.Hide, parseShare, "SHARE", fmt.Sprint(plan.Hide)}, "hide",
		"the share of links hidden in each run")
	flags.Var(sharedCount(&plan.Runs, defaults.EvaluationRuns), "runs", "runs to average over")
	flags.BoolVar(&plan.KeepConnected, "keep-connected", false, "hide no link that would split a component")
	flags.StringVar(&f.truth, "truth", "", "look for the new links in `FILE` instead of hiding any")
	flags.Var(&parsed[float64]{&plan.Future, parseShare, "SHARE", ""}, "future",
		"look for what this last share of the records, by time, newly links")
	flags.BoolVar(&plan.Each, "each", false, "judge every node's own list, or that of each in --from")
	flags.VarP(count(&plan.K, engine.DefaultListLength, 1, math.MaxInt32), "top", "k",
		"with --each, the length of list for recall and NDCG")
	flags.Var(once(&f.known, "FILE"), "known", "true links that are neither seen nor looked for")
	flags.StringArrayVar(&f.scores, "scores", nil, "with --truth, also judge the source,target,score in `FILE`")
	flags.Var(once(&f.splits, "DIR"), "save-splits", "write each run's N.seen.csv and N.hidden.csv")
}

func (f *evaluateFlags) check(cmd *cobra.Command) error {
	switch {
	case cmd.Flags().Changed("truth") && f.truth == "":
		return misuse("--truth: the file's name is empty")
	case slices.Contains(f.scores, ""):
		return misuse("--scores: the file's name is empty")
	case len(f.scores) > 0 && f.truth == "":
		return misuse("--scores needs --truth, since whatever made the scores has seen the links that a run would " +
			"hide; --save-splits gives it a split to work on")
	case cmd.Flags().Changed("top") && !f.plan.Each:
		return misuse("-k is the length of each node's list, so it needs --each")
	case !f.plan.Each:
		f.plan.K = 0
	}
	return refuseBesideFuture(cmd, f.plan)
}

// refuseBesideFuture names a flag that a test against the future would have to ignore.
func refuseBesideFuture(cmd *cobra.Command, plan engine.EvaluationPlan) error {
	if plan.Future == 0 {
		return nil
	}
	for _, name := range []string{"truth", "hide", "keep-connected", "runs"} {
		if cmd.Flags().Changed(name) && (name != "runs" || plan.Runs > 1) {
			return misuse("--" + name + " cannot go with --future, which cuts the network once, at a time; " +
				"leave one out")
		}
	}
	return nil
}

func (inv *invocation) evaluate(ctx context.Context, network string, f *evaluateFlags) error {
	inputs := append([]string{f.truth, f.known}, f.scores...)
	hides := f.truth == "" && f.plan.Future == 0
	s, err := inv.open(ctx, request{network: network, methods: &f.methods, hidesLinks: hides, otherInputs: inputs})
	if err != nil {
		return err
	}
	analysis, plan, part := s.Analysis, f.plan, f.part
	plan.Methods = s.Methods.IDs
	if !f.hideGiven {
		plan.Hide = cmp.Or(s.Options.MissingShare, plan.Hide)
	}
	source := func(spec string) *study.Source {
		if spec == "" {
			return nil
		}
		inv.noteKeyboard(spec)
		return &study.Source{Spec: spec, Load: s.Source.Load}
	}
	files := study.TestFiles{Truth: source(f.truth), Known: source(f.known), Scores: f.scores}
	notes, err := s.ReadTestFiles(ctx, files, &plan)
	if err != nil {
		return err
	}
	inv.status.noteAs(detail, notes...)
	evaluator, err := analysis.NewEvaluator(plan)
	if err == nil && f.splits != "" {
		err = s.SaveSplits(ctx, evaluator, f.splits, inv.inputs)
	}
	if err != nil {
		return err
	}
	net := analysis.Network()
	title := report.SummaryOf(net, analysis.Directed())
	if net.HasTimes() && hides && s.Options.Missing == "" {
		inv.status.noteAs(offer, "Links are hidden at random; add --future 0.2 to test against what happened next.")
	}
	early := newEarlyRows(inv.status, inv.earlyRowsAfter)
	defer early.stop()
	if part.N > 0 {
		file, err := evaluator.RunPart(ctx, inv.labelled(part, title), early.update)
		if err != nil {
			return err
		}
		return inv.savePart(ctx, file)
	}
	evaluation, err := evaluator.Run(ctx, early.update)
	early.stop()
	if err != nil {
		return err
	}
	return inv.print(ctx, report.Evaluation(title, evaluation, report.OriginOf(evaluator, s.Options)))
}
