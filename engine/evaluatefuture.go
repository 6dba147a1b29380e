package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/graph"
	"clx/engine/internal/words"
)

// seekFuture shows the methods the records before a cut, and plans a single run that looks for the pairs
// first linked at or after it, among the nodes seen before it.
func (s *splitter) seekFuture() error {
	whole := s.whole.network
	switch {
	case s.plan.Truth != nil:
		return errors.New("an evaluation looks either for the links of another network or for those of the " +
			"future, not both")
	case !(s.plan.Future > 0 && s.plan.Future < 1):
		return fmt.Errorf("the share of records that make the future must lie between 0 and 1, not %v", s.plan.Future)
	}
	if err := whole.CheckTimes(); err != nil {
		return fmt.Errorf("testing against the future needs times: %w", err)
	}
	var times []float64
	undated := map[graph.Triple]bool{} // nobody knows when these were first linked
	for r := range whole.Records() {
		if math.IsNaN(r.Time) {
			for _, link := range s.linksIn(r) {
				undated[link] = true
			}
		} else {
			times = append(times, r.Time)
		}
	}
	cut, earlier, err := whole.futureCut(times, s.plan.Future)
	if err != nil {
		return err
	}
	past, err := whole.before(cut)
	if err != nil {
		return err
	}
	if s.analysis, err = NewAnalysis(past, s.whole.options); err != nil {
		return err
	}
	s.design.Cut = whole.FormatTime(cut)
	links, _ := s.linksOf(whole, func(row int) bool { return whole.rows.times.Values[row] >= cut }, undated)
	left := s.seek(links)
	if len(s.sought) == left.unlistable {
		return fmt.Errorf("no two nodes that were seen before %s are first linked from then on, "+
			"so there is nothing to look for; give the future a larger share", s.design.Cut)
	}
	s.note("The methods see the %s before %s: %s and %s.", english.Plural(earlier, "record", ""), s.design.Cut,
		english.Plural(past.NumNodes(), "node", ""), english.Plural(s.analysis.numLinks(), "link", ""))
	if left.strangers > 0 {
		s.note("Left out: %s with a node that had not yet appeared.", english.Plural(left.strangers, "later link", ""))
	}
	s.noteUnlistable(left)
	if left.unchosen > 0 {
		s.note("Left out: %s dismissed or outside the chosen sets.", english.Plural(left.unchosen, "later link", ""))
	}
	if len(undated) > 0 {
		s.note("Records without a time are not shown to the methods, and their pairs (%s) are not looked for.",
			words.Number(len(undated)))
	}
	return nil
}

// futureCut is the time of record ⌊(1 − share)·N⌋ of the N in order, counted from 0, and how many lie before it.
func (n *Network) futureCut(times []float64, share float64) (cut float64, earlier int, err error) {
	if len(times) == 0 {
		return 0, 0, errors.New("no link has a time, so there is no future to test against")
	}
	slices.Sort(times)
	const rounding = 1e-12 // or (1 − 0.9)·10 would fall short of 1
	cut = times[min(int((1-share+rounding)*float64(len(times))), len(times)-1)]
	earlier, _ = slices.BinarySearch(times, cut)
	switch {
	case times[0] == times[len(times)-1]:
		err = fmt.Errorf("every link has the same time, %s, so there is no future to test against", n.FormatTime(cut))
	case earlier == 0:
		err = fmt.Errorf("no link is older than the cut at %s, so the methods would see nothing; "+
			"give the future a smaller share", n.FormatTime(cut))
	}
	return cut, earlier, err
}
