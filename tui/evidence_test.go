package tui

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"clx/tui/internal/casefile"
)

// Ann and Di are joined through Bo, who knows only them, and through the hub Cy.
const contacts = `source,target,relation,date,weight
Ann,Bo,call,2024-01-05,2
Ann,Cy,call,2024-01-06,1
Ann,Bo,meeting,2024-03-01,10
Bo,Di,call,2024-02-02,4
Di,Cy,meeting,2024-02-03,1
Cy,Ed,call,2024-02-04,1
Cy,Flo,call,2024-02-05,1
`

func startOnContacts(t *testing.T) *driver {
	a := startOnCalls(t)
	a.resize(100, 40)
	return a.keys("o", writeFile(t, "contacts.csv", contacts), "enter")
}

func TestAPairLeadsToItsStepsRowsAndNodesAndBack(t *testing.T) {
	a := startOnContacts(t).hurry("W", "ann", "enter", "DI", "enter").settle()
	a.shows("Why Ann – Di", "2 shortest paths, of 2 steps each",
		"1 from Ann 2 records · call, meeting · 2024-01-05 to 2024-03-01 · weight 12", "Bo 2 links")
	a.keys("enter").shows("2 records of Ann – Bo", "contacts.csv:2", "contacts.csv:4", "weight: 10").lacks("csv:3")
	a.keys("esc", "down", "down", "down", "down", "enter")
	a.shows("Cy has 4 links", "call: 3 neighbours", "meeting: 1 neighbour", "Its best candidates by CN", "1 Bo 2")
	a.keys("enter").shows("4 records of Cy", "contacts.csv:8").checkFrame()
	a.keys("esc", "end", "enter").shows("Why Cy – Bo")
	a.keys("esc", "esc").shows("Why Ann – Di").keys("esc").shows("[1 Rank]", "CN common")
}

func TestMarksAreMadeAndShownOnAPairsPage(t *testing.T) {
	a := startOnContacts(t).keys("S", "enter", "W", "ed", "enter", "bo", "enter").shows("not linked, at distance 3")
	a.keys("N", "ask Cy", "enter").shows("Why Ed – Bo", "Marked open: ask Cy")
	a.keys("C").shows("Marked confirmed: ask Cy", "you confirmed", "Without that link: 2 shortest paths, of 3 steps")
	a.keys("u").shows("Marked open: ask Cy", "not linked")
}

func TestAnExplanationRunsOnlyTheMethodsThatAreOnUntilAsked(t *testing.T) {
	a := start(t, Config{Methods: []string{"RA"}})
	a.resize(160, 60)
	a.keys("enter").shows("RA resource allocation").lacks("G conductance", "routes", "Blend", "still to come")
	a.hurry(" ").shows("shortest paths", "still to come: ", " Blend ─")
}

func TestLongListsOfEvidenceAreLengthenedOnRequest(t *testing.T) {
	var file strings.Builder
	for i := range 250 {
		fmt.Fprintf(&file, "a m%d\nm%[1]d b\n", i)
	}
	a := start(t, Config{Network: writeFile(t, "in.txt", file.String()), Methods: []string{"CN"}})
	a.resize(80, 40)
	a.keys("enter").shows("250 shortest paths").lacks("m5 2 links").click("and 245 more").shows("m5 2 links")
	a.keys("esc", "i", "a", "enter").shows("250 neighbours").keys("enter", "end").shows("in.txt:399", "and 50 more")
	a.keys("enter", "end").shows("in.txt:499")
}

func TestAHubIsLeftOutAndBroughtBackWithoutReadingAgain(t *testing.T) {
	a := startOnContacts(t).keys("S", "enter", "W", "ed", "enter", "bo", "enter", "N", "ask", "enter", "esc")
	path := a.session.Study().Source.Spec
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	a.keys("/", "bo", "enter").shows("Candidates for Bo").keys("X").shows("Left out Cy", "Candidates for Bo", "Leads")
	saved, err := casefile.Read("contacts.clx")
	if err != nil || !slices.Equal(saved.Reading["without"], []string{"Cy"}) {
		t.Errorf("the case reads with %v (%v)", saved.Reading, err)
	}
	a.keys("esc").shows("Ann – Di", "1 of 1").keys("u").shows("Brought back Cy", "6 nodes").keys("u").lacks("Leads")
}

func TestInTheRankingsTheHubIsTheEndThatCrowdsThem(t *testing.T) {
	// b has fewer links than a, but more of the candidates.
	const links = "a x\na y\nb x\nb y\nb z\nz p\nz q\np q\na r\na s\nr s\nr x\nr y\ns x\ns y\nx y\n"
	a := start(t, Config{Network: writeFile(t, "in.txt", links), Methods: []string{"CN"}})
	a.shows("a – b").keys("X").shows("Left out b")
}

func TestAChangedConditionDoesNotReadTheFileAgain(t *testing.T) {
	a := startOnContacts(t)
	if err := os.WriteFile(a.session.Study().Source.Spec, []byte(smallCalls), 0o600); err != nil {
		t.Fatal(err)
	}
	a.keys("O").click("where").keys("relation=call", "enter").shows("6 nodes · 5 links")
}

func TestDoubtfulLinksShowTheirRecordsAndStayInACase(t *testing.T) {
	a := startOnContacts(t).keys("S", "enter", "!").shows("Doubtful links", "Ann – Cy", "1 of 6")
	a.shows("1 record · call · 2024-01-06 · weight 1 · ").keys("enter", "enter").shows("contacts.csv:3")
	a = start(t, Config{Network: "contacts.clx"}).shows("Doubtful links").keys("e").shows("Existing links")
	a.keys("!", "esc").lacks("Doubtful links", "Existing links")
}
