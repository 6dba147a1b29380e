package paper

import (
	"os"
	"slices"
	"strings"
	"testing"

	"clx/engine"
)

func TestCheckAgreesAndDiffersWhereNumPyDoes(t *testing.T) {
	// Settings that would change H must not reach the check.
	topics, err := Check(t.Context(), engine.Options{Alpha: 0.01, MaxWalk: 3, Weighted: true})
	if err != nil {
		t.Fatal(err)
	}
	claims := map[string]Claim{}
	for _, topic := range topics {
		for _, claim := range topic.Claims {
			claims[topic.ID+": "+claim.About] = claim
		}
	}
	// Our values were recomputed independently with NumPy; an empty one depends on the draws.
	for _, want := range []struct {
		claim, ours string
		agrees      bool
	}{
		{"headlines: karate, best pair by G", "3–34 (G = 4.725650)", true},
		{"headlines: lesmis, best pair by G", "Javert–Marius (G = 6.877910)", true},
		{"karate-G: links in order of removal", "", true},
		{"karate-G: m = 10, ranks", "1 3 7 11 6 20 5 9 28 19", false},
		{"karate-G: m = 10, Q", "2.257", false},
		{"karate-G: m = 10, η", "0.6", true},
		{"karate-G: m = 2, Q", "4.145", false},
		{"karate-H: m = 10, ranks", "1 24 3 17 25 97 5 34 57 6", false},
		{"karate-H: m = 5, ranks", "1 5 4 15 16", true},
		{"karate-H: m = 2, Q", "6.218", true},
		{"lesmis-G: links in order of removal", "", true},
		{"lesmis-G: m = 10, ranks", "1 5 4 2 3 7 6 9 8 10", true},
		{"lesmis-G: m = 10, Q", "10.559", false},
		{"lesmis-G: m = 5, Q", "10.539", true},
		{"lesmis-H: m = 10, ranks", "", false},
		{"figure-10: the largest cell", "", true},
		{"figure-10: J, Ad and RA after G or H", "", true},
		{"figure-10: J after J, Ad or RA", "", false},
		{"figure-30: the largest cell", "", true},
		{"random: restoring by G", "", true},
		{"random: restoring by RA", "", true},
	} {
		got, found := claims[want.claim]
		if !found || got.Agrees != want.agrees || (want.ours != "" && got.Ours != want.ours) {
			t.Errorf("%s: got %+v, want %+v", want.claim, got, want)
		}
	}
}

func TestClaimsAboutTheFigureFollowItsCells(t *testing.T) {
	result := &engine.MatrixResult{Removers: allFive, Restorers: allFive}
	for range allFive {
		row := make([]engine.Cell, len(allFive))
		row[slices.Index(allFive, "J")].Q.Mean = 9
		result.Cells = append(result.Cells, row)
	}
	want := map[string]bool{"J after J, Ad or RA": true, "H after any method": true}
	for _, claim := range (figure{result}).claims() {
		if claim.Agrees != want[claim.About] {
			t.Errorf("where only J restores: %+v", claim)
		}
	}
}

func TestAFileCannotStandInForThePapersNetwork(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("karate", []byte("a b\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Check(t.Context(), engine.Options{}); err == nil || !strings.Contains(err.Error(), "another folder") {
		t.Errorf("got %v", err)
	}
}
