// Package version describes the build of clx that is running.
package version

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"clx/tui/internal/casefile"
)

// Release names a build that has no tag of its own.
const Release = "0.1.0"

const shortHash = 12

// Describe describes a build: its release, its commit if it was stamped with one, and its toolchain.
func Describe(build *debug.BuildInfo) string {
	name, details, _ := describeSource(build)
	details = append(details, runtime.Version(), runtime.GOOS+"/"+runtime.GOARCH)
	return fmt.Sprintf("%s (%s)", name, strings.Join(details, ", "))
}

// Program identifies this build. It starts with the release.
func Program() string {
	build, _ := debug.ReadBuildInfo()
	return identify(build, executableChecksum)
}

// identify is what the parts of an experiment must agree on. Toolchains and platforms may differ across
// a cluster, so it names only the source, unless nothing but the executable itself identifies that.
func identify(build *debug.BuildInfo, checksum func() string) string {
	name, details, identified := describeSource(build)
	if !identified {
		details = append(details, "executable "+checksum())
	}
	return strings.TrimSpace(name + " " + strings.Join(details, ", "))
}

func executableChecksum() string {
	path, _ := os.Executable() // on failure there is nothing to open
	sum, err := casefile.Checksum(context.Background(), path)
	if err != nil {
		return "unreadable"
	}
	return sum[:shortHash]
}

// describeSource also reports whether its description fits only one state of the source.
func describeSource(build *debug.BuildInfo) (name string, details []string, identified bool) {
	name, settings := Release, map[string]string{}
	if build != nil {
		for _, setting := range build.Settings {
			settings[setting.Key] = setting.Value
		}
		// An untagged commit gets a pseudo-version, which has hyphens and says nothing more than the commit.
		if tag, ok := strings.CutPrefix(build.Main.Version, "v"); ok && !strings.Contains(tag, "-") {
			name, identified = tag, true
		}
	}
	if commit := settings["vcs.revision"]; commit != "" {
		date, _, _ := strings.Cut(settings["vcs.time"], "T")
		details, identified = append(details, "commit "+commit[:min(len(commit), shortHash)]+" of "+date), true
	}
	if settings["vcs.modified"] == "true" {
		details, identified = append(details, "with local changes"), false
	}
	return name, details, identified
}
