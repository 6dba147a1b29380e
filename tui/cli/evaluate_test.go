package cli

import (
	"regexp"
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
