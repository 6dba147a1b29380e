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
		aboutFuture    = "Test against what really happened next, in place of links hidden at random."
		aboutLast      = "The share of the records, by time, that make the future, in per cent."
	)
	every := setting.Switch("try all", aboutEvery, v.testsEveryMethod(), func(on bool) { v.everyMethod = &on })
	truth := setting.Switch("truth file", aboutTruth, v.truth != nil, v.switchTruth)
	future := setting.Switch("future", aboutFuture, v.future, func(on bool) { v.future = on })
	percent := strconv.FormatFloat(*v.share()*100, 'g', 4, 64) + "%"
	share := setting.Setting{Label: "hide", Value: percent, About: aboutHide, Step: v.stepHide, Parse: v.parseHide}
	switch {
	case v.testsFuture():
		share.Label, share.About = "hide last", aboutLast
		return []setting.Setting{future, share, every}
	case v.truth != nil:
		return []setting.Setting{every, truth}
	}
	settings := []setting.Setting{
		share,
		setting.Count("runs", aboutRuns, v.runs, defaults.EvaluationRuns.Most, func(n int) { v.runs = n }),
		setting.Switch("connected", aboutConnected, v.keepConnected, func(on bool) { v.keepConnected = on }),
		every, truth,
	}
	if v.host.Study().Network.HasTimes() {
		return append([]setting.Setting{future}, settings...)
	}
	return settings
}

// share is the one that the present kind of test hides.
func (v *View) share() *float64 {
	if v.testsFuture() {
		return &v.futureShare
	}
	return &v.hide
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
	next := setting.NextRound(*v.share(), by)
	switch {
	case v.truth != nil:
		return errors.New("nothing is hidden while the links to find come from a file")
	case next >= 1 || next < least:
		return errHiddenShare
	}
	*v.share() = next
	return nil
}

func (v *View) parseHide(typed string) error {
	percent, ok := setting.ParseNumber(strings.TrimSuffix(strings.TrimSpace(typed), "%"))
	if !ok || percent <= 0 || percent >= 100 {
		return errHiddenShare
	}
	*v.share() = percent / 100
	return nil
}
