package aliases

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

func (v *View) Draw(s widget.Surface, area pane.Rect) {
	const fewestRows, detailLines = 5, 6
	if !v.isCurrent() || len(v.list) == 0 {
		message := report.NoAliases
		if !v.isCurrent() {
			message = "The names have not been compared yet."
		}
		s.Prose(s.Frame(area, widget.Box{Title: "Aliases", Focused: s.Focused}), message, s.Dim)
		return
	}
	v.cursor.Move(0, len(v.list)) // an answer may have taken the last pair off
	if area.H >= fewestRows+detailLines {
		var below pane.Rect
		area, below = area.CutBottom(detailLines)
		v.drawDetail(s, below, v.list[v.cursor.At])
	}
	v.drawList(s, area)
}

func (v *View) drawList(s widget.Surface, area pane.Rect) {
	study := v.host.Study()
	from, to := v.cursor.Show(area.H-2, len(v.list))
	inside := s.Frame(area, widget.Box{
		Title: "Aliases", Note: "the first name is kept", Focused: s.Focused,
		Count: fmt.Sprintf("%d of %d", v.cursor.At+1, len(v.list)),
	})
	s.OnWheel(area, &v.cursor, len(v.list))
	var names []string
	width := 0
	for _, alias := range v.list[from:to] {
		names = append(names, study.Name(alias.Keep), study.Name(alias.Other))
		width = max(width, text.Width(study.Name(alias.Keep)), text.Width(study.Name(alias.Other)))
	}
	short, width := text.NewShortener(names), min(width, inside.W/3)
	fit := func(node int) string { return text.Fit(short.Cut(study.Name(node), width), width) }
	for row := from; row < to; row++ {
		alias := v.list[row]
		line := strings.Join([]string{fit(alias.Keep), fit(alias.Other), report.AliasScore(alias), alias.Reason}, "  ")
		s.Row(inside.Line(row-from), line, row == v.cursor.At, s.Plain, func() { v.cursor.At = row })
	}
}

// drawDetail shows each name with its neighbours, by which a reader can often tell at once.
func (v *View) drawDetail(s widget.Surface, area pane.Rect, alias engine.Alias) {
	const mostNeighbours = 12
	study := v.host.Study()
	inside := s.Frame(area, widget.Box{Title: "Why"})
	for line, node := range []int{alias.Keep, alias.Other} {
		var names []string
		for neighbour := range study.Network.Neighbours(node) {
			if names = append(names, study.Name(neighbour)); len(names) == mostNeighbours {
				break
			}
		}
		links := english.Plural(study.Network.Degree(node), "link", "")
		about := text.Joined(": ", ", "+links, strings.Join(names, ", "))
		s.Put(inside.Inset(1, 0).Line(line), study.Name(node)+s.Dim(about))
	}
	_, reason := inside.CutBottom(2)
	s.Prose(reason, strings.ToUpper(alias.Reason[:1])+alias.Reason[1:]+".", s.Plain)
}
