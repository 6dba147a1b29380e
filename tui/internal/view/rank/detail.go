package rank

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/listing"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// pairDetail is what the tables do not already say about the cursor's pair.
type pairDetail struct {
	listing.Key
	pair            engine.Triple
	records         string // those behind a doubtful link
	common          int
	some            []int                     // the first of the common neighbours
	paths           engine.Paths              // the shortest, if there is no common neighbour
	report.Activity                           // of the ends, and of those neighbours
	standings       map[string]report.Finding // under the methods whose rows lack the pair
}

const standingWidth = 18

// detailHeight does not depend on the pair, so that moving the cursor never moves the tables.
func detailHeight(area pane.Rect, methods int) int {
	perLine := max((area.W-4)/standingWidth, 1)
	return min((methods+perLine-1)/perLine, max(area.H/5, 1)) + sentenceLines(area) + 2
}

// sentenceLines leaves a low window only the half of the sentence that the tables do not say.
func sentenceLines(area pane.Rect) int {
	const lowest = 12
	return min(area.H/lowest+1, 2)
}

func (v *View) detailOf(pair engine.Triple) *pairDetail {
	if v.detail != nil && v.detail.pair == pair && v.detail.Key == v.question() {
		return v.detail
	}
	return nil
}

// A locating finds where a pair stands under a method, or without one its common neighbours.
type locating struct {
	listing.Key
	pair   engine.Triple
	method string
}

// detailTasks leave alone the methods that are still ranking, since they would only wait for them.
func (v *View) detailTasks() []work.Task {
	pair := v.cursorPair()
	if pair == nil {
		return nil
	}
	detail := v.detailOf(*pair)
	if detail == nil {
		return []work.Task{v.neighboursTask(*pair)}
	}
	var tasks []work.Task
	for _, id := range v.host.Methods().CheapFirst(v.host.Methods().Toggled()) {
		if _, known := v.finding(id, *pair); !known && v.listings[id].Answers(v.question(), 0) {
			tasks = append(tasks, v.standingTask(detail, id))
		}
	}
	return tasks
}

func (v *View) neighboursTask(pair engine.Triple) work.Task {
	const mostNamed = 100
	analysis := v.host.Study().Analysis
	q, network, directed := v.question(), v.host.Study().Network, v.host.Study().Options.Directed
	run := func(_ context.Context, deliver work.Deliver) (err error) {
		common := network.CommonNeighbours(pair.Pair)
		if directed {
			common = slices.DeleteFunc(common, func(z int) bool {
				return !network.LinksTo(pair.A, z) || !network.LinksTo(z, pair.B)
			})
		}
		detail := &pairDetail{Key: q, pair: pair, common: len(common), standings: map[string]report.Finding{}}
		detail.some = slices.Clone(common[:min(len(common), mostNamed)])
		detail.Activity = report.ActivityOf(network, pair.Pair, detail.some)
		if q.Scope.Doubtful {
			step := report.StepsOf(network, []engine.Pair{pair.Pair}, directed)[0].OfKind(pair.Kind)
			detail.records = text.Clean(report.Cite(network, step.Records))
		}
		if len(common) == 0 {
			detail.paths, err = analysis.PathsAround(pair.Pair, 2) // enough to tell one from several
		}
		deliver(func() { v.detail = detail })
		return err
	}
	return work.Task{ID: work.IDOf(locating{Key: q, pair: pair}), Run: run}
}

func (v *View) standingTask(detail *pairDetail, method string) work.Task {
	asked, analysis := locating{detail.Key, detail.pair, method}, v.host.Study().Analysis
	run := func(ctx context.Context, deliver work.Deliver) error {
		var finding report.Finding
		ofKind, err := analysis.OfKind(asked.pair.Kind)
		if err == nil {
			finding.Standing, err = ofKind.Locate(ctx, method, asked.Scope, asked.pair.Pair)
		}
		if err != nil {
			finding = report.Finding{Refused: err.Error()}
		}
		deliver(func() { detail.standings[method] = finding })
		return nil
	}
	return work.Task{ID: work.IDOf(asked), Run: run}
}

// finding is where a pair stands under a method, if that is known yet.
func (v *View) finding(id string, pair engine.Triple) (report.Finding, bool) {
	l := v.listings[id]
	if !l.Answers(v.question(), 0) {
		return report.Finding{}, false
	}
	if l.Refusal != nil {
		return report.Finding{Refused: l.Refusal.Error()}, true
	}
	if standing, listed := l.Standing(pair); listed {
		return report.Finding{Standing: standing}, true
	}
	if d := v.detailOf(pair); d != nil {
		finding, known := d.standings[id]
		return finding, known
	}
	return report.Finding{}, false
}

func (v *View) drawDetail(s widget.Surface, l layout) {
	area, pair := l.detail, v.cursorPair()
	if pair == nil {
		s.Prose(s.Frame(area, widget.Box{Title: "Pair", Note: v.agreement()}), app.NoPair, s.Dim)
		return
	}
	title := titleOf(v.host.Study(), *pair, area.Inset(2, 0).W)
	inside := s.Frame(area, widget.Box{Title: title, Note: cmp.Or(v.assumption(), v.agreement())}).Inset(1, 0)
	s.OnClick(area, func() { v.actOnPair(keys.Choose) })
	inside, facts := inside.CutBottom(l.facts)
	s.Put(facts, v.facts(s.Theme, *pair)...)
	sentence, standings := inside.CutTop(l.sentence)
	claim, grounds := sentence.CutBottom(1)
	s.Put(claim, v.claim(s.Theme, *pair, claim.W))
	v.drawStandings(s, standings, *pair)
	if d := v.detailOf(*pair); d != nil {
		s.Put(grounds, v.grounds(s.Theme, d, grounds.W, claim.Empty()))
	}
}

// drawStandings gives each method a cell. Where there are too many, scores go before ranks do.
func (v *View) drawStandings(s widget.Surface, area pane.Rect, pair engine.Triple) {
	const widest = 28
	if area.Empty() {
		return
	}
	methods := v.host.Methods().Toggled()
	perLine := (len(methods) + area.H - 1) / area.H
	width := min(area.W/perLine, widest)
	for i, id := range methods {
		rank, score := v.standingTexts(id, pair)
		if text.Width(id+rank+score)+3 > width {
			score = ""
		}
		cell := pane.Rect{X: area.X + i%perLine*width, Y: area.Y + i/perLine, W: width, H: 1}
		s.Put(cell, text.Joined(" ", s.MethodPen(id)(id), s.Strong(rank), score))
	}
}

func (v *View) standingTexts(id string, pair engine.Triple) (rank, score string) {
	finding, known := v.finding(id, pair)
	score = text.ScoreOrCount(finding.Score)
	if l := v.listings[id]; l.Relative() {
		score = text.Percent(l.ShareOfBest(finding.Score)) + " of best"
	}
	switch {
	case !known:
		return "…", ""
	case finding.Refused != "":
		return "refused", ""
	case finding.Rank == 0 && finding.Beyond == 0:
		return "unranked", score
	case finding.Rank > 0 && !finding.Tied:
		rank = "#"
	}
	rank += report.Rank(finding.Standing)
	if finding.Shortlisted {
		rank += "*"
	}
	return rank, score
}

// agreement says how many of the active table's best pairs each other table shares.
func (v *View) agreement() string {
	if v.compared == nil || v.compared.Key != v.question() {
		return ""
	}
	var shares []string
	most := 0
	for _, id := range v.host.Methods().Toggled() {
		if o, known := v.compared.overlaps[[2]string{v.active(), id}]; known && id != v.active() {
			shares, most = append(shares, fmt.Sprintf("%s %d", id, o.shared)), max(most, o.of)
		}
	}
	if len(shares) == 0 {
		return ""
	}
	return fmt.Sprintf("top %d shared with %s: %s", most, v.active(), strings.Join(shares, " · "))
}

// assumption says what the active method's scores assume, if they are chances.
func (v *View) assumption() string {
	if l := v.listings[v.active()]; l != nil && l.Ranking.Assumes != "" {
		return "chances, " + l.Ranking.Assumes
	}
	return ""
}
