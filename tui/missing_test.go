package tui

import (
	"testing"

	"clx/engine"
)

func TestOneSettingSaysHowLinksWereLostAndMarksCorrectTheOutlook(t *testing.T) {
	a := start(t, Config{Network: "florentine"})
	a.setting("lost").shows("lost randomly").keys("right").shows("lost strong")
	if !a.session.Methods().IsOn(engine.Blend) {
		t.Error("Blend is still off, though no other method takes notice of the setting")
	}
	a.keys("tab", "right", "right", "right").shows("chances, if the strongest 10% of links were removed")
	a.keys("D", "esc", "5").shows("real links in Blend's next 20 pairs", "1 check")
}
