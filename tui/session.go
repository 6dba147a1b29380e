package tui

import (
	"context"
	"fmt"
	"os"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

// A session is what the views and panes share: the network under study, the chosen methods, and
// the ways to reach the user and the background.
type session struct {
	*theme
	lanes lanes

	study      *study        // nil until a network has loaded
	pending    recipe        // what the load lane is making, while it is busy
	savedEdits []engine.Pair // the edits that the last saved network holds
	inputs     []string      // every file read, none of which may be saved over
	methods    methodChoice

	dialogs  []dialog // the last is on top
	message  message
	commands []tea.Cmd // for Update to return

	adopted   func(previous *study) // told of each new study
	clipboard func(string) tea.Cmd
}

// A message stays on the status line until the next key.
type message struct {
	text    string
	refusal bool
	offer   hint // a key that follows up a message nobody asked for, which gives way to progress
}

func (s *session) say(text string)    { s.message = message{text: text} }
func (s *session) refuse(text string) { s.message = message{text: text, refusal: true} }
func (s *session) queue(cmd tea.Cmd)  { s.commands = append(s.commands, cmd) }

func (s *session) open(d dialog) { s.dialogs = append(s.dialogs, d) }

func (s *session) close(d dialog) {
	s.dialogs = slices.DeleteFunc(s.dialogs, func(open dialog) bool { return open == d })
}

func (s *session) copy(what, content string) {
	s.queue(s.clipboard(content))
	s.say("Sent " + what + " to the terminal's clipboard.")
}

// recipe is the latest that was asked for, so that quick changes build on one another.
func (s *session) recipe() recipe {
	if s.lanes.load.busy || s.study == nil {
		return s.pending
	}
	return s.study.recipe
}

// rebuild makes a new study in the background. The present one stays if that fails or is stopped.
func (s *session) rebuild(r recipe) {
	s.pending = r
	label := "preparing the network"
	if r.original == nil {
		label = "opening " + r.source.spec
	}
	var misread bool // set by the task before it ends
	s.lanes.load.start(task{
		label: label,
		run: func(ctx context.Context, deliver func(func())) error {
			made, err := r.make(ctx)
			if err == nil {
				deliver(func() { s.adopt(made) })
			}
			misread = err != nil && r.original == nil && isPlainFile(r.source.spec)
			return err
		},
		failed: func(err error) {
			if misread {
				s.open(newReadForm(s, r.source, nil, err))
				s.say("The network is unchanged. Read the file another way, or esc gives up.")
			} else {
				s.open(newAlert(s, "The network is unchanged", err))
			}
		},
	})
}

func (s *session) adopt(next *study) {
	previous := s.study
	s.study, s.pending = next, next.recipe
	if previous == nil || previous.original != next.original {
		s.savedEdits = nil
		s.pointOutColumns()
		s.protect(next.source.spec, next.source.load.NodeTable)
		if next.source.loaded != nil {
			s.protect(os.Stdin.Name()) // it may be redirected from a file
		}
	}
	s.adopted(previous)
}

// protect keeps files from being saved over.
func (s *session) protect(paths ...string) {
	for _, path := range paths {
		if path != "" && !slices.Contains(s.inputs, path) {
			s.inputs = append(slices.Clip(s.inputs), path)
		}
	}
}

// sourceFor reads a network afresh: the columns given for the first file would not fit another.
func (s *session) sourceFor(spec string) source {
	return source{spec: spec, load: datasets.Options{Seed: s.recipe().source.load.Seed}}
}

func (s *session) switchTo(src source) {
	s.unlessEditsLost("Switch network", func() {
		s.rebuild(recipe{source: src, options: s.recipe().options})
	})
}

// unlessEditsLost asks before doing something that would lose unsaved edits.
func (s *session) unlessEditsLost(verb string, do func()) {
	edits := s.recipe().edits
	if s.study != nil && s.recipe().original == nil {
		edits = s.study.edits // they are lost only once the network being read has arrived
	}
	if len(edits) == 0 || slices.Equal(edits, s.savedEdits) {
		do()
		return
	}
	question := fmt.Sprintf("You would lose %s. %s anyway?", text.Plural(len(edits), "edit"), verb)
	s.open(&confirmation{session: s, title: "Unsaved edits", question: question, verb: verb, yes: do})
}

func (s *session) name(node int) string { return text.Node(s.study.network, node) }

func (s *session) pairName(pair engine.Pair) string { return text.Pair(s.study.network, pair) }
