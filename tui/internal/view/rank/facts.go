package rank

import (
	"cmp"
	"strings"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

// factLines is how many lines of the detail pane say what the data and the user know of a pair.
// It does not depend on the pair.
func factLines(s *study.Study) (lines int) {
	if len(s.Attributes) > 0 {
		lines += 2
	}
	if s.Network.HasTimes() {
		lines++
	}
	return lines
}

// facts are those lines for one pair.
func (v *View) facts(t *widget.Theme, pair engine.Triple) (lines []string) {
	s := v.host.Study()
	if s.Network.HasTimes() {
		lines = append(lines, v.activityLine(t, pair))
	}
	if len(s.Attributes) > 0 {
		lines = append(lines, attributeLine(t, s, pair.A), attributeLine(t, s, pair.B))
	}
	return lines
}

func attributeLine(t *widget.Theme, s *study.Study, node int) string {
	const widestValue, mostShown = 40, 12
	var parts []string
	for _, a := range s.Attributes {
		if value := a.Value(node); value != "" && len(parts) < mostShown {
			parts = append(parts, t.Dim(text.Clean(a.Name)+" ")+text.Cut(text.Clean(value), widestValue))
		}
	}
	if len(parts) == 0 {
		parts = append(parts, t.Dim("no attributes"))
	}
	return t.Strong(s.Name(node)) + "  " + strings.Join(parts, t.Dim(" · "))
}

func (v *View) activityLine(t *widget.Theme, pair engine.Triple) string {
	s, d := v.host.Study(), v.detailOf(pair)
	if d == nil {
		return ""
	}
	return t.Dim("last active: ") + s.Name(pair.A) + " " + cmp.Or(d.LastActive[0], "unknown") +
		t.Dim(" · ") + s.Name(pair.B) + " " + cmp.Or(d.LastActive[1], "unknown")
}

// titleOf names a pair, with the user's note on it.
func titleOf(s *study.Study, pair engine.Triple, width int) string {
	ends := s.Ends(pair)
	mark, _ := s.MarkOn(ends)
	if mark.Status == casefile.Open && mark.Note != "" {
		mark.Status = ""
	}
	return text.Joined(" · ", casefile.ShortPairNames(width, ends)[0], string(mark.Status), text.Clean(mark.Note))
}
