package leads

import (
	"fmt"
	"strings"

	"clx/tui/internal/casefile"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

func (v *View) Draw(s widget.Surface, area pane.Rect) {
	const fewestRows, detailLines, outlookLines = 5, 4, 5
	v.cursor.Move(0, v.length()) // the last lead may have been removed
	records := v.records()
	if area.H >= fewestRows+outlookLines {
		var below pane.Rect
		area, below = area.CutBottom(outlookLines)
		v.drawOutlook(s, below)
	}
	if area.H >= fewestRows+detailLines+3 {
		var below pane.Rect
		area, below = area.CutBottom(min(max(len(records), 1)+2, area.H-fewestRows-detailLines))
		drawRecords(s, below, records)
	}
	if area.H >= fewestRows+detailLines {
		var below pane.Rect
		area, below = area.CutBottom(detailLines)
		drawDetail(s, below, v.leadAt(v.cursor.At))
	}
	v.drawList(s, area)
}

func (v *View) drawList(s widget.Surface, area pane.Rect) {
	from, to := v.cursor.Show(area.H-2, v.length())
	count := fmt.Sprintf("%d of %d", v.cursor.At+1, v.length())
	inside := s.Frame(area, widget.Box{Title: "Leads", Note: v.tally(), Count: count, Focused: s.Focused})
	s.OnWheel(area, &v.cursor, v.length())
	var pairs []casefile.Ends
	pairWidth, widest := 0, inside.W-len(casefile.Confirmed)-3
	for row := from; row < to; row++ {
		lead := v.leadAt(row)
		if lead.Note != "" || lead.Fate != "" {
			widest = inside.W * 3 / 5
		}
		pairs, pairWidth = append(pairs, lead.Ends), max(pairWidth, text.Width(s.Spell(lead.PairName())))
	}
	pairWidth = min(pairWidth, widest)
	names := casefile.ShortPairNames(pairWidth, pairs...)
	pens := map[casefile.Status]widget.Pen{
		casefile.Confirmed: s.Good, casefile.Dismissed: s.Dim, casefile.Open: s.Plain,
		casefile.SameNode: s.Plain, casefile.Distinct: s.Dim,
	}
	for row := from; row < to; row++ {
		lead := v.leadAt(row)
		pen, remark := pens[lead.Status], text.Clean(lead.Note)
		if lead.Fate != "" {
			pen, remark = s.Caution, text.Joined(" ", "("+string(lead.Fate)+")", remark)
		}
		line := text.Fit(string(lead.Status), len(casefile.Confirmed)+2) +
			text.Fit(s.Spell(names[row-from]), pairWidth) + "  " + remark
		s.Row(inside.Line(row-from), line, row == v.cursor.At, pen, func() { v.cursor.At = row })
	}
}

func (v *View) tally() string {
	counts := map[casefile.Status]int{}
	for _, lead := range v.host.Study().Leads {
		counts[lead.Status]++
	}
	var parts []string
	for _, status := range casefile.Statuses {
		if counts[status] > 0 {
			parts = append(parts, text.Count(int64(counts[status]))+" "+string(status))
		}
	}
	return strings.Join(parts, " · ")
}

func drawDetail(s widget.Surface, area pane.Rect, lead casefile.Lead) {
	box := widget.Box{Title: lead.PairName(), Note: lead.Date}
	if len(lead.ProposedBy) > 0 {
		box.Note = text.Joined(" · ", lead.Date, "proposed by "+text.Clean(strings.Join(lead.ProposedBy, ", ")))
	}
	inside := s.Frame(area, box)
	if lead.Note == "" {
		s.Prose(inside, "No note; N adds one.", s.Dim)
	} else {
		s.Prose(inside, lead.Note, s.Plain)
	}
}

func drawRecords(s widget.Surface, area pane.Rect, records []casefile.Record) {
	const idWidth, countWidth, widestBar = 10, 18, 40
	title := fmt.Sprintf("Checked pairs from each method's top %d", casefile.ProposalDepth)
	shown := min(len(records), area.H-2)
	inside := s.Frame(area, widget.Box{Title: title, Count: widget.Hidden(0, shown, len(records))})
	if len(records) == 0 {
		s.Prose(inside, "None has been confirmed or dismissed yet.", s.Dim)
	}
	inside = inside.Inset(1, 0)
	for i, r := range records[:shown] {
		line := s.MethodPen(r.Method)(text.Fit(s.MethodSymbol(r.Method)+" "+text.Clean(r.Method), idWidth)) +
			text.Fit(fmt.Sprintf("%d of %d real", r.Real, r.Checked), countWidth)
		if room := min(inside.W-idWidth-countWidth, widestBar); room > len(" 100%") {
			line += s.ProgressBar(float64(r.Real)/float64(r.Checked), room)
		}
		s.Put(inside.Line(i), line)
	}
}
