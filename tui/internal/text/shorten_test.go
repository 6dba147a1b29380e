package text

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf8"
)

func TestShorteningCutsWhatNamesShare(t *testing.T) {
	for _, c := range []struct {
		width       int
		names, want []string
	}{
		{14, []string{"NORTHERN TRUST LTD", "NORTHERN ROCK PLC", "ACME"},
			[]string{"NORT…TRUST LTD", "NORTH…ROCK PLC", "ACME"}},
		{24, []string{"ROCK INTERNATIONAL FUND III LP", "STAR INTERNATIONAL HOLDINGS"},
			[]string{"ROCK INTERNA…FUND III LP", "STAR INTERNATIO…HOLDINGS"}},
		{12, []string{"Bellis perennis", "Potentilla erecta"}, []string{"Bellis pere…", "Potentilla …"}},
		{10, []string{"ENSG00000139618", "ENSG00000141510"}, []string{"ENSG…39618", "ENSG…41510"}},
		{12, []string{"ACME HOLDINGS", "ACME HOLDINGS II"}, []string{"ACM…HOLDINGS", "ACME HOLD…II"}},
		{8, []string{"東京都千代田区", "東京都世田谷区"}, []string{"東…千代…", "東…世田…"}},
	} {
		s := NewShortener(slices.Clone(c.names))
		for i, name := range c.names {
			if got := s.Cut(name, c.width); got != c.want[i] {
				t.Errorf("among %q, %q is cut to %q, want %q", c.names, name, got, c.want[i])
			}
		}
	}
}

func TestShortenedNamesFitAndDiffer(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(words ...string) string { return words[random.IntN(len(words))] }
	for range 10 {
		names := make([]string, 30)
		for i := range names {
			names[i] = fmt.Sprint(pick("NORTHERN ", "SOUTHERN ", "Société ", "https://example.org/id/"),
				pick("TRUST ", "ROCK ", "Générale "), pick("INTERNATIONAL ", ""), pick("HOLDINGS", "FUND", "FUND II"))
		}
		s := NewShortener(slices.Clone(names))
		for width := range 30 {
			standsFor := map[string]string{}
			for _, name := range names {
				cut := s.Cut(name, width)
				if Width(cut) > width || !utf8.ValidString(cut) {
					t.Fatalf("%q is cut to %q for a width of %d", name, cut, width)
				}
				if other, taken := standsFor[cut]; taken && other != name && width >= 16 {
					t.Fatalf("%q and %q both read %q", name, other, cut)
				}
				standsFor[cut] = name
			}
		}
	}
}
