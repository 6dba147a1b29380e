package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/readopt"
)

// caseFlags change how a case is opened.
type caseFlags struct {
	data     string
	noFilter bool
}

func (inv *invocation) registerData(cmd *cobra.Command) {
	addGroup(cmd, readingGroup, func(f *pflag.FlagSet) {
		f.Var(once(&inv.cases.data, "FILE"), "data", "where a case's data is now, if it has moved")
	})
}

func (inv *invocation) registerNoFilter(cmd *cobra.Command) {
	addGroup(cmd, choosingGroup, func(f *pflag.FlagSet) {
		f.BoolVar(&inv.cases.noFilter, "no-filter", false, "leave out the filter that a case was saved with")
	})
}

// openCase is a case that a command was given.
type openCase struct {
	casefile.Case
	path string
	// These are set once the case has been loaded.
	casefile.Applied
	data *engine.Network // without the marks and edits
}

// isCase leaves a file to the readers if the user names a format for it.
func (inv *invocation) isCase(network string) bool {
	return casefile.Is(network) && (inv.opened != nil || inv.reading.Format == "")
}

// adoptCase runs before every command. If the network is a case, whatever the flags leave open is
// taken from it, and the command goes on as if that had been typed.
func (inv *invocation) adoptCase(cmd *cobra.Command, args []string) error {
	flags := cmd.Flags()
	if flags.Lookup("data") == nil || len(args) == 0 || !inv.isCase(args[0]) {
		for _, flag := range []string{"data", "no-filter"} {
			if flags.Changed(flag) {
				return misuse("--" + flag + " is for a case, which is a NAME.clx file")
			}
		}
		return nil
	}
	c, err := casefile.Read(args[0])
	if err != nil {
		return err
	}
	if inv.cases.data != "" {
		c.Data.Path, c.Data.Network = inv.cases.data, ""
	}
	inv.opened = &openCase{Case: c, path: args[0]}
	inv.noteReplacedConditions(c.Reading.Under(datasets.Options{}).Where)
	inv.reading.Options = c.Reading.Under(inv.loadOptions())
	inv.adoptSettings(flags, c.Settings)
	ranks := cmd.Name() == "rank" || cmd.Name() == "mark" || !cmd.HasParent() || inv.savesCase(cmd)
	if ranks || (cmd.Name() == "export" && flags.Changed("methods")) {
		inv.adoptFilter(flags, c.Filter, !inv.savesCase(cmd) && cmd.Name() != "mark")
	}
	if !ranks || len(c.Methods) == 0 || flags.Lookup("methods") == nil || flags.Changed("methods") {
		return nil
	}
	if err := flags.Set("methods", strings.Join(c.Methods, ",")); err != nil {
		return fmt.Errorf("the case %q names a method that cannot be used (%w); choose others with -m",
			args[0], errors.Unwrap(err))
	}
	// The data may have changed under one of them, which is no reason to withhold the others' lists.
	if list, ok := flags.Lookup("methods").Value.(*methodList); ok && cmd.Name() == "rank" {
		list.named = nil
	}
	return nil
}

// noteReplacedConditions is for the user who expects a further --where to narrow what the case keeps.
func (inv *invocation) noteReplacedConditions(saved []string) {
	given := inv.reading.Where
	for _, condition := range saved {
		if len(given) > 0 && !slices.Contains(given, condition) {
			inv.status.note("--where replaces the case's conditions; to keep this one, add " +
				shellLine("--where", condition) + ".")
		}
	}
}

func (inv *invocation) adoptSettings(flags *pflag.FlagSet, saved casefile.Settings) {
	given := casefile.SettingsOf(inv.scoring.Options)
	for flag, prefer := range map[string]func(){
		"weighted":   func() { saved.Weighted = given.Weighted },
		"directed":   func() { saved.Directed = given.Directed },
		"alpha":      func() { saved.Alpha = given.Alpha },
		"max-walk":   func() { saved.MaxWalk = given.MaxWalk },
		"seed":       func() { saved.Seed = given.Seed },
		"attributes": func() { saved.Attributes = given.Attributes },
	} {
		if flags.Changed(flag) {
			prefer()
		}
	}
	inv.scoring.Options = saved.Onto(inv.scoring.Options)
}

// adoptFilter takes a saved filter whole or not at all, since half of one and half of another
// would choose pairs that nobody asked for.
func (inv *invocation) adoptFilter(flags *pflag.FlagSet, saved casefile.Filter, announce bool) {
	c := &inv.choice
	if inv.cases.noFilter {
		return
	}
	if len(c.show) == 0 && flags.Lookup("show") != nil {
		c.show = saved.Show
	}
	if c.given() || flags.Changed("linked") {
		return
	}
	c.nodes, c.from, c.to = saved.Nodes, saved.From, saved.To
	if saved.Linked && flags.Lookup("linked") != nil {
		_ = flags.Set("linked", "true") // always a valid value
	}
	if announce && (c.given() || flags.Changed("linked")) {
		inv.status.note("The case's filter is on; --no-filter ranks all unlinked pairs.")
	}
}

// loadCase reads a case's data, and puts its marks and edits onto it.
func (inv *invocation) loadCase(ctx context.Context, path string) (*engine.Network, error) {
	c, options := inv.opened, inv.loadOptions()
	if c == nil || c.path != path { // a second network, such as the true links, is read its own way
		saved, err := casefile.Read(path)
		if err != nil {
			return nil, err
		}
		c = &openCase{Case: saved, path: path}
		plain := datasets.Options{Seed: saved.Settings.Seed, Memory: options.Memory, Spell: options.Spell}
		options = saved.Reading.Under(plain)
	}
	changed, err := c.Data.Refresh(ctx)
	if _, moved := errors.AsType[*casefile.MissingDataError](err); moved {
		return nil, pointToData(err, path)
	}
	if err != nil {
		return nil, err
	}
	c.data, err = inv.read(ctx, c.Data.Spec(), options)
	if err != nil {
		return nil, err
	}
	c.Applied, err = c.Apply(c.data, inv.scoring.Directed)
	if err != nil {
		return nil, err
	}
	if changed {
		c.Notes = slices.Insert(c.Notes, 0, casefile.ChangedNote)
	}
	inv.columns[c.Network] = inv.columns[c.data]
	return c.Network, nil
}

func pointToData(missing error, path string) error {
	return fmt.Errorf("%w; point to it with: clx export %s --data FILE -o %[2]s", missing, shellLine(path))
}

func shellLine(args ...string) string { return readopt.CommandLine(args) }

// caseNotes say what a case does to its data, which comes before how that was read.
func (inv *invocation) caseNotes() []string {
	c := inv.opened
	if c == nil {
		return nil
	}
	var parts []string
	for _, status := range casefile.Statuses {
		count := len(slices.DeleteFunc(slices.Clone(c.Marks), func(m casefile.Mark) bool { return m.Status != status }))
		if count > 0 {
			parts = append(parts, english.Plural(count, string(status)+" pair", ""))
		}
	}
	if len(c.Edits) > 0 {
		parts = append(parts, english.Plural(len(c.Edits), "what-if edit", ""))
	}
	if len(parts) == 0 {
		return c.Notes
	}
	return append(slices.Clone(c.Notes), "The case has "+strings.Join(parts, ", ")+".")
}
