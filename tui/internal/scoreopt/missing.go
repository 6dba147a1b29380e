package scoreopt

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"clx/engine"
	"clx/tui/internal/setting"
)

var missing = Option{
	Flag: "missing", Usage: "`HOW` links were lost: random, records, strongest, or a method", Default: engine.Random,
	Words: []string{engine.MissingStrongest, "G", "H", "J", "Ad", "RA"}, Methods: []string{engine.Blend}, Hides: true,
	Get: func(o engine.Options) string { return o.Missing },
	Set: func(o *engine.Options, value string) error {
		o.Missing = strings.ToLower(value)
		if method, err := engine.FindMethod(value); err == nil {
			o.Missing = method.ID
		} else if o.Missing == engine.Random {
			o.Missing = ""
		}
		return engine.Options{Missing: o.Missing}.Validate()
	},
	Check: func(n *engine.Network, o engine.Options) error { return n.CheckMissing(o) },
	Line: Line{
		Label: "lost",
		About: "How the missing links were lost: at random; because rare contacts are not recorded yet; or removed " +
			"on purpose as the strongest, by any method or a known one. Blend ranks by it, and Evaluate tests it.",
		Show: func(o engine.Options) string {
			switch o.Missing {
			case "":
				return "randomly"
			case engine.MissingRecords:
				return "if rare"
			case engine.MissingStrongest:
				return "strongest"
			}
			return "top by " + o.Missing
		},
		Choices: func(f Facts) []string {
			if f.RecordsRepeat() {
				return []string{engine.MissingRecords}
			}
			return nil
		},
	},
}

var missingShare = Option{
	Flag: "missing-share", Usage: "the `SHARE` of all true links that is missing", Kind: Number,
	Default: fmt.Sprint(engine.DefaultMissingShare), Methods: []string{engine.Blend}, Hides: true,
	Get: func(o engine.Options) string { return unlessZero(o.MissingShare) },
	Set: func(o *engine.Options, value string) error {
		share, err := strconv.ParseFloat(strings.TrimSuffix(cmp.Or(value, "0"), "%"), 64)
		if strings.HasSuffix(value, "%") {
			share /= 100
		}
		if value != "" && (err != nil || !(share > 0 && share < 1)) {
			return fmt.Errorf("%q is not a share between 0 and 1, such as 0.1 or 10%%", value)
		}
		o.MissingShare = share
		return nil
	},
	Line: Line{
		Label: "missing", About: "The share of all true links that is missing. It scales Blend's chances.",
		Show: func(o engine.Options) string {
			if o.MissingShare == 0 && o.Missing == engine.MissingRecords {
				return "estimated"
			}
			return fmt.Sprint(math.Round(1e4*cmp.Or(o.MissingShare, engine.DefaultMissingShare))/100, "%")
		},
		Step: func(o engine.Options, by int) (string, error) {
			next := setting.NextRound(cmp.Or(o.MissingShare, engine.DefaultMissingShare), by)
			if next == engine.DefaultMissingShare {
				return "", nil
			}
			return fmt.Sprint(next), nil
		},
	},
}
