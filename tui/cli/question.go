package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"clx/datasets"
	"clx/tui/internal/readopt"
	"clx/tui/internal/text"
)

// ask follows a question's first line with the columns, and with a whole command for each answer.
// Only the commands are indented, and they are never wrapped, so that they can be pasted.
func (inv *invocation) ask(question *datasets.Question) {
	inv.offer(columnLines(question.Columns), question.Answers)
}

func (inv *invocation) offer(lines []string, answers [][]datasets.Setting) {
	if len(answers) == 1 {
		lines = append(lines, "", "If this is the reading that you mean, run:")
	} else {
		lines = append(lines, "", "Run the reading that you mean; the likeliest is first:")
	}
	for _, answer := range answers {
		lines = append(lines, "  clx "+readopt.CommandLine(withSettings(inv.args, answer)))
	}
	_, _ = fmt.Fprintln(inv.err, strings.Join(lines, "\n")) // there is nowhere left to report a failure
}

// replaceable is an error about a path, such as a folder's, that knows better ones.
type replaceable interface {
	error
	Replacements() (refused string, paths []string)
}

// offerPaths repeats the command with each of some paths in place of one that was refused.
func (inv *invocation) offerPaths(refused string, paths []string) {
	at := slices.Index(inv.args, refused)
	if at < 0 || len(paths) == 0 {
		return
	}
	lines := []string{"", "Run it on the file that you mean; the likeliest is first:"}
	for _, path := range paths {
		lines = append(lines, "  clx "+readopt.CommandLine(slices.Replace(slices.Clone(inv.args), at, at+1, path)))
	}
	_, _ = fmt.Fprintln(inv.err, strings.Join(lines, "\n")) // there is nowhere left to report a failure
}

// remediable is an error that names settings.
type remediable interface {
	error
	Remedy() []datasets.Setting
}

// offerRemedies ends a refusal with a command for each whole setting that it names. One that was typed is the
// cause, and no remedy.
func (inv *invocation) offerRemedies(cmd *cobra.Command, settings []datasets.Setting) {
	const mostOffered = 3
	var answers [][]datasets.Setting
	for _, setting := range settings {
		option, known := readopt.Find(setting.Option)
		if !known || cmd.Flags().Lookup(option.Flag) == nil || setting.Value == "" || inv.typed(setting) {
			continue
		}
		if last := len(answers) - 1; setting.Option == datasets.OptionTarget && last >= 0 &&
			answers[last][0].Option == datasets.OptionSource {
			answers[last] = append(answers[last], setting)
		} else {
			answers = append(answers, []datasets.Setting{setting})
		}
	}
	if len(answers) > 0 {
		inv.offer(nil, answers[:min(len(answers), mostOffered)])
	}
}

// typed reports whether the command line has a setting.
func (inv *invocation) typed(setting datasets.Setting) bool {
	words := readopt.Args(setting)
	for i, arg := range inv.args {
		if arg == strings.Join(words, "=") || slices.Equal(inv.args[i:min(i+len(words), len(inv.args))], words) {
			return true
		}
	}
	return false
}

// withSettings adds flags to a command's arguments, before any "--" that ends its flags.
func withSettings(args []string, settings []datasets.Setting) []string {
	end := slices.Index(args, "--")
	if end < 0 {
		end = len(args)
	}
	var flags []string
	for _, setting := range settings {
		flags = append(flags, readopt.Args(setting)...)
	}
	return slices.Concat(args[:end], flags, args[end:])
}

func columnLines(columns []datasets.Column) (lines []string) {
	const mostColumns, widestName, widestValue, lineWidth = 40, 26, 24, 80
	shown := columns[:min(len(columns), mostColumns)]
	nameWidth := 0
	for _, column := range shown {
		nameWidth = min(max(nameWidth, text.Width(text.Clean(column.Name))), widestName)
	}
	for i, column := range shown {
		var values []string
		for _, value := range column.Values {
			if value = text.Cut(text.Clean(value), widestValue); value != "" && !slices.Contains(values, value) {
				values = append(values, value)
			}
		}
		head := text.Fit(text.Clean(column.Name), nameWidth)
		if len(columns) > 1 {
			head = text.Fit(strconv.Itoa(i+1), 3) + head
		}
		line := head + "  " + strings.Join(values[:min(len(values), 4)], " · ")
		lines = append(lines, strings.TrimRight(text.Cut(line, lineWidth), " "))
	}
	if len(columns) > len(shown) {
		lines = append(lines, "and "+english.Plural(len(columns)-len(shown), "more column", ""))
	}
	return slices.Insert(lines, 0, "")
}
