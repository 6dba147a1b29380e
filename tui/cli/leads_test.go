package cli

import (
	"crypto/sha256"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/shlex"
)

var anyTag = regexp.MustCompile(`(?s)<style>.*</style>|<[^>]*>`)

// shownText is what a browser shows of some HTML, on one line.
func shownText(page string) string {
	return strings.Join(strings.Fields(html.UnescapeString(anyTag.ReplaceAllString(page, " "))), " ")
}

func wantInOrder(t *testing.T, shown string, wanted ...string) {
	t.Helper()
	rest := shown
	for _, want := range wanted {
		var found bool
		if _, rest, found = strings.Cut(rest, want); !found {
			t.Fatalf("no %q at its place in\n%s", want, shown)
		}
	}
}

func TestTheReportTellsEachLeadsEvidence(t *testing.T) {
	enterCase(t)
	clx(t, "mark work.clx Ed Hal dismissed").exits(exitSuccess)
	runOn(t.Context(), t, console{}, "", "mark", "work.clx", "Ann", "Di", "confirmed", "--note", "seen\ntogether")
	clx(t, "export work.clx -k 1 -o leads.html").exits(exitSuccess)
	// Worked out from calls.csv. With Ann–Di a link, no unchecked pair shares more than one neighbour.
	wantInOrder(t, shownText(readFile("leads.html")),
		"The data", "calls.csv", "8 nodes and 11 links", "minutes>1",
		"The method", "CN common neighbours The number of contacts",
		"The leads", "1. Ann – Di confirmed through Bo and Cy (=1)", "2. Ann – Ed unchecked through Cy =1",
		"3. Ed – Hal dismissed through Flo and Gus (=2)",
		"1. Ann – Di confirmed None of the rows that were kept has this link", "seen together", "Marked confirmed on 2", "top 20 of CN",
		"CN common neighbours =1 2",
		"file and line caller callee minutes",
		"Ann – Bo 1 record", "calls.csv:2 Ann Bo 3", "Bo – Di", "calls.csv:5 Bo Di 2", "calls.csv:3 Ann Cy 12",
		"2. Ann – Ed", "calls.csv:13 Cy Ed 7", "3. Ed – Hal", "calls.csv:11 Flo Hal 9",
		"How to reproduce", "clx 0.", fmt.Sprintf("calls.csv SHA-256 %x", sha256.Sum256([]byte(calls))),
		fmt.Sprintf("work.clx SHA-256 %x", sha256.Sum256([]byte(readFile("work.clx")))), "clx export work.clx")
}

func TestAReportsCommandMakesItAgain(t *testing.T) {
	enterFixtures(t)
	clx(t, "export calls.csv --nodes people.csv --weighted --weight minutes --node Ann -m RA -o work.clx")
	clx(t, "mark work.clx Ed Hal open").exits(exitSuccess)
	for _, line := range []string{
		"work.clx", "work.clx --no-filter --weighted=false -k 2", "work.clx --data later.csv --to team=legal",
		"calls.csv --directed --where minutes>2 --each -k 1 -m G,CN", "calls.csv --pairs later.csv -m J",
		"calls.csv --nodes people.csv --show team --node Ann --node Bo", "karate -k 2", "ba:n=30,m=2 --seed 4 -k 2",
	} {
		clx(t, "export "+line+" -o leads.html").exits(exitSuccess)
		first := readFile("leads.html")
		_, command, _ := strings.Cut(shownText(first), "makes the report again: clx ")
		runOn(t.Context(), t, console{}, "", must(shlex.Split(command))...).exits(exitSuccess)
		if again := readFile("leads.html"); anyDate.ReplaceAllString(again, "") != anyDate.ReplaceAllString(first, "") {
			t.Errorf("clx %s gives another report than clx export %s", command, line)
		}
	}
}

func TestInAReportUsersTextStaysText(t *testing.T) {
	t.Chdir(t.TempDir())
	const name = `<i>'x'&amp;</i>`
	writeFile("<u>.csv", "from,to,\"<s \"\"y\"\">\"\nAnn,"+name+",javascript:alert(1)\n"+
		name+",Di,\"(see HTTP://example.org/a_(b)?c=1&d=\"\"><i>).\"\nAnn,Bo,ftp://example.org \x1b[2J\nBo,Di,\n")
	clx(t, "export <u>.csv --source from --target to --relation 3 -m CN -o work.clx").exits(exitSuccess)
	clx(t, "mark work.clx Ann Di open --note </blockquote><i>https://example.org/x.").exits(exitSuccess)
	page := clx(t, "export work.clx --format html").exits(exitSuccess).out
	if found := regexp.MustCompile(`<[isu][ >]|<script|\x1b|src=|@import|url\([^#]`).FindString(page); found != "" {
		t.Errorf("the page has %q", found)
	}
	var addresses []string
	for _, link := range regexp.MustCompile(`href="([^#"][^"]*)"`).FindAllStringSubmatch(page, -1) {
		addresses = append(addresses, html.UnescapeString(link[1]))
	}
	wantList(t, slices.Compact(slices.Sorted(slices.Values(addresses))),
		"HTTP://example.org/a_(b)?c=1&d=", "https://example.org/x")
	wantInOrder(t, shownText(page), "Leads in <u>.csv", "</blockquote><i>", name, `<s "y">`, "javascript:alert(1)")
}

func TestAReportCountsWhatItLeavesOut(t *testing.T) {
	t.Chdir(t.TempDir())
	rows := "from,to,how\n" + strings.Repeat("Ann,m01,call\n", 40) + "Ann,m01,met\n"
	for i := range 11 {
		rows += fmt.Sprintf("Ann,m%02d,call\nm%02[1]d,Di,call\n", i+1)
	}
	writeFile("calls.csv", rows)
	page := clx(t, "export calls.csv --relation how -m CN -k 1 --format html").exits(exitSuccess).out
	wantInOrder(t, shownText(page), "8 of the 11 shortest paths", "through m09, m10 and m11",
		"Ann – m01 42 records", "calls.csv:2 ", "calls.csv:3 ", "calls.csv:42 Ann m01 met", "and 39 more records")
	clx(t, "export lesmis -m G -k 0 -o all.html").exits(exitFailure).says("at most 1,000 leads")
}

func TestAReportKeepsMarksThatTheDataHasOutgrown(t *testing.T) {
	enterCase(t)
	clx(t, "mark work.clx Ann Di dismissed").exits(exitSuccess)
	clx(t, "mark work.clx Ed Hal open --note later").exits(exitSuccess)
	writeFile("calls.csv", strings.ReplaceAll(calls, "Hal", "Ivy")+"Di,Ann,9\n")
	wantInOrder(t, shownText(clx(t, "export work.clx -k 1 --format html").exits(exitSuccess).out),
		"Ed – Hal open (node gone) The data no longer has", "later",
		"Ann – Di dismissed (now a link) The data now links the two", "calls.csv:14 Di Ann 9")
}

func TestEveryCommandsTableCanBeAWebPage(t *testing.T) {
	for line, want := range map[string]string{
		"rank karate -m G -k 1": "G conductance # pair score 1 3 – 34 4.726", "info karate": "nodes 34 links 78",
		"explain karate 3 34 -m RA": "6 common neighbours", "list": "Built-in networks",
	} {
		wantInOrder(t, shownText(clx(t, line+" --format html").exits(exitSuccess).out), want)
	}
}

func TestAReportOnOneKindPlacesMarksOfNoKindAndSkipsThoseOfAnother(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("ties.csv", "from,to,how\nAnn,Bo,call\nAnn,Cy,call\nBo,Di,call\nCy,Di,met\nDi,Ed,met\nAnn,Flo,call\n"+
		"Flo,Di,call\n")
	clx(t, "export ties.csv --relation how -m CN -o work.clx").exits(exitSuccess)
	clx(t, "mark work.clx Ann Di dismissed").exits(exitSuccess)
	clx(t, "mark work.clx Bo Ed dismissed --kind call").exits(exitSuccess)
	shown := shownText(clx(t, "export work.clx --kind met -k 1 --format html").exits(exitSuccess).out)
	// Ann and Di share three neighbours, which no other pair does.
	wantInOrder(t, shown, "Ann – Di dismissed through Bo, Cy and Flo (1)", "CN common neighbours 1 3")
	if strings.Contains(shown, "CN common neighbours – 0") {
		t.Errorf("a pair that was not scored is said to score 0:\n%s", shown)
	}
}
