package cli

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"clx/tui/internal/scoreopt"
	"clx/tui/internal/study"
)

// registerScoring adds the settings that reach as far as a command, and the limits of the machine.
func (inv *invocation) registerScoring(cmd *cobra.Command, reach scoreopt.Reach) {
	options := &inv.asked.Options
	addGroup(cmd, scoringGroup, func(f *pflag.FlagSet) {
		for _, option := range scoreopt.All {
			if option.Reach < reach {
				continue
			}
			option.Reset(options)
			flag := f.VarPF(scoringValue{option, &inv.asked}, option.Flag, "", option.Usage)
			if option.Kind == scoreopt.Switch {
				flag.NoOptDefVal = "true"
			}
		}
		f.Var(count(&options.Threads, 0, 0, math.MaxInt), "threads", "threads to use (default every processor)")
		f.Var(&parsed[int64]{&options.Memory, parseMemory, "SIZE", ""}, "memory",
			"memory limit, as in 4GB (default half of what is free)")
	})
	for _, option := range scoreopt.All {
		if option.Reach >= reach && len(option.Words) > 0 {
			completeFlag(cmd, option.Flag, oneOf(option.Words...))
		}
	}
}

// scoringValue is a setting as a flag.
type scoringValue struct {
	option scoreopt.Option
	recipe *study.Recipe
}

func (v scoringValue) String() string { return v.option.Default }

func (v scoringValue) Type() string {
	if v.option.Kind == scoreopt.Switch {
		return "bool"
	}
	return "VALUE"
}

func (v scoringValue) Set(typed string) error {
	switch typed = strings.TrimSpace(typed); {
	case v.option.Kind == scoreopt.Switch:
		on, err := strconv.ParseBool(typed)
		if err != nil {
			return err
		}
		typed = map[bool]string{true: scoreopt.Yes}[on]
	case typed == "":
		return errors.New("it is empty; give " + strings.ReplaceAll(v.option.Usage, "`", ""))
	case v.option.Kind == scoreopt.List && v.option.Get(v.recipe.Options) != "":
		return errors.New("it was given twice; join the names with commas")
	}
	v.recipe.GivenFlags = append(v.recipe.GivenFlags, v.option.Flag)
	return v.option.Set(&v.recipe.Options, typed)
}

// refuseIdleSettings refuses a setting that none of the methods would use, or notes a harmless one.
func (inv *invocation) refuseIdleSettings(running []string, asked request) error {
	runs := func(id string) bool { return slices.Contains(running, id) }
	for _, option := range scoreopt.All {
		if option.Hides && asked.hidesLinks {
			continue
		}
		ids := option.Methods
		if len(ids) == 0 || option.Get(inv.asked.Options) == "" || slices.ContainsFunc(ids, runs) {
			continue
		}
		idle := "--" + option.Flag + " counts only for " + english.WordSeries(ids, "and")
		if !option.Harmless {
			return misuse(idle + "; choose one, as in " + asked.methods.flag + " " + ids[0])
		}
		inv.status.note(idle + ", so it changes nothing here.")
	}
	return nil
}
