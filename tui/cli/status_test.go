package cli

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"clx/engine"
)

func TestProgressShowsOnlyOnATerminalAndOnlyForLongWork(t *testing.T) {
	const line, erase = "\r[=====               ]  25% G: solving\x1b[K", "\r\x1b[K"
	for _, c := range []struct {
		width int
		work  time.Duration // on the test's own clock
		want  string
	}{
		{80, 199 * time.Millisecond, "note: Done.\n"},
		{80, 350 * time.Millisecond, line + line + erase + "note: Done.\n"},
		{0, time.Minute, "note: Done.\n"},
	} {
		synctest.Test(t, func(t *testing.T) {
			var stderr strings.Builder
			s := newStatus(&stderr, c.width)
			s.progress(engine.Progress{Phase: "G: solving", Done: 1, Total: 4})
			time.Sleep(c.work)
			s.note("Done.", "Done.")
			s.release(true)
			s.stop()
			s.progress(engine.Progress{Phase: "late"})
			time.Sleep(time.Second)
			if stderr.String() != c.want {
				t.Errorf("%+v: got %q", c, stderr.String())
			}
		})
	}
}
