package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/report"
)

func (inv *invocation) mergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Put together an experiment that was run in parts",
		Long: `Read the files that evaluate, matrix or rank --each wrote with --part, in any
order, and print what the whole command would have printed. A part that is
missing, repeated, damaged or from another experiment is named, so that only it
needs running again.`,
		Example: `  clx matrix karate --part 1/2 -o 1.part
  clx matrix karate --part 2/2 -o 2.part
  clx merge 1.part 2.part --format csv`,
		Args: func(_ *cobra.Command, files []string) error {
			if len(files) == 0 {
				return misuse("merge needs the files of all the parts, as in: clx merge parts/*.part")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, files []string) error { return inv.merge(cmd.Context(), files) },
	}
	inv.output.registerCurves(cmd)
	inv.output.registerASCII(cmd)
	inv.registerVerbose(cmd)
	return cmd
}

func (inv *invocation) merge(ctx context.Context, files []string) error {
	inv.inputs = files
	if err := inv.tryOutput(ctx); err != nil {
		return err
	}
	merged, err := engine.Merge(files, inv.readPart)
	if err != nil {
		return err
	}
	inv.status.noteKept(merged.Notes)
	if lists := merged.Lists; lists != nil {
		question := report.Subject{Network: lists.Network, Show: lists.Show, Title: merged.Title}
		return inv.print(ctx, question.Rankings(lists.Rankings))
	}
	if merged.Matrix != nil {
		return inv.print(ctx, report.Matrix(merged.Title, merged.Matrix.Count, merged.Matrix))
	}
	origin := report.Origin{Program: merged.Program, Seed: merged.Seed, Checksum: merged.Checksum}
	return inv.print(ctx, report.Evaluation(merged.Title, merged.Evaluation, func() report.Origin { return origin }))
}

func (inv *invocation) readPart(name string) ([]byte, error) {
	if name == standardStream {
		return io.ReadAll(inv.in)
	}
	file, err := os.ReadFile(name)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("%s cannot be read: %w", name, pathErr.Err)
	}
	return file, err
}
