package datasets

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"clx/datasets/internal/builtin"
	"clx/datasets/internal/draft"
	"clx/datasets/internal/format"
	"clx/datasets/internal/generate"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
	"clx/engine"
)

// Load makes the network that a built-in name, a generator spec such as ba:n=100,m=3,seed=1, a
// path or "-" (standard input) stands for. An existing file wins over a built-in name. The
// network's notes say how it was read, and the error is a [*Question] if that is in doubt.
// Load returns the context's error as soon as it is cancelled.
func Load(ctx context.Context, network string, opts Options) (*engine.Network, error) {
	reading, err := Read(ctx, network, opts)
	return reading.Network, err
}

// Read is [Load] with the account of the reading as data.
func Read(ctx context.Context, network string, opts Options) (Reading, error) {
	shaping, err := opts.draft()
	if err != nil {
		return Reading{}, opts.Reword(err)
	}
	shaping.Memory = engine.Options{Memory: opts.Memory}.MemoryLimit()
	return inBackground(ctx, opts.Progress, func(report source.Progress) (Reading, error) {
		l := &loader{opts: opts, report: report, draft: draft.New(shaping)}
		spec, err := l.resolve(ctx, network)
		reading := Reading{Columns: l.draft.Columns}
		if err != nil {
			return reading, opts.Reword(err)
		}
		report("building", 0, 0)
		err = reading.build(spec, l.draft.Notes(), opts)
		return reading, source.InFile(spec.Name, err)
	})
}

// loader is one call of [Read].
type loader struct {
	opts   Options
	report source.Progress
	draft  *draft.Draft
}

func (l *loader) resolve(ctx context.Context, network string) (engine.Spec, error) {
	if network == "-" || isFile(network) {
		return l.readFile(ctx, network)
	}
	if known, ok := builtin.Find(network); ok {
		return l.adapt(ctx, known.Spec())
	}
	if generate.IsSpec(network) {
		l.report("generating", 0, 0)
		spec, err := generate.Draw(ctx, network, l.opts.Seed, 0, limit.Memory(l.draft.Memory))
		if err != nil {
			return engine.Spec{}, err
		}
		return l.adapt(ctx, spec)
	}
	return engine.Spec{}, notFound(network)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func notFound(network string) error {
	_, err := os.Stat(network)
	switch {
	case err == nil:
		return fmt.Errorf("%q is a folder; name a network file in it", network)
	case errors.Is(err, fs.ErrPermission):
		return source.InFile(network, source.Unreadable(err))
	}
	folder, _ := filepath.Split(network)
	var known []string
	if folder == "" {
		for _, b := range builtin.All {
			known = append(known, b.Name)
		}
		for _, g := range generate.All {
			known = append(known, g.Name)
		}
	}
	if name, _, ok := strings.Cut(network, ":"); ok && strings.Contains(network, "=") && folder == "" {
		return fmt.Errorf(
			"%w (clx list shows the generators)",
			engine.NewUnknownNameError("generator", name, known[len(builtin.All):]),
		)
	}
	entries, _ := os.ReadDir(filepath.Clean(folder)) // an unreadable folder only costs the suggestion
	for _, entry := range entries {
		if !entry.IsDir() {
			known = append(known, folder+entry.Name())
		}
	}
	unknown := engine.NewUnknownNameError("file or network", network, known)
	if unknown.Suggestion == "" {
		return fmt.Errorf("%w; check the path, or see clx list for the built-in networks", unknown)
	}
	return unknown
}

func (l *loader) readFile(ctx context.Context, path string) (engine.Spec, error) {
	if err := format.CheckID(l.opts.Format); err != nil {
		return engine.Spec{}, err
	}
	shown, name := path, filepath.Base(path)
	if path == "-" {
		shown, name = "standard input", "stdin"
	}
	in, err := source.Open(ctx, path, l.sourceOptions(l.report))
	if err != nil {
		return engine.Spec{}, source.InFile(shown, err)
	}
	defer in.Close()
	if err := format.Read(in, l.draft, l.opts.Format, l.opts.table()); err != nil {
		return engine.Spec{}, source.InFile(shown, err)
	}
	return l.finish(ctx, name, shown)
}

func (l *loader) sourceOptions(report source.Progress) source.Options {
	return source.Options{Stdin: l.opts.Stdin, Encoding: l.opts.Encoding, Progress: report, Hold: l.draft.Hold}
}

// finish applies the node tables and the shaping. Errors call the network by the name shown.
func (l *loader) finish(ctx context.Context, name, shown string) (engine.Spec, error) {
	if err := l.readNodeTables(ctx); err != nil {
		return engine.Spec{}, err
	}
	spec, err := l.draft.Finish(name)
	spec.WeightFault = l.opts.Reword(source.InFile(shown, spec.WeightFault))
	spec.DirectionFault = l.opts.Reword(spec.DirectionFault)
	spec.Times.Fault = l.opts.Reword(source.InFile(shown, spec.Times.Fault))
	return spec, source.InFile(shown, err)
}

// readNodeTables puts last the tables that know no node, since they may go by the names that another gives.
func (l *loader) readNodeTables(ctx context.Context) error {
	var waiting []string
	paths := l.opts.nodeTables()
	for i, path := range paths {
		info, err := os.Stat(path)
		canReread := err == nil && info.Mode().IsRegular() && path != "-"
		err = l.readNodeTable(ctx, path, canReread && (i < len(paths)-1 || waiting != nil))
		if errors.Is(err, table.ErrWaits) {
			waiting = append(waiting, path)
		} else if err != nil {
			return source.InFile(path, err)
		}
	}
	for _, path := range waiting {
		if err := l.readNodeTable(ctx, path, false); err != nil {
			return source.InFile(path, err)
		}
	}
	return nil
}

func (l *loader) readNodeTable(ctx context.Context, path string, mayWait bool) error {
	in, err := source.Open(ctx, path, l.sourceOptions(nil))
	if err != nil {
		return err
	}
	defer in.Close()
	return format.ReadNodes(in, l.draft, table.NodeTable{Name: filepath.Base(path), MayWait: mayWait})
}

// adapt applies to a built-in or generated network the options that make sense without a file.
func (l *loader) adapt(ctx context.Context, spec engine.Spec) (_ engine.Spec, err error) {
	if l.draft.IgnoresWeights() {
		for i := range spec.Arcs {
			spec.Arcs[i].Weight = 1
		}
	}
	if l.opts.reshapes() {
		l.draft = draft.FromSpec(spec, l.draft.Options)
	}
	for _, sentence := range spec.Notes {
		l.draft.Notef("%s", sentence)
	}
	spec.Notes = nil
	if l.opts.needsFile() {
		l.draft.Note(note.New(note.Loss, "Ignored the options for reading a file, as this network is not one."))
	}
	if l.opts.reshapes() {
		spec, err = l.finish(ctx, spec.Name, spec.Name)
	}
	spec.Undirected = !spec.Directed
	return spec, err
}
