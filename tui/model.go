package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"clx/engine"
	"clx/tui/internal/pane"
)

// A control is anything that can have the focus.
type control interface {
	// act reports false if the action means nothing here.
	act(action) bool
	// hints are the keys that matter now, the most useful first.
	hints() []hint
}

// A view fills the screen beside the sidebar. It is used only while there is a study.
type view interface {
	control
	title() string
	draw(s surface, area pane.Rect)
	// crowded reports that the view would be hard to read in an area, so the sidebar should give way.
	crowded(area pane.Rect) bool
	// work is whatever remains to be computed for what the view shows.
	work() task
	// reset forgets a network that has been replaced.
	reset()
	settings() []setting
	notes() []string
	// table is the view's results, for saving, or the reason that there are none.
	table() (document, error)
}

// A sidePane is one of the panes on the left.
type sidePane interface {
	control
	// lines is the height that shows everything, inside a border of the given inner width.
	lines(width int) int
	draw(s surface, area pane.Rect)
	// about describes the item under the cursor, for the status line.
	about() string
}

// model is the root. It routes messages and keys; the views and panes do the rest.
//
// A key changes only state. After every message, schedule asks what work that state calls for and
// hands it to the lanes, which drop the results of any work that is no longer wanted.
type model struct {
	*session
	width, height int
	mouse         bool
	failure       error // why the first network could not be shown

	rank     *rankView
	restore  *restoreView
	views    []view
	view     view
	networks *networkPane
	settings *settingsPane
	sidebar  []sidePane
	focus    sidePane // nil when the view has it
}

func newModel(config Config, theme *theme, clipboard func(string) tea.Cmd) (*model, error) {
	methods, err := newMethodChoice(config.Methods)
	if err != nil {
		return nil, err
	}
	s := &session{theme: theme, lanes: newLanes(), methods: methods, clipboard: clipboard}
	m := &model{session: s, mouse: !config.NoMouse}
	m.rank, m.restore = newRankView(s, config.Linked), newRestoreView(s)
	m.views = []view{m.rank, m.restore, newMatrixView(s, m.openCase), newEvaluateView(s, m.rankBy)}
	m.view = m.rank
	m.networks, m.settings = newNetworkPane(s), &settingsPane{session: s, ofView: m.viewSettings}
	m.sidebar = []sidePane{m.networks, &methodPane{session: s}, m.settings}

	first := config.source()
	s.adopted = func(previous *study) {
		m.resetViews(previous)
		if previous == nil && config.Node != "" && m.study.source.spec == first.spec {
			m.startOn(config.Node)
		}
	}
	s.rebuild(recipe{source: first, options: config.Options})
	s.lanes.load.task.failed = m.fail
	return m, nil
}

// fail ends the app: with nothing to go back to, the shell is the better place for the error.
func (m *model) fail(err error) {
	m.failure = err
	m.queue(tea.Quit)
}

func (m *model) startOn(name string) {
	if node, err := m.study.network.Node(name); err != nil {
		m.fail(err)
	} else {
		m.rank.follow(node)
	}
}

func (m *model) resetViews(previous *study) {
	if previous == nil || previous.original != m.study.original {
		m.networks.remember(m.study)
		for _, v := range m.views {
			v.reset()
		}
		// Pages about the old network's pairs would now name the wrong nodes.
		m.dialogs = slices.DeleteFunc(m.dialogs, dialog.boundToNetwork)
	}
}

func (m *model) viewSettings() []setting {
	if m.study == nil {
		return nil
	}
	return m.view.settings()
}

func (m *model) show(v view) {
	m.view = v
	m.moveFocus(nil)
}

func (m *model) moveFocus(to sidePane) {
	if m.focus != nil && m.focus != to {
		m.settings.stopTyping()
	}
	m.focus = to
}

func (m *model) openCase(rule, method string, count int) {
	m.restore.openCase(rule, method, count)
	m.show(m.restore)
}

func (m *model) rankBy(method string) {
	m.methods.on[method] = true
	m.rank.focusOn(method)
	m.show(m.rank)
}

func (m *model) Init() tea.Cmd {
	var listeners []tea.Cmd
	for _, l := range m.lanes.all() {
		listeners = append(listeners, l.listen)
	}
	return tea.Batch(listeners...)
}

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = msg.Width, msg.Height
	case tea.KeyMsg:
		for _, press := range splitKeys(msg) {
			m.press(press)
		}
	case tea.MouseMsg:
		m.point(msg)
	case tea.ResumeMsg:
		m.setMouse(m.mouse)
	case laneEvent:
		if err := msg.lane.receive(msg.Event); err != nil {
			m.open(newAlert(m.session, "That did not work", err))
		}
		m.queue(msg.lane.listen)
	}
	m.schedule()
	commands := m.commands
	m.commands = nil
	return m, tea.Batch(commands...)
}

func (m *model) schedule() {
	var main, detail, picture, dialog task
	if m.study != nil {
		main = m.view.work()
		if m.view == m.rank {
			detail, picture = m.rank.detailWork(), m.rank.mapWork(m.layout().view)
		}
	}
	// A page keeps working while another dialog that has no work lies over it.
	for _, d := range m.dialogs {
		if work := d.work(); work.run != nil {
			dialog = work
		}
	}
	m.lanes.main.want(main)
	m.lanes.detail.want(detail)
	m.lanes.picture.want(picture)
	m.lanes.dialog.want(dialog)
}

func (m *model) topDialog() dialog {
	if len(m.dialogs) == 0 {
		return nil
	}
	return m.dialogs[len(m.dialogs)-1]
}

// progress is that of the most important work that has run long enough to show.
func (m *model) progress() *engine.Progress {
	for _, l := range m.lanes.all() {
		if l.progress != nil && l != m.lanes.detail {
			return l.progress
		}
	}
	return nil
}
