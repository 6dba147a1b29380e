package text

import (
	"cmp"
	"slices"
	"strings"
	"sync"
)

// A Shortener cuts the names that are shown together so that they can still be told apart. What a name shares
// with others goes first: beside NORTHERN ROCK PLC, NORTHERN TRUST LTD becomes NOR…TRUST LTD.
type Shortener struct {
	known func() *vocabulary // made only if a name has to be cut
}

// A vocabulary is what some names have in common.
type vocabulary struct {
	uses   map[string]int // how often each word occurs, with the gap after it
	words  sortedTexts
	barest sortedTexts // the names with every shared word at its shortest
}

// NewShortener takes plain text, in any order and with repeats. It keeps the slice.
func NewShortener(names []string) Shortener {
	return Shortener{sync.OnceValue(func() *vocabulary {
		slices.Sort(names)
		names = slices.Compact(names)
		v := &vocabulary{uses: map[string]int{}}
		var words []string
		for _, name := range names {
			for _, word := range wordsOf(name) {
				if v.uses[word]++; v.uses[word] == 1 {
					words = append(words, word)
				}
			}
		}
		v.words = newSortedTexts(words)
		for i, name := range names {
			names[i] = v.abbreviate(name, 0)
		}
		v.barest = newSortedTexts(names)
		return v
	})}
}

// Cut gives a name in at most width cells.
func (s Shortener) Cut(name string, width int) string {
	if Width(name) <= width {
		return name
	}
	v := s.known()
	name = v.abbreviate(name, width)
	return strings.ReplaceAll(Cut(keepForks(name, v.barest.forks(name), width), width), "……", "…")
}

// Pair joins two names in at most width cells. A short name leaves its share to a long one.
func (s Shortener) Pair(a, joint, b string, width int) string {
	room := width - Width(joint)
	a = s.Cut(a, max(room/2, room-Width(b)))
	return a + joint + s.Cut(b, room-Width(a))
}

// abbreviate shortens the words that other names have too, the commonest first, until the name fits a width or
// none is left. Each keeps enough letters to stand for no other word.
func (v *vocabulary) abbreviate(name string, width int) string {
	const stub, leastSaving = len("NOR") + 1, 3
	words := wordsOf(name)
	var shared []int
	for i, word := range words {
		if v.uses[word] > 1 {
			shared = append(shared, i)
		}
	}
	slices.SortStableFunc(shared, func(a, b int) int { return cmp.Compare(v.uses[words[b]], v.uses[words[a]]) })
	excess := Width(name) - width
	for _, i := range shared {
		if excess <= 0 {
			break
		}
		word, least := words[i], stub
		if forks := v.words.forks(word); len(forks) > 0 {
			least = max(least, Width(word[:forks[len(forks)-1]])+leastAtFork)
		}
		if Width(word)-least >= leastSaving {
			words[i] = Cut(word, max(least, Width(word)-max(excess, leastSaving)))
			excess -= Width(word) - Width(words[i])
		}
	}
	return strings.Join(words, "")
}

// wordsOf leaves each gap with the word before it.
func wordsOf(name string) (words []string) {
	for name != "" {
		rest := ""
		if gap := strings.IndexAny(name, wordGaps); gap >= 0 {
			rest = strings.TrimLeft(name[gap:], wordGaps)
		}
		words, name = append(words, name[:len(name)-len(rest)]), rest
	}
	return words
}

const wordGaps = " _-/.,:(@…"
