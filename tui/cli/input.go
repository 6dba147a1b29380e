package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/readopt"
)

const standardStream = "-"

// scoringFlags are the engine's options.
type scoringFlags struct {
	engine.Options
	learns bool // the command runs a method that learns
}

func (s *scoringFlags) register(cmd *cobra.Command) {
	addGroup(cmd, scoringGroup, func(f *pflag.FlagSet) {
		f.Var(&parsed[float64]{&s.Alpha, parseAlpha, "A", "e^-2"}, "alpha", "H's weight for each step of a walk")
		f.Var(&parsed[int]{&s.MaxWalk, parseMaxWalk, "P", strconv.Itoa(engine.DefaultMaxWalk)}, "max-walk",
			"H's longest walk, or inf")
	})
	completeFlag(cmd, "max-walk", oneOf("inf"))
	s.registerLinkData(cmd)
	s.registerRunning(cmd)
}

func (s *scoringFlags) registerLinkData(cmd *cobra.Command) {
	addGroup(cmd, scoringGroup, func(f *pflag.FlagSet) {
		f.BoolVar(&s.Weighted, "weighted", false, "use the links' weights")
		f.BoolVar(&s.Directed, "directed", false, "use the links' direction: a → b is not b → a")
	})
}

func (s *scoringFlags) registerRunning(cmd *cobra.Command) {
	addGroup(cmd, scoringGroup, func(f *pflag.FlagSet) {
		f.Uint64Var(&s.Seed, "seed", 1, "the `N` that fixes everything random")
		f.Var(count(&s.Threads, 0, 0, math.MaxInt), "threads", "threads to use (default every processor)")
		f.Var(&parsed[int64]{&s.Memory, parseMemory, "SIZE", ""}, "memory",
			"memory limit, as in 4GB (default half of what is free)")
	})
}

// networkCommand adds what every command that scores a network has in common.
func (inv *invocation) networkCommand(cmd *cobra.Command) *cobra.Command {
	inv.scoring.register(cmd)
	inv.registerAttributes(cmd)
	inv.reading.register(cmd)
	inv.registerData(cmd)
	if cmd.ValidArgsFunction == nil {
		cmd.ValidArgsFunction = completeNetwork
	}
	return cmd
}

// expect checks, before any work, that the named networks can be read together and the result saved.
func (inv *invocation) expect(ctx context.Context, networks ...string) error {
	if inv.reading.header && inv.reading.noHeader {
		return misuse("--header and --no-header contradict each other; give one")
	}
	if err := inv.choice.check(); err != nil {
		return err
	}
	if err := inv.loadOptions().Validate(); err != nil {
		return usageError{err}
	}
	tables := append([]string{inv.reading.NodeTable}, inv.reading.NodeTables...)
	for _, table := range tables {
		if _, err := os.Stat(table); table != "" && table != standardStream && errors.Is(err, fs.ErrNotExist) {
			if inv.opened != nil {
				return fmt.Errorf(
					"the case's node table is no longer at %q; give each table's place with --nodes",
					table,
				)
			}
			return fmt.Errorf("--nodes takes a file that lists the nodes, and there is no file %q; "+
				"for one node's pairs, use --node", table)
		}
	}
	inv.inputs = slices.Concat(networks, tables, inv.choice.files())
	if inv.opened != nil {
		inv.inputs = append(inv.inputs, inv.opened.Inputs()...)
	}
	inv.inputs = slices.DeleteFunc(inv.inputs, func(path string) bool { return path == "" })
	if i := slices.Index(inv.inputs, standardStream); i >= 0 && slices.Contains(inv.inputs[i+1:], standardStream) {
		return misuse("standard input can be read only once; give the other input as a file")
	}
	return inv.tryOutput(ctx)
}

func (inv *invocation) loadOptions() datasets.Options {
	options := inv.reading.Options
	options.Seed, options.Stdin, options.Spell = inv.scoring.Seed, inv.in, readopt.AsFlag
	options.Memory = inv.scoring.Memory
	switch {
	case inv.reading.header:
		options.Header = datasets.HeaderPresent
	case inv.reading.noHeader:
		options.Header = datasets.HeaderAbsent
	}
	return options
}

func (inv *invocation) load(ctx context.Context, network string) (*engine.Network, error) {
	if inv.isCase(network) {
		return inv.loadCase(ctx, network)
	}
	return inv.read(ctx, network, inv.loadOptions())
}

func (inv *invocation) read(ctx context.Context, network string, options datasets.Options) (*engine.Network, error) {
	switch {
	case network == "":
		return nil, misuse("the network's name is empty; give a file, a built-in name or a generator")
	case network == standardStream && inv.inTerminal:
		inv.status.note("Reading links from the keyboard, two names to a line; ctrl-D ends them.")
	case inv.errWidth > 0:
		options.Progress = func(phase string, done, total int64) {
			inv.status.progress(engine.Progress{Phase: phase, Done: done, Total: total})
		}
	}
	reading, err := datasets.Read(ctx, network, options)
	net := reading.Network
	if err == nil && inv.scoring.Weighted {
		err = net.CheckWeights()
	}
	if err == nil && inv.scoring.Directed && net.CheckDirection() != nil {
		err = fmt.Errorf("--directed cannot be used: %w", net.CheckDirection())
	}
	inv.columns[net] = reading.Columns
	return net, err
}

// open loads the network that a command is about, and says how it was read.
func (inv *invocation) open(ctx context.Context, network string, otherInputs ...string) (*engine.Network, error) {
	if err := inv.expect(ctx, append(otherInputs, network)...); err != nil {
		return nil, err
	}
	net, err := inv.load(ctx, network)
	if err == nil {
		inv.status.note(append(inv.caseNotes(), net.Notes()...)...)
	}
	return net, err
}

func (inv *invocation) analyse(ctx context.Context, network string, otherInputs ...string) (*engine.Analysis, error) {
	net, err := inv.open(ctx, network, otherInputs...)
	if err != nil {
		return nil, err
	}
	return inv.analysisOf(ctx, net)
}

func (inv *invocation) analysisOf(ctx context.Context, net *engine.Network) (*engine.Analysis, error) {
	options, err := inv.scoringOptions(ctx, net)
	if err != nil {
		return nil, err
	}
	return engine.NewAnalysis(net, options)
}
