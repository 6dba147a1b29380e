package tui

import (
	"slices"

	"clx/tui/internal/text"
)

var marks = []hint{
	{"▸", "the cursor"},
	{"•", "the cursor's pair elsewhere"},
	{"=4", "tied for this rank"},
	{"↑2 ↓5 new", "moved by the edits"},
	{"✓", "a removed link, found again"},
	{"> 1,000", "too costly to rank exactly"},
	{"#12*", "a rank within a shortlist"},
	{"!12", "only chance finds it again"},
}

// newHelpPage is made from the key bindings and the registry of methods.
func newHelpPage(s *session) *page {
	return &page{session: s, title: "Help", openedBy: showHelp, content: func(width int) []string {
		var blocks [][]string
		for _, group := range keyGroups {
			var entries []hint
			for _, b := range group.bindings {
				entries = append(entries, hint{b.Help().Key, b.Help().Desc})
			}
			blocks = append(blocks, s.helpBlock(group.title, entries))
		}
		blocks = append(blocks, s.helpBlock("Marks", marks))
		var methods []string
		for _, m := range s.methods.all {
			methods = append(methods, m.ID+", "+m.Name+": use it when "+m.UseWhen+".")
		}
		const narrowest, widest = 38, 48
		columns := max(width/narrowest, 1)
		return slices.Concat(deal(blocks, columns, min(width/columns, widest)), s.bullets("Methods", methods, width))
	}}
}

func (t *theme) helpBlock(title string, entries []hint) []string {
	widest := 0
	for _, e := range entries {
		widest = max(widest, text.Width(e.keys))
	}
	lines := []string{t.heading(title)}
	for _, e := range entries {
		lines = append(lines, t.accent(text.Fit(e.keys, widest))+"  "+e.does)
	}
	return append(lines, "")
}
