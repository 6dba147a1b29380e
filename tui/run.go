// Package tui is the full-screen app.
package tui

import (
	"context"
	"errors"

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

// Run shows the app until the user quits or ctx is cancelled. It always restores the terminal.
func Run(ctx context.Context, config Config) error {
	return errors.New("the full-screen app is not built yet; use clx rank")
}
