package tui

import (
	"slices"

	"github.com/charmbracelet/bubbles/spinner"
	tea "github.com/charmbracelet/bubbletea"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/dialog"
	"clx/tui/internal/session"
	"clx/tui/internal/setting"
	"clx/tui/internal/sidebar"
	"clx/tui/internal/study"
	"clx/tui/internal/work"
)

// model is the root. It routes messages and keys, and knows a view only as an [app.View].
//
// A key changes only state. After every message, schedule asks what work that state calls for and
// hands it to the lanes, which drop the results of any work that is no longer wanted.
type model struct {
	shell   *shell
	session *session.Session
	lanes   *work.Lanes
	host    host

	views   []app.View
	view    app.View // on screen
	sidebar *sidebar.Sidebar
	keymap  keymap
	seen    seenNotes

	spinner  spinner.Model
	spinning bool // a tick is on its way

	width, height int
	mouse         bool
	failure       error // why the first network could not be shown
}

func newModel(config Config, sh *shell, makeViews func(host) []app.View) (*model, error) {
	methods, err := study.NewMethods(config.Methods)
	if err != nil {
		return nil, err
	}
	m := &model{shell: sh, lanes: work.NewLanes(), mouse: !config.NoMouse}
	m.session = session.New(sh, m.lanes, methods, sh.recent, m.networkReplaced)
	m.host = host{Shell: sh, Session: m.session, lanes: m.lanes, route: m.route}
	m.spinner = sh.theme.NewSpinner()
	m.views = makeViews(m.host)
	m.view, m.keymap = m.views[0], newKeymap(m.views)
	m.sidebar = sidebar.New(m.host, func() []setting.Setting { return m.view.Settings() })
	m.sidebar.OfferRecent(sh.recent.Paths())
	m.session.Begin(config.recipe(), m.fail)
	return m, nil
}

// fail ends the app: with nothing to go back to, the shell is the better place for the error.
func (m *model) fail(err error) {
	m.failure = err
	m.shell.queue(tea.Quit)
}

func (m *model) networkReplaced() {
	m.sidebar.Remember(m.session.Study())
	for _, v := range m.views {
		v.Reset()
	}
	// Pages about the old network's pairs would now name the wrong nodes.
	m.shell.dialogs = slices.DeleteFunc(m.shell.dialogs, app.Dialog.BoundToNetwork)
}

// scope is that of the rankings.
func (m *model) scope() engine.Scope {
	for _, v := range m.views {
		if scoped, ok := v.(app.Scoped); ok {
			return scoped.Scope()
		}
	}
	return engine.Scope{}
}

// route shows the first view that accepts a request.
func (m *model) route(request app.Request) {
	for _, v := range m.views {
		if destination, ok := v.(app.Destination); ok && destination.Accept(request) {
			m.show(v)
			return
		}
	}
}

func (m *model) show(v app.View) {
	if reason := m.unavailable(v); reason != "" {
		m.shell.Refuse(reason)
		return
	}
	m.view = v
	m.sidebar.Blur()
}

// unavailable is why a view is hidden, or empty if it is not.
func (m *model) unavailable(v app.View) string {
	conditional, ok := v.(app.Conditional)
	switch {
	case !ok:
		return ""
	case m.session.Study() == nil:
		return noNetworkYet
	}
	return conditional.Unavailable()
}

func (m *model) Init() tea.Cmd { return m.listen }

// listen waits for one event of the lanes. Update issues it again after each.
func (m *model) listen() tea.Msg {
	if event, open := <-m.lanes.Events(); open {
		return event
	}
	return nil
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
	case work.Event:
		if err := msg.Apply(); err != nil {
			m.shell.Open(dialog.NewAlert(m.shell, "That did not work", err))
		}
		m.shell.queue(m.listen)
		m.startSpinner()
	case spinner.TickMsg:
		m.turnSpinner(msg)
	}
	if m.unavailable(m.view) != "" {
		m.view = m.views[0] // the data has changed beneath it
	}
	m.schedule()
	m.session.KeepCase(m.scope())
	commands := m.shell.commands
	m.shell.commands = nil
	return m, tea.Batch(commands...)
}

func (m *model) schedule() {
	var ofView work.Needs
	if m.session.Study() != nil {
		ofView = m.view.Needs(m.layout().view)
	}
	// A page keeps working while another dialog that has no work lies over it.
	var ofDialog []work.Task
	for _, d := range m.shell.dialogs {
		if tasks := d.Needs(); len(tasks) > 0 {
			ofDialog = tasks
		}
	}
	m.lanes.Of(work.Results).Want(ofView.Results)
	m.lanes.Of(work.Detail).Want(ofView.Detail)
	m.lanes.Of(work.Picture).Want(ofView.Picture)
	m.lanes.Of(work.Dialog).Want(ofDialog)
}
