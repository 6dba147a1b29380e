package datasets

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"clx/datasets/internal/builtin"
	"clx/datasets/internal/draft"
	"clx/datasets/internal/format"
	"clx/datasets/internal/generate"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
	"clx/engine"
)

// Header says whether a table's first row names its columns.
type Header int

// The zero Header decides from the content.
const (
	HeaderAuto Header = iota
	HeaderPresent
	HeaderAbsent
)

// Options settle what [Load] cannot tell from a file. The zero value detects everything.
type Options struct {
	// Format is the ID of one of [Formats].
	Format string
	// Sheet picks a workbook's sheet, and Source, Target and Weight pick a table's columns, each
	// by name or by number from 1. Weight also names the link attribute in GML, GraphML, GEXF,
	// JSON and DOT; "none" ignores weights.
	Sheet, Source, Target, Weight string
	// Header says whether a table's first row names its columns.
	Header Header
	// NodeTable is the path of a table that gives the nodes' names and adds isolated nodes.
	NodeTable string
	// TwoMode reads the network as two sides with links only across them.
	TwoMode bool
	// Encoding names the text's code page, such as windows-1251.
	Encoding string
	// KeepConjectural reads the links that [Write] marked as conjectural as ordinary links.
	KeepConjectural bool
	// Seed serves a generator spec without seed=; 0 is taken as 1.
	Seed uint64
	// Stdin is read for "-"; nil means os.Stdin.
	Stdin io.Reader
	// Progress, unless nil, is called on the caller's goroutine. A total of 0 is unknown.
	Progress func(phase string, done, total int64)
}

// Load makes the network that a built-in name, a generator spec such as ba:n=100,m=3,seed=1, a
// path or "-" (standard input) stands for. An existing file wins over a built-in name. The
// network's notes say how it was read. Load returns the context's error as soon as it is cancelled.
func Load(ctx context.Context, network string, opts Options) (*engine.Network, error) {
	return inBackground(ctx, opts.Progress, func(report source.Progress) (*engine.Network, error) {
		spec, err := resolve(ctx, network, opts, report)
		if err != nil {
			return nil, err
		}
		report("building", 0, 0)
		net, err := engine.NewNetwork(spec)
		if err != nil {
			return nil, source.InFile(spec.Name, err)
		}
		return net, nil
	})
}

func resolve(ctx context.Context, network string, opts Options, report source.Progress) (engine.Spec, error) {
	if network == "-" || isFile(network) {
		return readFile(ctx, network, opts, report)
	}
	if known, ok := builtin.Find(network); ok {
		return opts.adapt(ctx, known.Spec())
	}
	if generate.IsSpec(network) {
		report("generating", 0, 0)
		spec, err := generate.Draw(ctx, network, opts.Seed, 0)
		if err != nil {
			return engine.Spec{}, err
		}
		return opts.adapt(ctx, spec)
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
		return fmt.Errorf("%w (clx list shows the generators)", engine.NewUnknownNameError("generator", name, known[len(builtin.All):]))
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

func readFile(ctx context.Context, path string, opts Options, report source.Progress) (engine.Spec, error) {
	if err := format.CheckID(opts.Format); err != nil {
		return engine.Spec{}, err
	}
	shown, name := path, filepath.Base(path)
	if path == "-" {
		shown, name = "standard input", "stdin"
	}
	in, err := source.Open(ctx, path, source.Options{Stdin: opts.Stdin, Encoding: opts.Encoding, Progress: report})
	if err != nil {
		return engine.Spec{}, source.InFile(shown, err)
	}
	defer in.Close()
	d := draft.New(draft.Options{Weight: opts.Weight, TwoMode: opts.TwoMode, KeepConjectural: opts.KeepConjectural})
	if err := format.Read(in, d, opts.Format, opts.table()); err != nil {
		return engine.Spec{}, source.InFile(shown, err)
	}
	if err := opts.readNodeTable(ctx, d); err != nil {
		return engine.Spec{}, err
	}
	spec, err := d.Finish(name)
	return spec, source.InFile(shown, err)
}

func (o Options) table() table.Options {
	return table.Options{
		Sheet: o.Sheet, Source: o.Source, Target: o.Target,
		Header: o.Header == HeaderPresent, NoHeader: o.Header == HeaderAbsent,
	}
}

func (o Options) readNodeTable(ctx context.Context, d *draft.Draft) error {
	if o.NodeTable == "" {
		return nil
	}
	in, err := source.Open(ctx, o.NodeTable, source.Options{Stdin: o.Stdin, Encoding: o.Encoding})
	if err != nil {
		return source.InFile(o.NodeTable, err)
	}
	defer in.Close()
	return source.InFile(o.NodeTable, format.ReadNodes(in, d))
}

// adapt applies to a built-in or generated network the options that make sense without a file.
func (o Options) adapt(ctx context.Context, spec engine.Spec) (engine.Spec, error) {
	noWeights := strings.EqualFold(o.Weight, draft.NoWeights)
	if o.Format+o.Sheet+o.Source+o.Target != "" || o.Header != HeaderAuto || (o.Weight != "" && !noWeights) {
		spec.Notes = append(spec.Notes, "Ignored the options for reading a file, as this network is not one.")
	}
	if noWeights {
		for i := range spec.Arcs {
			spec.Arcs[i].Weight = 1
		}
	}
	if o.NodeTable == "" && !o.TwoMode {
		return spec, nil
	}
	d := draft.FromSpec(spec, draft.Options{TwoMode: o.TwoMode})
	if err := o.readNodeTable(ctx, d); err != nil {
		return engine.Spec{}, err
	}
	adapted, err := d.Finish(spec.Name)
	return adapted, source.InFile(spec.Name, err)
}
