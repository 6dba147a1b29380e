//go:build unix

package tui

import (
	"os/signal"

	"golang.org/x/sys/unix"
)

// whyNoSuspending is empty if a shell could take over the terminal and later resume the app.
//
// A shell with job control gives each job a process group of its own. Where the app is in the group of its
// session's leader, as under `ssh -t host clx`, the system drops the signal to stop, and bubbletea would wait
// for ever to be woken.
func whyNoSuspending() string {
	session, _ := unix.Getsid(0) // neither can fail for the calling process
	group, _ := unix.Getpgid(0)
	if group == session || signal.Ignored(unix.SIGTSTP) {
		return "There is no shell to go back to, so clx cannot be suspended; q quits."
	}
	return ""
}
