package experiment

import (
	"sync"
	"time"
)

// TimeLeft is how much longer an evaluation should take, judged by its work so far.
type TimeLeft struct {
	Duration time.Duration
	AtLeast  bool // some dearer methods have yet to be timed
}

// news tells those who follow an evaluation how it stands.
type news[Summary any] struct {
	runner  *Runner[Summary]
	workers int
	update  func(Summary)

	mu         sync.Mutex // serialises the callbacks; they may block, so the runner's lock is not held for them
	runsTold   int
	rowsTold   int
	quietUntil time.Time
}

// tell is called after each attempt, and passes on whatever is new.
func (n *news[Summary]) tell() {
	n.mu.Lock()
	defer n.mu.Unlock()
	for onRun := n.runner.plan.OnRun; onRun != nil; {
		sofar, ok := n.nextWholeRun()
		if !ok {
			break
		}
		onRun(sofar)
	}
	if n.update == nil {
		return
	}
	if sofar, ok := n.standing(); ok {
		n.update(sofar)
	}
}

// nextWholeRun is the result up to the first run not yet told, if every method has finished that run.
func (n *news[Summary]) nextWholeRun() (sofar Summary, ok bool) {
	r := n.runner
	r.mu.Lock()
	defer r.mu.Unlock()
	ids := r.wantedIDs()
	for _, id := range ids {
		if !r.queues[id].refused && r.ledger.result(attempt{n.runsTold, id}) == nil {
			return sofar, false
		}
	}
	if r.ledger.Runs[n.runsTold] == nil || r.ledger.whole(ids).refusedByAll() != nil {
		return sofar, false
	}
	n.runsTold++
	return r.plan.Summarise(Standing{Ledger: r.ledger, Methods: ids, End: n.runsTold}), true
}

// standing is the result so far. Summing up many runs takes time, so there is none soon after the last,
// unless a method has got its first result.
func (n *news[Summary]) standing() (sofar Summary, ok bool) {
	const workPerSummary = 20
	r := n.runner
	r.mu.Lock()
	defer r.mu.Unlock()
	start, rows := time.Now(), 0
	for _, queue := range r.queues {
		rows += min(queue.finished, 1)
	}
	if rows == n.rowsTold && start.Before(n.quietUntil) {
		return sofar, false
	}
	standing := r.ledger.whole(r.wantedIDs())
	standing.Left = n.timeLeft()
	sofar = r.plan.Summarise(standing)
	n.rowsTold, n.quietUntil = rows, time.Now().Add(workPerSummary*time.Since(start))
	return sofar, true
}

// timeLeft expects each method to keep its pace. One that has not been timed is no cheaper than those that
// have, so it is given their mean pace.
func (n *news[Summary]) timeLeft() (left TimeLeft) {
	r := n.runner
	var paces time.Duration
	timed, untimedAttempts := 0, 0
	for _, info := range r.wanted {
		queue := r.queues[info.ID]
		if queue.refused {
			continue
		}
		attempts := -queue.finished
		for run := range r.ledger.Design.Runs {
			if r.owns(attempt{run, info.ID}) {
				attempts++
			}
		}
		if queue.finished == 0 {
			untimedAttempts += attempts
			continue
		}
		pace := queue.spent / time.Duration(queue.finished)
		left.Duration += pace * time.Duration(attempts)
		paces, timed = paces+pace, timed+1
	}
	if timed > 0 {
		left.Duration += paces / time.Duration(timed) * time.Duration(untimedAttempts)
	}
	return TimeLeft{left.Duration / time.Duration(n.workers), untimedAttempts > 0}
}
