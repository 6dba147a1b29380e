package readopt

import (
	"slices"
	"strings"

	"clx/datasets"
)

// Label names an option's line in the app's reading form.
func Label(id datasets.Option) string {
	option, _ := Find(id)
	return strings.NewReplacer("-mode", "-mode", "-", " ").Replace(option.Flag)
}

// AsLine words a setting as the reading form shows it.
func AsLine(s datasets.Setting) string {
	option, inForm := Find(s.Option)
	switch {
	case !inForm:
		return AsFlag(s)
	case s.Value == "" || option.Kind == Switch:
		return "[" + Label(s.Option) + "]"
	}
	return "[" + Label(s.Option) + ": " + s.Value + "]"
}

// TablesOnly reports whether the option means nothing to a file that is not a table.
func (o Option) TablesOnly() bool {
	return slices.Contains([]datasets.Option{
		datasets.OptionSource, datasets.OptionTarget, datasets.OptionSplit, datasets.OptionTogether,
		datasets.OptionHeader,
	}, o.ID)
}
