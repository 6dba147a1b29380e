package tui

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func allBindings() (bindings []binding) {
	for _, group := range keyGroups {
		bindings = append(bindings, group.bindings...)
	}
	return bindings
}

func TestEachKeyHasOneMeaningAndEachActionAKey(t *testing.T) {
	for _, b := range allBindings() {
		for _, name := range b.Keys() {
			if got := actionOf(keyNamed(name)); got != b.action {
				t.Errorf("%q means %q, not %q", name, got.binding().Help().Desc, b.Help().Desc)
			}
		}
	}
	for a := noAction + 1; a <= quitAtOnce; a++ {
		if a.binding().action != a {
			t.Errorf("action %d has no key", a)
		}
	}
}

func TestAKeyThatCannotActSaysWhy(t *testing.T) {
	for _, view := range []string{"1", "2", "3", "4"} {
		a := start(t, Config{Network: "florentine"}).withoutBlend()
		for _, b := range allBindings() {
			a.dialogs = nil
			if a.keys(view).hurry(b.Keys()[0]); a.message.refusal && a.message.text == "" {
				t.Errorf("in view %s, %q is refused without a reason", view, b.Keys()[0])
			}
		}
	}
	start(t, Config{}).keys("w").shows("press 4").keys("Z").shows("? lists the keys").keys("2", "a").shows("press 1")
}

func TestHelpListsEveryKeyInFull(t *testing.T) {
	a := start(t, Config{}).keys("?")
	a.resize(80, 100)
	for _, b := range allBindings() {
		a.shows(b.Help().Key + " " + b.Help().Desc)
	}
}

func TestTheManualListsExactlyTheBindings(t *testing.T) {
	var want []string
	for _, b := range allBindings() {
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
