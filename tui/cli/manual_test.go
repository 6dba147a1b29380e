package cli

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/shlex"
	"github.com/spf13/pflag"
	"github.com/xuri/excelize/v2"
)

// The manual's commands run in a folder that holds these files:
//
//	calls.csv     caller,callee,minutes among Ann, Bo, Cy, Di, Ed, Flo, Gus and Hal; also standard input
//	later.csv     the same, with more links
//	calls.xlsx    the same, on the sheet Calls
//	people.csv    a node table, id,label,team
//	checked.csv   a mark on Ed and Hal
//	names.txt     Ann and Ed
//	network.txt   karate, as are network.csv, .gml, .graphml, .gexf, .net, .dot and .json
//
// A comment that starts "# fails" expects status 1. One that starts "# needs" marks a command whose
// data is not here or that takes long; only its flags and arguments are checked.
const calls = "caller,callee,minutes\nAnn,Bo,3\nAnn,Cy,12\nBo,Cy,5\nBo,Di,2\nCy,Di,8\nDi,Ed,1\nEd,Flo,4\nEd,Gus,6\n" +
	"Flo,Gus,2\nFlo,Hal,9\nGus,Hal,3\nCy,Ed,7\n"

func writeWorkbook(t *testing.T, path string) {
	book := excelize.NewFile()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	check(book.SetSheetName("Sheet1", "Calls"))
	must(book.NewSheet("Notes"))
	for sheet, table := range map[string]string{"Calls": calls, "Notes": "source,target\nAnn,Hal"} {
		for i, line := range strings.Fields(table) {
			check(book.SetSheetRow(sheet, fmt.Sprint("A", i+1), new(strings.Split(line, ","))))
		}
	}
	check(book.SaveAs(path))
}

func enterFixtures(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("calls.csv", calls)
	writeFile("later.csv", calls+"Ann,Di,2\nEd,Hal,5\n")
	writeFile("people.csv", "id,label,team\nAnn,Ann,sales\nBo,Bo,sales\nEd,Ed,legal\nIvy,Ivy,legal\n")
	writeFile("checked.csv", "source,target,mark,note\nEd,Hal,open,ask\n")
	writeFile("names.txt", "Ann\nEd\n")
	writeWorkbook(t, "calls.xlsx")
	for _, extension := range []string{"csv", "gml", "graphml", "gexf", "net", "dot", "json"} {
		clx(t, "export karate -o network."+extension).exits(exitSuccess)
	}
	var edges strings.Builder
	for _, row := range clx(t, "export karate --format csv").rows()[1:] {
		edges.WriteString(row[0] + " " + row[1] + "\n")
	}
	writeFile("network.txt", edges.String())
}

var (
	shellBlock = regexp.MustCompile("(?ms)^ *```sh\n(.*?)^ *```")
	experiment = regexp.MustCompile(`^(paper|matrix|evaluate|merge)|Blend`)
	// A command starts a line or follows a pipe or the like, and ends at the next one or a redirection.
	clxCommand = regexp.MustCompile(`(?:^|[|;(]|&&|\bdo )\s*(?:\$ )?(?:clx|\./clx|go run \.)((?: ` +
		`(?:"[^"]*"|'[^']*'|[^|;&<>)#"'])*?)?)\s*(?:$|[|;&<)#]|\d?>)`)
)

func runShown(t *testing.T, script string, seen map[string]bool) {
	for line := range strings.Lines(strings.ReplaceAll(script, "\\\n", " ")) {
		for _, match := range clxCommand.FindAllStringSubmatch(strings.TrimSpace(line), -1) {
			args := must(shlex.Split(match[1]))
			key := strings.Join(args, " ")
			if slices.Contains(args, "evaluate") {
				args = append(args, "--runs=1") // each further run would train Blend again, and show nothing new
			}
			// A later line reads the splits, so even a short test must write them.
			slow := experiment.MatchString(key) && !slices.Contains(args, "--save-splits")
			switch {
			case seen[key] && !slices.Contains(args, "-o"): // a later line may read what this one writes
			case strings.Contains(line, "# needs") || (testing.Short() && slow):
				cmd, rest, err := new(invocation).rootCommand().Find(args)
				if err != nil || cmd.ParseFlags(rest) != nil || cmd.ValidateArgs(cmd.Flags().Args()) != nil {
					t.Errorf("%q is wrong usage", line)
				}
			case strings.Contains(line, "# fails"):
				runOn(t.Context(), t, console{}, calls, args...).exits(exitFailure)
			default:
				runOn(t.Context(), t, console{}, calls, args...).exits(exitSuccess)
			}
			seen[key] = true
		}
	}
}

func TestEveryCommandShownWorks(t *testing.T) {
	seen := map[string]bool{}
	for _, path := range append(must(filepath.Glob("../../docs/*.md")), "../../README.md") {
		page := readFile(path)
		t.Run(filepath.Base(path), func(t *testing.T) {
			enterFixtures(t)
			for _, block := range shellBlock.FindAllStringSubmatch(page, -1) {
				runShown(t, block[1], seen)
			}
		})
	}
	if !seen["paper"] || !seen["completion bash"] {
		t.Errorf("commands were missed: found only %v", seen)
	}
	t.Run("help", func(t *testing.T) {
		enterFixtures(t)
		root := new(invocation).rootCommand()
		for _, cmd := range append(root.Commands(), root) {
			for line := range strings.Lines(cmd.Example) {
				command, _, _ := strings.Cut(strings.TrimSpace(line), "  ")
				runShown(t, command, seen)
			}
		}
	})
}

func TestTheManualNamesEveryFlag(t *testing.T) {
	manual, root := readFile("../../docs/commands.md"), new(invocation).rootCommand()
	for _, cmd := range append(root.Commands(), root) {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if !regexp.MustCompile("--" + flag.Name + "[ `]").MatchString(manual) {
				t.Errorf("docs/commands.md lacks %s --%s", cmd.Name(), flag.Name)
			}
		})
	}
}
