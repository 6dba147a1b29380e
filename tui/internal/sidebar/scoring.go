package sidebar

import (
	"cmp"
	"strings"

	"clx/engine"
	"clx/tui/internal/scoreopt"
	"clx/tui/internal/setting"
	"clx/tui/internal/text"
)

// unset is shown for a setting that is off. "none" would not fit beside a label on a narrow screen.
const unset = "no"

// scoringSettings are the lines of [scoreopt.All] that the data can use. Every view shares them.
func scoringSettings(host Host) (settings []setting.Setting) {
	options, facts := host.Recipe().Options, host.Study().Facts
	for _, option := range scoreopt.All {
		line := option.Line
		if line.Label != "" && (line.Offered == nil || line.Offered(facts) || option.Get(options) != "") {
			settings = append(settings, scoringSetting(host, option, options, facts))
		}
	}
	return settings
}

func scoringSetting(host Host, option scoreopt.Option, options engine.Options, facts scoreopt.Facts) setting.Setting {
	set := func(value string) error {
		changed := host.Recipe().Options
		if err := option.Set(&changed, value); err != nil {
			return err
		}
		if err := option.Refusal(facts.Original, changed); err != nil {
			return err
		}
		return host.ChangeOptions(changed)
	}
	s := setting.Setting{
		Label: option.Line.Label, About: option.Line.About,
		Value: text.Clean(cmp.Or(option.Get(options), option.Default, unset)),
		Step: func(by int) error {
			next, err := option.Next(options, facts, by)
			if err != nil {
				return err
			}
			return set(next)
		},
	}
	if option.Line.Show != nil {
		s.Value = text.Clean(option.Line.Show(options))
	}
	if option.Kind == scoreopt.Switch {
		return s
	}
	s.Parse = func(typed string) error {
		switch typed = strings.TrimSpace(typed); {
		case option.Kind == scoreopt.Number:
			typed = strings.ReplaceAll(typed, ",", ".") // a decimal comma
		case option.Kind == scoreopt.List && strings.EqualFold(typed, unset):
			typed = ""
		}
		return set(typed)
	}
	return s
}
