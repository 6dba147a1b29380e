package tui

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"clx/tui/internal/keys"
)

// listedKeys are in the order of the help page.
func (a *driver) listedKeys() (listed keys.Map) {
	for _, group := range keys.Groups {
		listed = append(listed, a.keymap.In(group)...)
	}
	return listed
}

func TestEachKeyHasOneMeaningAndIsListed(t *testing.T) {
	a := start(t, Config{})
	for _, action := range a.keymap.Map {
		for _, name := range action.Keys() {
			if got := a.keymap.Of(keyNamed(name)); got != action {
				t.Errorf("%q does not mean %q, but %v", name, action.Help().Desc, got)
			}
		}
		if !slices.Contains(a.listedKeys(), action) {
			t.Errorf("%q is in no group of the help", action.Help().Desc)
		}
	}
}

func TestAKeyThatCannotActSaysWhy(t *testing.T) {
	for _, view := range []string{"1", "2", "3", "4"} {
		a := start(t, Config{Network: "florentine"}).withoutBlend()
		for _, b := range a.listedKeys() {
			a.shell.dialogs = nil
			if a.keys(view).hurry(b.Keys()[0]); a.shell.message.refusal && a.shell.message.text == "" {
				t.Errorf("in view %s, %q is refused without a reason", view, b.Keys()[0])
			}
		}
	}
	start(t, Config{}).keys("w").shows("press 4").keys("Y").shows("? lists the keys").keys("2", "a").shows("press 1")
}

func TestHelpListsEveryKeyInFull(t *testing.T) {
	a := start(t, Config{}).keys("?")
	a.resize(80, 100)
	for _, b := range a.listedKeys() {
		a.shows(b.Help().Key + " " + b.Help().Desc)
	}
}

func TestTheManualListsExactlyTheBindings(t *testing.T) {
	var want []string
	for _, b := range start(t, Config{}).listedKeys() {
		want = append(want, fmt.Sprintf("| `%s` | %s |", strings.ReplaceAll(b.Help().Key, " ", "` `"), b.Help().Desc))
	}
	_, section, _ := strings.Cut(readFile(t, "../docs/keys.md"), "\n## Keys")
	section, _, _ = strings.Cut(section, "\n## ")
	if got := regexp.MustCompile("(?m)^\\| `.*\\|").FindAllString(section, -1); !slices.Equal(got, want) {
		t.Errorf("the tables under Keys in docs/keys.md should hold these rows:\n%s", strings.Join(want, "\n"))
	}
}

func TestArrowsInASCIIDoNotLookLikeControlKeys(t *testing.T) {
	start(t, Config{ASCII: true}).keys("s").shows("up/dn what", "^u clear").lacks("^v")
}
