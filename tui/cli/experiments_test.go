package cli

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"clx/engine"
)

type restoreDocument struct {
	Restore string
	M       int
	MPlus   float64 `json:"m_plus"`
	K, Q    float64
	Eta     float64
	Removed []struct {
		Source, Target string
		Before         int     `json:"rank_before"`
		After          float64 `json:"rank_after"`
		Unrecoverable  bool
	}
	Others []restoreDocument
}

func TestRestoreReproducesTheAppendix(t *testing.T) {
	// The paper's ranks, but for its 77 and 98; Q is Eq. 10, worked out with NumPy.
	for _, c := range []struct {
		network, method string
		ranks           []float64
		q, eta          float64
	}{
		{"karate", "G", []float64{1, 3, 7, 11, 6, 20, 5, 9, 28, 19}, 2.257, 0.6},
		{"karate", "G", []float64{1, 2, 5, 8, 7}, 3.910, 0.6},
		{"karate", "G", []float64{1, 3}, 4.145, 0.5},
		{"karate", "H", []float64{1, 24, 3, 17, 25, 97, 5, 34, 57, 6}, 0.652, 0.4},
		{"karate", "H", []float64{1, 5, 4, 15, 16}, 1.955, 0.6},
		{"karate", "H", []float64{1, 2}, 6.218, 1},
		{"lesmis", "G", []float64{1, 5, 4, 2, 3, 7, 6, 9, 8, 10}, 10.559, 1},
		{"lesmis", "G", []float64{1, 3, 2, 5, 4}, 10.539, 1},
		{"lesmis", "G", []float64{1, 2}, 10.528, 1},
	} {
		got := decode[restoreDocument](clx(t, fmt.Sprintf("restore %s --remove %s --restore %[2]s --count %d "+
			"--format json", c.network, c.method, len(c.ranks))))
		if got.M != len(c.ranks) || len(got.Removed) != got.M || got.MPlus != slices.Max(c.ranks) ||
			!near(got.Q, c.q, 1e-3) || got.Eta != c.eta {
			t.Fatalf("%+v: got %+v", c, got)
		}
		for i, link := range got.Removed {
			if link.Before != i+1 || link.After != c.ranks[i] {
				t.Errorf("%+v: link %d is %+v", c, i+1, link)
			}
		}
	}
}

func TestRestoreAveragesOverTiesHoweverNodesAreNamed(t *testing.T) {
	for _, network := range []string{"a-b b-c c-d d-e e-a a-c", "z-y y-x x-w w-v v-z z-x"} {
		got := decode[restoreDocument](piped(t, links(network), "restore - --count 1 --format json"))
		if got.MPlus != 3 || got.Eta != 0.2 {
			t.Errorf("%s: got %+v", network, got)
		}
	}
}

func TestRestoreReportsABridgeAsUnrecoverable(t *testing.T) {
	path := links("a-b b-c c-d")
	got := decode[restoreDocument](piped(t, path, "restore - --count 1 --format json").says("Unrecoverable"))
	if !got.Removed[0].Unrecoverable {
		t.Errorf("got %+v", got)
	}
	piped(t, path, "restore - --count 1").prints("4 nodes", "Unrecoverable by G")
	piped(t, path, "restore - --count 4").exits(exitFailure).says("only 3")
}

func TestRestoreTakesABudgetAndSeveralMethods(t *testing.T) {
	got := decode[restoreDocument](clx(t, "restore karate --restore G,ra --create 20 --format json"))
	if got.K != 9 || got.Eta != 0.9 || len(got.Others) != 1 || got.Others[0].Restore != "RA" {
		t.Errorf("got %+v", got)
	}
	// Guessing among 493 pairs puts the last of 10 at 10 × 494 / 11.
	clx(t, "restore karate").prints("G must create 28 links", "guessing would need 449.1", "gets back 6 of the 10")
	clx(t, "restore karate --format csv").
		prints("m,m_plus,k,q,eta,source,target,rank_before,rank_after,", " 10,28,6,2.257")
}

func TestMatrixShowsThatGRestoresWhatGRemoves(t *testing.T) {
	cells := decode[struct {
		Cells []struct {
			Remove, Restore string
			Q               float64
			QSD             float64 `json:"q_sd"`
		}
	}](clx(t, "matrix ba:n=100,m=3 --format json")).Cells
	if len(cells) != 25 || cells[0].Remove+cells[0].Restore != "GG" || cells[0].QSD == 0 {
		t.Fatalf("got %+v", cells)
	}
	for i, factor := range []float64{1, 3, 3, 3} {
		if cells[0].Q < factor*cells[i+1].Q {
			t.Errorf("%+v is not %v times %+v", cells[0], factor, cells[i+1])
		}
	}
	clx(t, "matrix karate -m G --runs 1 --format json").prints(`"q_sd": null`, `"eta": 0.6`)
	clx(t, "matrix karate -m G,random --runs 2 --format csv").
		prints("remove,restore,q,q_sd,eta,eta_sd G,G,2.257", "random,G,")
	clx(t, "matrix karate -m G,H").prints("G 2.26", "Guessing gives")
}

type evaluateDocument struct {
	Best    *string
	Methods []struct {
		Method         string
		AUC, Precision *float64
		Refused        bool
	}
}

func TestEvaluateGivesMeasuresCurvesAndAVerdict(t *testing.T) {
	clx(t, "evaluate lesmis -m RA,PA --runs 3").
		prints("RA *^", "ROC", "pairs taken", "RA is the best method here", "top 20")
	clx(t, "evaluate er:n=100 -m paper --runs 3 --keep-connected").prints("Nothing beats chance")
	clx(t, "evaluate karate -m RA --format csv").prints("method,auc,auc_sd,auc_degree_matched,precision,")
	got := decode[evaluateDocument](clx(t, "evaluate florentine --runs 1 --format json"))
	if len(got.Methods) != len(engine.Methods()) {
		t.Errorf("by default: %+v", got)
	}
}

func TestEvaluateReportsWhatIsUndefinedOrRefused(t *testing.T) {
	clique := links("a-b a-c a-d b-c b-d c-d")
	piped(t, clique, "evaluate - -m RA").prints("undefined")
	got := decode[evaluateDocument](piped(t, clique, "evaluate - -m RA --format json"))
	if got.Methods[0].AUC != nil || got.Best != nil {
		t.Errorf("got %+v", got)
	}
	got = decode[evaluateDocument](clx(t, "evaluate lesmis -m H,RA --max-walk inf --runs 1 --format json").
		says("diverges"))
	if h, ra := got.Methods[0], got.Methods[1]; !h.Refused || h.AUC != nil || ra.Refused || ra.AUC == nil {
		t.Errorf("got %+v", got)
	}
}

func TestEvaluateScoresAgainstATruthThatItNeverOverwrites(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("truth.txt", links("3-34 1-34 1-2")) // RA's two best pairs, and a known link
	got := decode[evaluateDocument](clx(t, "evaluate karate -m RA --truth truth.txt --format json").
		says("2 new links")).Methods[0]
	if *got.AUC != 1 || *got.Precision != 1 {
		t.Errorf("got AUC %v and precision %v", *got.AUC, *got.Precision)
	}
	rows := clx(t, "evaluate karate -m RA --truth truth.txt --format csv").rows()
	if found := rows[1][slices.Index(rows[0], "real_in_top_20")]; found != "2" {
		t.Errorf("%s were real in the top 20, want both", found)
	}
	clx(t, "evaluate karate --truth truth.txt -o truth.txt").exits(exitFailure).says("also the input")
}

func TestPaperSaysWhatAgreesAndWhatDiffers(t *testing.T) {
	clx(t, "paper").prints("agrees m = 10, η: paper 0.6; ours 0.6", "DIFFERS m = 10, Q: paper 105.8; ours 10.559",
		"Fig. 3, m = 30", "claims agree")
	rows := clx(t, "paper --format csv").rows()
	if !slices.ContainsFunc(rows, func(row []string) bool {
		return strings.Join(row[:5], "|") == "karate-G|m = 10, ranks|1 3 7 77 6 20 5 9 28 19|1 3 7 11 6 20 5 "+
			"9 28 19|false"
	}) {
		t.Errorf("got %q", rows)
	}
}
