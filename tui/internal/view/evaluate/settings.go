package evaluate

import (
	"errors"
	"strconv"
	"strings"

	"clx/tui/internal/defaults"
	"clx/tui/internal/dialog"
	"clx/tui/internal/setting"
)

func (v *View) Settings() []setting.Setting {
	const (
		aboutEvery     = "Evaluate every method, or only those that are on."
		aboutTruth     = "Look for links known from elsewhere, such as a later snapshot."
		aboutHide      = "The share of links hidden in each run, in per cent."
		aboutRuns      = "How many times links are hidden and looked for."
		aboutConnected = "Hide no link whose loss would split a component."
	)
	every := setting.Switch("try all", aboutEvery, v.testsEveryMethod(), func(on bool) { v.everyMethod = &on })
	truth := setting.Switch("truth file", aboutTruth, v.truth != nil, v.switchTruth)
	if v.truth != nil {
		return []setting.Setting{every, truth}
	}
	percent := strconv.FormatFloat(100*v.hide, 'g', 4, 64) + "%"
	return []setting.Setting{
		{Label: "hide", Value: percent, About: aboutHide, Step: v.stepHide, Parse: v.parseHide},
		setting.Count("runs", aboutRuns, v.runs, defaults.EvaluationRuns.Most, func(n int) { v.runs = n }),
		setting.Switch("connected", aboutConnected, v.keepConnected, func(on bool) { v.keepConnected = on }),
		every, truth,
	}
}

func (v *View) switchTruth(on bool) {
	v.truth = nil
	if on {
		v.host.Open(dialog.NewFilePicker(v.host, "Open the links to look for", func(path string) {
			v.host.Protect(path)
			v.truth = new(v.host.SourceFor(path))
		}))
	}
}

var errHiddenShare = errors.New("the share of links to hide must lie between 0% and 100%")

func (v *View) stepHide(by int) error {
	const least = 0.0001
	next := setting.NextRound(v.hide, by)
	switch {
	case v.truth != nil:
		return errors.New("nothing is hidden while the links to find come from a file")
	case next >= 1 || next < least:
		return errHiddenShare
	}
	v.hide = next
	return nil
}

func (v *View) parseHide(typed string) error {
	percent, ok := setting.ParseNumber(strings.TrimSuffix(strings.TrimSpace(typed), "%"))
	if !ok || percent <= 0 || percent >= 100 {
		return errHiddenShare
	}
	v.hide = percent / 100
	return nil
}
