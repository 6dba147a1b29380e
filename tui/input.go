package tui

import (
	"runtime"
	"slices"

	tea "github.com/charmbracelet/bubbletea"
)

// splitKeys undoes the merging of keys that were typed faster than they were read.
func splitKeys(msg tea.KeyMsg) []tea.KeyMsg {
	var keys []tea.KeyMsg
	// No binding uses alt, so this is esc with a key hard on its heels.
	if msg.Alt && slices.Contains([]tea.KeyType{tea.KeyRunes, tea.KeyEsc, tea.KeyEnter, tea.KeyTab, tea.KeySpace}, msg.Type) {
		keys, msg.Alt = append(keys, tea.KeyMsg{Type: tea.KeyEsc}), false
	}
	if msg.Type != tea.KeyRunes || msg.Paste {
		return append(keys, msg)
	}
	for _, r := range msg.Runes {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return keys
}

// typing reports that keys are text for a setting, not commands.
func (m *model) typing() bool { return m.settings.editing != nil }

func (m *model) press(key tea.KeyMsg) {
	m.message = message{}
	a, top := actionOf(key), m.topDialog()
	switch {
	case a == quitAtOnce:
		m.queue(tea.Quit)
	case a == suspend && runtime.GOOS == "windows":
		m.refuse("Windows cannot suspend a program.")
	case a == suspend:
		m.queue(tea.Suspend)
	case top != nil:
		if !top.press(key) && !m.actAnywhere(a) {
			m.refuse("That key does nothing here; esc goes back.")
		}
	case m.typing():
		m.settings.typeKey(key)
	case !m.act(a):
		m.refuse(a.binding().whyNot)
	}
}

func (m *model) act(a action) bool {
	switch {
	case a == back && m.stopWork():
		return true
	case m.focus != nil && m.focus.act(a), m.actAnywhere(a), m.actOnApp(a):
		return true
	case m.study == nil:
		m.refuse("No network is open yet; o opens a file, and tab goes to the built-in ones.")
		return true
	case m.focus != nil && a >= goUp && a <= toggle:
		return false // these belong to the pane that has the focus
	}
	return m.actOnStudy(a) || m.view.act(a)
}

// actAnywhere handles the keys that work over a dialog too.
func (m *model) actAnywhere(a action) bool {
	switch a {
	case showHelp:
		m.open(newHelpPage(m.session))
	case switchMouse:
		m.setMouse(!m.mouse)
		if m.say("The mouse is on."); !m.mouse {
			m.say("The mouse is off, so the terminal can select text; M switches it on.")
		}
	default:
		return false
	}
	return true
}

func (m *model) actOnApp(a action) bool {
	switch a {
	case showRank, showRestore, showMatrix, showEvaluate:
		m.show(m.views[a-showRank])
	case nextPane, previousPane:
		m.cycleFocus(direction(a, previousPane, nextPane))
	case back:
		focused := m.focus != nil
		m.moveFocus(nil)
		return focused
	case openFile:
		m.networks.browse()
	case resume:
		m.resumeWork()
	case quit:
		m.quit()
	default:
		return false
	}
	return true
}

func (m *model) actOnStudy(a action) bool {
	switch a {
	case findNode:
		m.open(newFinder(m.session, m.rank.cursorNodes(), func(node int) {
			m.rank.follow(node)
			m.show(m.rank)
		}))
	case undoEdit, resetEdits:
		m.takeBack(a == resetEdits)
	case rereadFile:
		m.reread()
	case showNotes:
		m.open(newNotesPage(m.session, m.view))
	case save:
		d := newSaveDialog(m.session, m.saveChoices())
		if m.view == m.rank && m.rank.enlarged == showMap && !m.rank.scope.Linked {
			d.pickMap()
		}
		m.open(d)
	default:
		return false
	}
	return true
}

func (m *model) quit() {
	leave := func() { m.queue(tea.Quit) }
	if m.lanes.save.busy {
		m.open(&confirmation{session: m.session, title: "Still saving", verb: "Quit", yes: leave,
			question: "A file is being saved, and quitting now abandons it. Quit anyway?"})
		return
	}
	m.unlessEditsLost("Quit", leave)
}

// cycleFocus goes round the view's own panes, if it has several, and then the sidebar's.
func (m *model) cycleFocus(by int) {
	inRestore := m.view == m.restore
	if m.focus == nil && inRestore && m.restore.movePane(by) {
		return
	}
	ring := append([]sidePane{nil}, m.sidebar...)
	m.moveFocus(ring[(slices.Index(ring, m.focus)+by+len(ring))%len(ring)])
	if m.focus == nil && inRestore {
		m.restore.movePane(-by)
	}
}

func (m *model) stopWork() bool {
	switch {
	case m.lanes.save.busy:
		m.lanes.save.stop()
		m.say("Stopped saving.")
	case m.lanes.load.busy:
		m.lanes.load.stop()
		m.say("Stopped; the network is unchanged.")
	case m.lanes.main.busy && m.lanes.main.progress != nil:
		// Work too brief to have been shown is not what esc was meant for.
		m.lanes.main.stop()
		m.lanes.detail.stop()
	case m.lanes.picture.busy && m.lanes.picture.progress != nil:
		m.lanes.picture.stop()
	default:
		return false
	}
	return true
}

func (m *model) resumeWork() {
	resumed := false
	for _, l := range []*lane{m.lanes.main, m.lanes.detail, m.lanes.picture} {
		if l.stopped {
			l.forget()
			resumed = true
		}
	}
	if !resumed {
		m.refuse("Nothing has been stopped, so there is nothing to resume.")
	}
}

func (m *model) setMouse(on bool) {
	if m.mouse = on; on {
		m.queue(tea.EnableMouseCellMotion)
	} else {
		m.queue(tea.DisableMouse)
	}
}

// point finds what is under the mouse by drawing the frame again, so the two cannot disagree.
func (m *model) point(msg tea.MouseMsg) {
	const linesPerNotch = 3
	if !m.mouse || msg.Action != tea.MouseActionPress {
		return
	}
	canvas := m.draw()
	m.message = message{}
	switch msg.Button {
	case tea.MouseButtonLeft:
		canvas.Click(msg.X, msg.Y)
	case tea.MouseButtonWheelUp:
		canvas.Wheel(msg.X, msg.Y, -linesPerNotch)
	case tea.MouseButtonWheelDown:
		canvas.Wheel(msg.X, msg.Y, linesPerNotch)
	}
}
