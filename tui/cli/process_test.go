//go:build unix

package cli

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

// program is clx as a real process, with a bare environment.
func program(t *testing.T, line string) *exec.Cmd {
	// Killing it turns a wait for output that never comes into a failure that shows what did.
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, must(os.Executable()), strings.Fields(line)...)
	cmd.Dir, cmd.Env = t.TempDir(), []string{
		asProgram + "=1", "TERM=xterm-256color", "GORACE=atexit_sleep_ms=0", "GOCOVERDIR=" + t.TempDir(),
	}
	return cmd
}

func start(t *testing.T, cmd *exec.Cmd) {
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
}

func exitStatus(cmd *exec.Cmd) int {
	_ = cmd.Wait() // the state says the same
	return cmd.ProcessState.ExitCode()
}

// onTerminal runs a command on a terminal that answers no queries.
func onTerminal(t *testing.T, cmd *exec.Cmd) *os.File {
	terminal := must(pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 80}))
	t.Cleanup(func() { _ = terminal.Close() })
	return terminal
}

func readAll(r io.Reader) string {
	all, _ := io.ReadAll(r) // a terminal ends in an error once its program has gone
	return string(all)
}

func readUntil(t *testing.T, r io.Reader, marker string) {
	for seen, buffer := "", make([]byte, 4096); !strings.Contains(seen, marker); {
		n, err := r.Read(buffer)
		if seen += string(buffer[:n]); err != nil {
			t.Fatalf("no %q in %q", marker, seen)
		}
	}
}

func TestNoCommandQueriesTheTerminal(t *testing.T) {
	for line, want := range map[string]string{
		"--help": "Usage:",
		// Colour shows that TERM got its value back.
		"explain karate 3 34 -m G": "\x1b[35m",
	} {
		cmd := program(t, line)
		screen := readAll(onTerminal(t, cmd))
		if exitStatus(cmd) != exitSuccess || !strings.Contains(screen, want) || strings.Contains(screen, "\x1b]11;?") ||
			strings.Contains(screen, "\x1b[6n") {
			t.Errorf("%s wrote %q", line, screen)
		}
	}
}

func TestNoColourIsRespected(t *testing.T) {
	cmd := program(t, "explain karate 3 34 -m G")
	cmd.Env = append(cmd.Env, "NO_COLOR=1")
	if screen := readAll(onTerminal(t, cmd)); exitStatus(cmd) != exitSuccess || strings.Contains(screen, "\x1b[35m") {
		t.Errorf("got %q", screen)
	}
}

func TestCtrlCEndsAComputationAndLeavesNoFile(t *testing.T) {
	cmd := program(t, "matrix ba --runs 100000 -o cells.csv")
	terminal := onTerminal(t, cmd)
	readUntil(t, terminal, "% damaging")
	must(terminal.WriteString("\x03"))
	screen := readAll(terminal)
	if exitStatus(cmd) != exitFailure || !strings.HasSuffix(screen, "\r\x1b[Kclx: interrupted\r\n") ||
		filesIn(cmd.Dir) != nil {
		t.Errorf("left %q after %q", filesIn(cmd.Dir), screen)
	}
}

const longListing = "rank ba:n=400 -m PA -k 0 --format "

func TestASignalEndsACommandWhoseReaderHasPaused(t *testing.T) {
	for _, signal := range []os.Signal{syscall.SIGINT, syscall.SIGTERM} {
		var stderr strings.Builder
		cmd := program(t, longListing+"csv")
		out := must(cmd.StdoutPipe())
		cmd.Stderr = &stderr
		start(t, cmd)
		readUntil(t, out, "method")
		err := cmd.Process.Signal(signal)
		if err != nil || exitStatus(cmd) != exitFailure || stderr.String() != "clx: interrupted\n" {
			t.Errorf("%v: %v, %v, %q", signal, err, cmd.ProcessState, &stderr)
		}
	}
}

func TestAClosedPipeIsAQuietSuccess(t *testing.T) {
	for _, format := range []string{"table", "csv", "json"} {
		var stderr strings.Builder
		cmd := program(t, longListing+format)
		out := must(cmd.StdoutPipe())
		cmd.Stderr = &stderr
		start(t, cmd)
		must(bufio.NewReader(out).ReadString('\n'))
		if err := out.Close(); err != nil || exitStatus(cmd) != exitSuccess || stderr.Len() > 0 {
			t.Errorf("%s: %v, %v, %q", format, err, cmd.ProcessState, &stderr)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) {
	return 0, &os.PathError{Op: "write", Path: "/dev/stdout", Err: syscall.ENOSPC}
}

func TestAFullDiskIsAFailure(t *testing.T) {
	for _, line := range []string{
		"rank karate", "export karate --format svg", "--help", "--version", "completion zsh",
	} {
		runOn(t.Context(), t, console{out: fullDisk{}}, "", strings.Fields(line)...).exits(exitFailure).
			says("standard output: no space left")
	}
}

func TestAWriteThatFailsHalfwayKeepsTheOldFile(t *testing.T) {
	cmd := program(t, longListing+"csv -o out.csv")
	cmd.Path, cmd.Args = "/bin/sh", append([]string{"sh", "-c", `ulimit -f 200 && exec "$0" "$@"`}, cmd.Args...)
	writeFile(cmd.Dir+"/out.csv", "old")
	said, _ := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != exitFailure || !strings.Contains(string(said), `cannot save "out.csv"`) ||
		readFile(cmd.Dir+"/out.csv") != "old" || !slices.Equal(filesIn(cmd.Dir), []string{"out.csv"}) {
		t.Errorf("%v: %q, leaving %q", cmd.ProcessState, said, filesIn(cmd.Dir))
	}
}

func TestAnUnreadableFileIsAFailure(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("the superuser can read any file")
	}
	t.Chdir(t.TempDir())
	if err := os.WriteFile("secret.csv", []byte("a,b\n"), 0); err != nil {
		t.Fatal(err)
	}
	clx(t, "rank secret.csv").exits(exitFailure).says("secret.csv", "permission")
}
