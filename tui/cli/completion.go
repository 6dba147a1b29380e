package cli

import (
	"github.com/spf13/cobra"

	"clx/engine"
)

// completionCommand replaces cobra's, which answers an unknown shell with help and success.
func completionCommand() *cobra.Command {
	shells := []string{"bash", "zsh", "fish", "powershell"}
	return &cobra.Command{
		Use:   "completion SHELL",
		Short: "Print the completion script for bash, zsh, fish or powershell",
		Long: `Print a script with which a shell completes commands, flags, networks, nodes,
methods and formats. Load it from the shell's start-up file:

  bash         source <(clx completion bash)      (needs bash-completion)
  zsh          source <(clx completion zsh)       (after compinit)
  fish         clx completion fish | source
  powershell   clx completion powershell | Out-String | Invoke-Expression`,
		Example:           `  clx completion bash`,
		Args:              takes("SHELL"),
		ValidArgsFunction: oneOf(shells...),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch root, out := cmd.Root(), cmd.OutOrStdout(); args[0] {
			case "bash":
				// With descriptions, cobra's script matches nothing once a comma is typed, as in -m G,R.
				return root.GenBashCompletionV2(out, false)
			case "zsh":
				return root.GenZshCompletion(out)
			case "fish":
				return root.GenFishCompletion(out, true)
			case "powershell":
				return root.GenPowerShellCompletionWithDesc(out)
			}
			return usageError{withChoices(engine.NewUnknownNameError("shell", args[0], shells), shells)}
		},
	}
}
