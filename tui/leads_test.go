package tui

import (
	"os"
	"strings"
	"testing"
)

func TestTheReportIsSavedFromTheApp(t *testing.T) {
	a := startOnCalls(t).keys("N", "ask Bo", "enter", "enter")
	a.keys("s").shows("a report for a colleague").keys("ctrl+u", "leads.html", "enter").shows("Saved leads.html")
	page := readFile(t, "leads.html")
	for _, want := range []string{"ask Bo", "calls.csv:2", "clx export calls.clx -m CN,RA -k 20 -o leads.html"} {
		if !strings.Contains(strings.Replace(page, "RA,CN", "CN,RA", 1), want) {
			t.Errorf("the report lacks %q", want)
		}
	}
	a.keys("s", "up", "ctrl+u", "leads.pdf", "enter").shows("must end in .html")
}

func TestACaseMovesOnToNewerDataAndListsWhatChanged(t *testing.T) {
	a := startOnCalls(t).keys("F").shows("S starts one").keys("N", "ask", "enter", "enter", "down", "D")
	newer := strings.Replace(smallCalls, "Di,Ed", "Di,Flo\nAnn,Di", 1)
	if err := os.WriteFile("newer.csv", []byte(newer), 0o600); err != nil {
		t.Fatal(err)
	}
	a.keys("F", "newer.csv", "enter").shows("What has changed", "now newer.csv · 5 nodes · 7 links",
		"Ann – Di open: now a link", "Bo – Ed dismissed: node gone", "New in the top 20", "Ann – Flo rank",
		"Cy – Ed node gone; it was at rank 2").checkFrame()
	a.keys("esc").lacks("What has changed").shows(" saved")
	wantMarks(t, "Ann – Di open ask", "Bo – Ed dismissed")
	if saved := savedCase(t); saved.Data.Path != "newer.csv" {
		t.Errorf("the case reads %q", saved.Data.Path)
	}

	// The same file may also have grown.
	if err := os.WriteFile("newer.csv", []byte(newer+"Ed,Cy\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	a.keys("F", "newer.csv", "enter").shows("Bo – Ed dismissed: back in the data").keys("esc")
	start(t, Config{Network: "calls.clx"}).lacks("has changed")
}
