package cli

import (
	"encoding/csv"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestRankMatchesClosedForms(t *testing.T) {
	for _, c := range []struct {
		network, flags string
		want           map[string]float64
	}{
		{"a-b b-c x-y", "-m G", map[string]float64{"G a c": 0.5}},
		{"a-m m-b m-m", "-m ad,ra", map[string]float64{"Ad a b": 1 / math.Ln2, "RA a b": 0.5}},
		{"s-p:10 p-t:10 s-q:1 q-u:1", "-m G --weighted --node s", map[string]float64{"G s t": 5, "G s u": 0.5}},
		{"s-p:10 p-t:10 s-q:1 q-u:1", "-m G --node u -k 1", map[string]float64{"G u s": 0.5}},
		{"a-b b-c c-d d-a", "-m H --alpha 0.25 --max-walk inf", map[string]float64{"H a c": 1.0 / 6, "H b d": 1.0 / 6}},
		{"a-b b-c c-a", "-m G --linked -k 0", map[string]float64{"G a b": 1.5, "G a c": 1.5, "G b c": 1.5}},
	} {
		got := piped(t, links(c.network), "rank - --format csv "+c.flags).scores()
		if !maps.EqualFunc(got, c.want, func(a, b float64) bool { return near(a, b, 1e-11) }) {
			t.Errorf("%s %s: got %v, want %v", c.network, c.flags, got, c.want)
		}
	}
}

func TestRankMatchesNetworkXOnEveryPair(t *testing.T) {
	for _, network := range []string{"karate", "lesmis"} {
		file, err := os.ReadFile("../../../shared/expected/all-pairs-" + network + ".csv")
		if err != nil {
			t.Skip("the reference scores, which are not part of the project, are absent")
		}
		got := clx(t, "rank -m paper -k 0 --format csv "+network).scores()
		rows := must(csv.NewReader(strings.NewReader(string(file))).ReadAll())
		for _, row := range rows[1:] {
			for i, method := range rows[0][2:] {
				score := got[method+" "+row[0]+" "+row[1]] + got[method+" "+row[1]+" "+row[0]]
				if want := must(strconv.ParseFloat(row[i+2], 64)); !near(score, want, 1e-9) {
					t.Fatalf("%s, %s of %v: got %v, want %v", network, method, row[:2], score, want)
				}
			}
		}
	}
}

func TestRankFindsThePapersHeadlines(t *testing.T) {
	clx(t, "rank karate").prints("1 3 – 34 4.726", "H ", "RA ", "Pairs shared in the top 20")
	clx(t, "rank lesmis -m g -k 1").prints("1 Javert – Marius 6.878").says("weights, which are ignored", "--weighted")
	if r := clx(t, "rank lesmis -m G --weighted").exits(exitSuccess); r.err != "" {
		t.Errorf("with --weighted: %s", r.err)
	}
}

func TestRankCSVListsOneMethodAfterAnother(t *testing.T) {
	rows := clx(t, "rank karate --format csv").rows()
	if !slices.Equal(rows[0][:5], []string{"method", "rank", "source", "target", "score"}) || len(rows) != 61 {
		t.Fatalf("%d rows under %q", len(rows), rows[0])
	}
	for i, row := range rows[1:] {
		if row[0] != []string{"G", "H", "RA"}[i/20] || row[1] != strconv.Itoa(i%20+1) {
			t.Errorf("row %d is %q", i+1, row)
		}
	}
}

type rankDocument struct {
	Methods []struct {
		Method string
		More   bool
		Pairs  []struct {
			Rank           int
			Source, Target string
			Score          float64
			Tied           bool
			Ranks          map[string]int
		}
	}
}

func TestTiesStandInNaturalOrderAndAreMarkedPastTheLastRow(t *testing.T) {
	star := links("h-10 h-2 h-007 h-30")
	list := decode[rankDocument](piped(t, star, "rank - -m RA -k 1 --format json")).Methods[0]
	top := list.Pairs[0]
	if !list.More || len(list.Pairs) != 1 || top.Source != "2" || top.Target != "007" || !top.Tied ||
		top.Score != 0.25 {
		t.Errorf("got %+v", list)
	}
	piped(t, star, "rank - -m RA -k 1").prints("=1 2 – 007")
}

func TestConsensusFusesByReciprocalRank(t *testing.T) {
	fused := decode[rankDocument](clx(t, "rank karate --consensus -k 3 --format json")).Methods[0]
	// 2–34 is third by G and RA, and fourth by H.
	if third := fused.Pairs[2]; fused.Method != "consensus" || len(fused.Pairs) != 3 || third.Source != "2" ||
		!near(third.Score, 2.0/63+1.0/64, 1e-11) || !maps.Equal(third.Ranks, map[string]int{"G": 3, "H": 4, "RA": 3}) {
		t.Errorf("got %+v", fused)
	}
	clx(t, "rank karate --consensus -k 3").prints("disagree most on 2 – 34")
	clx(t, "rank karate --consensus -k 1 --format csv").prints("disagreement,rank_G,rank_H,rank_RA consensus,1,3,34,")
}

func TestNetworksWithNothingToRankGetASentence(t *testing.T) {
	for network, sentence := range map[string]string{
		"": "is empty", "a a\n": "only one node", links("a-b b-c c-a"): "is complete",
	} {
		piped(t, network, "rank -").prints(sentence)
		piped(t, network, "rank - --consensus").says(sentence).prints("nothing to fuse")
		piped(t, network, "rank - --format json").prints(`"pairs": []`).says(sentence)
		if rows := piped(t, network, "rank - --format csv").says(sentence).rows(); len(rows) != 1 {
			t.Errorf("got %q", rows)
		}
	}
	clx(t, "rank davis -m RA").prints("two-mode", "Try L3")
}

func TestDivergentWalksAreRefused(t *testing.T) {
	piped(t, links("a-b b-c c-d d-a"), "rank - -m H --alpha 0.6 --max-walk inf").exits(exitFailure).says("below 0.5")
	clx(t, "rank lesmis --max-walk inf").exits(exitFailure).says("diverges")
	clx(t, "rank karate -m all --alpha 0.5 --max-walk inf -k 1").prints("G conductance", "RA resource").
		says("Left out H")
	clx(t, "rank karate -m all,H --alpha 0.5 --max-walk inf").exits(exitFailure)
}

func TestAJobTooLargeNamesTheMemory(t *testing.T) {
	clx(t, "rank ba:n=5000 -m G -k 0 --memory 10MB").exits(exitFailure).says("needs about", "10 MB", "--memory")
}

func TestResultsDependOnlyOnTheSeed(t *testing.T) {
	for _, line := range []string{
		"rank ba:n=300 -k 50", "matrix ba:n=40 --runs 4", "evaluate karate -m paper --runs 2",
		"restore karate --remove random",
	} {
		at := func(seed, threads int) string {
			return clx(t, fmt.Sprintf("%s --format json --seed %d --threads %d", line, seed, threads)).
				exits(exitSuccess).out
		}
		if first := at(5, 1); first != at(5, 3) || first == at(6, 1) {
			t.Errorf("%s does not follow its seed alone", line)
		}
	}
}

func TestGivenPairsCarryTheirFilesOtherColumns(t *testing.T) {
	const pairs = "source,target,label,score\n34,1,yes,7\n17,26,=no,8\n1,34,repeat,9\n"
	rows := piped(t, pairs, "rank karate -m CN --pairs - --format csv").rows()
	for i, want := range []string{"linked,label,given_score", "false,yes,7", "false,'=no,8"} {
		if got := strings.Join(rows[i][7:], ","); got != want || len(rows) != 3 {
			t.Errorf("row %d ends in %s, want %s", i, got, want)
		}
	}
	piped(t, pairs, "rank karate -m CN,RA --consensus --pairs - --format json").prints(`"label": "yes", "given_score": "7"`)
	piped(t, pairs, "rank karate -m CN --pairs -").prints("yes, 7 2 17")
}

func TestTheAutomaticAlphaIsHalfTheLimit(t *testing.T) {
	// A star of four leaves has λmax = 2, so α = ¼, and one walk of two steps joins two leaves.
	for flags, want := range map[string]float64{"--max-walk 2": 1.0 / 16, "--max-walk inf": 1.0 / 12} {
		got := piped(t, links("s-a s-b s-c s-d"), "rank - -m H --alpha auto --format csv "+flags).scores()
		if !near(got["H a b"], want, 1e-6) {
			t.Errorf("%s: H = %v, want %v", flags, got["H a b"], want)
		}
	}
	if got := piped(t, links("a-s s-b s-c s-d"), "rank - -m H --alpha auto --directed --format csv").scores(); !near(
		got["H a b"], 1.0/16, 1e-6) {
		t.Errorf("directed: %v", got)
	}
	clx(t, "rank karate -m RA --alpha 0.1").exits(exitSuccess).says("--alpha counts only for H")
	clx(t, "rank karate -m RA --max-walk 4").exits(exitSuccess).says("--max-walk counts only for H")
}

func TestHugeScoresComeWithTheirShareOfTheBest(t *testing.T) {
	clx(t, "rank er:n=100,p=0.5 -m H -k 3").prints("(with % of the best)", "e+", " 100.0%")
	if table := clx(t, "rank karate -m H -k 3").out; strings.Contains(table, "%") {
		t.Errorf("ordinary scores have shares:\n%s", table)
	}
}
