package tui

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"
	"go.uber.org/goleak"

	"clx/tui/internal/dialog"
	"clx/tui/internal/work"
)

// monkey presses, clicks and resizes at random, mostly without waiting for the work to finish.
func monkey(a *driver, random *rand.Rand, steps int) {
	keys := []string{"backspace", "ctrl+u", "7", "0.", "é東", "jjj", "esc", "esc", "esc", "enter", "tab", "down", "down"}
	for _, b := range a.keymap.Listed() {
		keys = append(keys, b.Keys()[0])
	}
	buttons := []tea.MouseButton{
		tea.MouseButtonLeft, tea.MouseButtonLeft, tea.MouseButtonWheelUp, tea.MouseButtonWheelDown,
	}
	for range steps {
		switch roll := random.IntN(100); {
		case roll < 3:
			a.resize(20+random.IntN(130), 6+random.IntN(44))
		case roll < 20:
			a.send(tea.MouseMsg{
				X: random.IntN(a.width + 2), Y: random.IntN(a.height + 2), Action: tea.MouseActionPress,
				Button: buttons[random.IntN(len(buttons))],
			})
		default:
			// It saves and browses for real, so it is kept to its own folder: it types no slash there.
			if key := keys[random.IntN(len(keys))]; key != "/" || a.shell.topDialog() == nil {
				a.hurry(key)
			}
		}
		if _, choosing := a.shell.topDialog().(*dialog.Chooser); choosing && strings.Contains(a.screen(), "› ../") {
			a.hurry("esc")
		}
		for events := random.IntN(4); events > 0 && a.lanes.Busy() && a.quick(); events-- {
			a.send(a.next())
		}
		a.checkFrame()
		if a.failure != nil {
			a.t.Fatal(a.failure)
		}
		if _, alerted := a.shell.topDialog().(*dialog.Alert); alerted {
			a.lacks("That did not work")
		}
	}
}

// quick reports that the work in hand is worth waiting for: the monkey soon finds slow settings.
func (a *driver) quick() bool {
	return a.lanes.Progress() == nil && a.lanes.Status(work.Detail).Progress == nil
}

func TestRandomInput(t *testing.T) {
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	t.Chdir(t.TempDir())
	const steps = 800
	configs := []Config{
		{Network: "florentine"}, {Loaded: awkwardNetwork(t), Methods: paperMethods},
		{Network: "ba:n=20,m=2", ASCII: true},
	}
	for seed, config := range configs {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			monkey(launch(t, config, termenv.ANSI256), rand.New(rand.NewPCG(uint64(seed), 1)), steps)
		})
	}
}

// This monkey starts where the others seldom get to: with attributes, times, direction, marks and a case.
func TestRandomInputOnACase(t *testing.T) {
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	const steps = 100
	for seed, opening := range [][]string{{"z", "z", "L"}, {"5"}, {"f"}, {"O"}, {"4"}} {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			config := tutorialConfig(t)
			config.Options.Directed, config.ASCII = seed%2 == 0, seed == 1
			t.Chdir(filepath.Dir(config.Network))
			a := start(t, config).withoutBlend()
			a.keys("C", "enter", "D", "N", "ask", "enter").shows(" saved").resize(130, 42)
			monkey(a.keys(opening...), rand.New(rand.NewPCG(uint64(seed), 2)), steps)
		})
	}
}

// A monkey soon leaves a page, so this one is put back on each again and again.
func TestRandomInputOnEveryPage(t *testing.T) {
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	const rounds, steps = 6, 12
	const calls = "caller,callee,kind,date\nAnn Lund,Bo Berg,call,2024-01-05\nLund Ann,Cy Holm,text,2024-02-01\n" +
		"Bo Berg,Cy Holm,call,2024-02-11\nCy Holm,Di Falk,call,2024-03-02\nD. Falk,Bo Berg,text,2024-03-09\n" +
		"Ann Lund,Di Falk,call,2024-04-01\nBo Berg,Di Falk,text,2024-04-20\n"
	for seed, page := range []struct {
		shows string
		keys  []string
	}{
		{"Why ", []string{"enter"}},
		{"calls.csv:", []string{"i", "enter", "enter"}},
		{"candidates", []string{"i", "enter"}},
		{"the first name is kept", []string{"6"}},
		{"Doubtful", []string{"!"}},
		{"Actions: type to search", []string{":"}},
		{"1 caller 2 callee", []string{"O"}},
		{"its shortest paths", []string{"m"}},
		{"Map ─", []string{"m", "m"}},
	} {
		t.Run(strings.Join(page.keys, ","), func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(seed), 3))
			for round := range rounds {
				t.Chdir(filepath.Dir(writeFile(t, "calls.csv", calls)))
				a := start(t, Config{Network: "calls.csv", ASCII: round == rounds-1}).withoutBlend()
				if a.keys(page.keys...); round == 0 {
					a.shows(page.shows)
				}
				monkey(a, random, steps)
				a.lanes.Close()
			}
		})
	}
}

func TestMemoryStaysBoundedAsNetworksAreSwitched(t *testing.T) {
	heap := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties the pools
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	a := start(t, Config{Methods: []string{"RA"}})
	visit := func(seed int) {
		a.session.SwitchTo(a.session.SourceFor(fmt.Sprintf("ws:n=3000,seed=%d", seed)))
		a.settle().shows("3,000 nodes").keys("G", "a", "u", "/", "enter", "esc", "2", "1")
	}
	empty := heap()
	visit(1)
	one := heap()
	const visits = 8
	for seed := range visits {
		visit(seed + 2)
	}
	if grown := heap() - one; grown > one-empty {
		t.Errorf("one network holds %d bytes, and %d more have left %d behind", one-empty, visits, grown)
	}
	runtime.KeepAlive(a)
}
