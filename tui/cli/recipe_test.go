package cli

import (
	"slices"
	"strings"
	"testing"

	"clx/tui/internal/scoreopt"
)

func TestASeedComesBeforeACases(t *testing.T) {
	t.Chdir(t.TempDir())
	clx(t, "export lesmis --seed 7 -o work.clx").exits(exitSuccess)
	removed := func(line string) string {
		return clx(t, "restore "+line+" --remove random --restore CN --format json").exits(exitSuccess).out
	}
	first, seventh := removed("lesmis"), removed("lesmis --seed 7")
	if first == seventh || removed("work.clx") != seventh || removed("work.clx --seed 1") != first {
		t.Error("the case's seed should count, unless --seed is given")
	}
}

func TestEverySettingIsKeptInACaseAndCanBeSwitchedOff(t *testing.T) {
	network := staff(t)
	t.Chdir(t.TempDir())
	clx(t, "export "+network+" --alpha 0.25 --max-walk inf --weighted --directed --attributes team --seed 3 -o w.clx").
		exits(exitSuccess)
	clx(t, "export w.clx -o w.clx").exits(exitSuccess)
	result{t: t}.holds(readFile("w.clx"), []string{`"settings": { "alpha": 0.25, "attributes": "team", ` +
		`"directed": true, "max_walk": "inf", "seed": 3, "weighted": true }`})
	clx(t, "export w.clx --directed=false --attributes none -o w.clx").exits(exitSuccess)
	result{t: t}.holds(readFile("w.clx"), []string{`{ "alpha": 0.25, "max_walk": "inf", "seed": 3, "weighted": true }`})

	help := clx(t, "rank --help").out
	if i := slices.IndexFunc(scoreopt.All, func(o scoreopt.Option) bool {
		return !strings.Contains(help, "--"+o.Flag+" ")
	}); i >= 0 {
		t.Errorf("the help lacks --%s", scoreopt.All[i].Flag)
	}
}

func TestWhatACaseAsksForIsSetAsideButNotLost(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("in.txt", links("a-b b-c c-d d-e"))
	clx(t, "export in.txt --node e --without a -m CN -o w.clx").exits(exitSuccess)
	writeFile("in.txt", links("b-c c-d"))
	clx(t, "rank w.clx").prints("b – d").says("filter was lifted")
	clx(t, "rank w.clx --node e").exits(exitFailure).says(`no node named "e"`)
	clx(t, "rank w.clx --without x").exits(exitFailure).says(`--without: there is no node named "x"`, "add --without a")
	clx(t, "export w.clx -o w.clx").exits(exitSuccess)
	writeFile("in.txt", links("a-c b-c c-d d-e"))
	wantList(t, clx(t, "rank w.clx --format csv").listedPairs(), "e c")
}

func TestMergedNamesAreOneNodeUntilThatIsUndone(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("in.txt", links("Ann-Bo Robert-Cy"))
	clx(t, "export in.txt -m CN -o w.clx").exits(exitSuccess)
	clx(t, "mark w.clx Bo Robert same").exits(exitSuccess)
	clx(t, "explain w.clx ann CY -m CN").prints("Ann – Bo – Cy", "in.txt:2")
	clx(t, "mark w.clx Bo Robert none").exits(exitSuccess)
	clx(t, "explain w.clx Ann Cy -m CN").prints("no path joins them")
}
