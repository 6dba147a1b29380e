package cli

import (
	"strings"
	"testing"
	"time"

	"clx/engine"
)

func TestASlowEvaluationShowsEachRowOnceWithTheTimeLeft(t *testing.T) {
	var log strings.Builder
	early := newEarlyRows(newStatus(&log, 0), time.Hour)
	defer early.stop()
	ra := engine.MethodEvaluation{Method: "RA", Runs: 1, Precision: engine.Measure{Mean: 0.25}}
	g := engine.MethodEvaluation{Method: "G"}
	early.update(&engine.Evaluation{Methods: []engine.MethodEvaluation{g, ra}})
	if log.Len() > 0 {
		t.Errorf("before the delay: %q", log.String())
	}
	early.due = true
	left := engine.TimeLeft{Duration: 42 * time.Second, AtLeast: true}
	early.update(&engine.Evaluation{Methods: []engine.MethodEvaluation{g, ra}, Left: left})
	g.Runs, ra.Runs, ra.Precision.Mean = 1, 2, 0.5
	early.update(&engine.Evaluation{
		Methods: []engine.MethodEvaluation{g, ra}, Left: engine.TimeLeft{Duration: 3 * time.Minute},
	})
	lines := strings.Split(strings.TrimSpace(log.String()), "\n")
	if len(lines) != 2 || !strings.HasPrefix(lines[0], "so far: RA      precision 0.250") ||
		!strings.HasSuffix(lines[0], "at least 42 s left") || !strings.HasSuffix(lines[1], "about 3 min left") {
		t.Errorf("got %q", lines)
	}
}
