package tui

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"clx/engine"
	"clx/tui/internal/work"
)

// firms writes a table of ties among firms whose long names start and end alike.
func firms(t testing.TB) string {
	var names []string
	for _, trade := range []string{"TRUST", "ROCK", "LIGHTS", "FOODS", "STAR", "RAIL", "GAS", "POWER"} {
		for _, part := range []string{"HOLDINGS", "FINANCE", "SERVICES", "FUND II"} {
			names = append(names, "NORTHERN "+trade+" INTERNATIONAL "+part+" LIMITED")
		}
	}
	table := "source,target\n"
	for i, name := range names {
		table += fmt.Sprintf("%s,%s\n%[1]s,%s\n", name, names[(i+1)%len(names)], names[(5*i+3)%len(names)])
	}
	return writeFile(t, "firms.csv", table)
}

var rankedRow = regexp.MustCompile(`│[▸• ] *=?\d+ +([^│]*?–[^│]*?) +[=>]?\d[^│]*│`)

// rankedPairs are the names in the rows of the leftmost table.
func (a *driver) rankedPairs() (pairs []string) {
	for line := range strings.Lines(a.screen()) {
		if match := rankedRow.FindStringSubmatch(line); match != nil {
			pairs = append(pairs, match[1])
		}
	}
	return pairs
}

func TestLongNamesAreToldApartInEveryWindow(t *testing.T) {
	a := start(t, Config{Network: firms(t)})
	for _, c := range []struct{ width, height, rows int }{{80, 24, 12}, {120, 35, 22}, {160, 45, 25}} {
		a.resize(c.width, c.height)
		pairs := a.settle().shows("G pair H RA").rankedPairs()
		if distinct := slices.Compact(slices.Sorted(slices.Values(pairs))); len(distinct) < max(len(pairs), c.rows) {
			t.Errorf("%d different rows of %d at %d×%d:\n%s", len(distinct), len(pairs), c.width, c.height, a.screen())
		}
		if c.width == 160 {
			a.lacks("…–", "–NOR…")
		}
	}
}

func TestTablesStandSideBySideWhereTheyFit(t *testing.T) {
	a := start(t, Config{Network: "lesmis"})
	a.resize(160, 45)
	a.settle().shows("G conductance", "H walk sum", "RA resource").lacks("Score against rank", "Map")
	if rows := len(a.rankedPairs()); rows < 25 {
		t.Errorf("%d rows:\n%s", rows, a.screen())
	}
}

// The ranks are those of NetworkX and NumPy.
func TestOneTableHasEveryMethodsRanks(t *testing.T) {
	a := start(t, Config{Network: "lesmis", Methods: []string{"G", "H", "J", "RA"}})
	a.shows("G pair H J RA", "▸ 1 Javert – Marius 10 >100 29").lacks("H walk sum")
	a.keys("left", "right").shows("H walk sum", "H pair J RA G", "▸ 1 Courfeyrac – Valjean")
	a.click("RA  ").shows("RA resource", "▸ 1 Eponine – Gavroche")
}

func TestMethodsThatHaveNoColumnAreCounted(t *testing.T) {
	methods := []string{"G", "H", "J", "Ad", "RA", "CN", "PA", "L3", "CH2", "Katz", "RWR", "Cos"}
	a := start(t, Config{Network: "lesmis", Methods: methods})
	if !regexp.MustCompile(`G conductance · →\d more`).MatchString(a.screen()) {
		t.Errorf("the table does not say that methods are out of sight:\n%s", a.screen())
	}
	a.keys(strings.Repeat("l", len(methods))).shows("Cos Laplacian cosine")
}

func TestASentenceSaysWhatTheRowClaimsAndWhy(t *testing.T) {
	a := start(t, Config{Network: "lesmis"})
	a.resize(120, 35)
	a.settle().shows("Javert and Marius are not linked, but G's best guess is that they should be,",
		"as they have 5 common neighbours: Cosette, Enjolras, Gavroche, Thenardier, Valjean")
	a.keys("j", "j").shows("Eponine and Gavroche are not linked, but G's 3rd guess")
	a.keys("e").shows("are linked,", "and they have").lacks("guess")

	line := writeFile(t, "line.txt", "a b\nb c\nc d\n")
	start(t, Config{Network: line, Methods: []string{"L3"}}).shows("as they are joined by 1 path of 3 steps.")
}

func TestHugeScoresAreSharesOfTheBest(t *testing.T) {
	a := start(t, Config{Network: "er:n=100,p=0.5", Methods: []string{"H"}})
	a.shows("100.0%", "% of the best score", "H #1 100.0% of best").lacks("e+")
	a.keys("i", "enter", "G").shows("% of best").lacks("e+")
}

func TestTheMapOpensOnThePairAndAClickPicksANode(t *testing.T) {
	a := start(t, Config{Network: "lesmis"}).keys("m")
	a.shows("[Javert]", "[Marius]", "•Cosette", "•Enjolras", "•Gavroche", "•Thenardier", "•Valjean")
	a.shows("5 paths of 2 steps").lacks("hub").click("•Cosette").shows("Candidates for Cosette", "[Cosette]")
	a.resize(160, 45)
	a.keys("m").shows("● hub").click("•Fantine").shows("Candidates for Fantine")
	a.keys("m").lacks("Map")
}

func TestAMarkTakesItsRowAwayAtOnce(t *testing.T) {
	a := start(t, Config{Network: "lesmis", Methods: []string{"G"}}).keys("G", "g", "D", "esc")
	// From here on no work is delivered, as if the method were slow.
	before := a.rankedPairs()
	a.hurry("j", "DC")
	if got, want := a.rankedPairs(), slices.Delete(slices.Clone(before), 1, 3); !slices.Equal(got[:9], want[:9]) {
		t.Fatalf("the rows are %q, want %q", got, want)
	}
	if a.hurry("u"); a.rankedPairs()[1] != before[2] {
		t.Errorf("undoing did not bring back %s:\n%s", before[2], a.screen())
	}

	fused := start(t, Config{Network: "lesmis"}).keys("c", "D", "esc")
	first := fused.rankedPairs()[0]
	if fused.hurry("C"); slices.Contains(fused.rankedPairs(), first) {
		t.Errorf("the consensus still has %s:\n%s", first, fused.screen())
	}
	pair := fused.hurry("jjjjjjjj", "y").copied
	if fused.settle().lacks(" 9 of ").keys("y"); fused.copied != pair {
		t.Errorf("in the consensus the cursor went from %q to %q", pair, fused.copied)
	}
}

func TestTheCursorKeepsItsPairWhenBlendHasLearntAgain(t *testing.T) {
	a := start(t, Config{Network: "florentine", Methods: []string{engine.Blend}}).keys("D", "esc")
	a.hurry("C")
	for a.lanes.Status(work.Loading).Busy {
		a.send(a.next())
	}
	learning := a.withhold(work.Results)
	a.shows("updating…").hurry("jjjjj", "y")
	pair, rows := a.copied, strings.Join(a.rankedPairs(), "\n")
	for _, event := range learning {
		a.send(event)
	}
	a.settle().lacks("updating…", "6 of ").keys("y")
	if a.copied != pair || rows == strings.Join(a.rankedPairs(), "\n") {
		t.Errorf("the cursor went from %q to %q, or the list is the old one:\n%s", pair, a.copied, a.screen())
	}
}

func TestLeadsWithLongNamesAreToldApart(t *testing.T) {
	a := start(t, Config{Network: firms(t)}).keys("D", "esc", "D", "D", "D", "D", "5")
	rows := regexp.MustCompile(`dismissed +\S[^│]* – \S[^│]*`).FindAllString(a.screen(), -1)
	if distinct := slices.Compact(slices.Sorted(slices.Values(rows))); len(distinct) != 5 {
		t.Errorf("%d different rows, want 5:\n%s", len(distinct), a.screen())
	}
}
