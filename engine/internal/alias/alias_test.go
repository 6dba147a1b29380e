package alias

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"clx/engine/internal/graph"
	"clx/engine/internal/task"
)

// propose gives the proposals among some names, which are linked as the pairs of positions say.
func propose(t *testing.T, names []string, links ...graph.Pair) []Proposal {
	t.Helper()
	slices.SortFunc(links, graph.ComparePairs)
	g := graph.FromEdges(len(names), func(yield func(graph.Edge) bool) {
		for _, link := range links {
			yield(graph.Edge{Pair: link, Weight: 1})
		}
	}, nil)
	found, err := Find(t.Context(), Input{
		Limits: task.Limits{Threads: 2, Memory: 1 << 30}, Names: names, Graph: g,
		InOneRecord: func(pairs []graph.Pair) []bool { return make([]bool, len(pairs)) },
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestSecondSpellingsAreFoundWithTheirReason(t *testing.T) {
	for _, c := range [][3]string{
		{"Ingrid Halvorsen", "HALVORSEN, Ingrid", "word order"},
		{"Ingrid Halvorsen", "I. Halvorsen", "initials"},
		{"Ingrid Marie Halvorsen", "Halvorsen IM", "word order, initials"},
		{"Ingrid Halvorsen", "Ingrid Halvrosen", "misspelling"},
		{"Ingrid Halvorsen", "Halvorson, Ingird", "word order, misspelling"},
		{"Ingrid Halvorsen", "Dr. Ingrid Halvorsen", "title"},
		{"Ingrid Marie Halvorsen", "Ingrid Halvorsen", "added word"},
		{"Pyotr Tchaikovsky", "Pjotr Tschaikowski", "transliteration"},
		{"Сергей Рахманинов", "Sergei Rakhmaninov", "transliteration"},
		{"Mohamed Yousef", "Muhammad Yusuf", "transliteration"},
		{"Jörg Müller", "Joerg Mueller", "transliteration"},
		{"José Núñez", "JOSE NUNEZ", "case, accents or punctuation"},
		{"William Okafor", "Bill Okafor", "short form"},
		{"Al Okafor", "A. Okafor", "initials"},
		{"Li Wu", "WU, Li", "word order"},
		{"Zenith Trading Ltd", "Zenith Trading Limited", "legal form"},
		{"Zenith Trading S.A.", "Zenith Trading", "legal form"},
		{"Zenith Corporation", "Zenith Coproration", "legal form"},
		{"Zenith Intl Shipping", "Zenith International Shipping", "short form"},
		{"Nord Star Inc.", "Nordstar", "legal form"},
		{"Zenith Fund II", "Zenith Fund 2", "case, accents or punctuation"},
	} {
		found := propose(t, c[:2])
		if len(found) != 1 || found[0].Reason != c[2] || found[0].Score < 0.4 {
			t.Errorf("%s and %s: got %+v, want %q", c[0], c[1], found, c[2])
		}
	}
}

func TestLookalikesAreDoubtedOrLeftOut(t *testing.T) {
	const leftOut = ""
	for _, c := range [][3]string{
		{"Karolina Novak", "Kristyna Novak", leftOut},
		{"John A. Okafor", "John B. Okafor", leftOut},
		{"Zenith Fund II", "Zenith Fund III", leftOut},
		{"Zenith Holding 12 Ltd", "Zenith Holding 13 Ltd", leftOut},
		{"Zenith Fund A", "Zenith Fund B", leftOut},
		{"Block 1-23", "Block 12-3", leftOut},
		{"John Okafor Jr", "John Okafor Sr", leftOut},
		{"Mr Okafor", "Mrs Okafor", leftOut},
		{"1001", "10.01", leftOut},
		{"Mario Bellini", "Maria Bellini", "relatives"},
		{"Daniel Okafor", "Danielle Okafor", "relatives"},
		{"Zenith Fund", "Zenith Fund 2", "numbered"},
		{"Zenith 1", "Zenith -1", "numbered"},
		{"Zenith Fund", "Zenith Fund V", "numbered"},
	} {
		// Shared neighbours must not count, since kin have them too.
		found := propose(t, []string{c[0], c[1], "x", "y"}, graph.Pair{U: 0, V: 2}, graph.Pair{U: 1, V: 2})
		if c[2] == leftOut && len(found) > 0 ||
			c[2] != leftOut && (len(found) != 1 || !strings.Contains(found[0].Reason, c[2]) || found[0].Score > 0.4) {
			t.Errorf("%s and %s: got %+v, want %q", c[0], c[1], found, c[2])
		}
	}
}

func TestShortNamesMayAgreeByChance(t *testing.T) {
	found := propose(t, []string{"B Otto", "Botto", "J.P. Halvorsen", "JP Halvorsen"})
	if len(found) != 2 || found[0].Keep < 2 || found[0].Score < 0.99 || found[1].Score > 0.7 {
		t.Errorf("got %+v", found)
	}
}

func TestLinksDecideBetweenRivals(t *testing.T) {
	names := []string{"J. Okafor", "Jane Okafor", "John Okafor", "Jude Okafor", "Zenith"}
	found := propose(t, names, graph.Pair{U: 0, V: 4}, graph.Pair{U: 2, V: 4}, graph.Pair{U: 0, V: 1})
	var got []string
	for _, p := range found {
		got = append(got, names[p.Keep+p.Other]+": "+p.Reason)
	}
	want := []string{"John Okafor: initials; 1 shared neighbour", "Jude Okafor: initials"}
	if alone := propose(t, names[:2]); len(got) < 2 || !slices.Equal(got[:2], want) ||
		found[1].Score >= alone[0].Score {
		t.Errorf("got %q, want %q, each less sure than without rivals", got, want)
	}
	linked := propose(t, []string{"Ann Halvorsen", "Halvorsen, Ann"}, graph.Pair{U: 0, V: 1})
	if len(linked) != 1 || linked[0].Score > 0.5 || !strings.HasSuffix(linked[0].Reason, "but one record names both") {
		t.Errorf("two names in one record: %+v", linked)
	}
}

// Among names made of few words, every word is too common to bring a pair together by itself.
func TestSlipsAreFoundAmongManyNamesOfFewWords(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	words := make([]string, 200)
	for i := range words {
		for range 4 {
			words[i] += string("bdgklmnprt"[random.IntN(10)]) + string("aeiou"[random.IntN(5)])
		}
	}
	var names []string
	for _, given := range words[:100] {
		for _, family := range words[100:] {
			names = append(names, given+" "+family)
		}
	}
	plain := len(names)
	for i := range 20 {
		given, family, _ := strings.Cut(names[i*499], " ")
		names = append(names, fmt.Sprintf("%sz%s, %s", family[:3], family[4:], given))
	}
	found := propose(t, names)
	for i := range 20 {
		isPair := func(p Proposal) bool {
			return max(p.Keep, p.Other) == int32(plain+i) && min(p.Keep, p.Other) == int32(i*499)
		}
		if !slices.ContainsFunc(found[:min(len(found), 40)], isPair) {
			t.Errorf("missed %s", names[plain+i])
		}
	}
}

func TestEditsAgreeWithTheDefinition(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want int
	}{
		{"abc", "abc", 0}, {"abc", "acb", 1}, {"abc", "bc", 1}, {"abc", "xbcy", 2}, {"kitten", "sitting", 3}, {"", "ab", 2},
	} {
		if got := edits(c.a, c.b, 2); got != c.want || edits(c.b, c.a, 2) != c.want {
			t.Errorf("%s and %s: got %d, want %d", c.a, c.b, got, c.want)
		}
	}
}

func FuzzNames(f *testing.F) {
	f.Add("A. B. C. S.A.", "ABC SA")
	f.Add("李 娜", "ъ ь\xff")
	f.Add("The Ltd", "a b c d e f g h i j k l m n")
	f.Fuzz(func(t *testing.T, a, b string) {
		for _, p := range propose(t, []string{a, b}) {
			if !(p.Score > 0 && p.Score < 1) || p.Reason == "" {
				t.Errorf("%+v", p)
			}
		}
	})
}
