package engine

import (
	"sync"
	"time"
)

// evaluationNews tells those who follow an evaluation how it stands.
type evaluationNews struct {
	evaluator *Evaluator
	workers   int
	update    func(*Evaluation)

	mu         sync.Mutex // held while telling, which may block, so the evaluator's lock must not be
	runsTold   int
	rowsTold   int
	quietUntil time.Time
}

// tell follows each attempt.
func (n *evaluationNews) tell() {
	n.mu.Lock()
	defer n.mu.Unlock()
	for onRun := n.evaluator.splitter.plan.OnRun; onRun != nil; {
		sofar := n.nextWholeRun()
		if sofar == nil {
			break
		}
		onRun(sofar)
	}
	if n.update == nil {
		return
	}
	if sofar := n.standing(); sofar != nil {
		n.update(sofar)
	}
}

// nextWholeRun is the result up to the first run not yet told, if every method has finished that run.
func (n *evaluationNews) nextWholeRun() *Evaluation {
	e := n.evaluator
	e.mu.Lock()
	defer e.mu.Unlock()
	ids := e.wantedIDs()
	for _, id := range ids {
		if !e.queues[id].refused && e.ledger.result(attempt{n.runsTold, id}) == nil {
			return nil
		}
	}
	if e.ledger.Runs[n.runsTold] == nil || e.ledger.refusedByAll(ids) != nil {
		return nil
	}
	n.runsTold++
	return e.ledger.evaluation(ids, n.runsTold)
}

// standing is the result so far. Summing up many runs takes time, so it is nil soon after the last one,
// unless a method has got its first result.
func (n *evaluationNews) standing() *Evaluation {
	const workPerSummary = 20
	e := n.evaluator
	e.mu.Lock()
	defer e.mu.Unlock()
	start, rows := time.Now(), 0
	for _, queue := range e.queues {
		rows += min(queue.finished, 1)
	}
	if rows == n.rowsTold && start.Before(n.quietUntil) {
		return nil
	}
	sofar := e.ledger.evaluation(e.wantedIDs(), e.ledger.Design.Runs)
	sofar.Left = n.timeLeft()
	n.rowsTold, n.quietUntil = rows, time.Now().Add(workPerSummary*time.Since(start))
	return sofar
}

// timeLeft expects each method to keep its pace. One that has not been timed is no cheaper than those that
// have, so it is given their mean pace.
func (n *evaluationNews) timeLeft() (left TimeLeft) {
	e := n.evaluator
	var paces time.Duration
	timed, untimedAttempts := 0, 0
	for _, info := range e.wanted {
		queue := e.queues[info.ID]
		if queue.refused {
			continue
		}
		attempts := -queue.finished
		for run := range e.ledger.Design.Runs {
			if e.owns(attempt{run, info.ID}) {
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
