package text

import (
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestCleanSpellsOutWhatATerminalWouldActOn(t *testing.T) {
	for raw, want := range map[string]string{
		"plain, 東京 and é": "plain, 東京 and é",
		"\x1b[31mred":     `\x1b[31mred`,
		"a\tb\r\nc\x7f":   `a\tb\r\nc\x7f`,
		"\u009b2J":        `\u009b2J`,
		"\x9b2J":          `\x9b2J`,
		"abc\u202edef":    `abc\u202edef`,
		"a\u2028b":        `a\u2028b`,
	} {
		if got := Clean(raw); got != want {
			t.Errorf("Clean(%q) = %q, want %q", raw, got, want)
		}
	}
}

func TestFitCutsAndPadsByCells(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Fit("ab", 4), "ab  "},
		{FitRight("ab", 4), "  ab"},
		{Centre("ab", 5), " ab  "},
		{Fit("abcdef", 4), "abc…"},
		{Fit("東京都庁", 4), "東… "},
		{Fit("\x1b[1mab\x1b[0m", 3), "\x1b[1mab\x1b[0m "},
		{Fit("ab", -1), ""},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestWrapKeepsWordsWhole(t *testing.T) {
	got := Wrap("add --keep-connected to  abcdefghijklmnopqrstuvwxyz end", 17)
	want := []string{"add", "--keep-connected", "to", "abcdefghijklmnopq", "rstuvwxyz end"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzCleanTextFitsAnyWidth(f *testing.F) {
	seeds := []string{"", "a b", "東京 都庁", "e\u0301e\u0301e\u0301", "👩‍👩‍👧 1️⃣2️⃣", "\x1b]0;x\a", "\xff\xfe"}
	for _, seed := range seeds {
		for width := range uint8(7) {
			f.Add(seed, width)
		}
	}
	f.Fuzz(func(t *testing.T, raw string, cells uint8) {
		clean, width := Clean(raw), int(cells)
		if !utf8.ValidString(clean) || strings.ContainsFunc(clean, Unsafe) {
			t.Fatalf("Clean left %q", clean)
		}
		for _, line := range append(Wrap(clean, width), Cut(clean, width)) {
			if Width(line) > width {
				t.Fatalf("%q is wider than %d", line, width)
			}
		}
	})
}

func TestNumbersRead(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Score(4.72565), "4.726"}, {Score(0.69224), "0.6922"}, {Score(0.99999), "1.000"}, {Score(123456.7), "123457"},
		{Score(1.2346e-7), "1.235e-07"}, {Score(3e200), "3.00e+200"}, {Score(0), "0"}, {Score(math.NaN()), "n/a"},
		{Count(999), "999"}, {Count(1234567), "1,234,567"}, {Count(-123456), "-123,456"},
		{Expected(20), "20"}, {Expected(3.5), "3.5"}, {Expected(1.05), "1.05"}, {Expected(1204.54), "1,204.5"},
		{Expected(0.2028), "0.203"},
		{Percent(0.125), "12.5%"}, {Percent(1e-9), "<0.1%"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
