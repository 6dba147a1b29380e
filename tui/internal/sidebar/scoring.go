package sidebar

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/setting"
)

// scoringSettings are the options of the analysis, which every view shares.
func scoringSettings(host Host) []setting.Setting {
	always := []setting.Setting{alphaSetting(host), walkSetting(host), weightsSetting(host)}
	return append(always, attributeSettings(host)...)
}

func weightsSetting(host Host) setting.Setting {
	const about = "Whether a link's weight counts as its strength. The paper ignores weights."
	return setting.Switch("weights", about, host.Recipe().Options.Weighted, func(on bool) {
		if on && !host.Study().Original.HasWeights() {
			host.Refuse("This network has no weights, so using them would change nothing.")
			return
		}
		app.RefuseOn(host, host.ChangeOptions(func(o *engine.Options) { o.Weighted = on }))
	})
}

func alphaSetting(host Host) setting.Setting {
	alpha := cmp.Or(host.Recipe().Options.Alpha, engine.DefaultAlpha)
	set := func(x float64) error { return host.ChangeOptions(func(o *engine.Options) { o.Alpha = x }) }
	return setting.Setting{
		Label: "H α", Value: strconv.FormatFloat(alpha, 'g', 4, 64),
		About: fmt.Sprintf("H's weight for each step of a walk. The paper's is %.4g.", engine.DefaultAlpha),
		Step: func(by int) error {
			next := setting.NextRound(alpha, by)
			if (alpha-engine.DefaultAlpha)*(next-engine.DefaultAlpha) < 0 {
				next = engine.DefaultAlpha // not a round number, but the one to come back to
			}
			return set(next)
		},
		Parse: func(typed string) error {
			if x, ok := setting.ParseNumber(typed); ok && x > 0 {
				return set(x)
			}
			return errors.New("the step weight α must be a positive number, such as 0.05")
		},
	}
}

func walkSetting(host Host) setting.Setting {
	const lastStep = 20 // the arrows go on from here to ∞
	p := cmp.Or(host.Recipe().Options.MaxWalk, engine.DefaultMaxWalk)
	set := func(p int) error { return host.ChangeOptions(func(o *engine.Options) { o.MaxWalk = p }) }
	value := strconv.Itoa(p)
	if p == engine.InfiniteWalks {
		value = "∞"
	}
	return setting.Setting{
		Label: "H p", Value: value,
		About: "The longest walk that H counts: 2 or more, or inf. The paper's is " +
			strconv.Itoa(engine.DefaultMaxWalk) + ".",
		Step: func(by int) error {
			switch {
			case p == engine.InfiniteWalks && by > 0:
				return errors.New("walks of every length are counted already")
			case p == engine.InfiniteWalks:
				return set(lastStep)
			case p >= lastStep && by > 0:
				return set(engine.InfiniteWalks)
			}
			return set(p + by)
		},
		Parse: func(typed string) error {
			typed = strings.ToLower(strings.TrimSpace(typed))
			if typed == "inf" || typed == "∞" {
				return set(engine.InfiniteWalks)
			}
			if n, err := strconv.Atoi(typed); err == nil && n >= 2 {
				return set(n)
			}
			return errors.New("the longest walk p must be a whole number from 2, or inf")
		},
	}
}
