package cli

import (
	"fmt"
	"strings"
	"testing"
)

func TestInfoEstimatesUnseenLinksOnlyFromRecordsThatRepeat(t *testing.T) {
	type info struct {
		Unseen *int `json:"unseen_links"`
	}
	var rows strings.Builder
	for i, count := range []int{1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 7} {
		fmt.Fprintf(&rows, "Ann,n%d,%d\n", i, count)
	}
	counts, amounts := "source,target,count\n"+rows.String(), "source,target,amount\n"+rows.String()
	if got := decode[info](piped(t, counts, "info - --format json")).Unseen; got == nil || *got != 8*7/(2*4) {
		t.Errorf("eight links seen once and three twice leave %v unseen", got)
	}
	piped(t, counts, "info -").prints("about 7 or more, if the records are a random sample")
	for _, r := range []result{piped(t, amounts, "info - --weight amount --format json"), clx(t, "info florentine --format json")} {
		if got := decode[info](r).Unseen; got != nil {
			t.Errorf("an estimate of %d without repeated records", *got)
		}
	}
	piped(t, amounts, "rank - --weight amount --missing records").exits(1).says("amounts")
}

func TestTheAccountOfTheLossReachesEveryCommand(t *testing.T) {
	clx(t, "rank florentine --missing ra --missing-share 20% -k 3").
		prints("Blend's scores are chances, if the strongest 20% of links by RA were removed.")
	clx(t, "rank florentine -m RA --missing G").exits(2).says("--missing counts only for Blend")
	clx(t, "rank florentine --missing lost").exits(2).says("random, records, strongest")
	got := decode[struct {
		Runs, Hidden int
		Verdict      []string
	}](clx(t, "evaluate lesmis -m G,RA --missing G --missing-share 0.05 --format json"))
	if verdict := strings.Join(got.Verdict, " "); got.Runs != 1 || got.Hidden != 13 ||
		!strings.Contains(verdict, "links removed as the strongest by G") {
		t.Errorf("hiding a twentieth of 254 links by G: %+v", got)
	}
}
