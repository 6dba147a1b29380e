package dialog

import (
	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/study"
	"clx/tui/internal/widget"
)

var marks = []keys.Hint{
	{Keys: "▸", Does: "the cursor"},
	{Keys: "•", Does: "the cursor's pair elsewhere"},
	{Keys: "=4", Does: "tied for this rank"},
	{Keys: "↑2 ↓5 new", Does: "moved by the edits"},
	{Keys: "✓", Does: "a removed link, found again"},
	{Keys: "> 1,000", Does: "too costly to rank exactly"},
	{Keys: "#12*", Does: "a rank within a shortlist"},
	{Keys: "!12", Does: "only chance finds it again"},
}

// NewHelpPage is made from the key bindings and the registry of methods.
func NewHelpPage(shell app.Shell, keymap keys.Map, methods []engine.Method) *Page {
	const narrowest, widest = 38, 48
	theme := shell.Theme()
	var blocks [][]string
	for _, group := range keys.Groups {
		var entries []keys.Hint
		for _, a := range keymap.In(group) {
			entries = append(entries, a.Hint(a.Help().Desc))
		}
		blocks = append(blocks, theme.HintTable(string(group), entries))
	}
	blocks = append(blocks, theme.HintTable("Marks", marks))
	var uses []string
	for _, method := range methods {
		uses = append(uses, study.Describe(method))
	}
	return &Page{shell: shell, title: "Help", openedBy: keys.Help, content: func(width int) []string {
		columns := max(width/narrowest, 1)
		keyLines := widget.Balance(blocks, columns, min(width/columns, widest))
		return append(keyLines, theme.Bullets("Methods", uses, width)...)
	}}
}
