package cli

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	people = "testdata/cases/people.csv"
	trials = "testdata/cases/typed-links.csv --nodes testdata/cases/typed-nodes.csv"
)

func tempFile(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	writeFile(path, content)
	return path
}

// listedPairs spells rank's CSV output as "source target".
func (r result) listedPairs() (pairs []string) {
	r.t.Helper()
	for _, row := range r.rows()[1:] {
		pairs = append(pairs, row[2]+" "+row[3])
	}
	return pairs
}

func wantList(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestGivenPairsAreScoredExactly(t *testing.T) {
	scores := clx(t, "rank "+people+" --pairs testdata/cases/people-pairs.csv -m G --format csv").scores()
	if len(scores) != 3 || !near(scores["G Ada Di"], 21.0/19, 1e-9) || !near(scores["G Ada Hal"], 7.0/15, 1e-9) {
		t.Errorf("scores = %v", scores)
	}
	const given = "Hal,Ada\nAda,Hall\nCy,Bo\nBo,Cy\nDi,Di\nDi,Ada\n"
	r := piped(t, given, "rank "+people+" --pairs - -m CN --format csv").
		says(`standard input, line 2: there is no node named "Hall"; did you mean "Hal"?`, "on line 5", "1 repeat")
	wantList(t, strings.Fields(r.out), "method,rank,source,target,score,tied,shortlisted,linked",
		"CN,1,Di,Ada,2,true,false,false", "CN,2,Cy,Bo,2,true,false,true", "CN,3,Hal,Ada,0,false,false,false")
	wantList(t, piped(t, given, "rank "+people+" --pairs - -m CN -k 1 --format csv").listedPairs(), "Di Ada")
	piped(t, given, "rank "+people+" --pairs - -m CN,G --consensus --format json").prints(`"linked": true`)
	piped(t, given, "rank "+people+" --pairs - -m CN").prints("the given pairs", "linked")
	exported := piped(t, given, "export "+people+" --pairs - -m CN --format csv --verbose").says("linked already")
	if rows := exported.rows(); len(rows) != 1+12+2 {
		t.Errorf("exported %q, want 12 links and 2 conjectures", rows)
	}
}

func TestPairFilesAsTheyCome(t *testing.T) {
	for name, text := range map[string]string{
		"tabs":         "Betanib\tfoo syndrome\n",
		"quotes":       "\ufeff\"Betanib\" \"foo syndrome\"\r\n",
		"own header":   "# leads\ndrug;disease\n\nBetanib ; foo syndrome\n",
		"other column": "id,drug,disease,label\n1,Betanib,foo syndrome,1\n",
		"a ranking":    "method,rank,target,source\nG,1,foo syndrome,Betanib\n",
	} {
		got := piped(t, text, "rank "+trials+" --pairs - -m G --format csv").listedPairs()
		if !slices.Equal(got, []string{"Betanib foo syndrome"}) {
			t.Errorf("%s: %q", name, got)
		}
	}
	for text, want := range map[string]string{
		"": "lists no pairs", "Ada,Bo\nCy\n": "line 2", "a,b\nx,y\n": "none of its pairs", "Bo,Bo\n": "two different nodes",
	} {
		piped(t, text, "rank "+people+" --pairs -").exits(exitFailure).says("--pairs", want)
	}
}

func TestSetsChooseThePairs(t *testing.T) {
	r := clx(t, "rank "+trials+" --from type=drug --to type=disease -m G --show type --format csv")
	if got := r.scores(); len(got) != 4 || !near(got["G Betanib foo syndrome"], 0.653696, 1e-6) {
		t.Errorf("scores = %v", got)
	}
	wantList(t, r.rows()[0][7:], "source_type", "target_type")
	wantList(t, r.rows()[1][2:4], "Betanib", "foo syndrome")
	wantList(t, r.rows()[1][7:], "drug", "disease")
	clx(t, "rank "+trials+" --from type=disease --to type=drug -m G --show type").
		prints("foo syndrome (disease) – Betanib (drug)")
	clx(t, "explain "+trials+" Alphamab GEND --show type --format json").prints(`"target_type": "gene/protein"`)
	clx(t, "explain "+trials+" Alphamab GEND --to type=disease -m G").says("outside the chosen sets")

	names := tempFile(t, "names.txt", "Hal\nNobody\nAda\n")
	byFile := clx(
		t,
		"rank "+people+" -m RA --format csv --from @"+names,
	).says(`line 2: there is no node named "Nobody"`)
	wantList(t, byFile.listedPairs(), "Hal Ed", "Ada Di", "Ada Ed")
	wantList(
		t,
		clx(t, "rank "+people+" -m RA --format csv --node Ada --node Hal").listedPairs(),
		byFile.listedPairs()...)
	clx(t, "rank "+people+" --from @"+names+" -o "+names).exits(exitFailure)
}

func TestExperimentsStayWithinTheSets(t *testing.T) {
	const sets = " --from type=drug --to type=gene/protein"
	// Three of the eight pairs of a drug and a gene are linked. With one hidden, it is one of six candidates.
	clx(
		t,
		"evaluate "+trials+sets+" -m G --hide 0.3 --runs 2 --format json",
	).prints(`"chance_precision": 0.166666666667`)
	for _, row := range clx(t, "restore "+trials+sets+" --count 3 --format csv").rows()[1:] {
		if !strings.HasPrefix(row[6], "GEN") || strings.HasPrefix(row[5], "GEN") {
			t.Errorf("removed %q", row[5:7])
		}
	}
	clx(t, "matrix "+trials+sets+" --count 4").exits(exitFailure).says("from the 3 between the chosen nodes")
}

func TestEachGivesEveryNodeWhatNodeGivesIt(t *testing.T) {
	for _, flags := range []string{"-m G,H,RA,CH2,RWR", "-m G,RA --consensus"} {
		each := clx(t, "rank karate --each -k 3 --format csv "+flags).rows()[1:]
		for _, node := range []string{"1", "17", "34"} {
			own := slices.DeleteFunc(slices.Clone(each), func(row []string) bool { return row[2] != node })
			want := clx(t, "rank karate -k 3 --format csv --node "+node+" "+flags).rows()[1:]
			if len(want) == 0 || !slices.EqualFunc(own, want, slices.Equal) {
				t.Errorf("%s, node %s: %q, want %q", flags, node, own, want)
			}
		}
	}
}

func TestChoicesThatCannotWorkAreRefusedByName(t *testing.T) {
	for line, want := range map[string]string{
		"rank karate --pairs x --each":           "--each cannot go with --pairs",
		"rank karate --pairs x --linked":         "--linked cannot go with --pairs",
		"rank karate --node 1 --from a=b":        "--node and --from",
		"rank karate --to a=b --to c=d":          "given twice",
		"export karate --format csv --from a=b":  "name the method",
		"evaluate karate --pairs x":              "--pairs",
		"rank - --pairs -":                       "only once",
		"export karate --format csv --show type": "--show",
	} {
		clx(t, line).exits(exitUsage).says(want)
	}
	for flags, want := range map[string]string{
		"--from type=drugs": `"drug"`, "--from tpye=drug": `did you mean "type"`,
		"--to drug": "@FILE", "--show size": `"type"`,
	} {
		clx(t, "rank "+trials+" "+flags).exits(exitFailure).says(want)
	}
	piped(
		t,
		"a x\nb x\n",
		"rank - --two-mode --project 1 --directed",
	).exits(exitFailure).
		says("--directed", "--project")
	piped(t, "authors\nA;B;C\nA;D\n", "rank - --together authors --directed").exits(exitFailure).says("--together")
}

func TestDirection(t *testing.T) {
	calls := links("c-b b-a a-b b-d d-e")
	piped(t, calls, "rank - -m RA").says("add --directed")
	// b has three neighbours and d two, whichever way their links run.
	r := piped(t, calls, "rank - -m RA --directed --format csv")
	wantList(t, r.listedPairs(), "b e", "a d", "c a", "c d")
	got := r.scores()
	if got["RA b e"] != 0.5 || !near(got["RA c a"], 1.0/3, 1e-9) || strings.Contains(r.err, "add --directed") {
		t.Errorf("scores %v, notes %q", got, r.err)
	}
	wantList(t, piped(t, calls, "rank - -m RA --directed --node a --format csv").listedPairs(), "a d", "c a")
	piped(t, calls, "rank - -m G --directed").prints("5 directed links", "b → c").says("G ignores direction")
	piped(t, calls, "explain - c a --directed -m RA").prints("c → a: not linked, at distance 2", "1 two-link path")
	piped(t, calls, "explain - b c --directed -m RA").prints("no path leads that way; the reverse link exists")
	piped(t, calls, "restore - --directed --remove PA --restore PA --count 1").prints("a → b")
	piped(t, calls, "export - --directed -m RA -k 3 --format dot").prints("digraph")
	svg := piped(t, calls, "export - --directed -m RA -k 3 --format svg").prints("c → a").out
	if heads := strings.Count(svg, `class="arrowhead"`); heads != 5+3 {
		t.Errorf("%d arrowheads, want one for each link and conjecture", heads)
	}
	// Of the 20 ordered pairs 5 are linked, and the later file adds two: one is the reverse of a known link.
	later := tempFile(t, "later.txt", links("b-c c-b c-a"))
	piped(t, calls, "evaluate - --directed -m RA --format json --truth "+later).
		prints(`"chance_precision": 0.133333333333`, "2 new links")
	clx(t, "rank karate --directed -m RA -k 2").prints("156 directed links").says("runs both ways")
}
