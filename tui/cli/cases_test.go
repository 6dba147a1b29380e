package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

var shellWord = regexp.MustCompile(`'[^']*'|\S+`)

// shellWords cuts a command line as a shell does, for words that are bare or wholly in single quotes.
func shellWords(line string) []string {
	words := shellWord.FindAllString(line, -1)
	for i, word := range words {
		words[i] = strings.Trim(word, "'")
	}
	return words
}

// suggestions lists the commands that end a question, without the program's name.
func (r result) suggestions() (commands [][]string) {
	for line := range strings.Lines(r.err) {
		if command, indented := strings.CutPrefix(line, "  clx "); indented {
			commands = append(commands, shellWords(command))
		}
	}
	return commands
}

// Each row of cases.tsv is a file in a shape that users bring, with its flags and its right size.
// "read" must give that size, "ask" may do so through its first suggestion, and "error" is a refusal.
func TestCases(t *testing.T) {
	t.Chdir("testdata/cases")
	for _, line := range strings.Split(strings.TrimSpace(string(must(os.ReadFile("cases.tsv")))), "\n")[1:] {
		fields := strings.Split(line, "\t")
		file, flags, outcome, size := fields[0], fields[1], fields[2], fields[3]+" "+fields[4]
		t.Run(file+" "+flags, func(t *testing.T) {
			run := func(args []string) result { return runOn(t.Context(), t, console{}, "", args...) }
			got := run(append([]string{"info", file, "--format", "json"}, shellWords(flags)...))
			if outcome == "error" {
				got.exits(exitFailure).says(file)
				return
			}
			if suggested := got.suggestions(); outcome == "ask" && len(suggested) > 0 {
				got.exits(exitFailure)
				got = run(suggested[0])
			}
			var info struct{ Nodes, Links int }
			if err := json.Unmarshal([]byte(got.exits(exitSuccess).out), &info); err != nil {
				t.Fatal(err)
			}
			if fmt.Sprint(info.Nodes, info.Links) != size {
				t.Errorf("%d nodes and %d links, want %s: %s\n%s", info.Nodes, info.Links, size, fields[5], got.out)
			}
		})
	}
}
