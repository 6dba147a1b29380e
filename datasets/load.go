package datasets

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"clx/datasets/internal/builtin"
	"clx/datasets/internal/draft"
	"clx/datasets/internal/format"
	"clx/datasets/internal/generate"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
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

// Read is [Load] with the account of the reading as data, and with its records.
func Read(ctx context.Context, network string, opts Options) (Reading, error) {
	return inBackgroundWith(ctx, opts, func(shaping draft.Options, report source.Progress) (Reading, error) {
		l := &loader{Records: Records{network: network, opts: opts}, shaping: shaping, report: report}
		l.opts.Stdin, l.opts.Progress = nil, nil
		if err := l.read(ctx, opts); err != nil {
			return Reading{Columns: l.columns}, err
		}
		report("building", 0, 0)
		records := l.Records
		return records.shape(ctx, opts, shaping)
	})
}

// inBackgroundWith checks the options, runs work under them, and words its error.
func inBackgroundWith(ctx context.Context, opts Options,
	work func(draft.Options, source.Progress) (Reading, error),
) (Reading, error) {
	shaping, err := opts.draft()
	if err != nil {
		return Reading{}, opts.Reword(err)
	}
	shaping.Memory = engine.Options{Memory: opts.Memory}.MemoryLimit()
	return inBackground(ctx, opts.Progress, func(report source.Progress) (Reading, error) {
		reading, err := work(shaping, report)
		return reading, opts.Reword(err)
	})
}

// loader fills the records in one call of [Read].
type loader struct {
	Records
	shaping draft.Options
	report  source.Progress
	columns []Column // of the last file that it began to read
}

func (l *loader) read(ctx context.Context, opts Options) error {
	if l.network == "-" || isFile(l.network) {
		return l.readFiles(ctx, opts)
	}
	spec, err := l.make(ctx)
	if err != nil {
		return err
	}
	if len(opts.Links) > 0 {
		return note.Errorf("%v adds to a file, and %s is not one; export it first", note.Links, phrase.Quote(l.network))
	}
	if strings.EqualFold(opts.Weight, draft.None) {
		for i := range spec.Arcs {
			spec.Arcs[i].Weight = 1
		}
	}
	spec.Undirected = !spec.Directed
	l.made, l.name = &spec, spec.Name
	return l.keepNodeTables(ctx, opts)
}

// make gives a built-in or generated network.
func (l *loader) make(ctx context.Context) (engine.Spec, error) {
	if known, ok := builtin.Find(l.network); ok {
		return known.Spec(), nil
	}
	if generate.IsSpec(l.network) {
		l.report("generating", 0, 0)
		return generate.Draw(ctx, l.network, l.opts.Seed, 0, limit.Memory(l.shaping.Memory))
	}
	return engine.Spec{}, notFound(l.network)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func notFound(network string) error {
	_, err := os.Stat(network)
	switch {
	case err == nil:
		return newFolderError(network)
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

func (l *loader) readFiles(ctx context.Context, opts Options) (err error) {
	if l.files, err = filesOf(l.network, opts); err != nil {
		return err
	}
	for i := range l.files {
		if err := l.readFile(ctx, &l.files[i]); err != nil {
			return err
		}
	}
	for _, option := range l.files[0].shared {
		hasColumn := func(f file) bool { return slices.Contains(f.shared, option) && !f.draft.Waived(option) }
		if !slices.ContainsFunc(l.files, hasColumn) {
			return note.Errorf("none of the files has the column that %v names; clx info shows those of each", option)
		}
	}
	switch l.name = l.files[0].label; len(l.files) {
	case 1:
	case 2:
		l.name += " + " + l.files[1].label
	default:
		l.name += fmt.Sprintf(" + %d files", len(l.files)-1)
	}
	return l.keepNodeTables(ctx, opts)
}

func (l *loader) readFile(ctx context.Context, f *file) error {
	if err := format.CheckID(f.opts.Format); err != nil {
		return err
	}
	reading, err := f.opts.draft()
	if err != nil {
		return f.blame(err)
	}
	reading.Memory, reading.File, reading.FileKind, reading.Shared = l.shaping.Memory, f.label, f.kind, f.shared
	f.draft = draft.New(reading)
	in, err := source.Open(ctx, f.path, sourceOptions(f.opts, f.draft, l.report))
	if err != nil {
		return f.blame(err)
	}
	defer in.Close()
	err = format.Read(in, f.draft, f.opts.Format, f.opts.table())
	if l.columns = f.draft.Columns; err == nil {
		err = f.draft.Close()
	}
	f.opts = Options{} // lets go of the pipe
	return f.blame(err)
}

func sourceOptions(opts Options, d *draft.Draft, report source.Progress) source.Options {
	return source.Options{Stdin: opts.Stdin, Encoding: opts.Encoding, Progress: report, Hold: d.Hold}
}

// knows helps to pick the table of nodes from a file that holds several tables.
func (l *loader) knows(id string) bool {
	return (l.made != nil && slices.Contains(l.made.Nodes, id)) ||
		slices.ContainsFunc(l.files, func(f file) bool { return f.draft.Knows(id) })
}

func (l *loader) keepNodeTables(ctx context.Context, opts Options) error {
	memory := draft.New(l.shaping) // only counts what the tables hold
	for _, path := range opts.nodeTables() {
		in, err := source.Open(ctx, path, sourceOptions(opts, memory, nil))
		if err != nil {
			return source.InFile(path, err)
		}
		nodes, err := format.KeepNodes(in, memory, filepath.Base(path), path, l.knows)
		if in.Close(); err != nil {
			return err
		}
		l.nodeTables = append(l.nodeTables, nodes)
	}
	return nil
}
