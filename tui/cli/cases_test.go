package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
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

// Each row of a cases.tsv is a file in a shape that users bring, with its flags and its right size.
// "read" must give that size, "ask" may do so through its first suggestion, and "error" is a refusal.
func TestCases(t *testing.T) {
	for _, folder := range []string{"testdata/cases", "testdata/tables", "../../../shared/data/records"} {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			if _, err := os.Stat(folder); err != nil && !strings.HasPrefix(folder, "testdata") {
				t.Skipf("%s is absent; its terms keep it out of the project", folder)
			}
			t.Chdir(folder)
			lines := strings.Split(strings.TrimSpace(string(must(os.ReadFile("cases.tsv")))), "\n")
			for _, line := range lines[1:] {
				row := map[string]string{}
				for i, field := range strings.Split(line, "\t") {
					row[strings.Split(lines[0], "\t")[i]] = field
				}
				t.Run(row["file"]+" "+row["flags"], func(t *testing.T) { checkCase(t, row) })
			}
		})
	}
}

func checkCase(t *testing.T, row map[string]string) {
	run := func(args []string) result { return runOn(t.Context(), t, console{}, "", args...) }
	got := run(append([]string{"info", row["file"], "--format", "json"}, shellWords(row["flags"])...))
	if row["outcome"] == "error" {
		got.exits(exitFailure).says(row["file"]).says(strings.TrimPrefix(row["expect"], "says="))
		return
	}
	if suggested := got.suggestions(); row["outcome"] == "ask" && len(suggested) > 0 {
		got.exits(exitFailure)
		got = run(suggested[0])
	}
	var info map[string]json.RawMessage
	if err := json.Unmarshal([]byte(got.exits(exitSuccess).out), &info); err != nil {
		t.Fatal(err)
	}
	field := func(name string) string { return strings.Trim(string(info[name]), `"`) }
	for _, size := range []string{"nodes", "links"} {
		if row[size] != "" && field(size) != row[size] {
			t.Errorf("%s %s, want %s: %s\n%s", field(size), size, row[size], row["about"], got.out)
		}
	}
	for expectation := range strings.FieldsFuncSeq(row["expect"], func(r rune) bool { return r == ';' }) {
		name, want, _ := strings.Cut(expectation, "=")
		holds := strings.HasPrefix(field(name), want)
		if name == "weight" { // taken, or offered
			holds = field("weight_column") == want || strings.Contains(field("notes"), "--weight "+want)
		}
		if !holds {
			t.Errorf("want %s: %s\n%s", expectation, row["about"], got.out)
		}
	}
}

func TestARefusalEndsWithACommandThatWorks(t *testing.T) {
	t.Chdir(t.TempDir())
	for text, flags := range map[string][]string{
		"1 2 3 4 5\n2 3\n":                           nil,
		"Ann Lee x\nAnn Lee y\nBo Ng x\nBo Ng z\n":   nil,
		"payer,payee,sum\nAnn,Bo,2\nBo,Cy,3\n":       {"--weight", "summ"},
		"source,target,weight\nAnn,Bo,-2\nBo,Cy,3\n": {"--weighted"},
	} {
		if err := os.WriteFile("links.txt", []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		refusal := runOn(t.Context(), t, console{}, "", append([]string{"info", "links.txt"}, flags...)...)
		suggested := refusal.exits(exitFailure).suggestions()
		if len(suggested) != 1 {
			t.Fatalf("%q: want one command, in\n%s", text, refusal.err)
		}
		runOn(t.Context(), t, console{}, "", suggested[0]...).exits(exitSuccess)
	}
	typed := runOn(t.Context(), t, console{}, "a,b,1\n", "info", "-", "--where", "3>5")
	if suggested := typed.exits(exitFailure).suggestions(); suggested != nil {
		t.Errorf("the condition that failed is offered again: %q", suggested)
	}
}
