package version

import (
	"runtime/debug"
	"strings"
	"testing"
)

func TestTheDescriptionNamesReleaseAndCommit(t *testing.T) {
	stamps := []debug.BuildSetting{
		{Key: "vcs.revision", Value: "0123456789abcdef"}, {Key: "vcs.time", Value: "2026-01-02T03:04:05Z"},
		{Key: "vcs.modified", Value: "true"},
	}
	for module, want := range map[string]string{
		"v1.2.3": "1.2.3", "v0.0.0-20260102030405-0123456789ab": Release, "(devel)": Release,
	} {
		got := Describe(&debug.BuildInfo{Main: debug.Module{Version: module}, Settings: stamps})
		if !strings.HasPrefix(got, want+" (commit 0123456789ab of 2026-01-02, with local changes, go1.") {
			t.Errorf("%s: got %q", module, got)
		}
	}
}

func TestPartsNameTheExecutableWhereNoCommitNamesTheSource(t *testing.T) {
	commit := debug.BuildSetting{Key: "vcs.revision", Value: "0123456789abcdef"}
	date := debug.BuildSetting{Key: "vcs.time", Value: "2026-01-02T03:04:05Z"}
	changed := debug.BuildSetting{Key: "vcs.modified", Value: "true"}
	for want, build := range map[string]*debug.BuildInfo{
		"1.2.3":                {Main: debug.Module{Version: "v1.2.3"}},
		"0.1.0 executable abc": {Main: debug.Module{Version: "(devel)"}},

		"0.1.0 commit 0123456789ab of 2026-01-02": {Settings: []debug.BuildSetting{commit, date}},
		"0.1.0 commit 0123456789ab of 2026-01-02, with local changes, executable abc": {
			Settings: []debug.BuildSetting{commit, date, changed},
		},
	} {
		if got := identify(build, func() string { return "abc" }); got != want {
			t.Errorf("the program is %q, not %q", got, want)
		}
	}
}
