package tui

import (
	"clx/tui/internal/dialog"
	"clx/tui/internal/keys"
)

// listActions opens the list of everything that can be done. Choosing an action presses its key, so the two
// cannot differ.
func (m *model) listActions() {
	if help, isPage := m.shell.topDialog().(*dialog.Page); isPage {
		m.shell.Close(help) // it is only text, on which few actions could act
	}
	var commands []dialog.Command
	for _, a := range m.keymap.Listed() {
		commands = append(commands, dialog.Command{
			Does: a.Help().Desc, Key: a.Help().Key, Also: string(a.Group) + " " + a.Synonyms,
			Run: func() { m.run(a) },
		})
	}
	if m.shell.topDialog() == nil {
		commands = append(commands, m.sidebar.Commands()...)
	}
	m.shell.Open(dialog.NewActionList(m.shell, commands))
}

// run goes to the view that an action belongs to, where its key alone would only say how to get there.
func (m *model) run(a *keys.Action) {
	if place, owned := m.keymap.owner[a]; owned && !a.Anywhere && m.shell.topDialog() == nil {
		if m.show(m.views[place]); m.view != m.views[place] {
			return
		}
	}
	m.press(keys.Named(a.Keys()[0]))
}
