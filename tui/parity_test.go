//go:build unix

package tui

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// command runs the real program without a terminal, and gives what it prints and what it notes.
func command(t *testing.T, args ...string) (out, notes string) {
	t.Helper()
	binary, err := builtBinary()
	must(t, err)
	var stderr strings.Builder
	cmd := exec.Command(binary, args...)
	cmd.Env, cmd.Stderr = []string{"CLX_RECENT=none"}, &stderr
	printed, err := cmd.Output()
	if err != nil {
		t.Fatalf("clx %q: %v\n%s", args, err, stderr.String())
	}
	return string(printed), stderr.String()
}

// savedTable saves the table on screen, and reads that file.
func (tm *terminal) savedTable() string {
	tm.t.Helper()
	path := filepath.Join(tm.cmd.Dir, "table.csv")
	tm.typeIn("s\x15table.csv\r").await("Saved")
	return readFile(tm.t, path)
}

func TestTheAppAndTheCommandsAnswerARequestAlike(t *testing.T) {
	folder := t.TempDir()
	file := func(name, content string) string {
		must(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
		return filepath.Join(folder, name)
	}
	calls, timed := file("calls.csv", smallCalls), file("timed.csv", payments)
	vanished := filepath.Join(folder, "vanished.clx")
	command(t, "export", file("old.csv", smallCalls+"Ed,Flo\n"), "--node", "Flo", "-m", "CN", "-o", vanished)
	file("old.csv", smallCalls)
	cyrillic := file("cyrillic.csv", "source,target\n\xc0\xed\xff,Bo\nBo,Cy\nCy,Di\n")
	pairs := file("pairs.csv", "\xc0\xed\xff,Cy\n")

	for name, c := range map[string]struct {
		args, toCommand []string
		keys, ready     string // typed in the app, and what it then shows once all is ranked
		note            string
	}{
		"an unknown node among others": {
			args: []string{calls, "-m", "CN", "--node", "Ann", "--node", "Nobody"}, ready: "1 of 1", note: "Nobody",
		},
		"all methods, with those that need times": {args: []string{timed, "-m", "all"}, ready: "shared with"},
		"a case whose filter names a vanished node": {
			args: []string{vanished}, keys: "\r", ready: "1 of 3", note: "filter was lifted",
		},
		"an encoding with a file of pairs": {
			args: []string{cyrillic, "-m", "CN", "--encoding", "windows-1251"}, toCommand: []string{"--pairs", pairs},
			keys: "P" + pairs + "\r", ready: "given pairs",
		},
	} {
		t.Run(name, func(t *testing.T) {
			want, notes := command(t, append(append([]string{"rank", "--format", "csv"}, c.args...), c.toCommand...)...)
			tm := runOnTerminal(t, nil, []string{"CLX_RECENT=none"}, c.args...).await("•").await(c.note)
			if got := tm.typeIn(c.keys).await(c.ready).savedTable(); got != want || !strings.Contains(notes, c.note) {
				t.Errorf("the app saved\n%s\nand the command printed\n%s%s", got, want, notes)
			}
		})
	}
}
