package cli

import (
	"context"
	"slices"
	"strings"
	"testing"

	"clx/datasets"
	"clx/engine"
	"clx/tui"
	"clx/tui/internal/text"
)

func TestWrongUsageExitsWith2AndTheWayOut(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, sentence := range map[string]string{
		"rnak karate":                       `did you mean "rank"?`,
		"evalute":                           `did you mean "evaluate"?`,
		"help matrx":                        `did you mean "matrix"?`,
		"karate info":                       "clx info karate",
		"karate 3 34":                       "put a command first",
		"rank":                              "needs NETWORK",
		"explain karate 3":                  "needs NETWORK A B",
		"explain karate 3 3":                "two different nodes",
		"explain karate -5 3":               "put -- before",
		"list karate":                       "too many",
		"rank karate -m G,Blnd":             `did you mean "Blend"?`,
		"rank karate -m random":             "no method named",
		"rank karate -m ,":                  "at least one method",
		"rank karate -k -1":                 "0 or more",
		"rank karate -k":                    "needs a value",
		"rank karate --node=":               "is empty",
		"rank karate --formt csv":           "did you mean --format?",
		"rank karate --format xml":          "table, csv, json",
		"rank karate --input-format grphml": `did you mean "graphml"?`,
		"rank karate --alpha 0":             "positive number",
		"rank karate --alpha nan":           "positive number",
		"rank karate --max-walk 1":          "2 or more",
		"rank karate --memory lots":         "such as 512MB",
		"rank karate --seed -1":             "whole number",
		"rank karate --threads -2":          "0 or more",
		"rank karate --header --no-header":  "contradict",
		"rank karate -o map.svg":            "clx export",
		"rank karate -o pairs.tsv":          "cannot write .tsv",
		"rank karate -o pairs.csv.gz":       "cannot write .gz",
		"evaluate karate -o roc.png":        "cannot write .png",
		"rank karate --json":                "did you mean --format json?",
		"rank karate -p 5":                  "did you mean --max-walk?",
		"rank karate --method G":            "did you mean --methods?",
		"restore karate -m 5":               "did you mean --remove, --restore or --count?",
		"matrix karate -m 30":               "--count sets the links to remove",
		"version":                           "did you mean --version?",
		"rank - --nodes -":                  "only once",
		"restore karate --count 0":          "1 or more",
		"restore karate --remove zzzzz":     ", random",
		"matrix karate -m random":           "only removes",
		"matrix karate --runs 0":            "from 1 to",
		"evaluate karate --hide 10":         "between 0 and 1",
		"export karate":                     "-o network.graphml",
		"export karate -o map.png":          ".svg",
		"export karate -o map.svg -k 5":     "-m G",
		"completion tcsh":                   "bash, zsh",
	} {
		clx(t, line).exits(exitUsage).says(sentence, "--help")
	}
}

func TestAMistypedNameGetsASuggestion(t *testing.T) {
	for line, sentence := range map[string]string{
		"karat":                      `did you mean "karate"?`,
		"rank lesmiss":               `did you mean "lesmis"?`,
		"rank lesmis --node Valjaen": `did you mean "Valjean"?`,
		"explain lesmis Javrt Gavrosh": `did you mean "Javert"? clx: there is no node named "Gavrosh"; ` +
			`did you mean "Gavroche"?`,
		"rank lesmis --nodes Cosette": "use --node",
		"explain karate 3 nobody":     `names run from "1" to "34"`,
	} {
		clx(t, line).exits(exitFailure).says(sentence)
	}
}

func TestEveryCommandsHelpHasExamplesAndFitsATerminal(t *testing.T) {
	for _, name := range append(commandNames(new(invocation).rootCommand()), "") {
		r := clx(t, name+" --help").prints("Usage:", "Examples: clx")
		for line := range strings.Lines(r.out) {
			if text.Width(line) > helpWidth {
				t.Errorf("%s: %q is too wide", name, line)
			}
		}
		if other := clx(t, "help "+name).out; other != r.out {
			t.Errorf("help %s prints\n%s", name, other)
		}
	}
}

func TestListReadsTheRegistries(t *testing.T) {
	var wanted []string
	for _, method := range engine.Methods() {
		wanted = append(wanted, method.ID, method.UseWhen)
	}
	for _, network := range datasets.BuiltIns() {
		wanted = append(wanted, network.Name, network.Credit)
	}
	for _, generator := range datasets.Generators() {
		wanted = append(wanted, generator.Example)
	}
	clx(t, "list").prints(wanted...)
	clx(t, "list --format json").prints(wanted...)
	clx(t, "list --format csv").prints("network,karate,", "generator,ba,", "method,G,conductance", "format,gml,")
}

func TestVersionNamesTheBuild(t *testing.T) {
	clx(t, "--version").prints("clx 0.", "go1.")
}

func TestCompletionKnowsNetworksNodesMethodsAndFormats(t *testing.T) {
	for line, want := range map[string][]string{
		"le":                            {"lesmis"},
		"matrix ws":                     {"ws:n=100,k=6,p=0.1,seed=1"},
		"matrix ws:n=1":                 {},
		"rank karate -m RA,r":           {"RA,RWR"},
		"restore karate --remove ran":   {"random"},
		"rank karate --format j":        {"json"},
		"export karate --format s":      {"svg"},
		"info x --input-format g":       {"gml", "graphml", "gexf"},
		"explain lesmis Javert Mari":    {"Marius"},
		"rank florentine --node medici": {"Medici"},
	} {
		var got []string
		for completion := range strings.Lines(clx(t, "__completeNoDesc "+line).exits(exitSuccess).out) {
			got = append(got, strings.TrimSpace(completion))
		}
		if !slices.Equal(got[:len(got)-1], want) { // the last line is for the shell
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		clx(t, "completion "+shell).prints("__complete")
	}
	clx(t, "completion bash").prints("__completeNoDesc")
}

func TestWithoutATerminalTheRootCommandRanks(t *testing.T) {
	for root, rank := range map[string]string{
		"": "rank karate", "lesmis -m J -k 3 --format csv": "rank lesmis -m J -k 3 --format csv",
	} {
		if got := clx(t, root).exits(exitSuccess).out; got != clx(t, rank).out {
			t.Errorf("clx %s prints\n%s", root, got)
		}
	}
}

func TestLinksPipedInWithoutADashAreNotTakenForRanked(t *testing.T) {
	piped(t, links("a-b b-c"), "--format csv").exits(exitSuccess).says("this is karate", "- for standard input")
	if r := clx(t, "karate"); r.err != "" {
		t.Errorf("a named network got %q", r.err)
	}
}

func TestOnATerminalTheRootCommandOpensTheApp(t *testing.T) {
	var config *tui.Config
	onTerminal := func(stdin, line string) result {
		config = nil
		app := func(_ context.Context, c tui.Config) error { config = &c; return nil }
		return runOn(t.Context(), t, console{inTerminal: stdin == "", outWidth: 80, app: app}, stdin,
			strings.Fields(line)...)
	}
	onTerminal("", "lesmis -m j,g --node Marius --linked --ascii --no-mouse --weighted --alpha 0.05 --seed 7 "+
		"--memory 1GiB --no-header").exits(exitSuccess)
	c := config.Recipe
	if c.Source.Spec != "lesmis" || c.Source.Loaded != nil || !slices.Equal(c.Methods.IDs, []string{"J", "G"}) ||
		!slices.Equal(c.Filter.Nodes, []string{"Marius"}) || !c.Filter.Linked || !config.ASCII || !config.NoMouse ||
		c.Options != (engine.Options{Weighted: true, Alpha: 0.05, Seed: 7, Memory: 1 << 30}) ||
		c.Source.Load.Header != datasets.HeaderAbsent || c.Source.Load.Seed != 7 {
		t.Errorf("got %+v", c)
	}
	if onTerminal(links("a-b b-c"), "-"); config == nil ||
		must(config.Recipe.Resolve(t.Context())).Network.NumLinks() != 2 {
		t.Errorf("from standard input: %+v", config)
	}
	onTerminal("", "-k 1").prints("3 – 34")
	if onTerminal("", "karat").exits(exitFailure).says("did you mean"); config != nil {
		t.Error("the app opened on a mistyped name")
	}
}
