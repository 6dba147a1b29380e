package sidebar

import (
	"cmp"
	"slices"
	"strings"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/setting"
	"clx/tui/internal/text"
)

// pairSettings say which pairs are ranked and what is shown of them. Those that the data cannot use
// are left out.
func pairSettings(host Host) (settings []setting.Setting) {
	s := host.Study()
	if s.Filtered() || len(s.Attributes) > 0 {
		from, to := s.Sets()
		settings = append(
			settings,
			setSetting(
				"from",
				"The nodes that the pairs start in. f does the same.",
				from,
				func() { host.ChooseFrom(false) },
			),
			setSetting("to", "The nodes that the pairs end in.", to, host.ChooseTo),
		)
	}
	if len(s.Attributes) > 0 {
		settings = append(settings, showSetting(host))
	}
	return settings
}

func setSetting(label, about, set string, choose func()) setting.Setting {
	return setting.Setting{Label: label, Value: cmp.Or(text.Clean(set), "all"), About: about, Step: func(int) error {
		choose()
		return nil
	}}
}

func showSetting(host Host) setting.Setting {
	shown := strings.Join(host.Recipe().Filter.Show, ",")
	set := func(names ...string) { host.ChangeFilter(func(f *casefile.Filter) { f.Show = names }) }
	return setting.Setting{
		Label: "show", Value: cmp.Or(text.Clean(shown), "none"),
		About: "The attribute that stands beside the names and colours the map.",
		Step: func(by int) error {
			attributes := host.Study().Attributes
			at := slices.IndexFunc(
				attributes,
				func(a engine.Attribute) bool { return strings.EqualFold(a.Name, shown) },
			)
			if next := (at + 1 + by + len(attributes) + 1) % (len(attributes) + 1); next == 0 {
				set()
			} else {
				set(attributes[next-1].Name)
			}
			return nil
		},
		Parse: func(typed string) error {
			var names []string
			for name := range strings.SplitSeq(typed, ",") {
				if name = strings.TrimSpace(name); name == "" || name == "none" {
					continue
				}
				if _, err := datasets.NodeAttribute(host.Study().Original, name); err != nil {
					return err
				}
				names = append(names, name)
			}
			set(names...)
			return nil
		},
	}
}
