package cli

import (
	"slices"
	"strings"
	"testing"

	"clx/engine"
)

func TestNextIsAmongAllOnlyWhereThereAreTimes(t *testing.T) {
	timed := tempFile(t, "timed.csv", "source,target,year\na,b,2001\nb,c,2002\nc,d,2003\n")
	untimed := tempFile(t, "untimed.csv", "source,target\na,b\nb,c\nc,d\n")
	for file, want := range map[string]bool{timed: true, untimed: false} {
		for _, command := range []string{"explain FILE a c", "rank FILE -m all", "evaluate FILE --hide 0.4 --runs 1"} {
			r := clx(t, strings.Replace(command, "FILE", file, 1))
			if got := strings.Contains(r.out+r.err, engine.Next); got != want || r.status != 0 {
				t.Errorf("%s on %s names Next: %v\n%s", command, file, got, r.err)
			}
		}
	}
	for _, command := range []string{
		"rank karate -m G,Next", "explain karate 1 2 -m G,Next", "evaluate karate -m G,Next", "matrix karate -m G,Next",
		"restore karate --restore G,Next", "restore karate --remove Next", "export karate -m Next --format csv",
	} {
		if r := clx(t, command); r.status != 1 || !strings.Contains(r.err, "Next needs times") {
			t.Errorf("%s: status %d, %s", command, r.status, r.err)
		}
	}
}

func TestNextSeesFurtherThanBlendInTheMessages(t *testing.T) {
	got := decode[struct{ Methods []struct{ AUC float64 } }](
		clx(t, "evaluate messages --directed --future 0.2 -m Blend,Next --format json"))
	if got.Methods[1].AUC < max(0.8, got.Methods[0].AUC+0.1) {
		t.Errorf("AUCs %v", got.Methods)
	}
}

func TestExplainGivesTimesAndWhatDroveNext(t *testing.T) {
	file := tempFile(t, "timed.csv", "source,target,year\na,z,2001\nz,b,2003\na,z,2005\nb,y,2007\ny,a,2002\nz,y,2009\n")
	type meeting struct{ Node, Met string }
	type document struct {
		Drivers     []struct{ Effect float64 }
		NextDrivers []struct{ Effect float64 } `json:"next_drivers"`
		Times       struct {
			Source string `json:"source_last_active"`
			Target string `json:"target_last_active"`
			Common []meeting
		}
	}
	times := decode[document](clx(t, "explain "+file+" b a -m RA --format json")).Times
	if times.Source != "2007" || times.Target != "2005" ||
		!slices.Equal(times.Common, []meeting{{"y", "2007"}, {"z", "2003"}}) {
		t.Errorf("times = %+v", times)
	}
	if table := clx(t, "explain "+file+" a b -m RA").out; !strings.Contains(table, "2003  z had met both") ||
		!strings.Contains(table, "2005  a was last active") {
		t.Error(table)
	}
	got := decode[document](clx(t, "explain messages desk-90 desk-96 -m Next --format json"))
	if len(got.NextDrivers) < 2 || len(got.Drivers) > 0 {
		t.Errorf("got %+v", got)
	}
}
