package datasets_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestWhatATableOfLinksSaysOfANodeDoesNotDependOnTheOrderOfRows(t *testing.T) {
	const people = 100
	rows := []string{"p0,p50,audit,team0"} // all other rows put p0 in team0
	for link := range 3 * people {
		a, b := link%people, (link+1+link/people)%people
		rows = append(rows, fmt.Sprintf("p%d,p%d,team%d,team%d", a, b, a%5, b%5))
	}
	for range 2 {
		net, err := loadText("source,target,source_team,target_team\n"+strings.Join(rows, "\n"), options{})
		if err != nil {
			t.Fatal(err)
		}
		if team, err := net.NodeAttribute("team"); err != nil || team.Value(0) != "audit" {
			t.Errorf("starting with %q, p0 is not in the first of its teams in the alphabet (%v)", rows[0], err)
		}
		slices.Reverse(rows)
	}
}

func TestAProjectedLinkDatesFromWhenItsSecondEndJoined(t *testing.T) {
	rows := []string{"Ann,board,2001", "Bo,board,2007", "Bo,board,2009"}
	for range 2 {
		net, err := loadText("person,body,year\n"+strings.Join(rows, "\n"), options{Project: 1, Time: "year"})
		if err != nil {
			t.Fatal(err)
		}
		if first, last := net.Span(); net.NumLinks() != 1 || net.FormatTime(first) != "2007" || last != first {
			t.Errorf("%q: %d links, from %v to %v", rows, net.NumLinks(), first, last)
		}
		slices.Reverse(rows)
	}
}
