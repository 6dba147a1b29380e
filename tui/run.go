// Package tui is the full-screen app.
//
// This package is only its root, which routes keys to a dialog, the sidebar or a view, and lays them
// out. Those are packages under internal, and none of them computes: each says what work its state
// calls for, and a lane runs that in the background and hands the results back.
package tui

import (
	"cmp"
	"context"
	"io"
	"os"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/defaults"
	"clx/tui/internal/recent"
	"clx/tui/internal/study"
	"clx/tui/internal/widget"
)

// Config says what the app opens with. The zero Config shows karate by G, H and RA.
type Config struct {
	Network string           // a built-in name, a generator, a path or a case; "" means karate
	Loaded  *engine.Network  // already read, e.g. from standard input; keys then come from the terminal
	Load    datasets.Options // how to read Network
	Options engine.Options   // how to score
	Methods []string         // toggled on at the start; nil means G, H and RA
	Node    string           // start on this node's candidates
	Linked  bool             // rank the existing links
	ASCII   bool             // draw with ASCII characters only
	NoMouse bool             // leave the mouse to the terminal

	Nodes    []string // with Node, the nodes that the candidates start in
	From, To string   // the sets that they start and end in, each @FILE or ATTRIBUTE=VALUE
	Show     []string // the attributes to show beside the names
	// Case is the path of a case, which gives the marks and edits and saves every change. To open a
	// case as it was left, name it as the Network instead.
	Case string

	// Recipe is how clx's own command line hands over its flags. It stands for all the above but ASCII and NoMouse.
	Recipe *study.Recipe
}

func (c Config) recipe() study.Recipe {
	if c.Recipe != nil {
		return *c.Recipe
	}
	r := study.Recipe{
		Source:  study.Source{Spec: c.Network, Case: c.Case, Load: c.Load, Loaded: c.Loaded},
		Options: c.Options, Methods: study.MethodChoice{IDs: c.Methods}, FromCase: study.WholeCase, ListsPairs: true,
		Filter: casefile.Filter{Nodes: c.Nodes, From: c.From, To: c.To, Linked: c.Linked, Show: c.Show},
	}
	if c.Node != "" {
		r.Filter.Nodes = append([]string{c.Node}, c.Nodes...)
	}
	if c.Loaded == nil {
		r.Source.Spec = cmp.Or(c.Network, defaults.Network)
	}
	r.Source.Load.Seed = cmp.Or(c.Load.Seed, c.Options.Seed)
	return r
}

// Run shows the app until the user quits or ctx is cancelled, neither of which is an error. It
// always restores the terminal. If the first network cannot be opened, it returns the reason.
func Run(ctx context.Context, config Config) error {
	theme := widget.NewTheme(lipgloss.NewRenderer(os.Stdout), config.ASCII)
	sh := &shell{theme: theme, clipboard: clipboardOn(os.Stdout), recent: recent.Default()}
	m, err := newModel(config, sh, newViews)
	if err != nil {
		return err
	}
	defer m.lanes.Close()

	options := []tea.ProgramOption{tea.WithAltScreen(), tea.WithoutSignalHandler()}
	if !config.NoMouse {
		options = append(options, tea.WithMouseCellMotion())
	}
	// Where standard input is not a terminal, bubbletea opens the terminal itself for the keys.
	program := tea.NewProgram(m, options...)
	defer context.AfterFunc(ctx, program.Quit)()
	_, err = program.Run()
	if ctx.Err() != nil {
		err = nil
	}
	m.lanes.Close()
	return cmp.Or(m.session.Finish(context.WithoutCancel(ctx), m.scope()), err, m.failure)
}

// clipboardOn copies by OSC 52, which also works over ssh. One write cannot land inside a frame.
func clipboardOn(terminal io.Writer) func(string) tea.Cmd {
	return func(content string) tea.Cmd {
		return func() tea.Msg {
			_, _ = io.WriteString(terminal, ansi.SetSystemClipboard(content)) // a dead terminal ends the app anyway
			return nil
		}
	}
}
