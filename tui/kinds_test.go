package tui

import "testing"

func TestKindIsOneSettingAndRowsAndMarksNameIt(t *testing.T) {
	start(t, Config{}).lacks("kind ")
	path := writeFile(t, "ties.csv", "source,target,kind\n"+
		"Ann,Bo,work\nBo,Cy,work\nAnn,Cy,lunch\nCy,Di,lunch\nDi,Ed,work\n")
	a := start(t, Config{Network: path, Methods: []string{"RA"}}).lacks("Ann – Cy")
	a.setting("kind").keys("right").shows("Ann – Cy work", "Blend")
	a.sidebar.Blur()
	a.keys("home").shows("Ann – Cy [work]").keys("enter").shows("lacks the link “work”, but has another").keys("esc")
	a.keys("a").shows("What if Ann – Cy [work] were a link?").lacks("Ann – Cy work")
}
