//go:build unix

package tui

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

var binaryFolder string

var builtBinary = sync.OnceValues(func() (string, error) {
	var err error
	if binaryFolder, err = os.MkdirTemp("", "clx-test"); err != nil {
		return "", err
	}
	binary := filepath.Join(binaryFolder, "clx")
	output, err := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", binary, "clx").
		CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%w: %s", err, output)
	}
	return binary, nil
})

func TestMain(m *testing.M) {
	m.Run()
	_ = os.RemoveAll(binaryFolder)
}

// A terminal runs the real program on a pty that answers no queries, and keeps its screen.
type terminal struct {
	t        *testing.T
	cmd      *exec.Cmd
	pty, tty *os.File
	modes    *term.State // before the program started
	output   chan []byte
	written  bytes.Buffer
	emulator *vt.Emulator
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func runOnTerminal(t *testing.T, stdin io.Reader, env []string, args ...string) *terminal {
	t.Helper()
	binary, err := builtBinary()
	must(t, err)
	tm := &terminal{
		t: t, cmd: exec.Command(binary, args...), output: make(chan []byte, 1024), emulator: vt.NewEmulator(80, 24),
	}
	tm.pty, tm.tty, err = pty.Open()
	must(t, err)
	must(t, pty.Setsize(tm.pty, &pty.Winsize{Cols: 80, Rows: 24}))
	tm.modes, err = term.GetState(tm.pty.Fd())
	must(t, err)

	tm.cmd.Env = append([]string{"TERM=xterm-256color", "LANG=C.UTF-8"}, env...)
	tm.cmd.Dir, tm.cmd.Stdin, tm.cmd.Stdout, tm.cmd.Stderr = t.TempDir(), stdin, tm.tty, tm.tty
	if stdin == nil {
		tm.cmd.Stdin = tm.tty
	}
	tm.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 1}
	must(t, tm.cmd.Start())
	must(t, tm.tty.Close())

	var readers sync.WaitGroup
	readers.Go(func() { _, _ = io.Copy(io.Discard, tm.emulator) }) // its answers go nowhere
	readers.Go(func() {
		defer close(tm.output)
		for {
			chunk := make([]byte, 1<<16)
			n, err := tm.pty.Read(chunk)
			if tm.output <- chunk[:n]; err != nil {
				return
			}
		}
	})
	t.Cleanup(func() {
		_ = tm.cmd.Process.Kill()
		_ = tm.cmd.Wait()
		if answers, closes := tm.emulator.InputPipe().(io.Closer); closes {
			_ = answers.Close()
		}
		for range tm.output {
		}
		readers.Wait()
		_ = tm.pty.Close()
	})
	return tm
}

// read feeds the emulator until done is true, or else until the program has closed the terminal.
func (tm *terminal) read(awaited string, done func() bool) (closed bool) {
	tm.t.Helper()
	for hung := time.After(time.Minute); !done(); {
		select {
		case chunk, open := <-tm.output:
			if !open {
				return true
			}
			tm.written.Write(chunk)
			_, _ = tm.emulator.Write(chunk)
		case <-hung:
			tm.t.Fatalf("still waiting for %s:\n%s", awaited, tm.emulator.String())
		}
	}
	return false
}

func (tm *terminal) await(wanted string) *terminal {
	tm.t.Helper()
	if tm.read(wanted, func() bool { return strings.Contains(squeezed(tm.emulator.String()), wanted) }) {
		tm.t.Fatalf("the program ended without showing %q:\n%s", wanted, tm.emulator.String())
	}
	return tm
}

func (tm *terminal) awaitCode(code string) {
	tm.t.Helper()
	if tm.read(fmt.Sprintf("%q", code), func() bool { return strings.Contains(tm.written.String(), code) }) {
		tm.t.Fatalf("the program ended without sending %q", code)
	}
}

func (tm *terminal) typeIn(keys string) *terminal {
	tm.t.Helper()
	_, err := tm.pty.WriteString(keys)
	must(tm.t, err)
	return tm
}

// finish waits for the end, checks that the terminal is as it was, and gives the exit status.
func (tm *terminal) finish() int {
	tm.t.Helper()
	tm.read("the end", func() bool { return false })
	if err := tm.cmd.Wait(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		tm.t.Fatal(err)
	}
	if tm.emulator.IsAltScreen() || tm.emulator.CursorHidden() {
		tm.t.Error("the screen or the cursor was not restored")
	}
	written := tm.written.String()
	for _, mode := range []string{"1002", "1006", "2004"} { // the mouse, its encoding, and bracketed paste
		if strings.LastIndex(written, "\x1b[?"+mode+"h") > strings.LastIndex(written, "\x1b[?"+mode+"l") {
			tm.t.Errorf("mode %s was left on", mode)
		}
	}
	if modes, err := term.GetState(tm.pty.Fd()); err != nil || !reflect.DeepEqual(modes, tm.modes) {
		tm.t.Errorf("the line settings were not restored (%v)", err)
	}
	return tm.cmd.ProcessState.ExitCode()
}

const firstFrame = "G #1 4.726 H #1 0.6922 RA #1 1.567"

func TestTheBinaryFromFirstFrameToQuit(t *testing.T) {
	tm := runOnTerminal(t, nil, nil, "karate").await(firstFrame)
	if strings.Contains(tm.written.String(), "\x1b]11;?") ||
		strings.Contains(tm.written.String(), ansi.RequestCursorPositionReport) {
		t.Error("the program asked the terminal a question, which stalls where there is no answer")
	}
	if !strings.Contains(tm.written.String(), "\x1b[36m") {
		t.Error("the frame has no colour")
	}
	tm.typeIn("jj\x1b[B").await("▸ 4 1 – 33")
	tm.typeIn("y").awaitCode("\x1b]52;c;" + base64.StdEncoding.EncodeToString([]byte("1\t33")))
	tm.typeIn("\x1b[<0;45;3M\x1b[<0;45;3m").await("▸ 1 3 – 34 0.692")
	tm.typeIn("\r").await("Why 3 – 34").typeIn("q2").await("links needed m⁺ 28")

	tm.emulator.Resize(200, 60)
	must(t, pty.Setsize(tm.pty, &pty.Winsize{Cols: 200, Rows: 60}))
	tm.await("Links recovered against links created")
	tm.typeIn("M").awaitCode("\x1b[?1002l")
	if status := tm.typeIn("q").finish(); status != 0 {
		t.Errorf("exit status %d", status)
	}
}

func TestTheTerminalIsRestored(t *testing.T) {
	for name, end := range map[string]func(*terminal){
		"q":       func(tm *terminal) { tm.typeIn("q") },
		"ctrl-c":  func(tm *terminal) { tm.typeIn("\x03") },
		"SIGTERM": func(tm *terminal) { must(tm.t, tm.cmd.Process.Signal(syscall.SIGTERM)) },
		"SIGHUP":  func(tm *terminal) { must(tm.t, tm.cmd.Process.Signal(syscall.SIGHUP)) },
	} {
		t.Run(name, func(t *testing.T) {
			// Ten thousand runs are still under way when the end comes.
			tm := runOnTerminal(t, nil, nil, "ba").await("1 of 100+").typeIn("3\x1b[Zj\r10000\r").await("of 10000")
			end(tm)
			if status := tm.finish(); status < 0 || strings.Contains(tm.written.String(), "goroutine") {
				t.Errorf("the program did not end by itself: status %d\n%s", status, tm.emulator.String())
			}
		})
	}
}

// The program leads its own session here, as under `ssh -t host clx`.
func TestSuspendingWithNoShellAboveIsRefused(t *testing.T) {
	tm := runOnTerminal(t, nil, nil).await("a link between Javert and Marius")
	tm.typeIn("\x1a").await("no shell to go back to").typeIn("j").await("2 of 100+")
	if status := tm.typeIn("q").finish(); status != 0 {
		t.Errorf("exit status %d", status)
	}
}

func TestANetworkOnStandardInputLeavesTheKeyboard(t *testing.T) {
	tm := runOnTerminal(t, strings.NewReader("東京 b\nb c\nc d\n"), []string{"NO_COLOR=1"}, "-").
		await("┏ ◆ G conductance").
		await("1 of 3")
	tm.typeIn("j").await("2 of 3").await("東京")
	if status := tm.typeIn("q").finish(); status != 0 || strings.Contains(tm.written.String(), "\x1b[36m") {
		t.Errorf("exit status %d, or colour in spite of NO_COLOR", status)
	}
}

func TestAnUnreadableFirstFileIsReportedInTheShell(t *testing.T) {
	tm := runOnTerminal(t, nil, nil, writeFile(t, "cut.json", `{"nodes": [`))
	status := tm.finish()
	if status != 1 || !strings.Contains(strings.ReplaceAll(tm.emulator.String(), "\n", ""), "cut.json") {
		t.Errorf("exit status %d:\n%s", status, tm.emulator.String())
	}
}
