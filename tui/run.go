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
	"clx/tui/internal/defaults"
	"clx/tui/internal/study"
	"clx/tui/internal/widget"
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

func (c Config) source() study.Source {
	src := study.Source{Spec: c.Network, Load: c.Load, Loaded: c.Loaded}
	if c.Loaded == nil {
		src.Spec = cmp.Or(c.Network, defaults.Network)
	}
	src.Load.Seed = cmp.Or(c.Load.Seed, c.Options.Seed)
	return src
}

// Run shows the app until the user quits or ctx is cancelled, neither of which is an error. It
// always restores the terminal. If the first network cannot be opened, it returns the reason.
func Run(ctx context.Context, config Config) error {
	theme := widget.NewTheme(lipgloss.NewRenderer(os.Stdout), config.ASCII)
	m, err := newModel(config, &shell{theme: theme, clipboard: clipboardOn(os.Stdout)}, newViews)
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
