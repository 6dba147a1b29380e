// Package sidebar is the panes on the left: networks, methods and settings.
package sidebar

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/casefile"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/setting"
	"clx/tui/internal/study"
	"clx/tui/internal/widget"
)

// Host is what the sidebar may use.
type Host interface {
	app.Shell
	app.State
	Recipe() study.Recipe
	ChangeOptions(engine.Options) error
	SourceFor(spec string) study.Source
	SwitchTo(study.Source)
	Reread()
	ChangeFilter(change func(*casefile.Filter))
	ChooseFrom(both bool)
	ChooseTo()
}

// A sidePane is one of the panes.
type sidePane interface {
	app.Control
	Draw(s widget.Surface, area pane.Rect)
	// lines is the height that shows everything.
	lines() int
	// about describes the item under the cursor, for the status line.
	about() string
}

// A Sidebar is the panes, and which of them has the focus.
type Sidebar struct {
	host     Host
	networks *networkPane
	methods  *methodPane
	settings *settingsPane
	panes    []sidePane
	focus    sidePane // nil when the view has it
}

// New makes a sidebar without the focus. ofView gives the settings of the view on screen.
func New(host Host, ofView func() []setting.Setting) *Sidebar {
	b := &Sidebar{host: host, networks: newNetworkPane(host), settings: &settingsPane{host: host, ofView: ofView}}
	b.methods = &methodPane{host: host}
	b.panes = []sidePane{b.networks, b.methods, b.settings}
	return b
}

// widthWithNames shows the names of the main methods whole.
const widthWithNames = 27

// Width is the sidebar's share of a window.
func (b *Sidebar) Width(window int) int {
	const narrowest = 18
	return min(max(window/6+1, narrowest), widthWithNames)
}

// Focused reports whether one of the panes has the focus.
func (b *Sidebar) Focused() bool { return b.focus != nil }

// Blur gives the focus back to the view.
func (b *Sidebar) Blur() { b.moveFocus(nil) }

// Cycle moves the focus round a ring that is made of the view and the panes.
func (b *Sidebar) Cycle(by int) {
	ring := append([]sidePane{nil}, b.panes...)
	b.moveFocus(ring[(slices.Index(ring, b.focus)+by+len(ring))%len(ring)])
}

func (b *Sidebar) moveFocus(to sidePane) {
	if b.focus != to {
		b.settings.stopTyping()
	}
	b.focus = to
}

// Act offers an action to the pane that has the focus, if one has.
func (b *Sidebar) Act(a *keys.Action) bool { return b.Focused() && b.focus.Act(a) }

// Hints are those of the pane that has the focus. One must have it.
func (b *Sidebar) Hints() []keys.Hint { return b.focus.Hints() }

// About describes the item under the cursor. A pane must have the focus.
func (b *Sidebar) About() string { return b.focus.about() }

// Typing reports that keys are text for a setting, and belong to [Sidebar.Type].
func (b *Sidebar) Typing() bool { return b.settings.editing != nil }

// Type takes a key of the value that is being typed.
func (b *Sidebar) Type(key tea.KeyMsg) { b.settings.typeKey(key) }

// Remember lists a network that has been opened, for coming back to it.
func (b *Sidebar) Remember(s *study.Study) { b.networks.remember(s) }

// Browse asks for a file to open.
func (b *Sidebar) Browse() { b.networks.browse() }

// Draw stacks the panes, and describes the network in any room that is left. A click on that
// description calls showNotes.
func (b *Sidebar) Draw(s widget.Surface, area pane.Rect, showNotes func()) {
	const shortestAbout = 7
	if area.Empty() {
		return
	}
	surfaceOf := func(owner sidePane) widget.Surface {
		return s.For(s.Focused && b.focus == owner, func() { b.moveFocus(owner) })
	}
	heights, spare := make([]int, len(b.panes)), area.H
	for i, p := range b.panes {
		heights[i] = p.lines() + 2
		spare -= heights[i]
	}
	if spare >= shortestAbout && b.host.Study() != nil {
		var about pane.Rect
		area, about = area.CutBottom(spare)
		b.networks.drawAbout(surfaceOf(nil), about, showNotes)
	}
	for i, r := range stack(area, heights, slices.Index(b.panes, b.focus)) {
		b.panes[i].Draw(surfaceOf(b.panes[i]), r)
	}
}
