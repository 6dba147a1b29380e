// Command clx ranks the conjectural links of a network: pairs that are not linked but, by its
// shape, should be.
package main

import (
	"os"

	"clx/tui/cli"
)

func main() { os.Exit(cli.Main()) }
