package tui

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/recent"
	"clx/tui/internal/setting"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// A driver runs the model as bubbletea would, but on the test's goroutine.
type driver struct {
	*model
	t       testing.TB
	quitted bool
	copied  string
}

// recentInTests names the list of recent files for a test that wants one.
const recentInTests = "CLX_TEST_RECENT"

var paperMethods = []string{"G", "H", "J", "Ad", "RA"}

// launch makes an app of 80×24 that has not yet heard from its lanes.
func launch(t testing.TB, config Config, colours termenv.Profile, extraViews ...app.View) *driver {
	t.Helper()
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(colours)
	a := &driver{t: t}
	clipboard := func(content string) tea.Cmd {
		a.copied = content
		return nil
	}
	sh := &shell{
		theme:     widget.NewTheme(renderer, config.ASCII),
		clipboard: clipboard,
		recent:    recent.List(os.Getenv(recentInTests)),
	}
	m, err := newModel(config, sh, func(h host) []app.View {
		return append(newViews(h), extraViews...)
	})
	if err != nil {
		t.Fatal(err)
	}
	a.model = m
	t.Cleanup(m.lanes.Close)
	a.resize(80, 24)
	return a
}

func start(t testing.TB, config Config) *driver {
	t.Helper()
	return launch(t, config, termenv.ANSI256).settle()
}

func (a *driver) resize(width, height int) { a.send(tea.WindowSizeMsg{Width: width, Height: height}) }

// send runs the commands that a message leads to, except those that listen to a lane.
func (a *driver) send(msg tea.Msg) {
	_, cmd := a.Update(msg)
	if _, fromLane := msg.(work.Event); !fromLane {
		a.run(cmd)
	}
}

func (a *driver) run(cmd tea.Cmd) {
	if cmd == nil {
		return
	}
	switch msg := cmd().(type) {
	case tea.QuitMsg:
		a.quitted = true
	case tea.BatchMsg:
		for _, each := range msg {
			a.run(each)
		}
	}
}

// next waits for any lane's next event, without applying it.
func (a *driver) next() work.Event { return <-a.lanes.Events() }

// settle waits until no lane has work.
func (a *driver) settle() *driver {
	for a.lanes.Busy() {
		a.send(a.next())
	}
	a.View()
	return a
}

// withhold takes a lane's events to the end of its task, without applying them. Other lanes go on.
func (a *driver) withhold(kind work.Kind) []work.Event {
	var events []work.Event
	for e := range a.lanes.Events() {
		if e.Lane != a.lanes.Of(kind) || e.Stale() {
			a.send(e)
			continue
		}
		events = append(events, e)
		if e.Kind == engine.Finished {
			break
		}
	}
	return events
}

// hurry presses keys without waiting for their work.
func (a *driver) hurry(names ...string) *driver {
	for _, name := range names {
		a.send(keys.Named(name))
	}
	return a
}

// keys presses each key and waits for its work.
func (a *driver) keys(keys ...string) *driver {
	for _, name := range keys {
		a.hurry(name).settle()
	}
	return a
}

func (a *driver) screen() string { return ansi.Strip(a.View()) }

// squeezed makes each run of spaces one, so that tests need not know the widths of columns.
func squeezed(s string) string {
	return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r == ' ' }), " ")
}

func (a *driver) shows(wanted ...string) *driver {
	a.t.Helper()
	for _, want := range wanted {
		if !strings.Contains(squeezed(a.screen()), want) {
			a.t.Fatalf("the screen lacks %q:\n%s", want, a.screen())
		}
	}
	return a
}

func (a *driver) lacks(unwanted ...string) *driver {
	a.t.Helper()
	for _, s := range unwanted {
		if strings.Contains(squeezed(a.screen()), s) {
			a.t.Fatalf("the screen shows %q:\n%s", s, a.screen())
		}
	}
	return a
}

// pointAt uses a mouse button on the first place where a text shows.
func (a *driver) pointAt(target string, button tea.MouseButton) *driver {
	a.t.Helper()
	for y, line := range strings.Split(a.screen(), "\n") {
		if before, _, found := strings.Cut(line, target); found {
			a.send(tea.MouseMsg{X: ansi.StringWidth(before), Y: y, Action: tea.MouseActionPress, Button: button})
			return a.settle()
		}
	}
	a.t.Fatalf("nothing to point at reads %q:\n%s", target, a.screen())
	return a
}

func (a *driver) click(target string) *driver {
	a.t.Helper()
	return a.pointAt(target, tea.MouseButtonLeft)
}

// setting moves the focus to a line of the Settings pane.
func (a *driver) setting(label string) *driver {
	a.t.Helper()
	const mostSettings = 30
	a.sidebar.Blur()
	a.sidebar.Cycle(-1)
	a.hurry("home")
	for range mostSettings {
		if strings.Contains(a.screen(), "▸ "+a.shell.theme.Spell(label)+" ") {
			return a
		}
		a.hurry("down")
	}
	a.t.Fatalf("there is no setting %q:\n%s", label, a.screen())
	return a
}

// settingOf finds a setting of the view with a title, which need not be on screen.
func (a *driver) settingOf(title, label string) setting.Setting {
	a.t.Helper()
	view := a.views[slices.IndexFunc(a.views, func(v app.View) bool { return v.Tab().Title == title })]
	for _, s := range view.Settings() {
		if s.Label == label {
			return s
		}
	}
	a.t.Fatalf("%s has no setting %q", title, label)
	return setting.Setting{}
}

// withMatrixRuns keeps the matrix of a generator quick.
func (a *driver) withMatrixRuns(runs int) {
	a.t.Helper()
	if err := a.settingOf("Matrix", "runs").Parse(strconv.Itoa(runs)); err != nil {
		a.t.Fatal(err)
	}
}

// withoutBlend keeps Evaluate quick by testing only the toggled methods.
func (a *driver) withoutBlend() *driver {
	a.t.Helper()
	if every := a.settingOf("Evaluate", "try all"); every.Value == "yes" {
		_ = every.Step(1) // a switch cannot fail
	}
	return a
}

// checkFrame fails on a frame that outgrows the window or holds any escape code but a style.
func (a *driver) checkFrame() {
	a.t.Helper()
	frame := a.View()
	lines := strings.Split(frame, "\n")
	if len(lines) > max(a.height, 1) {
		a.t.Fatalf("%d lines in a window of %d×%d:\n%s", len(lines), a.width, a.height, frame)
	}
	for _, line := range lines {
		if width := ansi.StringWidth(line); width > a.width {
			a.t.Fatalf("a line of %d cells in a window of %d×%d: %q", width, a.width, a.height, line)
		}
		for _, code := range strings.Split(line, "\x1b")[1:] {
			rest, isCSI := strings.CutPrefix(code, "[")
			if !isCSI || !strings.HasPrefix(strings.TrimLeft(rest, "0123456789;"), "m") {
				a.t.Fatalf("an escape code got through: %q", line)
			}
		}
		if strings.ContainsAny(line, "\a\b\t\r\u202e") {
			a.t.Fatalf("a control character got through: %q", line)
		}
	}
}

func writeFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// linking makes a network in which every name is linked to the next and the third after it.
func linking(t testing.TB, name string, nodes ...string) *engine.Network {
	t.Helper()
	spec := engine.Spec{Name: name, Nodes: nodes}
	for i := range nodes {
		for _, j := range []int{i + 1, i + 3} {
			if j < len(nodes) {
				spec.Arcs = append(spec.Arcs, engine.Arc{From: int32(i), To: int32(j), Weight: 1})
			}
		}
	}
	network, err := engine.NewNetwork(spec)
	if err != nil {
		t.Fatal(err)
	}
	return network
}

func awkwardNetwork(t testing.TB) *engine.Network {
	return linking(t, "odd\x1b[2J名前", "東京都千代田区の非常に長い名前", "大阪", "\x1b[2J\x1b]0;title\a", "tab\tand\nline",
		"👨‍👩‍👧 family",
		strings.Repeat("very long ", 40), "=1+1", "\u202eright to left", "e\u0301", "nul\x00")
}
