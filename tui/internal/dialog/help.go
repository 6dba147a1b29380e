package dialog

import (
	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/widget"
)

const purpose = "clx ranks the pairs that are not linked but, to judge by the rest of the network, should be. " +
	"Each method has its own reasons, and Evaluate (4) tests which to trust."

var marks = []keys.Hint{
	{Keys: "▸", Does: "the cursor"},
	{Keys: "•", Does: "its pair in another table"},
	{Keys: "=4", Does: "tied for this rank"},
	{Keys: ">100", Does: "ranked lower than that"},
	{Keys: "#12*", Does: "a rank within a shortlist"},
	{Keys: "?", Does: "a pair with a note"},
	{Keys: "↑2 new", Does: "moved by a what-if"},
	{Keys: "✓", Does: "a removed link, found again"},
	{Keys: "!12", Does: "only chance finds it again"},
}

// NewHelpPage lists the keys that a newcomer needs, and leaves the rest to the list of actions.
func NewHelpPage(shell app.Shell, keymap keys.Map) *Page {
	const narrowest, widest = 38, 48
	theme := shell.Theme()
	var basics []keys.Hint
	for _, a := range keymap {
		if a.Basic {
			basics = append(basics, a.Hint(a.Help().Desc))
		}
	}
	blocks := [][]string{theme.HintTable("To begin with", basics), theme.HintTable("Signs", marks)}
	return &Page{shell: shell, title: "Help", openedBy: keys.Help, content: func(width int) []string {
		columns := min(max(width/narrowest, 1), len(blocks))
		lines := append(theme.Paragraph(purpose, min(width, 2*widest), theme.Plain), "")
		return append(lines, widget.Balance(blocks, columns, min(width/columns, widest))...)
	}}
}
