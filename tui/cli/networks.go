package cli

import (
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"clx/datasets"
)

// takesNetworks is for a command whose only argument is the network. Any files after it count as --links.
func (inv *invocation) takesNetworks(cmd *cobra.Command, args []string) error {
	if len(args) <= 1 {
		return takes("NETWORK")(cmd, args)
	}
	for _, further := range args[1:] {
		if !isInput(datasets.LinkPath(further)) {
			return misuse(fmt.Sprintf("%q is no file, so it is one argument too many for %s; "+
				"quote a name that has spaces, and join methods with commas", further, cmd.Name()))
		}
	}
	// They come before the flags' entries, which may answer a question about them.
	inv.reading.Links = slices.Concat(args[1:], inv.reading.Links)
	return nil
}

// isInput reports whether an argument names standard input, or a file or a pipe that is there.
func isInput(path string) bool {
	info, err := os.Stat(path)
	return path == standardStream || (err == nil && !info.IsDir())
}
