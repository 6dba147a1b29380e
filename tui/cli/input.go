package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/defaults"
	"clx/tui/internal/readopt"
	"clx/tui/internal/scoreopt"
	"clx/tui/internal/study"
)

const standardStream = "-"

// networkCommand adds what every command that scores a network has in common.
func (inv *invocation) networkCommand(cmd *cobra.Command) *cobra.Command {
	inv.registerScoring(cmd, scoreopt.Scores)
	inv.reading.register(cmd)
	inv.registerData(cmd)
	if cmd.ValidArgsFunction == nil {
		cmd.ValidArgsFunction = completeNetwork
	}
	return cmd
}

// A request is what a command declares about the network that it works on. The flags say the rest.
type request struct {
	network     string
	methods     *methodList // nil if the command has no such flag
	alsoRuns    []string    // methods that another of its flags names
	fromCase    study.Parts
	listsPairs  bool     // as in [study.Recipe]
	keeps       bool     // the settings are kept for methods that are chosen later, so none of them is idle
	hidesLinks  bool     // it evaluates on links that it hides
	otherInputs []string // the further files that it reads
}

// recipe puts the flags and the request together, and fills in the rest from the case if the network is one.
// It makes the checks that need no data.
func (inv *invocation) recipe(asked request) (study.Recipe, error) {
	r := inv.asked
	r.Source.Spec, r.Source.Load = asked.network, inv.loadOptions()
	r.FromCase, r.ListsPairs = inv.choice.leaves(asked.fromCase), asked.listsPairs && !inv.choice.Each
	if asked.methods != nil {
		r.Methods = asked.methods.MethodChoice
	}
	if err := inv.checkFlags(r.Source); err != nil {
		return r, err
	}
	r, err := r.OpenCase()
	if scoreopt.ForBlend(r.Options) && !r.Methods.Given && study.ListOf(r.Methods.IDs) == defaults.Rankers {
		r.Methods.IDs = []string{engine.Blend}
	}
	if err == nil && asked.methods != nil && !asked.keeps {
		err = inv.refuseIdleSettings(slices.Concat(r.Methods.IDs, asked.alsoRuns), asked)
	}
	if err != nil {
		return r, err
	}
	if err := r.Source.Load.Validate(); err != nil {
		return r, usageError{err}
	}
	inv.noteReplacedConditions(r)
	return r, inv.gatherInputs(r, append(asked.otherInputs, asked.network))
}

func (inv *invocation) checkFlags(source study.Source) error {
	switch {
	case source.Spec == "":
		return misuse("the network's name is empty; give a file, a built-in name or a generator")
	case source.MovedTo != "" && !source.NamesCase():
		return misuse("--data is for a case, which is a NAME.clx file")
	case inv.choice.noFilter && !source.NamesCase():
		return misuse("--no-filter is for a case, which is a NAME.clx file")
	case inv.reading.header && inv.reading.noHeader:
		return misuse("--header and --no-header contradict each other; give one")
	}
	return inv.choice.check(inv.asked.Filter)
}

// gatherInputs lists the files that no output may replace, and checks that they can be read together.
func (inv *invocation) gatherInputs(r study.Recipe, others []string) error {
	inv.inputs = slices.Concat(others, r.Files(), []string{inv.choice.Pairs})
	inv.inputs = slices.DeleteFunc(inv.inputs, func(path string) bool { return path == "" })
	if r.Opened != nil {
		inv.inputs = append(inv.inputs, r.Opened.Stored.Inputs()...)
	}
	if i := slices.Index(inv.inputs, standardStream); i >= 0 && slices.Contains(inv.inputs[i+1:], standardStream) {
		return misuse("standard input can be read only once; give the other input as a file")
	}
	for _, table := range inv.reading.nodeTables() {
		if _, err := os.Stat(table); table != standardStream && errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("--nodes takes a file that lists the nodes, and there is no file %q; "+
				"for one node's pairs, use --node", table)
		}
	}
	return nil
}

func (inv *invocation) loadOptions() datasets.Options {
	options := inv.reading.Options
	options.Seed, options.Memory = inv.asked.Options.Seed, inv.asked.Options.Memory
	options.Stdin, options.Spell = inv.in, readopt.AsFlag
	switch {
	case inv.reading.header:
		options.Header = datasets.HeaderPresent
	case inv.reading.noHeader:
		options.Header = datasets.HeaderAbsent
	}
	return options
}

// resolve makes the study of a request. It finds out first, not after long work, that the result cannot be saved.
func (inv *invocation) resolve(ctx context.Context, asked request) (*study.Study, error) {
	r, err := inv.recipe(asked)
	if err == nil {
		err = inv.tryOutput(ctx)
	}
	if err != nil {
		return nil, err
	}
	inv.noteKeyboard(r.Source.Spec)
	return r.Resolve(ctx)
}

func (inv *invocation) noteKeyboard(network string) {
	if network == standardStream && inv.inTerminal {
		inv.status.say("note: ", "Reading links from the keyboard, two names to a line; ctrl-D ends them.")
	}
}

// open resolves a request, and says what there is to say before the results.
func (inv *invocation) open(ctx context.Context, asked request) (*study.Study, error) {
	s, err := inv.resolve(ctx, asked)
	if err == nil {
		inv.noteStudy(s, asked.alsoRuns)
	}
	return s, err
}
