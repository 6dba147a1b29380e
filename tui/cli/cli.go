// Package cli is the command line: the plain commands, and the launcher of the full-screen app.
//
// A command turns its flags into a recipe, which package study resolves as it does the app's, and hands
// what the engine finds to package report. Results go to standard output; notes, progress and errors to standard error.
package cli

import (
	"context"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui"
	"clx/tui/cli/internal/noquery"
	"clx/tui/internal/study"
)

// By now bubbletea has initialised, since this package imports it by way of the app.
func init() { noquery.RestoreTerm() }

// Main runs the command that the process was started with, and returns its exit status.
func Main() int {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	defer stop()
	// Cancelled work stops by itself, unless it is stuck in the system, say on a pipe that nobody opens.
	const grace = 3 * time.Second
	defer context.AfterFunc(ctx, func() { time.AfterFunc(grace, func() { os.Exit(exitFailure) }) })()
	// Receiving SIGPIPE turns a closed pipe into an error from Write.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	return run(ctx, os.Args[1:], console{
		in: os.Stdin, out: os.Stdout, err: os.Stderr,
		inTerminal: isTerminal(os.Stdin), outWidth: terminalWidth(os.Stdout), errWidth: terminalWidth(os.Stderr),
		app: tui.Run, earlyRowsAfter: earlyRowsDelay, limitMemory: limitMemory,
	})
}

// limitMemory has garbage collected before the process passes a size. Otherwise it may double what the jobs need.
func limitMemory(bytes int64) {
	const programText, least = 24 << 20, 64 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(max(bytes-programText, least))
	}
}

// console is what a command runs on.
type console struct {
	in                 io.Reader
	out, err           io.Writer
	inTerminal         bool
	outWidth, errWidth int // 0 unless the stream is a terminal that can move its cursor
	app                func(context.Context, tui.Config) error
	earlyRowsAfter     time.Duration     // how long an evaluation runs before it shows what it has; 0 for never
	limitMemory        func(bytes int64) // nil unless the process is the command's own
}

// invocation is one run of one command.
type invocation struct {
	console
	args    []string
	status  *status
	asked   study.Recipe // as far as the flags say it
	reading readingFlags
	choice  choiceFlags
	output  outputFlags
	verbose bool
	inputs  []string // the files that no output may replace
}

func run(ctx context.Context, args []string, c console) int {
	inv := &invocation{console: c, args: args, status: newStatus(c.err, c.errWidth)}
	inv.status.verbose = &inv.verbose
	help := &standardOutput{ctx: ctx, w: c.out}
	root := inv.rootCommand()
	if c.limitMemory != nil {
		root.PersistentPreRun = func(*cobra.Command, []string) { c.limitMemory(inv.asked.Options.MemoryLimit()) }
	}
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetIn(c.in)
	root.SetOut(help)
	root.SetErr(io.Discard)
	if c.errWidth > 0 {
		ctx = engine.WithProgress(ctx, inv.status.progress)
	}
	cmd, err := root.ExecuteContextC(ctx)
	inv.status.stop()
	inv.status.release(true)
	if err == nil {
		err = help.err // cobra drops errors in writing help
	}
	return inv.conclude(ctx, cmd, err)
}
