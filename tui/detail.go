package tui

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
)

// pairDetail is what the tables do not already say about the cursor's pair.
type pairDetail struct {
	question
	pair      engine.Pair
	common    int
	some      []int                     // the first of the common neighbours
	standings map[string]report.Finding // under the methods whose rows lack the pair
}

const standingWidth = 18

// detailHeight does not depend on the pair, so that moving the cursor never moves the tables.
func detailHeight(area pane.Rect, methods int) int {
	perLine := max((area.W-4)/standingWidth, 1)
	return min((methods+perLine-1)/perLine, max(area.H/5, 1)) + 3
}

func (v *rankView) detailOf(pair engine.Pair) *pairDetail {
	if v.detail != nil && v.detail.pair == pair && v.detail.question == v.question() {
		return v.detail
	}
	return nil
}

// detailWork leaves alone the methods that are still ranking, since it would only wait for them.
func (v *rankView) detailWork() task {
	const mostNamed = 100
	cursor := v.cursorPair()
	if cursor == nil {
		return task{}
	}
	pair, q, analysis := *cursor, v.question(), v.study.analysis
	found := map[string]report.Finding{}
	if known := v.detailOf(pair); known != nil {
		maps.Copy(found, known.standings)
	}
	var unlisted []string
	for _, id := range v.methods.cheapFirst(v.methods.toggled()) {
		if l := v.listings[id]; l.answers(q, 0) && l.refusal == nil {
			if _, listed := l.rowOf[pair]; !listed {
				unlisted = append(unlisted, id)
			}
		}
	}
	return task{key: fmt.Sprint(q, pair, unlisted), run: func(ctx context.Context, deliver func(func())) error {
		common := analysis.Network().CommonNeighbours(pair)
		send := func() {
			d := &pairDetail{q, pair, len(common), slices.Clone(common[:min(len(common), mostNamed)]), maps.Clone(found)}
			deliver(func() { v.detail = d })
		}
		send()
		for _, id := range unlisted {
			if _, known := found[id]; known {
				continue
			}
			standing, err := analysis.Locate(ctx, id, q.scope, pair)
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if found[id] = (report.Finding{Standing: standing}); err != nil {
				found[id] = report.Finding{Refused: err.Error()}
			}
			send()
		}
		return nil
	}}
}

// finding is where a pair stands under a method, if that is known yet.
func (v *rankView) finding(id string, pair engine.Pair) (report.Finding, bool) {
	l := v.listings[id]
	if !l.answers(v.question(), 0) {
		return report.Finding{}, false
	}
	if l.refusal != nil {
		return report.Finding{Refused: l.refusal.Error()}, true
	}
	if standing, listed := l.standing(pair); listed {
		return report.Finding{Standing: standing}, true
	}
	if d := v.detailOf(pair); d != nil {
		finding, known := d.standings[id]
		return finding, known
	}
	return report.Finding{}, false
}

func (v *rankView) drawDetail(s surface, area pane.Rect) {
	pair := v.cursorPair()
	if pair == nil {
		s.prose(s.frame(area, box{title: "Pair", note: v.agreement()}), noPairYet, s.dim)
		return
	}
	inside := s.frame(area, box{title: v.pairName(*pair), note: v.agreement()}).Inset(1, 0)
	s.onClick(area, func() { v.actOnPair(choose) })
	standings, last := inside.CutBottom(1)
	v.drawStandings(s, standings, *pair)
	if d := v.detailOf(*pair); d != nil {
		s.Put(last, v.commonLine(d))
	}
}

// drawStandings gives each method a cell. Where there are too many, scores go before ranks do.
func (v *rankView) drawStandings(s surface, area pane.Rect, pair engine.Pair) {
	const widest = 28
	if area.Empty() {
		return
	}
	methods := v.methods.toggled()
	perLine := (len(methods) + area.H - 1) / area.H
	width := min(area.W/perLine, widest)
	for i, id := range methods {
		rank, score := v.standingTexts(id, pair)
		if text.Width(id+rank+score)+3 > width {
			score = ""
		}
		cell := pane.Rect{X: area.X + i%perLine*width, Y: area.Y + i/perLine, W: width, H: 1}
		s.Put(cell, joined(" ", s.heading(id), s.strong(rank), score))
	}
}

func (v *rankView) standingTexts(id string, pair engine.Pair) (rank, score string) {
	finding, known := v.finding(id, pair)
	switch {
	case !known:
		return "…", ""
	case finding.Refused != "":
		return "refused", ""
	case finding.Rank == 0 && finding.Beyond == 0:
		return "unranked", text.Score(finding.Score)
	case finding.Rank > 0 && !finding.Tied:
		rank = "#"
	}
	if rank += report.Rank(finding.Standing); finding.Shortlisted {
		rank += "*"
	}
	return rank, text.Score(finding.Score)
}

func (v *rankView) commonLine(d *pairDetail) string {
	if d.common == 0 {
		return v.dim("no common neighbours")
	}
	names := make([]string, len(d.some))
	for i, node := range d.some {
		names[i] = v.name(node)
	}
	if d.common > len(names) {
		names = append(names, "…")
	}
	return v.dim(text.Plural(d.common, "common neighbour")+": ") + strings.Join(names, ", ")
}

// agreement says how many of the active table's best pairs each other table shares.
func (v *rankView) agreement() string {
	if v.compared == nil || v.compared.question != v.question() {
		return ""
	}
	var shares []string
	most := 0
	for _, id := range v.methods.toggled() {
		if o, known := v.compared.overlaps[[2]string{v.active(), id}]; known && id != v.active() {
			shares, most = append(shares, fmt.Sprintf("%s %d", id, o.shared)), max(most, o.of)
		}
	}
	if len(shares) == 0 {
		return ""
	}
	return fmt.Sprintf("top %d shared with %s: %s", most, v.active(), strings.Join(shares, " · "))
}
