package dialog

import (
	"context"
	"slices"
	"strings"

	"clx/tui/internal/app"
	"clx/tui/internal/widget"
)

// A Command is one line of the list of actions.
type Command struct {
	Does string
	Key  string // or where it is found, if it has no key of its own
	Also string // further words that find it
	Run  func()
}

// NewActionList searches commands by the words that describe them, and runs the one that is chosen.
func NewActionList(shell app.Shell, commands []Command) *Chooser {
	theme := shell.Theme()
	find := func(_ context.Context, query string) (choices []choice, err error) {
		for _, c := range matchCommands(commands, query) {
			choices = append(choices, choice{theme.Spell(c.Does), theme.Spell(c.Key), c.Does, c.Run})
		}
		return choices, nil
	}
	return &Chooser{
		shell: shell, title: "Actions: type to search", nothing: "No action has those words; try fewer.",
		ofNetwork: true, field: widget.NewField(""), search: find,
	}
}

// matchCommands keeps those that have every word of the query. First comes the command whose key or line was typed,
// then those whose line starts with the query, then those that show the words, and last those that are only
// also found by them.
func matchCommands(commands []Command, query string) []Command {
	query = strings.TrimSpace(query)
	lower := strings.ToLower(query)
	hasAll := func(text string) bool {
		text = strings.ToLower(text)
		return !slices.ContainsFunc(strings.Fields(lower), func(word string) bool {
			return !strings.Contains(text, word)
		})
	}
	var byKey, byStart, byLine, byOthers []Command
	for _, c := range commands {
		switch {
		case c.Does == query, slices.Contains(strings.Fields(c.Key), query):
			byKey = append(byKey, c)
		case strings.HasPrefix(strings.ToLower(c.Does), lower):
			byStart = append(byStart, c)
		case hasAll(c.Does):
			byLine = append(byLine, c)
		case hasAll(c.Does + " " + c.Key + " " + c.Also):
			byOthers = append(byOthers, c)
		}
	}
	return slices.Concat(byKey, byStart, byLine, byOthers)
}
