package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// inParts runs a command in n parts, each with its own number of threads, and names their files.
func inParts(t *testing.T, command, prefix string, n int) (files []string) {
	for k := 1; k <= n; k++ {
		files = append(files, fmt.Sprintf("%s%d.part", prefix, k))
		clx(t, fmt.Sprintf("%s --part %d/%d --threads %[2]d -o %[4]s", command, k, n, files[k-1])).exits(exitSuccess)
	}
	return files
}

func TestMergedPartsAreTheSameBytesAsTheWhole(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("truth.txt", links("3-34 1-34 1-2"))
	writeFile("clique.txt", links("a-b a-c a-d b-c b-d c-d"))
	for command, parts := range map[string]int{
		"evaluate lesmis -m Katz,RA,H,PA --runs 3 --max-walk inf": 5, // H refuses
		"evaluate florentine -m Blend,J --runs 1":                 3, // one part has nothing to do
		"evaluate er:n=330,p=0.02 -m RA --runs 2 --seed 4":        2, // sampled
		"evaluate karate -m RA,G --truth truth.txt":               2,
		"evaluate clique.txt -m RA --runs 2":                      2, // undefined measures
		"matrix karate -m G,H,random --runs 3":                    4,
		"matrix ba:n=30,m=2 -m G,RA --runs 4 --count 5":           3,
	} {
		files := inParts(t, command, "", parts)
		slices.Reverse(files)
		for _, format := range []string{"table", "csv", "json"} {
			whole := clx(t, command+" --format "+format).exits(exitSuccess)
			merged := clx(t, "merge --format "+format+" "+strings.Join(files, " ")).exits(exitSuccess)
			if merged.out != whole.out || merged.err != whole.err {
				t.Errorf("%s, merged:\n%s%s\nwhole:\n%s%s", command, merged.err, merged.out, whole.err, whole.out)
			}
		}
	}
}

func TestEachPartDoesOnlyItsShare(t *testing.T) {
	t.Chdir(t.TempDir())
	for command, piece := range map[string]string{
		"evaluate karate -m RA,G --runs 3": `"top_20"`, "matrix karate -m RA,G,H --runs 1": `"method"`,
	} {
		var counts []int
		for _, file := range inParts(t, command, "", 3) {
			counts = append(counts, strings.Count(readFile(file), piece))
		}
		if slices.Min(counts) != slices.Max(counts) || counts[0] < 2 || counts[0] > 3 {
			t.Errorf("%s: the parts hold %v results", command, counts)
		}
	}
}

func TestMergeNamesWhatIsWrong(t *testing.T) {
	t.Chdir(t.TempDir())
	const command = "evaluate net.txt -m RA,G --runs 3"
	network := "a-b b-c c-d d-e e-a a-c b-d"
	writeFile("net.txt", links(network))
	inParts(t, command, "", 3)
	second := readFile("2.part")
	refused := func(files string, wanted ...string) {
		t.Helper()
		clx(t, "merge "+files).exits(exitFailure).says(wanted...)
	}
	refused("1.part 3.part", "part 2/3 is missing")
	refused("2.part", "parts 1/3, 3/3 are missing")
	refused("1.part 2.part 3.part 2.part", "part 2/3 is repeated")
	refused("1.part nowhere.part 3.part", "nowhere.part cannot be read", "part 2/3 is missing")
	refused("1.part 2.part 3.part -o 2.part", "also the input")
	for content, wanted := range map[string]string{
		"":                     "is empty",
		links(network):         "is not a part",
		second[:len(second)/2]: "is damaged or cut short",
		strings.Replace(second, `"top_20":`, `"top_20":1`, 1):    "is damaged",
		strings.Replace(second, `"part":2`, `"part":1`, 1):       "is damaged: its checksum",
		strings.Replace(second, `"version":1`, `"version":2`, 1): "is a part of version 2",
	} {
		writeFile("bad.part", content)
		refused("bad.part 1.part 3.part", "bad.part "+wanted, "part 2/3 is missing")
	}
	writeFile("other.txt", links(network+" c-e"))
	for stray, wanted := range map[string]string{
		command + " --seed 2":                     "its setting of seed is 2, not 1",
		command + " --max-walk 5":                 "its setting of max-walk is 5, not 13",
		command + " --weighted":                   "its setting of weighted is true",
		command + " --hide 0.3":                   "its setting of hide is 0.3, not 0.1",
		command + " -m J":                         "its setting of methods is",
		command + " --truth other.txt":            "it was made from other data",
		"evaluate other.txt -m RA,G --runs 3":     "it was made from other data",
		"matrix net.txt -m RA --count 1 --runs 3": "it is a part of matrix",
	} {
		clx(t, stray+" --part 2/3 -o bad.part").exits(exitSuccess)
		refused("bad.part 1.part 3.part", "bad.part (part 2/3) does not belong with 1.part: "+wanted)
	}
	clx(t, command+" --part 2/4 -o bad.part").exits(exitSuccess)
	refused("1.part bad.part 3.part", "one of 4 parts, not of 3")

	// Neither the order of lines nor the spelling of a flag makes another experiment.
	writeFile("net.txt", links("b-d "+strings.TrimSuffix(network, " b-d")))
	clx(t, "evaluate net.txt -m ra -m g --runs 3 --hide 0.10 --max-walk 13 --memory 1GB --part 2/3 -o 2.part").
		exits(exitSuccess)
	clx(t, "merge 1.part 2.part 3.part").prints("3 runs")
}

func TestPartRefusesWhatItCannotHonour(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, bad := range []string{"0/2", "3/2", "2", "a/b", "1/2/3"} {
		clx(t, "matrix karate -o p --part "+bad).exits(exitUsage).says("is not K/N")
	}
	clx(t, "evaluate karate --part 1/2").exits(exitUsage).says("needs a file")
	clx(t, "evaluate karate --part 1/2 -o p --format csv").exits(exitUsage).says("--format cannot go with --part")
	clx(t, "matrix karate --part 1/2 -o p --count 99").exits(exitFailure)
	if files := filesIn("."); len(files) > 0 {
		t.Errorf("a failed part left %q", files)
	}
}

// The parts in testdata were written in version 1 of the format, which must stay readable. Never remake them.
func TestPartsOfVersionOneStillMerge(t *testing.T) {
	for _, experiment := range []string{"evaluate", "matrix"} {
		files := must(filepath.Glob("testdata/parts/" + experiment + "-*.part"))
		got := clx(t, "merge --format csv "+strings.Join(files, " ")).rows()
		for i, line := range strings.Fields(readFile("testdata/parts/" + experiment + ".csv")) {
			if row := strings.Join(got[i], ","); !strings.HasPrefix(row, line) { // later columns may be added
				t.Errorf("%s: got %s, want %s", experiment, row, line)
			}
		}
	}
}

func TestMergedListsAreThoseOfTheWhole(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("kinds.csv", "source,relation,target\na,calls,b\nb,calls,c\nc,meets,d\nb,meets,d\nd,calls,e\n")
	writeFile("clubs.csv", "id,club\n5,north\n6,north\n17,south\n")
	for _, command := range []string{
		"rank lesmis -m G,RA,Katz --each -k 3",
		"rank karate --nodes clubs.csv -m CN --each --node 5 --node 17 --show club",
		"rank kinds.csv --relation relation --kind all --directed -m CN,G --each",
		"rank er:n=4,p=0 -m RA --each",
	} {
		for k := 1; k <= 3; k++ {
			clx(t, fmt.Sprintf("%s --part %d/3 -o %[2]d.part", command, k)).exits(exitSuccess)
		}
		for _, format := range []string{"table", "csv", "json"} {
			got, want := clx(t, "merge 3.part 1.part 2.part --format "+format), clx(t, command+" --format "+format)
			if got.exits(exitSuccess).out != want.exits(exitSuccess).out {
				t.Errorf("%s: merged\n%s\nwant\n%s", command, got.out, want.out)
			}
		}
	}
	clx(t, "merge 1.part 2.part 3.part -o lists.svg").exits(exitFailure).says("only an evaluation")
	clx(t, "rank er:n=4,p=0 -m RA --each -k 2 --part 2/3 -o 2.part").exits(exitSuccess)
	clx(t, "merge 1.part 2.part 3.part").exits(exitFailure).says("2.part", "setting of k")
	clx(t, "rank karate --part 1/2 -o 1.part").exits(exitUsage).says("needs --each")
}
