package evaluate

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"

	"clx/tui/internal/defaults"
	"clx/tui/internal/dialog"
	"clx/tui/internal/setting"
)

func (v *View) Settings() []setting.Setting {
	const (
		aboutEach   = "Judge every node's own list, by MRR, hits, recall and NDCG, and not the list of all pairs."
		aboutLength = "The length of each node's list, for recall and NDCG."
		aboutKnown  = "Keep true links that the methods do not see off the lists, such as a validation set."
	)
	settings := append(v.linksToFind(), setting.Switch("each node", aboutEach, v.each, func(on bool) { v.each = on }))
	if v.each {
		settings = append(settings, setting.Count("top", aboutLength, v.listLength, math.MaxInt,
			func(k int) { v.listLength = k }))
	}
	return append(settings, setting.Switch("known file", aboutKnown, v.known != nil, func(on bool) {
		v.known = nil
		v.pick(on, "Open the known links", func(path string) { v.known = new(v.host.SourceFor(path)) })
	}))
}

// linksToFind are the settings that choose the test and its methods.
func (v *View) linksToFind() []setting.Setting {
	const (
		aboutEvery     = "Evaluate every method, or only those that are on."
		aboutTruth     = "Look for links known from elsewhere, such as a later snapshot."
		aboutScores    = "Judge another tool's source,target,score beside the methods."
		aboutHide      = "The share of links hidden in each run, in per cent."
		aboutRuns      = "How many times links are hidden and looked for."
		aboutConnected = "Hide no link whose loss would split a component."
		aboutFuture    = "Test against what really happened next, in place of links hidden at random."
		aboutLast      = "The share of the records, by time, that make the future, in per cent."
	)
	every := setting.Switch("try all", aboutEvery, v.testsEveryMethod(), func(on bool) { v.everyMethod = &on })
	truth := setting.Switch("truth file", aboutTruth, v.truth != nil, func(on bool) {
		v.truth = nil
		v.pick(on, "Open the links to look for", func(path string) { v.truth = new(v.host.SourceFor(path)) })
	})
	scores := setting.Switch("scores file", aboutScores, v.scores != "", func(on bool) {
		v.scores = ""
		v.pick(on, "Open the scores to judge", func(path string) { v.scores = path })
	})
	future := setting.Switch("future", aboutFuture, v.future, func(on bool) { v.future = on })
	percent := strconv.FormatFloat(v.share()*100, 'g', 4, 64) + "%"
	share := setting.Setting{Label: "hide", Value: percent, About: aboutHide, Step: v.stepHide, Parse: v.parseHide}
	switch {
	case v.testsFuture():
		share.Label, share.About = "hide last", aboutLast
		return []setting.Setting{future, share, every}
	case v.truth != nil:
		return []setting.Setting{every, truth, scores}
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
func (v *View) share() float64 {
	if v.testsFuture() {
		return v.futureShare
	}
	return cmp.Or(v.hide, v.host.Study().Options.MissingShare, defaults.HiddenShare)
}

func (v *View) setShare(share float64) {
	if v.testsFuture() {
		v.futureShare = share
	} else {
		v.hide = share
	}
}

// pick asks for a file if its setting was switched on.
func (v *View) pick(on bool, title string, use func(path string)) {
	if on {
		v.host.Open(dialog.NewFilePicker(v.host, title, func(path string) {
			v.host.Protect(path)
			use(path)
		}))
	}
}

var errHiddenShare = errors.New("the share of links to hide must lie between 0% and 100%")

func (v *View) stepHide(by int) error {
	const least = 0.0001
	next := setting.NextRound(v.share(), by)
	switch {
	case v.truth != nil:
		return errors.New("nothing is hidden while the links to find come from a file")
	case next >= 1 || next < least:
		return errHiddenShare
	}
	v.setShare(next)
	return nil
}

func (v *View) parseHide(typed string) error {
	percent, ok := setting.ParseNumber(strings.TrimSuffix(strings.TrimSpace(typed), "%"))
	if !ok || percent <= 0 || percent >= 100 {
		return errHiddenShare
	}
	v.setShare(percent / 100)
	return nil
}
