package tui

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"clx/engine"
	"clx/tui/internal/study"
	"clx/tui/internal/work"
)

func TestLateResultsAreDropped(t *testing.T) {
	for name, c := range map[string]struct{ first, then []string }{
		"another scope":   {[]string{"e"}, []string{"e"}},
		"another network": {[]string{"e"}, []string{"tab", "j", "j", "enter"}},
		"another case":    {[]string{"2"}, []string{"-", "]"}},
		"another matrix":  {[]string{"3"}, []string{"-"}},
	} {
		t.Run(name, func(t *testing.T) {
			want := start(t, Config{}).keys(c.first...).keys(c.then...).keys("n", "esc").screen()

			a := start(t, Config{}).hurry(c.first...)
			late := a.withhold(work.Results)
			a.hurry(c.then...)
			for a.lanes.Status(work.Loading).Busy {
				a.send(a.next())
			}
			// They arrive both while their successors are awaited, and after those.
			for range 2 {
				for _, event := range slices.Backward(late) {
					a.send(event)
				}
				a.settle()
			}
			if got := a.keys("n", "esc").screen(); got != want { // by when every note has been seen
				t.Errorf("the screen is\n%s\nnot\n%s", got, want)
			}
		})
	}
}

func TestALateNetworkDoesNotReplaceANewerOne(t *testing.T) {
	a := start(t, Config{}).hurry("tab", "j", "enter")
	late := a.withhold(work.Loading)
	a.hurry("j", "enter").settle()
	for _, event := range late {
		a.send(event)
	}
	a.settle().shows("florentine · 15 nodes")
}

func TestDialogsAboutANetworkCloseWhenItIsReplaced(t *testing.T) {
	for _, key := range []string{"enter", "/", "s"} {
		a := start(t, Config{})
		a.session.SwitchTo(study.Source{Spec: "florentine"})
		if a.hurry(key); a.shell.topDialog() == nil {
			t.Fatalf("%s opened nothing", key)
		}
		if a.settle().shows("15 nodes"); a.shell.topDialog() != nil {
			t.Errorf("what %s opened is still there:\n%s", key, a.screen())
		}
	}
}

func TestCheapTablesArriveFirst(t *testing.T) {
	a := launch(t, Config{}, termenv.Ascii)
	for !strings.Contains(a.screen(), "3 – 34") {
		a.send(a.next())
	}
	a.shows("3 – 34 1.567", "working…").lacks("4.726")
}

func TestProgressStopAndResume(t *testing.T) {
	a := start(t, Config{}).hurry("e")
	event := a.withhold(work.Results)[0]
	event.Kind, event.Progress = engine.Progressed, engine.Progress{Phase: "G: solving", Done: 1, Total: 4}
	a.send(event)
	a.shows("G: solving…", "25%", "esc stop")
	a.keys("esc").shows("Existing links", "Stopped; r resumes.").keys("tab", "esc").lacks("33 – 34")
	a.keys("r").shows("33 – 34").keys("r").shows("nothing to resume")
}

func TestEscStopsTheFirstLoad(t *testing.T) {
	a := launch(t, Config{}, termenv.Ascii).shows("Opening karate…").keys("esc").shows("No network is open")
	a.keys("a").shows("No network is open yet").keys("tab", "j", "j", "enter").shows("Javert")
}

func TestAPanicInATaskIsShown(t *testing.T) {
	a := start(t, Config{})
	a.lanes.Of(work.Saving).Start(work.Task{Run: func(context.Context, work.Deliver) error { panic("out of luck") }})
	a.settle().shows("That did not work", "out of luck").keys("esc").shows("▸ 1 3 – 34")
}

// Each case holds back the end of a task, changes something, and sees whether that task still counts.
func TestOnlyWorkThatIsNoLongerWantedIsCancelled(t *testing.T) {
	toggle := func(id string) func(*driver) {
		return func(a *driver) {
			if err := a.session.Methods().Toggle(id); err != nil {
				a.t.Fatal(err)
			}
			a.resize(a.width, a.height) // any message makes the root schedule
		}
	}
	press := func(keys ...string) func(*driver) { return func(a *driver) { a.hurry(keys...) } }
	for view, opening := range map[string][]string{"Rank": {"1"}, "Restore": {"2", "tab"}} {
		for name, c := range map[string]struct {
			change    func(*driver)
			cancelled bool
		}{
			"a cheaper method on": {change: toggle("CN")},
			"a dearer method on":  {change: toggle("Cos")},
			"another method off":  {change: toggle("H")},
			"more rows":           {change: press("G")},
			"the consensus":       {change: press("c")},
			"its own method off":  {change: toggle("G"), cancelled: true},
		} {
			t.Run(view+", "+name, func(t *testing.T) {
				a := start(t, Config{Methods: []string{"H", "RA"}}).keys(opening...)
				toggle("G")(a)
				held := a.withhold(work.Results)
				c.change(a)
				if got := held[0].Stale(); got != c.cancelled {
					t.Fatalf("G's task is cancelled: %v", got)
				}
				for _, event := range held {
					a.send(event)
				}
				a.settle().lacks("working…").checkFrame()
			})
		}
	}
}

func TestAQuickMethodDoesNotWaitForASlowOne(t *testing.T) {
	a := start(t, Config{Methods: []string{"G"}}).hurry("e")
	slow := a.withhold(work.Results)
	a.session.Methods().SwitchOn("RA")
	a.hurry("l")
	for _, event := range a.withhold(work.Results) {
		a.send(event)
	}
	if a.shows("working…", "33 – 34"); slow[0].Stale() {
		t.Error("the slow method was started again")
	}
}

func TestWorkOfUnknownLengthSpinsUntilItEnds(t *testing.T) {
	a := start(t, Config{ASCII: true}).hurry("e")
	events := a.withhold(work.Results)
	progress := events[0]
	progress.Kind, progress.Progress = engine.Progressed, engine.Progress{Phase: "thinking"}
	a.send(progress)
	a.shows("thinking~ | esc stop")
	if !a.spinning {
		t.Fatal("no tick was asked for")
	}
	a.Update(a.spinner.Tick())
	a.shows("thinking~ / esc stop")
	for _, event := range events {
		a.send(event)
	}
	a.shows("esc stop").settle().lacks("esc stop") // the tasks that follow a slow one show their progress at once
	if _, next := a.Update(a.spinner.Tick()); next != nil {
		t.Error("an idle app keeps ticking")
	}
}

func TestAddingAMethodLetsARunningMatrixFinish(t *testing.T) {
	a := start(t, Config{Network: "florentine"}).hurry("3")
	held := a.withhold(work.Results)
	a.session.Methods().SwitchOn("CN")
	a.resize(120, 30)
	if held[0].Stale() {
		t.Fatal("the matrix was started again")
	}
	for _, event := range held {
		a.send(event)
	}
	a.settle().shows("RA CN", "1 run")
}
