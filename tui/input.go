package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/dialog"
	"clx/tui/internal/dialog/explain"
	"clx/tui/internal/dialog/lists"
	"clx/tui/internal/dialog/save"
	"clx/tui/internal/keys"
	"clx/tui/internal/work"
)

// splitKeys undoes the merging of keys that were typed faster than they were read.
func splitKeys(msg tea.KeyMsg) []tea.KeyMsg {
	var split []tea.KeyMsg
	// No binding uses alt, so this is esc with a key hard on its heels.
	afterEsc := []tea.KeyType{tea.KeyRunes, tea.KeyEsc, tea.KeyEnter, tea.KeyTab, tea.KeySpace}
	if msg.Alt && slices.Contains(afterEsc, msg.Type) {
		split, msg.Alt = append(split, tea.KeyMsg{Type: tea.KeyEsc}), false
	}
	if msg.Type != tea.KeyRunes || msg.Paste {
		return append(split, msg)
	}
	for _, r := range msg.Runes {
		split = append(split, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return split
}

// press offers a key to the top dialog, to a value that is being typed, or else to act.
func (m *model) press(key tea.KeyMsg) {
	a, top := m.keymap.Of(key), m.shell.topDialog()
	m.clearStatus(keys.Moves(a))
	switch {
	case a == keys.QuitAtOnce:
		m.shell.queue(tea.Quit)
	case a == keys.Suspend && whyNoSuspending() != "":
		m.shell.Refuse(whyNoSuspending())
	case a == keys.Suspend:
		m.shell.queue(tea.Suspend)
	case top != nil:
		if !top.Press(key) && !m.actAnywhere(a) {
			m.shell.Refuse("That key does nothing here; esc goes back.")
		}
	case m.sidebar.Typing():
		m.sidebar.Type(key)
	case !m.act(a):
		m.shell.Refuse(m.keymap.whyNot(a))
	}
}

const noNetworkYet = "No network is open yet; o opens a file, and tab goes to the built-in ones."

// act offers an action to the sidebar, the app and a view, in that order, until one takes it.
func (m *model) act(a *keys.Action) bool {
	switch {
	case a == keys.Back && m.stopWork():
		return true
	case m.sidebar.Act(a), m.actAnywhere(a), m.actOnApp(a):
		return true
	case m.session.Study() == nil:
		m.shell.Refuse(noNetworkYet)
		return true
	case a == nil:
		return false
	case m.sidebar.Focused() && a.Group == keys.Move:
		return false // these belong to the pane that has the focus
	}
	return m.actOnStudy(a) || m.keymap.taker(a, m.view).Act(a)
}

// actAnywhere handles the keys that work over a dialog too.
func (m *model) actAnywhere(a *keys.Action) bool {
	switch {
	case a == keys.Help:
		m.shell.Open(dialog.NewHelpPage(m.shell, m.keymap.Map))
	case a == keys.ListActions:
		m.listActions()
	case a == keys.SwitchMouse && m.mouse:
		m.setMouse(false)
		m.shell.Say("The mouse is off, so the terminal can select text; M switches it on.")
	case a == keys.SwitchMouse:
		m.setMouse(true)
		m.shell.Say("The mouse is on.")
	default:
		return false
	}
	return true
}

// actOnApp handles the keys that need no network.
func (m *model) actOnApp(a *keys.Action) bool {
	if view, isNumber := m.keymap.shows[a]; isNumber {
		m.show(view)
		return true
	}
	switch a {
	case keys.NextPane, keys.PreviousPane:
		m.cycleFocus(keys.Direction(a, keys.PreviousPane, keys.NextPane))
	case keys.Back:
		focused := m.sidebar.Focused()
		m.sidebar.Blur()
		return focused
	case keys.Open:
		m.sidebar.Browse()
	case keys.Resume:
		m.resumeWork()
	case keys.Quit:
		m.quit()
	default:
		return false
	}
	return true
}

// actOnStudy handles the keys that work on the network, whichever view shows it.
func (m *model) actOnStudy(a *keys.Action) bool {
	switch a {
	case keys.Undo, keys.ResetEdits:
		m.session.TakeBack(a == keys.ResetEdits)
	case keys.AutoAlpha:
		m.switchAutoAlpha()
	case keys.Reread:
		m.session.Reread()
	case keys.ExplainAny:
		open := func(pair engine.Pair) { m.shell.Open(explain.New(m.host, pair.OfKind(engine.NoKind))) }
		m.shell.Open(dialog.NewPairFinder(m.shell, m.session.Study().Network, open))
	case keys.ShowNode:
		open := func(node int) { m.shell.Open(explain.Node(m.host, node)) }
		m.shell.Open(dialog.NewFinder(m.shell, m.session.Study().Network, nil, open))
	case keys.ListEach:
		m.shell.Open(lists.OfEachNode(m.host))
	case keys.ListGiven:
		m.shell.Open(dialog.NewFilePicker(m.shell, "Score a file of pairs", func(path string) {
			m.session.Protect(path)
			m.shell.Open(lists.OfFile(m.host, path))
		}))
	case keys.StartCase:
		m.session.StartCase()
	case keys.NewerData:
		m.session.AskForNewerData()
	case keys.Notes:
		m.markSeen(m.notes()...)
		m.shell.Open(dialog.NewNotesPage(m.host, m.view))
	case keys.Save:
		s, outputs := m.session.Study(), m.view.Outputs()
		casePath, _ := m.session.Case()
		outputs = slices.Insert(outputs, min(len(outputs), 1), save.Network(s))
		outputs = append(outputs, save.Leads(s, m.session.Methods().Toggled(), m.scope(), casePath))
		m.shell.Open(save.New(m.host, outputs))
	default:
		return false
	}
	return true
}

func (m *model) quit() {
	leave := func() { m.shell.queue(tea.Quit) }
	if m.lanes.Status(work.Saving).Busy {
		const question = "A file is being saved, and quitting now abandons it. Quit anyway?"
		m.shell.Open(dialog.NewConfirmation(m.shell, "Still saving", question, "Quit", leave))
		return
	}
	m.session.UnlessEditsLost("Quit", leave)
}

// cycleFocus goes round the view's own panes, if it has several, and then the sidebar's.
func (m *model) cycleFocus(by int) {
	view, hasPanes := m.view.(app.MultiPane)
	hasPanes = hasPanes && m.session.Study() != nil
	if hasPanes && !m.sidebar.Focused() && view.MovePane(by) {
		return
	}
	m.sidebar.Cycle(by)
	if hasPanes && !m.sidebar.Focused() {
		for view.MovePane(-by) { // the focus comes in at the near end
		}
	}
}

// stopWork stops the most important work, and reports false if there is none. A view's work that has
// been too brief to show is not what esc was meant for.
func (m *model) stopWork() bool {
	switch {
	case m.lanes.Status(work.Saving).Busy:
		m.lanes.Of(work.Saving).Stop()
		m.shell.Say("Stopped saving.")
	case m.lanes.Status(work.Loading).Busy && !m.session.Marking():
		m.lanes.Of(work.Loading).Stop()
		m.shell.Say("Stopped; the network is unchanged.")
	case m.lanes.Status(work.Results).Progress != nil:
		m.lanes.Of(work.Results).Stop()
		m.lanes.Of(work.Detail).Stop()
	case m.lanes.Status(work.Picture).Progress != nil:
		m.lanes.Of(work.Picture).Stop()
	default:
		return false
	}
	return true
}

func (m *model) resumeWork() {
	resumed := false
	for _, kind := range []work.Kind{work.Results, work.Detail, work.Picture} {
		resumed = m.lanes.Of(kind).Resume() || resumed
	}
	if !resumed {
		m.shell.Refuse("Nothing has been stopped, so there is nothing to resume.")
	}
}

func (m *model) setMouse(on bool) {
	m.mouse = on
	if on {
		m.shell.queue(tea.EnableMouseCellMotion)
	} else {
		m.shell.queue(tea.DisableMouse)
	}
}

// point finds what is under the mouse by drawing the frame again, so the two cannot disagree.
func (m *model) point(msg tea.MouseMsg) {
	const linesPerNotch = 3
	if !m.mouse || msg.Action != tea.MouseActionPress {
		return
	}
	canvas := m.draw()
	m.clearStatus(msg.Button != tea.MouseButtonLeft)
	switch msg.Button {
	case tea.MouseButtonLeft:
		canvas.Click(msg.X, msg.Y)
	case tea.MouseButtonWheelUp:
		canvas.Wheel(msg.X, msg.Y, -linesPerNotch)
	case tea.MouseButtonWheelDown:
		canvas.Wheel(msg.X, msg.Y, linesPerNotch)
	}
}

func (m *model) switchAutoAlpha() {
	options := m.session.Recipe().Options
	options.Alpha, options.AutoAlpha = 0, !options.AutoAlpha
	switch err := m.session.ChangeOptions(options); {
	case err != nil:
		app.RefuseOn(m.shell, err)
	case options.AutoAlpha:
		m.shell.Say("H's α now suits this network; A goes back to the paper's.")
	default:
		m.shell.Say("H's α is the paper's.")
	}
}
