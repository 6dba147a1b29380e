package tui

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/setting"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

const internal = "clx/tui/internal/"

// importsOf gives the imports of each package under tui/internal, its tests' too, by its path from there.
func importsOf(t *testing.T) map[string][]string {
	t.Helper()
	imports := map[string][]string{}
	err := fs.WalkDir(os.DirFS("internal"), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join("internal", name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imports[path.Dir(name)] = append(imports[path.Dir(name)], strings.Trim(spec.Path.Value, `"`))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return imports
}

// Since no package but the root imports these, no view reaches another even by way of a third.
func TestOnlyTheRootImportsAViewTheSidebarOrTheSession(t *testing.T) {
	imports := importsOf(t)
	if len(imports["view/rank"]) == 0 {
		t.Fatal("the views were not found")
	}
	for importer, paths := range imports {
		for _, imported := range paths {
			name, ours := strings.CutPrefix(imported, internal)
			walled := strings.HasPrefix(name, "view/") || name == "sidebar" || name == "session"
			if ours && walled && name != importer && !strings.HasPrefix(name, importer+"/") {
				t.Errorf("%s imports %s", importer, name)
			}
		}
	}
}

var countKey = keys.Look.Bind("Y", "count a press", "Y")

// tallyView is the least that a view can be. It is offered only where there are weights.
type tallyView struct {
	state   app.State
	presses int
}

func (*tallyView) Tab() app.Tab {
	return app.Tab{Title: "Tally", Purpose: "presses so far", Keys: keys.Map{countKey}}
}

func (v *tallyView) Act(a *keys.Action) bool {
	if a == countKey {
		v.presses++
	}
	return a == countKey
}

func (v *tallyView) Draw(s widget.Surface, area pane.Rect) {
	s.Put(area, fmt.Sprint("pressed ", v.presses))
}

func (v *tallyView) Unavailable() string {
	if v.state.Study().Network.HasWeights() {
		return ""
	}
	return "There are no weights to tally."
}

func (*tallyView) Hints() []keys.Hint          { return []keys.Hint{countKey.Hint("count")} }
func (*tallyView) Crowded(pane.Rect) bool      { return false }
func (*tallyView) Needs(pane.Rect) work.Needs  { return work.Needs{} }
func (*tallyView) Reset()                      {}
func (*tallyView) Settings() []setting.Setting { return nil }
func (*tallyView) Notes() []string             { return nil }
func (*tallyView) Outputs() []app.Output       { return nil }

func TestAViewBringsItsOwnTabKeysAndHelp(t *testing.T) {
	tally := &tallyView{}
	a := launch(t, Config{Network: "lesmis"}, termenv.Ascii, tally)
	tally.state = a.host
	a.resize(120, 60)
	number := numberOf(len(a.views) - 1)
	a.settle().shows(number + " Tally").keys("Y").shows("That key works in the Tally view; press " + number + ".")
	a.keys(number, "Y", "Y").shows("["+number+" Tally]", "pressed 2", "Y count")
	a.keys(":", "press").shows("Tally: presses so far "+number, "count a press Y")
	a.keys("esc", "s").shows("the network").keys("esc")

	a.keys("o", "ba:n=20", "enter").shows("[1 Rank]").lacks("Tally").
		keys(number).shows("no weights to tally", "[1 Rank]")
}
