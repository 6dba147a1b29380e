package widget

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"

	"clx/tui/internal/keys"
	"clx/tui/internal/text"
)

const hintGap = "  "

// Hints shows keys and what they do, on one line.
func (t *Theme) Hints(hints ...keys.Hint) string { return t.help.ShortHelpView(t.bindings(hints)) }

// HintsWithin shows those of the hints that fit a width. It passes over a long hint to make room for
// shorter ones, where the help of bubbles would stop at it.
func (t *Theme) HintsWithin(width int, hints []keys.Hint) string {
	var fitting []keys.Hint
	for _, h := range hints {
		if needed := text.Width(t.Spell(h.Keys) + " " + h.Does); needed <= width {
			fitting, width = append(fitting, h), width-needed-len(hintGap)
		}
	}
	return t.Hints(fitting...)
}

// HintTable lists keys and what they do under a heading, one on each line.
func (t *Theme) HintTable(heading string, hints []keys.Hint) []string {
	table := t.help.FullHelpView([][]key.Binding{t.bindings(hints)})
	return slices.Concat([]string{t.Heading(heading)}, strings.Split(table, "\n"), []string{""})
}

func (t *Theme) bindings(hints []keys.Hint) []key.Binding {
	bindings := make([]key.Binding, len(hints))
	for i, h := range hints {
		bindings[i] = key.NewBinding(key.WithKeys(h.Keys), key.WithHelp(t.Spell(h.Keys), h.Does))
	}
	return bindings
}
