package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
)

// release names a build that has no tag of its own.
const release = "0.1.0"

// version describes a build: its release, its commit if it was stamped with one, and its toolchain.
func version(build *debug.BuildInfo) string {
	const shortHash = 12
	name, settings := release, map[string]string{}
	if build != nil {
		for _, setting := range build.Settings {
			settings[setting.Key] = setting.Value
		}
		// An untagged commit gets a pseudo-version, which has hyphens and says nothing more than the commit.
		if tag, ok := strings.CutPrefix(build.Main.Version, "v"); ok && !strings.Contains(tag, "-") {
			name = tag
		}
	}
	var details []string
	if commit := settings["vcs.revision"]; commit != "" {
		date, _, _ := strings.Cut(settings["vcs.time"], "T")
		details = append(details, "commit "+commit[:min(len(commit), shortHash)]+" of "+date)
	}
	if settings["vcs.modified"] == "true" {
		details = append(details, "with local changes")
	}
	details = append(details, runtime.Version(), runtime.GOOS+"/"+runtime.GOARCH)
	return fmt.Sprintf("%s (%s)", name, strings.Join(details, ", "))
}
