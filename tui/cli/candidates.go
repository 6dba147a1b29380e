package cli

import (
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
)

func completeFlag(cmd *cobra.Command, name string, complete cobra.CompletionFunc) {
	_ = cmd.RegisterFlagCompletionFunc(name, complete) // fails only for a flag that does not exist
}

// matching keeps the completions that start with what has been typed, in any case.
func matching(completions []string, typed string) []string {
	return slices.DeleteFunc(slices.Clone(completions), func(c string) bool {
		return !strings.HasPrefix(strings.ToLower(c), strings.ToLower(typed))
	})
}

func oneOf(completions ...string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		return matching(completions, typed), cobra.ShellCompDirectiveNoFileComp
	}
}

// completeNetwork offers the built-in networks and generators, and leaves files to the shell.
func completeNetwork(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	if strings.Contains(typed, "=") { // bash splits a word there, and would garble a generator's settings
		return nil, cobra.ShellCompDirectiveDefault
	}
	var networks []string
	for _, network := range datasets.BuiltIns() {
		networks = append(networks, cobra.CompletionWithDesc(network.Name, network.Description))
	}
	for _, generator := range datasets.Generators() {
		networks = append(networks, cobra.CompletionWithDesc(generator.Example, generator.Description))
	}
	return matching(networks, typed), cobra.ShellCompDirectiveDefault
}

// completeNode offers the nodes of the network named first, if it is quick to read.
func (inv *invocation) completeNode(
	cmd *cobra.Command, args []string, typed string,
) ([]string, cobra.ShellCompDirective) {
	const largestFile = 4 << 20
	if len(args) == 0 || args[0] == standardStream {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	r, _ := study.Recipe{Source: study.Source{Spec: args[0], Load: inv.loadOptions()}}.OpenCase()
	network, options := r.Source.Spec, r.Source.Load // a damaged case is then no network, and has no nodes to offer
	info, err := os.Stat(network)
	quick := err == nil && info.Mode().IsRegular() && info.Size() <= largestFile
	if !quick && !isBuiltIn(network) {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	var names []string
	if net, err := datasets.Load(cmd.Context(), network, options); err == nil {
		for node := range net.NumNodes() {
			// Some completion scripts expand what they are given, so a name must not hold shell syntax.
			if name := net.NodeName(
				node,
			); name == text.Clean(name) &&
				!strings.ContainsAny(name, "$`\\\"'<>(){}*?[;&|!") {
				names = append(names, name)
			}
		}
	}
	return oneOf(names...)(cmd, args, typed)
}

func ruleCompletions(allowRandom bool) (completions []string) {
	for _, method := range engine.AllMethods() {
		completions = append(completions, cobra.CompletionWithDesc(method.ID, method.Name))
	}
	if allowRandom {
		completions = append(completions, cobra.CompletionWithDesc(engine.Random, "remove links by chance"))
	}
	return completions
}

// complete finishes the last id of a list, leaving out those already in it.
func (l *methodList) complete(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	head := typed[:strings.LastIndex(typed, ",")+1]
	var completions []string
	groups := []string{everyMethod + "\tevery method", paperMethods + "\tthe paper's five"}
	for _, completion := range append(ruleCompletions(l.allowRandom), groups...) {
		id, _, _ := strings.Cut(completion, "\t")
		if !slices.Contains(strings.Split(strings.ToLower(head), ","), strings.ToLower(id)) {
			completions = append(completions, head+completion)
		}
	}
	return matching(completions, typed), cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveKeepOrder
}
