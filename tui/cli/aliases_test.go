package cli

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/shlex"
)

const payments = "payer,payee,memo\nZenith Trading Ltd,Ingrid Halvorsen,fee\n" +
	"Zenith Trading Limited,Omar Haddad,rent\n" +
	"Zenith Trading Ltd,Omar Haddad,loan\n\"Halvorsen, Ingrid\",Nordstar,gift\nNordstar,Omar Haddad,fee\n"

func aliasesOf(t *testing.T, line string) (pairs []string) {
	t.Helper()
	rows := clx(t, "aliases "+line+" --format csv").exits(exitSuccess).rows()
	if !slices.Equal(rows[0], []string{"source", "target", "score", "reason"}) {
		t.Fatalf("the columns are %q", rows[0])
	}
	for _, row := range rows[1:] {
		pairs = append(pairs, row[0]+" = "+row[1]+": "+row[3])
	}
	return pairs
}

// quoted runs a line with quotes round its names.
func quoted(t *testing.T, line string) result {
	return runOn(t.Context(), t, console{}, "", must(shlex.Split(line))...)
}

func nodesOfCase(t *testing.T) int {
	t.Helper()
	return decode[struct{ Nodes int }](clx(t, "info work.clx --format json")).Nodes
}

func TestAliasesAreProposedAnsweredAndUndone(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("pay.csv", payments)
	clx(t, "export pay.csv --split none -o work.clx").exits(exitSuccess)
	want := []string{
		"Zenith Trading Ltd = Zenith Trading Limited: legal form; 1 shared neighbour",
		"Halvorsen, Ingrid = Ingrid Halvorsen: word order",
	}
	if got := aliasesOf(t, "work.clx"); !slices.Equal(got, want) || nodesOfCase(t) != 6 {
		t.Fatalf("got %q, want %q and nothing merged", got, want)
	}
	quoted(t, "mark work.clx 'Zenith Trading Limited' Nordstar dismissed").exits(exitSuccess)
	quoted(t, "mark work.clx 'Zenith Trading Ltd' 'Zenith Trading Limited' same").exits(exitSuccess)
	quoted(t, "mark work.clx 'Ingrid Halvorsen' 'Halvorsen, Ingrid' distinct").exits(exitSuccess)
	writeFile("pay.csv", payments+"Zenith Trading Limited,Pia Lund,fee\n")
	if got := aliasesOf(t, "work.clx"); got != nil || nodesOfCase(t) != 6 {
		t.Errorf("after the answers, on newer data: %q and %d nodes", got, nodesOfCase(t))
	}
	quoted(t, "explain work.clx 'Zenith Trading Limited' 'Omar Haddad' -m CN").prints("pay.csv:3", "pay.csv:4")
	scores := clx(t, "rank work.clx -m CN -k 0 --format csv").scores()
	if scores["CN Nordstar Zenith Trading Ltd"] != 0 {
		t.Errorf("the dismissal did not follow its node: %v", scores)
	}
	quoted(t, "mark work.clx 'Zenith Trading Ltd' 'Zenith Trading Limited' none").exits(exitSuccess)
	quoted(t, "mark work.clx 'Ingrid Halvorsen' 'Halvorsen, Ingrid' none").exits(exitSuccess)
	if got := aliasesOf(t, "work.clx"); len(got) != 2 || nodesOfCase(t) != 7 {
		t.Errorf("after undoing: %q and %d nodes", got, nodesOfCase(t))
	}
}

func TestTwoAuthorsOfOnePaperAreDoubted(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("papers.csv", "paper,authors\nP1,Ana Lund;A. Lund\nP2,Omar Haddad\nP2,O. Haddad\n")
	want := []string{
		"Omar Haddad = O. Haddad: initials; 1 shared neighbour",
		"Ana Lund = A. Lund: initials; 1 shared neighbour; but one record names both",
	}
	got := aliasesOf(t, "papers.csv --source paper --target authors --split ; --two-mode")
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestACaseKeepsEachFilesReadingWhereverItMoves(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("old", 0o700); err != nil {
		t.Fatal(err)
	}
	writeFile("old/calls.csv", calls)
	writeFile("old/visits.csv", "guest,host,room\nAnn,Ivy,Blue\nBo,Ivy,Red\n")
	clx(t, "export old/calls.csv old/visits.csv:source=guest,target=room -o old/work.clx").exits(exitSuccess)
	if err := os.Rename("old", "new"); err != nil {
		t.Fatal(err)
	}
	clx(t, "info new/work.clx").prints("calls (12), visits (2)")
	clx(t, "explain new/work.clx Ann Blue -m CN").prints("visits.csv:2")
	clx(t, "export new/calls.csv new/visits.csv -o new/visits.csv").exits(exitFailure).says("also the input")
	clx(t, "rank new/calls.csv G").exits(exitUsage).says(`"G" is no file`)
	clx(t, "rank new/calls.csv --without Nobody").exits(exitFailure).says("Nobody")
}

func TestNamesThatAreMergedOrLeftOutAreNoLongerCalledAlike(t *testing.T) {
	t.Chdir(t.TempDir())
	const alike = "each is a node of its own"
	writeFile("calls.csv", "from,to\nAnn,Bo\nANN,Cy\nBo,Cy\nCy,Di\n")
	clx(t, "export calls.csv -o work.clx").exits(exitSuccess).says(alike)
	clx(t, "mark work.clx Ann ANN same").exits(exitSuccess)
	for _, network := range []string{"work.clx", "calls.csv --without ANN"} {
		if notes := clx(t, "rank "+network+" -m CN --verbose").exits(exitSuccess).err; strings.Contains(notes, alike) {
			t.Errorf("%s: %s", network, notes)
		}
	}
}

func TestANodeThatIsLeftOutIsNotCalledUnknown(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("calls.csv", "from,to\nAnn,Bo\nANN,Cy\nBo,Cy\nCy,Di\n")
	clx(t, "export calls.csv --without Ann -o work.clx").exits(exitSuccess)
	for _, line := range []string{"mark work.clx Ann Di open", "explain work.clx Di Ann", "rank work.clx --node Ann"} {
		clx(t, line).exits(exitFailure).says(`"Ann" is left out of the network`)
	}
}
