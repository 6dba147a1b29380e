package readopt

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"clx/datasets"
)

// Args is a setting as the arguments of a command.
func Args(s datasets.Setting) []string {
	if s.Option == datasets.OptionMemory {
		return append([]string{"--memory"}, listOf(s.Value)...)
	}
	option, _ := Find(s.Option)
	switch {
	case option.Kind == YesNo && s.Value == No:
		return []string{"--no-" + option.Flag}
	case option.Kind == YesNo || option.Kind == Switch:
		return []string{"--" + option.Flag}
	}
	return append([]string{"--" + option.Flag}, listOf(s.Value)...)
}

// AsFlag words a setting as it is typed in a shell.
func AsFlag(s datasets.Setting) string { return CommandLine(Args(s)) }

// CommandLine joins arguments so that a shell splits them again into the same, and runs nothing in them.
func CommandLine(args []string) string {
	quoted := make([]string, len(args))
	for i, arg := range args {
		quoted[i] = shellWord(arg)
	}
	return strings.Join(quoted, " ")
}

var plainWord = regexp.MustCompile(`^[\pL\pN_@%+:,./-][\pL\pN_@%+=:,./-]*$`)

func shellWord(arg string) string {
	unprintable := func(r rune) bool { return !unicode.IsPrint(r) || r == utf8.RuneError }
	switch {
	case plainWord.MatchString(arg):
		return arg
	case !strings.ContainsFunc(arg, unprintable):
		return "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
	}
	var word strings.Builder
	for _, c := range []byte(arg) {
		if c < ' ' || c > '~' || c == '\'' || c == '\\' {
			fmt.Fprintf(&word, `\x%02x`, c)
		} else {
			word.WriteByte(c)
		}
	}
	return "$'" + word.String() + "'"
}
