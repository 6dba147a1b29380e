// Package tui is the full-screen app.
//
// The root model (model.go, input.go, screen.go) routes keys to a dialog, a pane of the sidebar or one of
// four views, all of which share a session. None of them computes: each says what work its state
// calls for, as a task, and a lane runs that in the background and hands the results back.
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
)

// Config says what the app opens with. The zero Config shows karate by G, H and RA.
type Config struct {
	Network string           // a built-in name, a generator or a path; "" means karate
	Loaded  *engine.Network  // already read, e.g. from standard input; keys then come from the terminal
	Load    datasets.Options // how to read Network
	Options engine.Options   // how to score
	Methods []string         // toggled on at the start; nil means G, H and RA
	Node    string           // start on this node's candidates
	Linked  bool             // rank the existing links
	ASCII   bool             // draw with ASCII characters only
	NoMouse bool             // leave the mouse to the terminal
}

func (c Config) source() source {
	src := source{spec: c.Network, load: c.Load, loaded: c.Loaded}
	if c.Loaded == nil {
		src.spec = cmp.Or(c.Network, "karate")
	}
	src.load.Seed = cmp.Or(c.Load.Seed, c.Options.Seed)
	return src
}

// Run shows the app until the user quits or ctx is cancelled, neither of which is an error. It
// always restores the terminal. If the first network cannot be opened, it returns the reason.
func Run(ctx context.Context, config Config) error {
	m, err := newModel(config, newTheme(lipgloss.NewRenderer(os.Stdout), config.ASCII), clipboardOn(os.Stdout))
	if err != nil {
		return err
	}
	defer m.lanes.close()

	options := []tea.ProgramOption{tea.WithAltScreen(), tea.WithoutSignalHandler()}
	if !config.NoMouse {
		options = append(options, tea.WithMouseCellMotion())
	}
	// Where standard input is not a terminal, bubbletea opens the terminal itself for the keys.
	program := tea.NewProgram(m, options...)
	defer context.AfterFunc(ctx, program.Quit)()
	if _, err := program.Run(); err != nil && ctx.Err() == nil {
		return err
	}
	return m.failure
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
