package cli

import (
	"fmt"
	"strings"
	"sync"
	"time"

	"clx/engine"
	"clx/tui/internal/report"
)

// earlyRowsDelay keeps an evaluation that is over in a moment from saying everything twice.
const earlyRowsDelay = time.Second

// earlyRows shows each method's first result on standard error while a slow evaluation goes on.
// The lines stay, so that a batch job's log has them, as does a user who has seen enough and interrupts.
type earlyRows struct {
	status *status
	timer  *time.Timer

	mu     sync.Mutex
	due    bool
	latest *engine.Evaluation
	shown  map[string]bool
}

// newEarlyRows starts showing rows after a delay, or never if that is zero.
func newEarlyRows(s *status, delay time.Duration) *earlyRows {
	r := &earlyRows{status: s, shown: map[string]bool{}}
	r.timer = time.AfterFunc(delay, func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.due = delay > 0
		r.show()
	})
	return r
}

func (r *earlyRows) update(sofar *engine.Evaluation) {
	r.status.expect(sofar.Left)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.latest = sofar
	r.show()
}

func (r *earlyRows) show() {
	if !r.due || r.latest == nil {
		return
	}
	for _, m := range r.latest.Methods {
		if m.Runs > 0 && !r.shown[m.Method] {
			r.shown[m.Method] = true
			r.status.say("so far: ", earlyRow(m, r.latest))
		}
	}
}

func earlyRow(m engine.MethodEvaluation, e *engine.Evaluation) string {
	cells := []string{fmt.Sprintf("%-6s", m.Method)}
	for _, column := range report.MeasureColumns(e) {
		if column.Leading {
			cells = append(cells, column.Heading+" "+column.Figure(m))
		}
	}
	return strings.TrimSpace(strings.Join(append(cells, report.TimeLeft(e.Left, 0)), "  "))
}

// stop shows no more.
func (r *earlyRows) stop() {
	r.timer.Stop()
	r.mu.Lock()
	defer r.mu.Unlock()
	r.latest = nil
}
