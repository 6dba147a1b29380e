package tui

import (
	"fmt"
	"math"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
)

const fusedRankWidth = 6

func (v *rankView) fusedRows() []fusedRow {
	switch {
	case v.compared == nil:
		return nil
	case v.fusion == showDisputed:
		return v.compared.disputed
	}
	return v.compared.consensus
}

// drawConsensus draws the fused ranking, with each pair's rank under as many methods as fit.
func (v *rankView) drawConsensus(s surface, area pane.Rect) {
	rows := v.fusedRows()
	from, to := v.cursor.Show(area.H-3, len(rows))
	inside := s.frame(area, v.consensusBox(s.focused))
	if len(rows) == 0 {
		if v.comparisonIsCurrent() {
			s.prose(inside, "No method that is on ranks any pair here.", s.plain)
		} else {
			s.waiting(inside, v.lanes.main)
		}
		return
	}
	var pairs []engine.Pair
	for _, row := range rows[from:to] {
		pairs = append(pairs, row.Pair)
	}
	rankWidth, cell := len(rankLabel(len(rows), true)), max(fusedRankWidth, len(text.Count(int64(v.depth)))+2)
	names, methods := measureNames(v.study.network, v.scope, pairs), v.compared.methods
	spreadWidth := cell + 2
	room := inside.W - rankWidth - 3 - spreadWidth
	methods = methods[:min(len(methods), max(room-min(names.tight, 2*v.study.nameWidth+3), 0)/cell)]
	names.width = min(room-cell*len(methods), names.aligned+2)

	header := text.Spaces(rankWidth+2) + text.Fit("pair", names.width)
	for _, id := range methods {
		header += text.FitRight(id, cell)
	}
	s.Put(inside, s.dim(header+text.FitRight("spread", spreadWidth)))
	for i := from; i < to; i++ {
		line := text.FitRight(rankLabel(rows[i].row, rows[i].Tied), rankWidth) + " " + names.fit(rows[i].Pair)
		for m := range methods {
			rank := "–"
			if rows[i].Ranks[m] > 0 {
				rank = text.Count(int64(rows[i].Ranks[m]))
			}
			line += text.FitRight(rank, cell)
		}
		line += text.FitRight(spread(rows[i]), spreadWidth)
		if spare := min(inside.W-text.Width(line)-4, widestBar); spare > 2 {
			line += " " + bar(math.Log(rows[i].Disagreement)/math.Log(float64(v.depth+1)), spare)
		}
		hasCursor := i == min(v.cursor.At, len(rows)-1)
		s.row(inside.Line(1+i-from), line, hasCursor, s.plain, func() {
			if v.cursor.At = i; hasCursor {
				v.actOnPair(choose)
			}
		})
	}
}

func (v *rankView) consensusBox(focused bool) box {
	b := box{title: "Consensus", focused: focused}
	if v.fusion == showDisputed {
		b.title = "Where the methods disagree most"
	}
	if n := v.length(); n > 0 {
		b.count = text.Count(int64(min(v.cursor.At+1, n))) + " of " + text.Count(int64(n))
		b.note = "– is past a method's first " + text.Count(int64(v.depth))
		if v.compared.shortlisted {
			b.note = "partly from a shortlist · " + b.note
		}
		if !v.comparisonIsCurrent() {
			b.note = "not up to date"
		}
	}
	return b
}

// spread is only a lower bound where a method's rows end before the pair.
func spread(row fusedRow) string {
	figure := fmt.Sprintf("%.1f×", row.Disagreement)
	if row.Disagreement >= 10 {
		figure = fmt.Sprintf("%d×", int(row.Disagreement))
	}
	for _, rank := range row.Ranks {
		if rank == 0 {
			return ">" + figure
		}
	}
	return figure
}
