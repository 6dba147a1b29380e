package experiment

import (
	"errors"
	"maps"
	"slices"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/graph"
)

// Ledger holds an evaluation's results by run and method. All that is reported follows from it, whatever
// order it was filled in and by however many machines. Part files hold it as JSON.
type Ledger struct {
	Design Design             `json:"design"`
	Runs   map[int]*runRecord `json:"runs"`
}

// Design is what all runs of an evaluation have in common.
type Design struct {
	Runs       int      `json:"runs"`
	Hidden     int      `json:"hidden"`
	Candidates int64    `json:"candidates"`
	DrawnFrom  int      `json:"drawn_from"`          // the links that take turns at being hidden, if any do
	Cut        string   `json:"cut,omitempty"`       // where the future begins, if that is what is looked for
	K          int      `json:"k,omitempty"`         // where each node's list is judged, its length
	Loss       string   `json:"loss,omitempty"`      // a sentence on how the links were hidden, if they were
	TwoSided   bool     `json:"two_sided,omitempty"` // links only join two sides, yet pairs within a side are candidates
	Notes      []string `json:"notes"`
}

// Chance is the precision of guessing.
func (d Design) Chance() float64 { return float64(d.Hidden) / float64(d.Candidates) }

type runRecord struct {
	Hidden  [][2]int32                  `json:"hidden"`
	Results map[string]*accuracy.Result `json:"results"` // by method
}

// attempt is one method's work on one run.
type attempt struct {
	run    int
	method string
}

func newLedger(design Design) Ledger { return Ledger{design, map[int]*runRecord{}} }

func (l Ledger) record(at attempt, hidden []graph.Pair, result *accuracy.Result) {
	if l.Runs[at.run] == nil {
		record := &runRecord{Results: map[string]*accuracy.Result{}}
		for _, p := range hidden {
			record.Hidden = append(record.Hidden, [2]int32{p.U, p.V})
		}
		l.Runs[at.run] = record
	}
	l.Runs[at.run].Results[at.method] = result
}

// result is nil until the attempt has been made.
func (l Ledger) result(at attempt) *accuracy.Result {
	if record := l.Runs[at.run]; record != nil {
		return record.Results[at.method]
	}
	return nil
}

// Standing is some methods' results in an evaluation's first runs.
type Standing struct {
	Ledger
	Methods []string // in the order asked for
	End     int      // the runs before this one count
	Left    TimeLeft
}

// runs lists, in order, the runs that count and have a result.
func (s Standing) runs() []int {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(s.Runs)), func(run int) bool { return run >= s.End })
}

// Results lists a method's results in the order of the runs. One refusal voids them all.
func (s Standing) Results(id string) (results []*accuracy.Result, refusal string) {
	for _, run := range s.runs() {
		result := s.result(attempt{run, id})
		switch {
		case result == nil:
		case result.Refused != "":
			return nil, result.Refused
		default:
			results = append(results, result)
		}
	}
	return results, ""
}

// distinctLinks lists the hidden links of all runs once, and by run the position there of each of its own.
func (s Standing) distinctLinks() (links []graph.Pair, positions map[int][]int) {
	known := map[[2]int32]int{}
	positions = map[int][]int{}
	for _, run := range s.runs() {
		for _, ends := range s.Runs[run].Hidden {
			position, ok := known[ends]
			if !ok {
				position = len(links)
				known[ends], links = position, append(links, graph.Pair{U: ends[0], V: ends[1]})
			}
			positions[run] = append(positions[run], position)
		}
	}
	return links, positions
}

// whole is the standing over all the runs.
func (l Ledger) whole(ids []string) Standing {
	return Standing{Ledger: l, Methods: ids, End: l.Design.Runs}
}

// refusedByAll is nil if any of the methods is able to run.
func (s Standing) refusedByAll() error {
	var refusals []error
	for _, id := range s.Methods {
		_, refusal := s.Results(id)
		if refusal == "" {
			return nil
		}
		refusals = append(refusals, errors.New(refusal))
	}
	return errors.Join(refusals...)
}
