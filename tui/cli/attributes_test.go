package cli

import (
	"fmt"
	"strings"
	"testing"
)

// staff is a ring of twelve in two teams, and Zed, who has no links. The ring runs through one team and then
// the other.
func staff(t *testing.T) string {
	var ring, table strings.Builder
	table.WriteString("id,team,age,Degree,x,badge\nZed,legal,60,0,0.5,b99\n")
	for i := range 12 {
		fmt.Fprintf(&ring, "p%d p%d\n", i, (i+1)%12)
		fmt.Fprintf(&table, "p%d,%s,%d,2,%d.5,b%d\n", i, []string{"sales", "legal"}[i/6], 20+2*i, i, i)
	}
	return tempFile(t, "ring.txt", ring.String()) + " --nodes " + tempFile(t, "staff.csv", table.String())
}

func TestAlikeSpeaksForANodeWithoutLinks(t *testing.T) {
	network := staff(t)
	r := clx(t, "rank "+network+" -m Alike --node Zed -k 1 --format csv").
		says("left out unless named: Degree, x.", "only identify the nodes are left out unless named: badge.")
	// p11 is in Zed's team, and 18 years younger where the ages span 40.
	if scores := r.scores(); !near(scores["Alike Zed p11"], (1+(1-18.0/40))/2, 1e-9) {
		t.Errorf("scores = %v", scores)
	}
	clx(t, "explain "+network+" Zed p11 -m Alike").prints("team: both legal", "age: 45% of its range apart")
	clx(t, "explain "+network+" Zed p11 -m Alike --attributes team --format json").
		prints(`"alike_shares"`, `"feature": "team: both legal"`)
}

func TestAttributesAreOfferedWarnedOfAndRefused(t *testing.T) {
	network := staff(t)
	clx(t, "rank "+network+" -m Blend -k 1").says("attributes (team, age)", "add --attributes all")
	if r := clx(t, "rank "+network+" -m RA -k 1"); strings.Contains(r.out+r.err, "--attributes") {
		t.Errorf("RA was offered attributes: %s", r.err)
	}
	clx(t, "evaluate "+network+" -m Alike --attributes degree,TEAM --runs 1 --format csv").
		says("are in use: Degree.", "leak hidden links")
	clx(t, "rank "+network+" -m Blend --attributes team,agee").exits(exitFailure).
		says(`--attributes cannot be used: there is no attribute named "agee"; did you mean "age"?`,
			"team, age, Degree, x, badge")
	clx(t, "rank karate -m Blend --attributes all").exits(exitFailure).says("the nodes have no attributes")
	clx(t, "rank karate -m Alike").exits(exitFailure).says("Alike needs node attributes")
	for _, command := range []string{"rank", "matrix", "restore", "evaluate -m RA", "export --format gml"} {
		clx(t, command+" "+network+" --attributes all").exits(exitUsage).says("--attributes counts only for Blend")
	}
}
