package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/defaults"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
)

type restoreFlags struct {
	remove        string
	restore       methodList
	count, create int
}

func (inv *invocation) restoreCommand() *cobra.Command {
	f := restoreFlags{remove: "G"}
	cmd := &cobra.Command{
		Use:   "restore NETWORK",
		Short: "Remove links, and see how well a method finds them again",
		Long: `Remove the best links by one method, then rank the unlinked pairs of the damaged
network by another. Scenario I creates links until every removed one is back
(m⁺, Q). Scenario II creates a set number and counts the removed ones (K, η).`,
		Example: `  clx restore karate                        Table A1 of the paper
  clx restore karate --remove H --restore H --count 5
  clx restore lesmis --remove random --restore G,RA,Blend --create 50`,
		Args: inv.takesNetworks,
		RunE: func(cmd *cobra.Command, args []string) error { return inv.restore(cmd.Context(), args[0], &f) },
	}
	cmd.Flags().Var(&parsed[string]{
		&f.remove, func(id string) (string, error) { return findRule(id, true) }, "ID", f.remove,
	},
		"remove", "the method that picks the links, or random")
	completeFlag(cmd, "remove", oneOf(ruleCompletions(true)...))
	f.restore.register(cmd, "restore", "", "G", "the methods that look for them, or all, or paper")
	registerRemoved(cmd, &f.count)
	cmd.Flags().Var(sharedCount(&f.create, defaults.Created), "create",
		"links to create in scenario II (default --count)")
	inv.registerSets(cmd)
	inv.output.registerReport(cmd)
	return inv.networkCommand(cmd)
}

func registerRemoved(cmd *cobra.Command, target *int) {
	cmd.Flags().Var(sharedCount(target, defaults.Removed), "count", "links to remove, the paper's m")
}

// openToDamage opens a network to remove links from. A kind may come from a case, so the error names the way out.
func (inv *invocation) openToDamage(ctx context.Context, asked request) (*study.Study, error) {
	s, err := inv.open(ctx, asked)
	if err == nil && s.Options.Kinds != "" {
		return nil, errors.New("removing and restoring links takes no notice of their kinds; give --kind none")
	}
	return s, err
}

func (inv *invocation) restore(ctx context.Context, network string, f *restoreFlags) error {
	s, err := inv.openToDamage(ctx, request{network: network, methods: &f.restore, alsoRuns: []string{f.remove}})
	if err != nil {
		return err
	}
	damage, err := s.Analysis.Damage(ctx, f.remove, f.count)
	if err != nil {
		return err
	}
	inv.status.note(damage.Notes...)
	restorations, err := forEach(ctx, inv.status, s.Methods, func(id string) (*engine.Restoration, error) {
		return damage.Restore(ctx, id, f.create)
	})
	if err != nil {
		return err
	}
	return inv.print(ctx, report.Restorations(s.Network, restorations))
}
