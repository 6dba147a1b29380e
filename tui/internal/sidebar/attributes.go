package sidebar

import (
	"cmp"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/setting"
	"clx/tui/internal/text"
)

// noAttributes is shown for none, which would not fit beside the label on a narrow screen.
const noAttributes = "no"

// attributeSettings is empty unless the nodes have attributes to learn from, or some are in use.
func attributeSettings(host Host) []setting.Setting {
	s, chosen := host.Study(), host.Recipe().Options.Attributes
	if len(s.UsableAttributes) == 0 && chosen == "" {
		return nil
	}
	set := func(typed string) error {
		typed = strings.TrimSpace(typed)
		if strings.EqualFold(typed, noAttributes) || strings.EqualFold(typed, "none") {
			typed = ""
		}
		if err := s.Original.CheckAttributes(typed); err != nil {
			return err
		}
		return host.ChangeOptions(func(o *engine.Options) { o.Attributes = typed })
	}
	return []setting.Setting{{
		Label: "attributes", Value: text.Clean(cmp.Or(chosen, noAttributes)),
		About: "What Blend and Next learn from besides the links: none, all, or names joined by commas. " +
			"Alike compares the same, or all.",
		Step: func(by int) error {
			steps := append([]string{"", engine.AllAttributes}, s.UsableAttributes...)
			at := slices.Index(steps, chosen)
			if at < 0 {
				return set("")
			}
			return set(steps[(at+by+len(steps))%len(steps)])
		},
		Parse: set,
	}}
}
