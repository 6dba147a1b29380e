// Package session holds the state that the parts of the app share: the network under study, how it
// was made, and the chosen methods. Only the root imports it. The other parts reach it through small
// interfaces, and every change to the study goes through a method here.
package session

import (
	"cmp"
	"context"
	"errors"
	"os"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog"
	"clx/tui/internal/dialog/reading"
	"clx/tui/internal/recent"
	"clx/tui/internal/scoreopt"
	"clx/tui/internal/study"
	"clx/tui/internal/work"
)

// A Session is one sitting with the app.
type Session struct {
	shell   app.Shell
	loading *work.Lane
	keeping *work.Lane
	recent  recent.List
	// replaced is told of each network that takes another's place, but not of edits or new options.
	replaced func()

	study      *study.Study // nil until a network has loaded
	pending    study.Recipe // what is being made, while the lane is busy
	methods    *study.Methods
	savedEdits []casefile.Edit // the edits that the last saved network holds
	inputs     []string        // every file read, none of which may be saved over
	history    []step          // for undoing, the latest last

	keeper      *keeper // nil without a case
	caseOffered bool
	awaitsNews  bool // newer data was asked for
}

// New makes a session without a network.
func New(shell app.Shell, lanes *work.Lanes, methods *study.Methods, opened recent.List, replaced func()) *Session {
	return &Session{
		shell: shell, loading: lanes.Of(work.Loading), keeping: lanes.Of(work.Keeping), recent: opened,
		methods: methods, replaced: replaced,
	}
}

// Study is nil until a network has loaded.
func (s *Session) Study() *study.Study { return s.study }

// Methods says which methods are on.
func (s *Session) Methods() *study.Methods { return s.methods }

// Recipe is the latest that was asked for, so that quick changes build on one another.
func (s *Session) Recipe() study.Recipe {
	if s.loading.Status().Busy || s.study == nil {
		return s.pending
	}
	return s.study.Recipe
}

// Begin opens the first network. There is none to fall back on, so a failure is the caller's,
// unless it is a question that the reading form can answer.
func (s *Session) Begin(r study.Recipe, failed func(error)) {
	typed := r.Source.Load
	r.Source.Load.Spell = nil // from here on, the user has the reading form and no flags
	task := s.makeStudy(r)
	misread := task.Failed
	task.Failed = func(err error) {
		if _, asked := errors.AsType[*datasets.Question](err); asked {
			misread(err)
		} else {
			failed(typed.Reword(err)) // in the words of whoever started the app
		}
	}
	s.pending = r
	s.loading.Start(task)
}

// rebuild makes a new study in the background. The present one stays if that fails or is stopped.
func (s *Session) rebuild(r study.Recipe) {
	s.pending = r
	s.loading.Start(s.makeStudy(r))
}

func (s *Session) makeStudy(r study.Recipe) work.Task {
	label := "preparing the network"
	if r.Original == nil {
		label = "opening " + r.Source.Spec
	}
	var rereadable bool // set by the task before it ends
	return work.Task{
		Label: label,
		Run: func(ctx context.Context, deliver work.Deliver) error {
			made, err := r.Resolve(ctx)
			if failure, misread := errors.AsType[*study.ReadError](err); misread {
				rereadable = study.IsPlainFile(failure.Source.Spec)
			}
			if err != nil {
				return err
			}
			made.UsableAttributes() // slow the first time, which must not be while drawing
			deliver(func() { s.adopt(made) })
			if r.Original == nil && (made.Rereadable || made.Opened != nil) {
				s.recent.Add(ctx, cmp.Or(made.Source.Case, made.Source.Spec))
			}
			return nil
		},
		Failed: func(err error) {
			if failure, misread := errors.AsType[*study.ReadError](err); misread && rereadable {
				s.shell.Open(reading.New(s.shell, failure.Source, failure.Reading, err, s.SwitchTo))
				s.shell.Say(misreadAdvice(err))
			} else {
				s.shell.Open(dialog.NewAlert(s.shell, "The network is unchanged", err))
			}
		},
	}
}

func (s *Session) adopt(next *study.Study) {
	previous := s.study
	s.study, s.pending = next, next.Recipe
	if previous != nil && previous.Opening == next.Opening {
		if previous.Original != next.Original { // a node was left out or merged, so the others have new numbers
			s.replaced()
		}
		return
	}
	s.savedEdits = nil
	s.pointOutReading()
	s.methods.Adopt(next)
	if len(next.Methods.Notes) > 0 {
		s.shell.Say(next.Methods.Notes[0])
	}
	s.Protect(append(next.Files(), next.Source.Spec)...)
	if next.Source.Piped() {
		s.Protect(os.Stdin.Name()) // it may be redirected from a file
	}
	s.replaced()
	s.adoptCase(previous)
}

// ChangeOptions scores the same network in another way.
func (s *Session) ChangeOptions(options engine.Options) error {
	if err := options.Validate(); err != nil {
		return err
	}
	if scoreopt.ForBlend(options) && !scoreopt.ForBlend(s.Recipe().Options) {
		s.methods.SwitchOn(engine.Blend) // as the usual methods take no notice of kinds
	}
	s.rebuild(s.Recipe().WithOptions(options))
	return nil
}
