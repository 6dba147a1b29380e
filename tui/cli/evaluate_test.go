package cli

import (
	"encoding/xml"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestEvaluateSaysWhatItsFiguresAre(t *testing.T) {
	sampled := clx(t, "evaluate ws:n=2500 -m RA --runs 2 --hide 0.01")
	sampled.prints("± is the standard deviation over the runs", "~ marks an estimate from a sample. Its standard error")
	if zero := regexp.MustCompile(`(?m)^guessing +0\.000 `); zero.MatchString(sampled.out) {
		t.Errorf("guessing is printed as zero in\n%s", sampled.out)
	}
	clx(t, "evaluate karate -m Blend --runs 1").prints("calibration: real hits", "its top 100 pairs promised")
	got := decode[struct {
		BestAtTop string `json:"best_at_top"`
		Methods   []struct {
			Listed      float64
			Estimated   bool
			AUCError    *float64 `json:"auc_error"`
			Calibration []struct{ Pairs, Promised, Real float64 }
		}
	}](clx(t, "evaluate lesmis -m PA,Blend --runs 1 --format json"))
	pa, blend := got.Methods[0], got.Methods[1]
	if got.BestAtTop != "Blend" || blend.Listed != 1 || pa.Estimated || pa.AUCError != nil ||
		pa.Calibration != nil || blend.Calibration[4].Pairs != 100 || blend.Calibration[4].Real < 10 {
		t.Errorf("got %+v", got)
	}
}

func TestFutureRefusesWhatItWouldIgnore(t *testing.T) {
	for _, flag := range []string{"--hide 0.2", "--runs 3", "--keep-connected", "--truth lesmis"} {
		clx(t, "evaluate karate --future 0.2 "+flag).exits(exitUsage).says("cannot go with --future")
	}
	clx(t, "evaluate karate --future 0.2").exits(exitFailure).says("needs times")
}

func TestEachNodesListIsJudgedAsWorkedOutByHand(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("seen.txt", links("a-b b-c c-d d-e e-f"))
	writeFile("truth.txt", links("a-c a-f a-new"))
	writeFile("known.txt", links("a-d"))
	writeFile("first.txt", "a\n")
	writeFile("RA.csv", "source,target,score\na,e,0\na,f,-1\n")
	// The candidates of a are c, e and f. By CN, c is first and f ties with e. By the file, e leads f and c.
	got := clx(t, "evaluate seen.txt --truth truth.txt --known known.txt --from @first.txt --each -k 2 -m CN "+
		"--scores RA.csv --format csv --verbose").says("Counted as missed", "1 known link").rows()
	ideal := 1 + 0.6309297535714574 // 1/log₂3
	for row, want := range map[int][]float64{
		1: {(1 + 0.75) / 3, 1.5 / 3, 2.0 / 3, 1.5 / 3, (1 + (ideal-1)/2) / ideal},
		2: {(0.5 + 0.5) / 3, 0, 2.0 / 3, 1.0 / 3, (ideal - 1) / ideal},
	} {
		for i, figure := range want {
			if !near(must(strconv.ParseFloat(got[row][1+i], 64)), figure, 1e-9) {
				t.Errorf("%s of %s = %s, want %v", got[0][1+i], got[row][0], got[row][1+i], figure)
			}
		}
	}
	want := []string{"method", "mrr", "hits_at_1", "hits_at_10", "recall_at_k", "ndcg_at_k"}
	if got[2][0] != "RA.csv" || !slices.Equal(got[0][:6], want) {
		t.Errorf("got %q", got)
	}
}

func TestSavedSplitsRepeatTheirRunsAndServeOtherTools(t *testing.T) {
	t.Chdir(t.TempDir())
	type evaluation struct {
		Version, Checksum string
		Seed              int
		Methods           []struct {
			Method string
			AUC    float64
			ByRun  []struct{ AUC float64 } `json:"by_run"`
			ROC    [][2]float64
		}
	}
	whole := decode[evaluation](clx(t, "evaluate lesmis -m RA --weighted --runs 2 --seed 7 "+
		"--save-splits s --format json"))
	files := filesIn("s")
	if !slices.Equal(files, []string{"1.hidden.csv", "1.seen.csv", "2.hidden.csv", "2.seen.csv"}) {
		t.Errorf("saved %q", files)
	}
	clx(t, "rank s/2.seen.csv -m RA --weighted -k 0 -o theirs.csv").exits(exitSuccess)
	again := decode[evaluation](clx(t, "evaluate s/2.seen.csv -m RA --weighted --truth s/2.hidden.csv "+
		"--scores theirs.csv --format json"))
	runs, theirs := whole.Methods[0].ByRun, again.Methods[1]
	if again.Methods[0].AUC != runs[1].AUC || theirs.AUC != runs[1].AUC || runs[0] == runs[1] ||
		theirs.Method != "theirs" {
		t.Errorf("the runs gave %v, and the second one's files %+v", runs, again.Methods)
	}
	if whole.Seed != 7 || whole.Version == "" || len(whole.Checksum) != 64 || whole.Checksum == again.Checksum ||
		theirs.ROC[len(theirs.ROC)-1] != [2]float64{1, 1} {
		t.Errorf("got %+v", whole)
	}
	before := readFile("s/1.seen.csv")
	clx(t, "evaluate s/1.seen.csv -m RA --save-splits s").exits(exitFailure).says("input")
	if readFile("s/1.seen.csv") != before {
		t.Error("a split was saved over its own network")
	}
}

func TestEvaluateRefusesScoresAndLengthsThatItCannotUse(t *testing.T) {
	t.Chdir(t.TempDir())
	clx(t, "evaluate karate -k 5").exits(exitUsage).says("needs --each")
	clx(t, "evaluate karate --each -k 0").exits(exitUsage)
	clx(t, "evaluate karate --scores s.csv").exits(exitUsage).says("--scores needs --truth")
	writeFile("truth.txt", links("1-34"))
	for content, want := range map[string]string{
		"source,target\n1,34\n":                            "needs the columns source, target and score",
		"source,target,score\n1,34,2\n2,33,high\n":         "line 3",
		"method,source,target,score\nG,1,34,2\nH,1,34,1\n": "a second method",
	} {
		writeFile("s.csv", content)
		clx(t, "evaluate karate --truth truth.txt --scores s.csv").exits(exitFailure).says(want)
	}
}

func TestTheCurvesAreDrawnAsSVG(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("truth.txt", links("1-34 3-34"))
	writeFile("<b>&.csv", "source,target,score\n1,34,1\n")
	for flags, curves := range map[string]int{"": 2 * 3, "--each": 3} {
		clx(t, "evaluate karate -m RA --truth truth.txt --scores <b>&.csv -o c.svg "+flags).exits(exitSuccess)
		var picture struct {
			Lines []struct {
				Points string `xml:"points,attr"`
				Title  string `xml:"title"`
			} `xml:"polyline"`
		}
		const inLegend = 3
		err := xml.Unmarshal([]byte(readFile("c.svg")), &picture)
		if err != nil || len(picture.Lines) != curves+inLegend {
			t.Fatalf("%q: %v, with %d lines", flags, err, len(picture.Lines))
		}
		if own := picture.Lines[1]; (own.Title != "<b>&" && own.Title != "RA") || len(strings.Fields(own.Points)) < 20 {
			t.Errorf("%q: the second curve is %+v", flags, own)
		}
	}
}
