package cli

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// Ann–Di runs between two triangles, and is recorded on lines 5 and 9.
const bridged = "source,target,note\nAnn,Bo,\nBo,Cy,\nAnn,Cy,\nAnn,Di,hearsay\nDi,Ed,\nEd,Flo,\nDi,Flo,\nDi,Ann,\n"

func TestDoubtfulLinksComeWithTheirRecords(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("in.csv", bridged)
	const line = "rank in.csv --doubtful -m CN "
	clx(t, line+"-k 1").prints("least expected links", "Ann – Di 2 records · in.csv:5, in.csv:9").says("-m Blend")
	rows := clx(t, line+"-k 0 --format csv").rows()
	want := []string{"CN", "1", "Ann", "Di", "0", "false", "false", "2", "in.csv:5 | in.csv:9"}
	if len(rows) != 1+7 || !slices.Equal(rows[1], want) {
		t.Errorf("got %q", rows)
	}
	clx(t, line+"-k 1 --format json").prints(`"file":"in.csv","line":5,"fields":{"note":"hearsay"}}`)
	clx(t, line+"--directed --node Ed --format csv").prints("in.csv:6")
	clx(t, line+"-m RA --consensus -k 1").prints("in.csv:5")
	clx(t, line+"--each").exits(exitUsage).says("cannot go with --each")
	clx(t, line+"--pairs in.csv").exits(exitUsage).says("--doubtful cannot go with --pairs")
}

func TestExplainGivesThePathsAndTheRecordsBehindThem(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("in.csv", bridged)
	type record struct{ Line int }
	type document struct {
		Paths     [][]string
		PathCount int `json:"path_count"`
		Records   []record
	}
	for pair, want := range map[string]document{
		"Bo Ed":            {[][]string{{"Bo", "Ann", "Di", "Ed"}}, 1, []record{{2}, {5}, {9}, {6}}},
		"Di Ann":           {[][]string{{"Di", "Ann"}}, 1, []record{{5}, {9}}},
		"Di Cy --directed": {[][]string{{"Di", "Ann", "Cy"}}, 1, []record{{9}, {4}}},
		"Cy Di --directed": {[][]string{}, 0, []record{}},
	} {
		got := decode[document](clx(t, "explain in.csv -m CN --format json "+pair))
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", pair, got, want)
		}
	}
	clx(t, "explain in.csv Di Ann -m CN").
		prints("The link: 2 records in.csv:5 Ann → Di · note: hearsay in.csv:9 Di → Ann No other path")
}

func TestExplainSaysOnlyWhatIsTrueAndAskedFor(t *testing.T) {
	const twoHubs = "a sign of two hubs"
	if out := clx(t, "explain karate 34 12 -m G").exits(exitSuccess).out; strings.Contains(out, twoHubs) {
		t.Errorf("degrees 17 and 1 are called %s:\n%s", twoHubs, out)
	}
	var stars strings.Builder
	for leaf := range 20 {
		fmt.Fprintf(&stars, "a a%d\nb b%[1]d\n", leaf)
	}
	piped(t, stars.String()+"a1 b1\n", "explain - a b -m G").prints(twoHubs)
	clx(t, "explain lesmis Javert Marius -m H").says("H favours hubs")
	r := clx(t, "explain lesmis Javert Marius -m RA --format json").prints(`"length": 2`)
	if strings.Contains(r.out+r.err, "H favours") {
		t.Errorf("H was not asked for, yet its note is given:\n%s", r.err)
	}
}
