package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"clx/datasets"
	"clx/tui/internal/casefile"
	"clx/tui/internal/report"
)

// outputFlags say where a result goes and in what form.
type outputFlags struct {
	format, path string
	ascii        bool
}

func (o *outputFlags) register(cmd *cobra.Command, formats []string, formatUsage string) {
	cmd.Flags().Var(choice(&o.format, "format", formats), "format", formatUsage)
	cmd.Flags().VarP(&parsed[string]{target: &o.path, kind: "FILE", parse: func(path string) (string, error) {
		if path == "" {
			return "", errors.New("the file's name is empty")
		}
		return path, nil
	}}, "output", "o", "write to a file, whose extension picks the format")
	completeFlag(cmd, "format", oneOf(formats...))
}

// registerReport adds the flags of a command whose result is a report.
func (o *outputFlags) registerReport(cmd *cobra.Command) {
	o.register(cmd, report.Formats(), "table, csv, json or html (default table)")
	cmd.PreRunE = func(*cobra.Command, []string) error { return o.checkExtension() }
}

// registerCurves is registerReport for a command whose result may also be drawn.
func (o *outputFlags) registerCurves(cmd *cobra.Command) {
	o.register(cmd, append(report.Formats(), report.SVG), "table, csv, json, html, or svg for the curves")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if o.format == "" && strings.EqualFold(filepath.Ext(o.path), "."+report.SVG) {
			o.format = report.SVG
		}
		return o.checkExtension()
	}
}

func (o *outputFlags) checkExtension() error {
	// Of a case, tryOutput says what would be lost.
	if o.format == "" && report.PromisesAnotherFormat(o.path) && !casefile.Exists(o.path) {
		return misuse(fmt.Sprintf("this command cannot write %s; name a .txt, .csv, .json or .html file, "+
			"or see clx export for networks and maps", strings.ToLower(filepath.Ext(o.path))))
	}
	return nil
}

func (o *outputFlags) registerASCII(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&o.ascii, "ascii", false, "draw pictures with ASCII characters only")
}

func (o *outputFlags) reportFormat() string { return cmp.Or(o.format, report.FormatFor(o.path)) }

func (o *outputFlags) toFile() bool { return o.path != "" && o.path != standardStream }

// tryOutput finds out now, not after a long computation, that the output cannot be saved.
func (inv *invocation) tryOutput(ctx context.Context) error {
	if !inv.output.toFile() {
		return nil
	}
	if info, err := os.Stat(inv.output.path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return nil // whoever reads a named pipe would take a trial for the whole result
	}
	if casefile.Exists(inv.output.path) {
		return fmt.Errorf("cannot save to %q, which is a case and would lose its marks; choose another name",
			inv.output.path)
	}
	abandoned := errors.New("only a trial")
	err := datasets.SaveFile(ctx, inv.output.path, inv.inputs, func(io.Writer) error { return abandoned })
	if !errors.Is(err, abandoned) {
		return err
	}
	return nil
}

func (inv *invocation) print(ctx context.Context, r report.Report) error {
	format := inv.output.reportFormat()
	r.Style.ASCII = inv.output.ascii
	if inv.outWidth > 0 && !inv.output.toFile() {
		r.Width, r.Style.Paint = inv.outWidth, painter(inv.out)
	}
	r.InputNotes = inv.status.notes()
	inv.status.noteAs(onScores, r.Notes(report.Table)...)
	inv.status.note(r.Asides(format)...)
	inv.status.release(true)
	return inv.deliver(ctx, func(w io.Writer) error { return r.Write(w, format) })
}

// deliver sends a result to its file, completely or not at all, or to standard output.
func (inv *invocation) deliver(ctx context.Context, write func(io.Writer) error) error {
	inv.status.stop()
	if inv.output.toFile() {
		return datasets.SaveFile(ctx, inv.output.path, inv.inputs, write)
	}
	// Writing to a pipe whose reader has paused blocks, and a signal must still end the command.
	done := make(chan error, 1)
	go func() { done <- write(&standardOutput{ctx: ctx, w: inv.out}) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// standardOutput stops at a cancellation or its first error, which it keeps.
type standardOutput struct {
	ctx context.Context
	w   io.Writer
	err error
}

func (s *standardOutput) Write(p []byte) (n int, err error) {
	s.err = cmp.Or(s.err, s.ctx.Err())
	if s.err != nil {
		return 0, s.err
	}
	if n, err = s.w.Write(p); err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		s.err = fmt.Errorf("cannot write to standard output: %w; send it somewhere else", err)
	}
	return n, s.err
}
