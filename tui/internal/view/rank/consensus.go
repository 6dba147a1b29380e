package rank

import (
	"fmt"
	"math"

	"clx/engine"
	"clx/tui/internal/keys"
	"clx/tui/internal/pairtable"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

const fusedRankWidth = 6

func (v *View) fusedRows() []fusedRow {
	switch {
	case v.compared == nil:
		return nil
	case v.fusion == showDisputed:
		return v.compared.disputed
	}
	return v.compared.consensus
}

// drawConsensus draws the fused ranking, with each pair's rank under as many methods as fit.
func (v *View) drawConsensus(s widget.Surface, area pane.Rect) {
	rows := v.fusedRows()
	from, to := v.cursor.Show(area.H-3, len(rows))
	inside := s.Frame(area, v.consensusBox(s.Focused))
	if len(rows) == 0 {
		if v.comparisonIsCurrent() {
			s.Prose(inside, "No method that is on ranks any pair here.", s.Plain)
		} else {
			s.Waiting(inside, v.host.Status(work.Results))
		}
		return
	}
	var pairs []engine.Triple
	for _, row := range rows[from:to] {
		pairs = append(pairs, row.Triple())
	}
	rankWidth, cell := len(pairtable.RankLabel(len(rows), true)), max(fusedRankWidth, len(text.Count(int64(v.depth)))+2)
	names, methods := pairtable.MeasureNames(v.host.Study(), v.scope, pairs), v.compared.methods
	spreadWidth := cell + 2
	room := inside.W - rankWidth - 3 - spreadWidth
	methods = methods[:min(len(methods), max(room-min(names.Tight,
		2*v.host.Study().NameWidth+3+v.host.Study().KindWidth), 0)/cell)]
	names.Width = min(room-cell*len(methods), names.Aligned+2)

	header := s.Dim(text.Spaces(rankWidth+2) + text.Fit("pair", names.Width))
	for _, id := range methods {
		header += s.MethodPen(id)(text.FitRight(id, cell))
	}
	s.Put(inside, header+s.Dim(text.FitRight("spread", spreadWidth)))
	for i := from; i < to; i++ {
		line := text.FitRight(pairtable.RankLabel(rows[i].row, rows[i].Tied), rankWidth) + " " +
			names.Fit(rows[i].Triple())
		for m := range methods {
			rank := "–"
			if rows[i].Ranks[m] > 0 {
				rank = text.Count(int64(rows[i].Ranks[m]))
			}
			line += text.FitRight(rank, cell)
		}
		line += text.FitRight(spread(rows[i]), spreadWidth)
		if spare := min(inside.W-text.Width(line)-4, widget.WidestBar); spare > 2 {
			line += " " + widget.Bar(math.Log(rows[i].Disagreement)/math.Log(float64(v.depth+1)), spare)
		}
		hasCursor := i == min(v.cursor.At, len(rows)-1)
		s.Row(inside.Line(1+i-from), line, hasCursor, s.Plain, func() {
			v.cursor.At = i
			if hasCursor {
				v.actOnPair(keys.Choose)
			}
		})
	}
}

func (v *View) consensusBox(focused bool) widget.Box {
	b := widget.Box{Title: "Consensus", Focused: focused}
	if v.fusion == showDisputed {
		b.Title = "Where the methods disagree most"
	}
	if n := v.length(); n > 0 {
		b.Count = text.Count(int64(min(v.cursor.At+1, n))) + " of " + text.Count(int64(n))
		b.Note = "– is past a method's first " + text.Count(int64(v.depth))
		if v.compared.shortlisted {
			b.Note = "partly from a shortlist · " + b.Note
		}
		if !v.comparisonIsCurrent() {
			b.Note = "not up to date"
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
