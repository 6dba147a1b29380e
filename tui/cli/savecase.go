package cli

import (
	"context"
	"slices"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/casefile"
)

// savesCase reports whether a command is an export whose result is a case.
func (inv *invocation) savesCase(cmd *cobra.Command) bool {
	return cmd.Name() == "export" && inv.output.format == "" && casefile.Is(inv.output.path)
}

// saveCase starts a case, or changes how one reads and scores its data. No mark is ever dropped:
// a case that is already there keeps its own, and gains those of a case that it is made from.
func (inv *invocation) saveCase(cmd *cobra.Command, network string, methods *methodList) error {
	for _, flag := range []string{"top", "each", "pairs"} {
		if cmd.Flags().Changed(flag) {
			return misuse("a case cannot hold --" + flag + "; give that to rank when you open the case")
		}
	}
	ctx, path := cmd.Context(), inv.output.path
	next, err := inv.describeCase(ctx, network, methods)
	if err != nil {
		return err
	}
	var kept int
	_, err = casefile.Update(ctx, path, func(c *casefile.Case) error {
		merged := next
		if c.Version != 0 {
			merged.Marks, merged.Edits, kept = c.Marks, c.Edits, len(c.Marks)
		}
		for _, mark := range next.Marks {
			if _, marked := merged.MarkOn(mark.Ends); !marked && !casefile.Same(network, path) {
				merged.SetMark(mark)
			}
		}
		*c = merged
		return nil
	})
	if err == nil && kept > 0 {
		inv.status.note("Kept the " + english.Plural(kept, "mark", "") + " that " + path + " had.")
	}
	return err
}

// describeCase first tries the reading, the settings, the methods and the filter, so that the case will open.
func (inv *invocation) describeCase(
	ctx context.Context, network string, methods *methodList,
) (c casefile.Case, err error) {
	if inv.opened == nil {
		c.Data, err = casefile.DataOf(ctx, network)
		if err != nil {
			return c, err
		}
	}
	others := slices.Concat(inv.choice.files(), inv.reading.NodeTables, []string{inv.reading.NodeTable})
	if slices.Contains(others, standardStream) {
		return c, misuse("a case must be able to read its files again, so none can be standard input")
	}
	output := inv.output.path
	inv.output.path = "" // the case may replace itself, which saving it guards in its own way
	defer func() { inv.output.path = output }()
	var analysis *engine.Analysis
	analysis, err = inv.analyse(ctx, network)
	if err != nil {
		return c, err
	}
	if _, err := inv.question(analysis.Network()); err != nil {
		return c, err
	}
	if inv.opened != nil {
		c = inv.opened.Case
	}
	if methods.given {
		if err := methods.suit(analysis.Network()); err != nil {
			return c, err
		}
		c.Methods = methods.ids
	}
	c.Reading, c.Settings = casefile.ReadingOf(inv.loadOptions()), casefile.SettingsOf(inv.scoring.Options)
	c.Filter = casefile.Filter{Nodes: inv.choice.nodes, From: inv.choice.from, To: inv.choice.to, Show: inv.choice.show}
	return c, nil
}
