package cli

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"clx/datasets"
	"clx/tui/internal/readopt"
	"clx/tui/internal/study"
)

// readingFlags settle what cannot be told from a file.
type readingFlags struct {
	datasets.Options
	header, noHeader bool
}

func (r *readingFlags) register(cmd *cobra.Command) {
	addGroup(cmd, readingGroup, func(f *pflag.FlagSet) {
		for _, option := range readopt.All {
			switch option.Kind {
			case readopt.YesNo:
				f.BoolVar(&r.header, option.Flag, false, option.Usage)
				f.BoolVar(&r.noHeader, "no-"+option.Flag, false, "the first row is data")
			case readopt.Switch:
				f.VarPF(readingValue{option, &r.Options}, option.Flag, "", option.Usage).NoOptDefVal = "true"
			default:
				f.Var(readingValue{option, &r.Options}, option.Flag, option.Usage)
			}
		}
	})
	for _, option := range readopt.All {
		if option.Kind == readopt.Choice {
			completeFlag(cmd, option.Flag, oneOf(option.Choices...))
		}
	}
}

// readingValue is a reading option as a flag.
type readingValue struct {
	option  readopt.Option
	options *datasets.Options
}

func (v readingValue) String() string { return strings.Join(v.option.Get(v.options), ",") }

func (v readingValue) Type() string {
	if v.option.Kind == readopt.Switch {
		return "bool"
	}
	return strings.ToUpper(v.noun())
}

func (v readingValue) noun() string {
	return map[datasets.Option]string{
		datasets.OptionFormat: "format", datasets.OptionDateOrder: "order", datasets.OptionProject: "side",
	}[v.option.ID]
}

func (v readingValue) Set(typed string) (err error) {
	switch v.option.Kind {
	case readopt.Switch:
		var on bool
		on, err = strconv.ParseBool(typed)
		typed = map[bool]string{true: readopt.Yes}[on]
	case readopt.Choice:
		err = choice(&typed, v.noun(), slices.Clone(v.option.Choices)).Set(typed)
	}
	if err == nil {
		v.option.Set(v.options, typed)
	}
	return err
}

func (r *readingFlags) nodeTables() []string { return study.Source{Load: r.Options}.NodeTables() }
