package tui

import (
	"strings"
	"unicode"

	"clx/tui/internal/report"
)

// seenNotes are those of the present network that the status line is done with.
type seenNotes struct {
	opening int64
	gists   map[string]bool
}

// gist leaves out a note's figures, so that it is not news again each time that an edit changes one.
func gist(note string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return r
		}
		return -1
	}, note)
}

// notes are those on the network and the view that are worth the status line, the most pressing first.
func (m *model) notes() []string {
	return m.session.Study().PressingNotes(report.ForApp(m.view.Notes())...)
}

// unseenNotes are in the same order. There must be a study.
func (m *model) unseenNotes() (unseen []string) {
	for _, note := range m.notes() {
		if m.seen.opening != m.session.Study().Opening || !m.seen.gists[gist(note)] {
			unseen = append(unseen, note)
		}
	}
	return unseen
}

func (m *model) markSeen(notes ...string) {
	if opening := m.session.Study().Opening; m.seen.opening != opening || m.seen.gists == nil {
		m.seen = seenNotes{opening, map[string]bool{}}
	}
	for _, note := range notes {
		m.seen.gists[gist(note)] = true
	}
}

// notesHaveTheLine reports that the status line has nothing more urgent than a note to show.
func (m *model) notesHaveTheLine() bool {
	return m.session.Study() != nil && m.shell.message.text == "" && m.lanes.Progress() == nil &&
		m.shell.topDialog() == nil && !m.stopped() && !m.sidebar.Focused()
}

// clearStatus makes way for the answer to a key or a click. A note that is on show stays while the user only
// moves the cursor, so that there is time to read it, and then goes for good.
func (m *model) clearStatus(onlyMoving bool) {
	switch {
	case m.session.Study() != nil && m.shell.message.text != "" && m.lanes.Progress() == nil:
		m.markSeen(m.shell.message.text) // it may be a note that was pointed out
	case m.notesHaveTheLine() && !onlyMoving:
		unseen := m.unseenNotes()
		m.markSeen(unseen[:min(len(unseen), 1)]...)
	}
	m.shell.message = message{}
}
