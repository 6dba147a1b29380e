package tui

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/keys"
)

func TestEachKeyHasOneMeaning(t *testing.T) {
	a := start(t, Config{})
	for _, action := range a.keymap.Map {
		for _, name := range action.Keys() {
			if got := a.keymap.Of(keys.Named(name)); got != action {
				t.Errorf("%q does not mean %q, but %v", name, action.Help().Desc, got)
			}
		}
	}
}

func TestAKeyThatCannotActSaysWhy(t *testing.T) {
	for _, view := range []string{"1", "2", "3", "4"} {
		a := start(t, Config{Network: "florentine"}).withoutBlend()
		for _, b := range a.keymap.Listed() {
			a.shell.dialogs = nil
			if a.keys(view).hurry(b.Keys()[0]); a.shell.message.refusal && a.shell.message.text == "" {
				t.Errorf("in view %s, %q is refused without a reason", view, b.Keys()[0])
			}
		}
	}
	start(t, Config{}).keys("w").shows("press 4").keys("Y").shows(": lists every action").
		keys("2", "a").shows("press 1")
}

func TestHelpFitsTheSmallWindow(t *testing.T) {
	a := start(t, Config{}).keys("?")
	a.shows(": search all the actions", "C confirm", "=4 tied").lacks("scroll")
	a.keys(":", "consensus", "enter").shows("Consensus")
}

func TestEveryActionIsFoundByItsWordsAndByItsKey(t *testing.T) {
	a := start(t, Config{})
	for _, action := range a.keymap.Listed() {
		help := action.Help()
		for _, query := range []string{help.Desc, strings.Fields(help.Key)[0]} {
			a.keys(":").send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(query), Paste: true})
			a.settle().shows("▸ " + help.Desc + " " + help.Key).keys("esc")
		}
	}
}

func TestTheActionListRunsWhatIsChosen(t *testing.T) {
	a := start(t, Config{})
	a.keys(":", "export", "enter").shows("the rankings").keys("esc")
	a.keys("2", ":", "consensus", "enter").shows("[1 Rank]", "Consensus").keys("esc")
	a.keys(":", "katz", "enter").shows("● Katz")
	a.keys(":", "set alpha", "enter").shows("▸ H α").keys("esc")
	a.keys("enter", ":", "copy", "enter").shows("Why 3 – 34", "clipboard").keys("esc")
	a.keys(":", "reopen", "enter").shows("[1 Rank]").lacks("press 5")
	a.keys(":", "zzz", "enter").shows("No action has those words").keys("esc")
	a.keys("a", "q", ":").shows("Quit anyway?").lacks("Actions") // where y would be taken for a yes
}

func TestTheManualNamesEveryKeyAndNoOther(t *testing.T) {
	var named []string
	for _, match := range regexp.MustCompile("`([^` ]+)`").FindAllStringSubmatch(readFile(t, "../docs/keys.md"), -1) {
		named = append(named, match[1])
	}
	var bound []string
	for _, action := range start(t, Config{}).keymap.Map {
		labels := strings.Fields(action.Help().Key)
		if bound = append(bound, labels...); !slices.Contains(named, labels[0]) {
			t.Errorf("docs/keys.md lacks `%s`: %s", labels[0], action.Help().Desc)
		}
	}
	_, section, _ := strings.Cut(readFile(t, "../docs/keys.md"), "\n## Keys")
	section, _, _ = strings.Cut(section, "\n## ")
	for _, match := range regexp.MustCompile("`([^` ]+)`").FindAllStringSubmatch(section, -1) {
		if key := match[1]; key != "^" && !strings.HasPrefix(key, "--") && !slices.Contains(bound, key) {
			t.Errorf("docs/keys.md lists `%s`, which is no key", key)
		}
	}
}

func TestArrowsInASCIIDoNotLookLikeControlKeys(t *testing.T) {
	start(t, Config{ASCII: true}).keys("s").shows("up/dn what", "^u clear").lacks("^v")
}
