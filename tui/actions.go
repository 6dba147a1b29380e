package tui

import (
	"clx/tui/internal/dialog"
	"clx/tui/internal/keys"
)

// listActions opens the list of everything that can be done. Choosing an action presses its key, so the two
// cannot differ.
func (m *model) listActions() {
	var commands []dialog.Command
	for _, a := range m.keymap.Listed() {
		commands = append(commands, dialog.Command{
			Does: a.Help().Desc, Key: a.Help().Key, Also: string(a.Group) + " " + a.Synonyms,
			Run: func() { m.run(a) },
		})
	}
	for _, command := range m.sidebar.Commands() {
		inSidebar := command.Run
		command.Run = func() {
			m.shell.dialogs = nil
			inSidebar()
		}
		commands = append(commands, command)
	}
	m.shell.Open(dialog.NewActionList(m.shell, commands))
}

// run goes to where an action works, when its key alone would only say how to get there.
func (m *model) run(a *keys.Action) {
	key := keys.Named(a.Keys()[0])
	if page := m.shell.topDialog(); page != nil && (page.Press(key) || m.actAnywhere(a)) {
		return
	}
	m.shell.dialogs = nil
	if place, owned := m.keymap.owner[a]; owned && !a.Anywhere {
		if m.show(m.views[place]); m.view != m.views[place] {
			return
		}
	}
	m.press(key)
}
