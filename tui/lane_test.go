package tui

import (
	"context"
	"slices"
	"testing"

	"github.com/muesli/termenv"

	"clx/engine"
)

func TestLateResultsAreDropped(t *testing.T) {
	for name, c := range map[string]struct{ first, then []string }{
		"another scope":   {[]string{"e"}, []string{"e"}},
		"another network": {[]string{"e"}, []string{"tab", "j", "j", "enter"}},
		"another case":    {[]string{"2"}, []string{"-", "]"}},
		"another matrix":  {[]string{"3"}, []string{"-"}},
	} {
		t.Run(name, func(t *testing.T) {
			want := start(t, Config{}).keys(c.first...).keys(c.then...).screen()

			a := start(t, Config{}).hurry(c.first...)
			late := a.withhold(a.lanes.main)
			a.hurry(c.then...)
			for a.lanes.load.busy {
				a.send(a.next())
			}
			// They arrive both while their successors are awaited, and after those.
			for range 2 {
				for _, event := range slices.Backward(late) {
					a.send(event)
				}
				a.settle()
			}
			if got := a.screen(); got != want {
				t.Errorf("the screen is\n%s\nnot\n%s", got, want)
			}
		})
	}
}

func TestALateNetworkDoesNotReplaceANewerOne(t *testing.T) {
	a := start(t, Config{}).hurry("tab", "j", "enter")
	late := a.withhold(a.lanes.load)
	a.hurry("j", "enter").settle()
	for _, event := range late {
		a.send(event)
	}
	a.settle().shows("florentine · 15 nodes")
}

func TestDialogsAboutANetworkCloseWhenItIsReplaced(t *testing.T) {
	for _, key := range []string{"enter", "/", "s"} {
		a := start(t, Config{})
		a.switchTo(source{spec: "florentine"})
		if a.hurry(key); a.topDialog() == nil {
			t.Fatalf("%s opened nothing", key)
		}
		if a.settle().shows("15 nodes"); a.topDialog() != nil {
			t.Errorf("what %s opened is still there:\n%s", key, a.screen())
		}
	}
}

func TestCheapTablesArriveFirst(t *testing.T) {
	a := launch(t, Config{}, termenv.Ascii)
	for len(a.rank.listings) == 0 {
		a.send(a.next())
	}
	a.shows("3 – 34 1.567", "working…").lacks("4.726")
}

func TestProgressStopAndResume(t *testing.T) {
	a := start(t, Config{}).hurry("e")
	a.send(laneEvent{a.lanes.main, engine.Event[func()]{
		Generation: a.lanes.main.generation, Kind: engine.Progressed, Progress: engine.Progress{Phase: "G: solving", Done: 1, Total: 4},
	}})
	a.shows("G: solving…", "25%", "esc stop")
	a.keys("esc").shows("Existing links", "Stopped; r resumes.").keys("tab", "esc").lacks("33 – 34")
	a.keys("r").shows("33 – 34").keys("r").shows("nothing to resume")
}

func TestEscStopsTheFirstLoad(t *testing.T) {
	a := launch(t, Config{}, termenv.Ascii).shows("Opening karate…").keys("esc").shows("No network is open")
	a.keys("a").shows("No network is open yet").keys("tab", "j", "enter").shows("Javert")
}

func TestAPanicInATaskIsShown(t *testing.T) {
	a := start(t, Config{})
	a.lanes.save.start(task{run: func(context.Context, func(func())) error { panic("out of luck") }})
	a.settle().shows("That did not work", "out of luck").keys("esc").shows("▸ 1 3 – 34")
}
