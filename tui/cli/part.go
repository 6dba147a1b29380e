package cli

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/study"
	"clx/tui/internal/version"
)

// registerPart adds --part to an experiment's command, after its output flags. N stays 0 unless it is given.
func (inv *invocation) registerPart(cmd *cobra.Command, part *engine.Part) {
	cmd.Flags().Var(&parsed[engine.Part]{part, parsePart, "K/N", ""}, "part",
		"do the Kth of N shares of the work, for clx merge")
	checkReport := cmd.PreRunE
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if part.N == 0 {
			return checkReport(cmd, args)
		}
		for _, name := range []string{"format", "ascii"} {
			if cmd.Flags().Changed(name) {
				return misuse("--" + name + " cannot go with --part, whose file has a form of its own; " +
					"give it to clx merge")
			}
		}
		if inv.output.path == "" {
			return misuse(fmt.Sprintf("--part needs a file to write to, as in: --part %d/%d -o %[1]d.part", part.K,
				part.N))
		}
		return nil
	}
}

func parsePart(typed string) (engine.Part, error) {
	first, second, _ := strings.Cut(typed, "/")
	k, kErr := strconv.Atoi(first)
	n, nErr := strconv.Atoi(second)
	if kErr != nil || nErr != nil || k < 1 || k > n {
		return engine.Part{}, fmt.Errorf("%q is not K/N with K from 1 to N, such as 3/8", typed)
	}
	return engine.Part{K: k, N: n}, nil
}

// labelled adds to a part what clx merge needs in order to say all that the whole command would.
func (inv *invocation) labelled(part engine.Part, title string) engine.Part {
	part.Program, part.Title, part.Notes = version.Program(), title, inv.status.notesToKeep()
	return part
}

// rankPart lists the best k pairs for one share of the nodes.
func (inv *invocation) rankPart(ctx context.Context, s *study.Study, k int, part engine.Part) error {
	inv.noteCaseFilter(s)
	title := s.Question(s.Scope).Heading(s.Options.Directed, true)
	plan := engine.ListPlan{Methods: s.Methods.IDs, Scope: s.Scope, K: k, Show: s.Show}
	file, err := s.Analysis.RankEachPart(ctx, plan, inv.labelled(part, title))
	if err != nil {
		return err
	}
	return inv.savePart(ctx, file)
}

func (inv *invocation) savePart(ctx context.Context, file []byte) error {
	return inv.deliver(ctx, func(w io.Writer) error {
		_, err := w.Write(file)
		return err
	})
}
