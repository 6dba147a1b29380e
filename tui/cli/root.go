package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"clx/datasets"
	"clx/engine"
	"clx/tui"
	"clx/tui/internal/defaults"
	"clx/tui/internal/study"
	"clx/tui/internal/version"
)

func init() { cobra.EnableCommandSorting = false }

func (inv *invocation) rootCommand() *cobra.Command {
	var question rankFlags
	var noMouse bool
	build, _ := debug.ReadBuildInfo()
	root := &cobra.Command{
		Use: "clx [NETWORK]",
		Long: `clx ranks conjectural links: pairs in a network that are not linked but, by its
shape, should be.

On a terminal it opens a full-screen app, with lesmis unless you name a network.
Otherwise, or with a flag like --format, -o or -k, it prints what rank prints.

NETWORK is a file, a case such as work.clx, a built-in name such as lesmis, a
generator such as ba:n=100,m=3,seed=1, or - for standard input. Several files
make one network, in which each is a kind of link.`,
		Example: `  clx                            open the app
  clx calls.csv                  open a file in the app
  clx rank lesmis -k 5           the five best pairs by G, H and RA
  clx explain karate 3 34        why that pair ranks high
  clx evaluate lesmis            which method to trust on a network
  clx rank --help                a command's flags and examples`,
		Version:       version.Describe(build),
		SilenceErrors: true,
		SilenceUsage:  true,
		Args: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) <= 1:
				return nil
			case !isInput(args[0]) || !isInput(args[1]):
				return strayArguments(cmd, args)
			}
			return inv.takesNetworks(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			network := append(args, defaults.Network)[0]
			if inv.wantsApp(cmd, network) {
				if len(args) == 0 && !slices.ContainsFunc([]string{"node", "without"}, cmd.Flags().Changed) {
					network = defaults.AppNetwork // unless flags name nodes, which would be the other's
				}
				err = inv.launch(cmd.Context(), question.request(inv, cmd, network, study.WholeCase), noMouse)
			} else {
				if len(args) == 0 { // links piped in would otherwise seem to have been ranked
					inv.status.note("No network was named, so this is " + defaults.Network +
						"; name a file, or - for standard input.")
				}
				err = inv.rank(cmd, network, &question)
			}
			return perhapsCommand(cmd, network, err)
		},
	}
	question.register(inv, root)
	inv.output.registerASCII(root)
	root.Flags().BoolVar(&noMouse, "no-mouse", false, "leave the mouse to the terminal, for selecting text")
	root.SetVersionTemplate("clx {{.Version}}\n")
	root.SetUsageFunc(writeUsage)
	root.SetFlagErrorFunc(explainFlagError)
	root.SetHelpCommand(helpCommand())
	root.AddCommand(inv.listCommand(), inv.infoCommand(), inv.rankCommand(), inv.explainCommand(), inv.restoreCommand(),
		inv.matrixCommand(), inv.paperCommand(), inv.evaluateCommand(), inv.mergeCommand(), inv.exportCommand(),
		inv.aliasesCommand(), inv.markCommand(), inv.marksCommand(),
		completionCommand())
	return inv.networkCommand(root)
}

func (inv *invocation) wantsApp(cmd *cobra.Command, network string) bool {
	printing := slices.ContainsFunc(
		[]string{"format", "output", "top", "consensus", "each", "pairs"}, cmd.Flags().Changed)
	return inv.outWidth > 0 && (inv.inTerminal || network == standardStream) && !printing
}

func (inv *invocation) launch(ctx context.Context, asked request, noMouse bool) error {
	asked.keeps = true
	r, err := inv.recipe(asked)
	if err != nil {
		return err
	}
	// The app reads files and draws networks itself, with progress. What is left is standard input,
	// a built-in name, or a mistake, which is better reported here than in an empty app.
	network := asked.network
	_, generated := datasets.Draws(network, r.Options.Seed)
	if info, err := os.Stat(network); network == standardStream || (!generated && (err != nil || info.IsDir())) {
		inv.noteKeyboard(network)
		reading, err := r.Source.Reading(ctx)
		if err != nil {
			return err
		}
		if network == standardStream {
			r.Source.Records = reading.Records
		}
	}
	config := tui.Config{Recipe: &r, ASCII: inv.output.ascii, NoMouse: noMouse}
	inv.status.stop()
	return cmp.Or(inv.app(ctx, config), ctx.Err()) // a signal is a failure here as in any command
}

func isBuiltIn(network string) bool {
	return slices.ContainsFunc(datasets.BuiltIns(), func(b datasets.BuiltIn) bool { return b.Name == network })
}

func commandNames(root *cobra.Command) (names []string) {
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			names = append(names, cmd.Name())
		}
	}
	return names
}

func nearestCommand(root *cobra.Command, typed string) *engine.UnknownNameError {
	return engine.NewUnknownNameError("command", typed, commandNames(root))
}

func unknownCommand(root *cobra.Command, typed string) error {
	return usageError{withChoices(nearestCommand(root, typed), commandNames(root))}
}

func strayArguments(root *cobra.Command, args []string) error {
	if slices.Contains(commandNames(root), args[1]) {
		return misuse("the command comes before the network, as in: clx " + args[1] + " " + args[0])
	}
	if _, err := os.Stat(args[0]); err == nil || isBuiltIn(args[0]) {
		return misuse(fmt.Sprintf("%q is no file to add links from; "+
			"for anything else put a command first, as in: clx explain NETWORK A B", args[1]))
	}
	return unknownCommand(root, args[0])
}

// perhapsCommand recognises a mistyped command that was taken for a network.
func perhapsCommand(root *cobra.Command, network string, err error) error {
	unknown, ok := errors.AsType[*engine.UnknownNameError](err)
	switch {
	case !ok || unknown.Name != network:
	case network == "version":
		return misuse("there is no command named \"version\"; did you mean --version?")
	case unknown.Suggestion == "" && nearestCommand(root, network).Suggestion != "":
		return unknownCommand(root, network)
	}
	return err
}
