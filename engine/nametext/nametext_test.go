package nametext

import "testing"

func TestVisibleSpellsOutWhatCouldAct(t *testing.T) {
	for text, want := range map[string]string{
		"Zoë 東京 \ufffd": "Zoë 東京 \ufffd", "\x1b[2J\n": `\x1b[2J\n`, "a\xffb": `a\xffb`, "\u009b\x7f": `\u009b\x7f`,
		"\u202e\u2066\u2028": `\u202e\u2066\u2028`, "\u200e\u200f\u061c": `\u200e\u200f\u061c`, "\uffff": `\uffff`,
	} {
		if got := Visible(text); got != want {
			t.Errorf("Visible(%q) = %s, want %s", text, got, want)
		}
	}
}

func TestCanonicalJoinsOnlyWhatLooksTheSame(t *testing.T) {
	if got := Canonical("Zoe\u0308\u00a0Li"); got != "Zoë Li" {
		t.Errorf("got %q", got)
	}
	if Canonical("a\xfe") == Canonical("a\xff") || Canonical("Zoë") == Canonical("Zoe") {
		t.Error("two names became one")
	}
}
