package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"clx/datasets"
)

const (
	// Two drugs share the gene g1, and only Alpha is known to treat flu.
	treatments = "source,target\nAlpha,g1\nBeta,g1\nAlpha,flu\ng1,gout\nflu,g2\ng2,gout\n"
	kinds      = "id,type\nAlpha,drug\nBeta,drug\ng1,gene\ng2,gene\nflu,disease\ngout,disease\n"
	payments   = "payer,payee,date\nCy,Bo,2024-01-05\nBo,Ann,2024-02-06\nCy,Di,2024-03-07\nDi,Ann,2024-04-08\n"
)

func TestAFilterCompletesCountsAndNarrows(t *testing.T) {
	load := datasets.Options{NodeTable: writeFile(t, "kinds.csv", kinds)}
	a := start(t, Config{Network: writeFile(t, "in.csv", treatments), Load: load, Methods: []string{"G"}})
	a.shows("1 of 9").keys("f").shows("every node 6 nodes", "type=… category")
	a.keys("ty", "enter").shows("type=drug 2 nodes", "type=gene 2 nodes").keys("dr", "enter")
	a.keys("type=disease|").shows("type=disease|gene 4 nodes").keys("backspace", "enter")
	a.shows("Pairs from type=drug (2 nodes) to type=disease (2 nodes)", "1 of 3", "Alpha – gout", "Alpha type drug")
	a.setting("show").keys("right", "esc").shows("Beta (drug) – flu (disease)").checkFrame()
	a.keys("esc").shows("1 of 9").lacks("Pairs from")
}

func TestDirectionOrdersThePairsInEveryPart(t *testing.T) {
	a := start(
		t,
		Config{Network: writeFile(t, "in.csv", payments), Methods: []string{"CN"}},
	).shows("Ann – Cy", "1 of 2")
	a.setting("directed").keys("right", "esc")
	a.shows("Cy → Ann", "1 of 1", "2 go-betweens: Bo since 2024-02-06, Di since",
		"last active: Cy 2024-03-07 · Ann 2024-04-08")
	a.keys("enter").shows("Why Cy → Ann").keys("esc", "/", "Ann", "enter").shows("← Cy").keys("esc", "a")
	if network := a.session.Study().Network; !network.LinksTo(2, 0) || network.LinksTo(0, 2) {
		t.Error("accepting Cy → Ann did not add that direction alone")
	}
	a.keys("2").shows(" → ").lacks("Ann – ").checkFrame()
}

func TestWhatTheDataCannotUseStaysOutOfSight(t *testing.T) {
	a := start(t, Config{})
	a.resize(160, 60)
	a.settle().lacks("directed", "show", "filter", "last active", "Leads")
}

func TestListsForEachNodeAndForAFileOfPairs(t *testing.T) {
	a := start(t, Config{Network: writeFile(t, "in.csv", smallCalls), Methods: []string{"CN"}})
	a.keys("E", "left", "left", "left", "left").
		shows("The best 1 pair of each node", "Ann – Di", "Ed – Bo").
		lacks("Ed – Cy")
	saved := filepath.Join(t.TempDir(), "each.csv")
	a.keys("s", "ctrl+u", saved, "enter", "esc")
	if content, err := os.ReadFile(saved); err != nil || strings.Count(string(content), "\nCN,1,") != 5 {
		t.Errorf("the five nodes' pairs were saved as %q (%v)", content, err)
	}
	given := writeFile(t, "pairs.csv", "Ed,Ann\nBo,Cy\nAnn,Zed\n")
	a.keys("P", given, "enter").shows("Ed – Ann", "Bo – Cy", "linked", `"Zed"`).checkFrame()
}
