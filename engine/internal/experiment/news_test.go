package experiment

import (
	"testing"
	"time"

	"clx/engine/internal/scoring"
)

func TestTimeLeftFollowsEachMethodsPace(t *testing.T) {
	r := NewRunner(Plan[Standing]{Design: Design{Runs: 10}})
	r.Choose([]scoring.Method{{ID: "RA"}, {ID: "G"}, {ID: "H"}})
	*r.queues["RA"] = methodQueue{finished: 2, spent: 2 * time.Second}
	*r.queues["G"] = methodQueue{finished: 1, spent: 5 * time.Second}
	n := news[Standing]{runner: r, workers: 1}
	if got, want := n.timeLeft(), (TimeLeft{(8*1 + 9*5 + 10*3) * time.Second, true}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	r.queues["H"].refused = true
	if got, want := n.timeLeft(), (TimeLeft{(8*1 + 9*5) * time.Second, false}); got != want {
		t.Errorf("without H: got %v, want %v", got, want)
	}
}
