package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/recent"
	"clx/tui/internal/session"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// shell is the [app.Shell]: it keeps what the parts have said and opened, for the root to show.
type shell struct {
	theme     *widget.Theme
	clipboard func(content string) tea.Cmd
	recent    recent.List

	dialogs  []app.Dialog // the last is on top
	message  message
	commands []tea.Cmd // for Update to return
}

// A message stays on the status line until the next key.
type message struct {
	text    string
	refusal bool
	offer   keys.Hint // a key that follows up a message nobody asked for, which gives way to progress
}

func (s *shell) Say(sentence string)    { s.message = message{text: sentence} }
func (s *shell) Refuse(sentence string) { s.message = message{text: sentence, refusal: true} }

func (s *shell) Offer(sentence string, key keys.Hint) {
	s.message = message{text: sentence, offer: key}
}

func (s *shell) Copy(what, content string) {
	s.queue(s.clipboard(content))
	s.Say("Sent " + what + " to the terminal's clipboard.")
}

func (s *shell) Open(d app.Dialog) { s.dialogs = append(s.dialogs, d) }

func (s *shell) Close(d app.Dialog) {
	s.dialogs = slices.DeleteFunc(s.dialogs, func(open app.Dialog) bool { return open == d })
}

func (s *shell) Theme() *widget.Theme { return s.theme }

func (s *shell) queue(cmd tea.Cmd) { s.commands = append(s.commands, cmd) }

func (s *shell) topDialog() app.Dialog {
	if len(s.dialogs) == 0 {
		return nil
	}
	return s.dialogs[len(s.dialogs)-1]
}

// host is what the root hands to each part, which sees of it only the interface that it declares.
type host struct {
	app.Shell
	*session.Session
	lanes *work.Lanes
	route func(app.Request)
}

func (h host) Status(kind work.Kind) work.Status { return h.lanes.Status(kind) }
func (h host) SavingLane() *work.Lane            { return h.lanes.Of(work.Saving) }
func (h host) Go(request app.Request)            { h.route(request) }
