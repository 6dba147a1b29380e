package cli

import (
	"context"
	"slices"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"clx/tui/internal/casefile"
	"clx/tui/internal/report"
)

// saveCase starts a case, or changes how one reads and scores its data. No mark is ever dropped:
// a case that is already there keeps its own, and gains those of a case that it is made from.
func (inv *invocation) saveCase(cmd *cobra.Command, asked request) error {
	for _, flag := range []string{"top", "each", "pairs"} {
		if cmd.Flags().Changed(flag) {
			return misuse("a case cannot hold --" + flag + "; give that to rank when you open the case")
		}
	}
	ctx, path := cmd.Context(), inv.output.path
	next, err := inv.describeCase(ctx, asked)
	if err != nil {
		return err
	}
	var kept int
	saved, err := casefile.Update(ctx, path, func(c *casefile.Case) error {
		merged := next
		if c.Version != 0 {
			merged.Marks, merged.Edits, kept = c.Marks, c.Edits, len(c.Marks)
		}
		if !casefile.Same(asked.network, path) {
			merged.AddMarks(next.Marks)
		}
		merged.Track(ctx)
		*c = merged
		return nil
	})
	if err == nil && kept > 0 {
		inv.status.note("Kept the " + english.Plural(kept, "mark", "") + " that " + path + " had.")
	}
	inv.status.note(saved.Warning)
	return err
}

// savesCase reports whether an export's result is a case. A case under a name such as work.clx.bak may be
// saved onto itself, unless that name asks for another format.
func (inv *invocation) savesCase(network string) bool {
	path := inv.output.path
	_, err := report.NetworkFormatFor(path)
	ontoItself := err != nil && report.FormatFor(path) == report.Table && casefile.Same(network, path)
	return inv.output.format == "" && (casefile.Is(path) || (ontoItself && casefile.Exists(path)))
}

// describeCase first tries the reading, the settings, the methods and the filter, so that the case will open.
func (inv *invocation) describeCase(ctx context.Context, asked request) (c casefile.Case, err error) {
	asked.keeps = true
	r, err := inv.recipe(asked)
	if err == nil && r.Opened == nil {
		c.Data, err = casefile.DataOf(ctx, asked.network)
	}
	if err != nil {
		return c, err
	}
	if slices.Contains(r.Files(), standardStream) {
		return c, misuse("a case must be able to read its files again, so none can be standard input")
	}
	if slices.ContainsFunc(r.Files(), casefile.Fleeting) {
		return c, casefile.ErrFleeting
	}
	s, err := r.Resolve(ctx)
	if err != nil {
		return c, err
	}
	inv.noteStudy(s, nil)
	if s.Opened != nil {
		c = s.Opened.Stored
		c.Data, c.Further = s.Opened.Data, s.Opened.Further
	}
	if s.Methods.Given {
		c.Methods = s.Methods.IDs
	}
	// These come from the recipe, which still has whatever the data cannot meet just now.
	c.Reading, c.Settings, c.Filter = casefile.ReadingOf(r.Source.Load), casefile.SettingsOf(r.Options), r.Filter
	return c, nil
}
