package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// sortedTexts know their forks: the places at which one first differs from another. A text that is cut can be told
// from the rest as long as those show.
type sortedTexts struct {
	texts  []string
	shared []int // the bytes with which each starts as the next one does
}

// leastAtFork is the room for the letter at a fork, which may be wide, and the mark of a cut.
const leastAtFork = 3

func newSortedTexts(texts []string) sortedTexts {
	slices.Sort(texts)
	s := sortedTexts{texts: slices.Compact(texts)}
	for i := 1; i < len(s.texts); i++ {
		a, b, n := s.texts[i-1], s.texts[i], 0
		for n < min(len(a), len(b)) && a[n] == b[n] {
			n++
		}
		s.shared = append(s.shared, n)
	}
	return s
}

// forks are in ascending order. A text that is not among them has none.
func (s sortedTexts) forks(text string) (places []int) {
	at, found := slices.BinarySearch(s.texts, text)
	if !found {
		return nil
	}
	// Going away from a text in sorted order, the start that is shared with it can only shrink.
	for _, step := range []int{-1, 1} {
		least := len(text) + 1
		for i := at + min(step, 0); i >= 0 && i < len(s.shared) && least > 0; i += step {
			if s.shared[i] < least {
				least = s.shared[i]
				places = append(places, letterAt(text, least))
			}
		}
	}
	slices.Sort(places)
	return slices.Compact(places)
}

// keepForks shows the name from the word of its last fork on, after as much as fits of what comes before, which
// is shortened in the same way.
func keepForks(name string, forks []int, width int) string {
	const stub = len("NOR") + 1
	if Width(name) <= width || len(forks) == 0 || width <= leastAtFork {
		return Cut(name, width)
	}
	fork := forks[len(forks)-1]
	start := wordStart(name, fork)
	headWidth := func() int {
		needed := stub
		for _, earlier := range forks {
			if word := wordStart(name, earlier); earlier < start && word > 0 {
				needed += max(Width(name[word:earlier])+2, stub)
			} else if earlier < start {
				needed = max(needed, Width(name[:earlier])+2)
			}
		}
		return min(max(min(needed, width-leastAtFork-1), width-Width(name[start:]), 2), Width(name[:start]))
	}
	if headWidth()+min(Width(name[start:fork])+leastAtFork, Width(name[start:])) > width { // too long a word
		start = fork
	}
	if start == 0 {
		return Cut(name, width)
	}
	earlier, _ := slices.BinarySearch(forks, start)
	head := keepForks(name[:start], forks[:earlier], headWidth())
	return head + Cut(name[start:], width-Width(head))
}

func wordStart(name string, place int) int {
	return len(strings.TrimRightFunc(name[:place], func(r rune) bool { return !strings.ContainsRune(wordGaps, r) }))
}

// letterAt is the start of the letter that a byte or an accent belongs to. A gap stands for the letter after it,
// and the end for the last letter.
func letterAt(name string, place int) int {
	place = len(name) - len(strings.TrimLeft(name[place:], wordGaps))
	for place = min(place, len(name)-1); place > 0; place-- {
		if r, _ := utf8.DecodeRuneInString(name[place:]); utf8.RuneStart(name[place]) && !unicode.IsMark(r) {
			break
		}
	}
	return max(place, 0)
}
