package cli

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/x/ansi"

	"clx/engine"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
)

const (
	progressDelay    = 200 * time.Millisecond
	progressInterval = 100 * time.Millisecond
)

// status owns standard error. It prints notes and errors, and on a terminal keeps a line of
// progress below them.
type status struct {
	w       io.Writer
	width   int   // 0 if w is not a terminal
	verbose *bool // the flag, which is parsed later

	mu       sync.Mutex
	noted    []string
	held     []heldNote // those that were printed first
	released int        // how many those are
	said     map[string]bool
	latest   engine.Progress
	left     engine.TimeLeft
	leftAt   time.Time
	timer    *time.Timer // runs from the first report of progress
	frames   int
	drawn    bool
	stopped  bool
}

func newStatus(w io.Writer, width int) *status {
	return &status{w: w, width: width, verbose: new(false), said: map[string]bool{}}
}

func (s *status) say(prefix, sentence string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	line := prefix + text.Clean(sentence)
	if sentence == "" || s.said[line] {
		return
	}
	s.said[line] = true
	s.erase()
	if s.width > 0 {
		line = strings.Join(text.Wrap(line, s.width), "\n")
	}
	_, _ = fmt.Fprintln(s.w, line) // there is nowhere left to report a failure
}

// progress is called very often and from every thread, so it drops a report rather than wait.
func (s *status) progress(p engine.Progress) {
	if s.width == 0 || !s.mu.TryLock() {
		return
	}
	defer s.mu.Unlock()
	if s.latest = p; s.timer == nil && !s.stopped {
		s.timer = time.AfterFunc(progressDelay, s.draw)
	}
}

// expect adds the time left to the line of progress.
func (s *status) expect(left engine.TimeLeft) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.left, s.leftAt = left, time.Now()
}

func (s *status) draw() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stopped {
		return
	}
	shown, left := s.latest, report.TimeLeft(s.left, time.Since(s.leftAt))
	if left != "" {
		shown.Phase = left + "; " + shown.Phase
	}
	_, _ = io.WriteString(s.w, "\r"+progressLine(shown, s.frames, s.width-1)+ansi.EraseLineRight)
	s.drawn, s.frames = true, s.frames+1
	s.timer.Reset(progressInterval)
}

func progressLine(p engine.Progress, frame, width int) string {
	const bar, spinner = 20, `|/-\`
	gauge := string(spinner[frame%len(spinner)])
	if p.Total > 0 {
		share := min(max(float64(p.Done)/float64(p.Total), 0), 1)
		gauge = fmt.Sprintf("[%-*s] %3d%%", bar, strings.Repeat("=", int(share*bar)), int(100*share))
	}
	return text.Cut(gauge+" "+text.Clean(p.Phase), width)
}

// stop takes the progress line away for good, before results are written.
func (s *status) stop() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stopped = true; s.timer != nil {
		s.timer.Stop()
	}
	s.erase()
}

func (s *status) erase() {
	if s.drawn {
		_, _ = io.WriteString(s.w, "\r"+ansi.EraseLineRight)
		s.drawn = false
	}
}
