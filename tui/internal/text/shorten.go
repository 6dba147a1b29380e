package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Shortener cuts the names that are shown together so that they can still be told apart. What a name shares
// with others goes first: beside NORTHERN ROCK PLC, NORTHERN TRUST LTD becomes NOR…TRUST LTD.
type Shortener struct {
	names  []string // sorted and distinct
	shared []int    // the bytes with which each starts as the next one does
}

// NewShortener takes plain text, in any order and with repeats. It keeps the slice.
func NewShortener(names []string) Shortener {
	slices.Sort(names)
	s := Shortener{names: slices.Compact(names)}
	for i := 1; i < len(s.names); i++ {
		a, b, n := s.names[i-1], s.names[i], 0
		for n < min(len(a), len(b)) && a[n] == b[n] {
			n++
		}
		s.shared = append(s.shared, n)
	}
	return s
}

// Cut gives a name in at most width cells.
func (s Shortener) Cut(name string, width int) string {
	if Width(name) <= width {
		return name
	}
	return Cut(keepForks(name, s.forks(name), width), width)
}

// forks are the places, in ascending order, at which a name first differs from one of the others.
func (s Shortener) forks(name string) (places []int) {
	at, found := slices.BinarySearch(s.names, name)
	if !found {
		return nil
	}
	// Going away from a name in sorted order, the start that is shared with it can only shrink.
	for _, step := range []int{-1, 1} {
		least := len(name) + 1
		for i := at + min(step, 0); i >= 0 && i < len(s.shared) && least > 0; i += step {
			if s.shared[i] < least {
				least = s.shared[i]
				places = append(places, letterAt(name, least))
			}
		}
	}
	slices.Sort(places)
	return slices.Compact(places)
}

// keepForks shows the name from the word of its last fork on, after as much as fits of what comes before, which
// is shortened in the same way.
func keepForks(name string, forks []int, width int) string {
	const stub, leastTail = 4, 3 // "NOR…"; a fork, a letter more and the mark of a cut
	if Width(name) <= width || len(forks) == 0 || width <= leastTail {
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
		return min(max(min(needed, width-leastTail-1), width-Width(name[start:]), 2), Width(name[:start]))
	}
	if headWidth()+min(Width(name[start:fork])+leastTail, Width(name[start:])) > width { // too long a word
		start = fork
	}
	if start == 0 {
		return Cut(name, width)
	}
	earlier, _ := slices.BinarySearch(forks, start)
	head := keepForks(name[:start], forks[:earlier], headWidth())
	return head + Cut(name[start:], width-Width(head))
}

func wordStart(name string, place int) int { return strings.LastIndexAny(name[:place], wordGaps) + 1 }

const wordGaps = " _-/.,:(@"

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
