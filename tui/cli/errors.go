package cli

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"syscall"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"clx/datasets"
	"clx/engine"
)

const (
	exitSuccess = 0
	exitFailure = 1
	exitUsage   = 2
)

// usageError is a mistake in the command line itself, whatever the files hold.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func misuse(sentence string) error { return usageError{errors.New(sentence)} }

// conclude reports how a command ended and gives its exit status.
func (inv *invocation) conclude(ctx context.Context, cmd *cobra.Command, err error) int {
	switch {
	case err == nil || isClosedPipe(err): // a reader such as head has all that it wants
		return exitSuccess
	case ctx.Err() != nil:
		inv.status.say("clx: ", "interrupted")
		return exitFailure
	}
	for _, cause := range causes(err) {
		inv.status.say("clx: ", cause.Error())
	}
	if question, asked := errors.AsType[*datasets.Question](err); asked {
		inv.ask(question)
	} else if fault, found := errors.AsType[remediable](err); found {
		inv.offerRemedies(cmd, fault.Remedy())
	}
	if wrongPath, found := errors.AsType[replaceable](err); found {
		inv.offerPaths(wrongPath.Replacements())
	}
	if _, wrong := errors.AsType[usageError](err); wrong {
		inv.status.say("", fmt.Sprintf("Run '%s --help' for usage.", cmd.CommandPath()))
		return exitUsage
	}
	return exitFailure
}

// causes splits joined errors, so that each gets a line.
func causes(err error) []error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok && strings.Contains(err.Error(), "\n") {
		return joined.Unwrap()
	}
	return []error{err}
}

func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsPipeClosing = 109, 232
	errno, _ := errors.AsType[syscall.Errno](err)
	return errno == syscall.EPIPE || (runtime.GOOS == "windows" &&
		(errno == windowsBrokenPipe || errno == windowsPipeClosing))
}

// explainFlagError rewords what pflag reports.
func explainFlagError(cmd *cobra.Command, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		flag, cause := invalid.GetFlag(), invalid.Unwrap()
		if wanted, plain := plainValues[flag.Value.Type()]; plain {
			cause = fmt.Errorf("%q is not %s", invalid.GetValue(), wanted)
		}
		return usageError{fmt.Errorf("%s: %w", spell(flag), cause)}
	}
	if bare, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		_, usage := pflag.UnquoteUsage(bare.GetFlag())
		return misuse(spell(bare.GetFlag()) + " needs a value: " + usage)
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return usageError{err}
	}
	return unknownFlag(cmd, unknown)
}

// likelyFlags maps what the paper's symbols and other programs lead people to type to our flags.
var likelyFlags = map[string][]string{
	"m": {"--remove", "--restore", "--count"}, "method": {"--remove", "--restore"},
	"methods": {"--remove", "--restore"},
	"p":       {"--max-walk"}, "n": {"--top"}, "limit": {"--top"},
	"json": {"--format json"}, "csv": {"--format csv"},
}

func unknownFlag(cmd *cobra.Command, unknown *pflag.NotExistError) error {
	name, letters := unknown.GetSpecifiedName(), unknown.GetSpecifiedShortnames()
	sentence := "this command has no flag --" + name
	if letters != "" {
		name, sentence = letters, "this command has no flag -"+letters
	}
	likely := slices.DeleteFunc(slices.Clone(likelyFlags[name]), func(usage string) bool {
		flag, _, _ := strings.Cut(strings.TrimPrefix(usage, "--"), " ")
		return cmd.Flags().Lookup(flag) == nil
	})
	switch {
	case len(likely) > 0:
		return misuse(sentence + "; did you mean " + english.WordSeries(likely, "or") + "?")
	case letters != "":
		return misuse(sentence + "; put -- before a name that starts with a dash")
	}
	var names []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	if near := engine.NewUnknownNameError("flag", name, names).Suggestion; near != "" {
		sentence += "; did you mean --" + near + "?"
	}
	return misuse(sentence)
}

// spell names a flag by both its forms, since either may have been typed.
func spell(flag *pflag.Flag) string {
	if flag.Shorthand != "" {
		return "-" + flag.Shorthand + " (--" + flag.Name + ")"
	}
	return "--" + flag.Name
}

// plainValues describes the types of pflag's own values, whose errors name Go functions.
var plainValues = map[string]string{"bool": "true or false"}

// takes checks that a command is given exactly the named arguments.
func takes(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			example, _, _ := strings.Cut(strings.TrimSpace(cmd.Example), "\n")
			example, _, _ = strings.Cut(example, "  ")
			return misuse(fmt.Sprintf("%s needs %s, as in: %s", cmd.Name(), strings.Join(names, " "), example))
		case len(args) > len(names):
			return misuse(fmt.Sprintf("%q is one argument too many for %s; "+
				"quote a name that has spaces, and join methods with commas",
				args[len(names)], cmd.Name()))
		}
		return nil
	}
}
