package cli

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"clx/tui/internal/text"
)

// Help lists a command's own flags first, and those that many commands share under these titles.
const (
	ownGroup      = "Flags"
	choosingGroup = "Choosing the pairs"
	scoringGroup  = "Scoring"
	readingGroup  = "Reading a file"
)

const (
	groupAnnotation = "group"
	helpWidth       = 80
)

func addGroup(cmd *cobra.Command, title string, define func(*pflag.FlagSet)) {
	group := unsortedFlags()
	define(group)
	group.VisitAll(func(flag *pflag.Flag) { flag.Annotations = map[string][]string{groupAnnotation: {title}} })
	cmd.Flags().AddFlagSet(group)
}

func unsortedFlags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SortFlags = false
	return flags
}

func writeUsage(cmd *cobra.Command) error {
	var page strings.Builder
	section := func(title, body string) {
		if body = strings.Trim(body, "\n"); body != "" {
			fmt.Fprintf(&page, "\n%s:\n%s\n", title, body)
		}
	}
	usage, commands := "  "+cmd.UseLine(), ""
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			commands += "  " + text.Fit(sub.Name(), sub.NamePadding()) + " " + sub.Short + "\n"
		}
	}
	if commands != "" {
		usage += "\n  " + cmd.CommandPath() + " COMMAND [flags]"
	}
	section("Usage", usage)
	section("Commands", commands)
	section("Examples", cmd.Example)
	cmd.Flags().SortFlags = false
	for _, title := range []string{ownGroup, choosingGroup, scoringGroup, readingGroup} {
		group := unsortedFlags()
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if cmp.Or(strings.Join(flag.Annotations[groupAnnotation], ""), ownGroup) == title {
				group.AddFlag(flag)
			}
		})
		section(title, group.FlagUsagesWrapped(helpWidth))
	}
	_, err := io.WriteString(cmd.OutOrStdout(), strings.TrimPrefix(page.String(), "\n"))
	return err
}

// helpCommand replaces cobra's, which answers a mistyped command with the general help and success.
func helpCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "help [COMMAND]",
		Short: "Show a command's help",
		ValidArgsFunction: func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
			return oneOf(commandNames(cmd.Root())...)(cmd, args, typed)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			topic, rest, err := cmd.Root().Find(args)
			if err != nil || (len(rest) > 0 && topic == cmd.Root()) {
				return unknownCommand(cmd.Root(), args[0])
			}
			topic.InitDefaultHelpFlag()
			topic.InitDefaultVersionFlag()
			return topic.Help()
		},
	}
}
