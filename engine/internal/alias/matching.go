package alias

import (
	"math"
	"slices"
	"strings"
)

// matching pairs off the words of two names.
type matching struct {
	comparer
	likeness
	a, b     []*word
	partner  [2 * mostWords]int8 // by word of a: its position in b, plus 1
	taken    uint32              // the words of b that have a partner
	evidence float64
	proper   int // pairs of proper words
}

// pairWords reports false if the names contradict each other.
func (m *matching) pairWords() bool {
	m.pairBy(func(x, y *word) bool {
		if x == y {
			m.evidence += m.rarity(x, x.uses-2)
		}
		return x == y
	})
	m.pairBy(m.spellsAlike)
	if m.proper == 0 {
		return false
	}
	m.pairBy(m.shortens)
	restA, restB := m.unpaired(m.a, func(i int) bool { return m.partner[i] != 0 }),
		m.unpaired(m.b, func(j int) bool { return m.taken&(1<<j) != 0 })
	if restA && restB { // as between siblings, or the firms of a series
		return false
	}
	gain := min(m.evidence-math.Log(m.names), surest)
	switch {
	case m.difference == 0:
		gain = max(gain, leastIfWhole)
	case m.proper > 1 && m.difference&vague == 0:
		gain = max(gain, leastIfRespelt)
	case m.proper == 1 && (m.difference&inExtraWord != 0 || (len(m.a) == 1 && len(m.a[0].text) <= shortCode)):
		m.pay(costLoneWord, 0)
	}
	m.logOdds += gain
	last := int8(0)
	for _, partner := range m.partner[:len(m.a)] {
		if partner != 0 && partner < last {
			m.pay(costOrder, inOrder)
			break
		}
		last = max(last, partner)
	}
	return true
}

func (m *matching) pairBy(fit func(x, y *word) bool) {
	for i, x := range m.a {
		for j := 0; j < len(m.b) && m.partner[i] == 0 && isCore(x); j++ {
			if y := m.b[j]; m.taken&(1<<j) == 0 && isCore(y) && fit(x, y) {
				m.partner[i], m.taken = int8(j+1), m.taken|1<<j
				if x.role == proper && y.role == proper {
					m.proper++
				}
			}
		}
	}
}

// rarity is the log of the odds against meeting a word by chance, given how many other names have it.
func (m *matching) rarity(w *word, others int32) float64 {
	const anyLetter, perLetter = 2.0, 2.6
	if w.role != proper {
		return anyLetter
	}
	unseen := 0.05 // the uses to expect of a word that no other name has
	if w.generic {
		unseen = m.names / 10
	}
	return min(math.Log(m.names/(float64(max(others, 0))+unseen)), perLetter*float64(len(w.text)))
}

func (m *matching) spellsAlike(x, y *word) bool {
	if x.role != proper || y.role != proper {
		return false
	}
	const fewestLetters, fewestConsonants, longWord = 3, 3, 7
	shorter := min(len(x.text), len(y.text))
	slips := edits(x.text, y.text, 2)
	switch {
	case x.sound == y.sound && shorter > 1:
		m.pay(costSound, inTransliteration)
	case slips == 1 && max(len(x.text), len(y.text)) >= fewestLetters:
		m.pay(slipCost(x.text, y.text), inSpelling)
	case shorter > fewestLetters && edits(x.sound, y.sound, 1) == 1:
		m.pay(costSound+slipCost(x.sound, y.sound), inTransliteration)
	case shorter > fewestLetters+1 && x.consonants == y.consonants && len(x.consonants) >= fewestConsonants:
		m.pay(costVowels, inTransliteration)
	case slips == 2 && shorter >= longWord && x.text[0] == y.text[0]:
		m.pay(costTwoSlips, inSpelling)
	default:
		return false
	}
	if differInGender(x.text, y.text) {
		m.pay(costGender, inKin)
	} else if min(x.uses, y.uses) > 1 && x.sound != y.sound {
		m.pay(costBothInUse, 0)
	}
	m.evidence += m.rarity(x, x.uses+y.uses-2) - 1
	return true
}

// slipCost is higher for a short word, which one letter more often turns into another, and for a first letter.
func slipCost(a, b string) float64 {
	const longEnough, perLetter, firstLetter = 6, 0.4, 0.8
	cost := costSlip + perLetter*float64(max(longEnough-max(len(a), len(b)), 0))
	if a[0] != b[0] {
		cost += firstLetter
	}
	return cost
}

func (m *matching) shortens(x, y *word) bool {
	if len(x.text) > len(y.text) {
		x, y = y, x
	}
	switch {
	case y.role != proper:
		return false
	case x.role == initial && (x.text[0] == y.text[0] || soundOf(x.text)[0] == y.sound[0]):
		if m.difference&inInitials == 0 {
			m.pay(costInitial, inInitials)
		}
		m.evidence += m.rarity(x, 0)
	case x.role == proper && differInGender(x.text, y.text):
		m.pay(costShortForm+costGender, inShortForm|inKin)
		m.evidence += m.rarity(y, x.uses+y.uses-2) / 2
	case x.role == proper && (m.nicknames[[2]string{y.text, x.text}] || abbreviates(x.text, y.text)):
		m.pay(costShortForm, inShortForm)
		m.evidence += m.rarity(y, x.uses+y.uses-2) / 2
	default:
		return false
	}
	return true
}

// unpaired pays for the words that only one name has, and reports whether any of them tells entities apart.
func (m *matching) unpaired(words []*word, isPaired func(position int) bool) (telling bool) {
	for i, w := range words {
		switch {
		case !isCore(w) || isPaired(i):
			continue
		case w.role == ordinal && !isDigit(w.text[0]):
			m.pay(costGeneration, inKin)
		case w.role == ordinal:
			m.pay(costAddedNumber, inNumber)
		case w.role == initial && strings.Contains("ivx", w.text) && !slices.ContainsFunc(words[i+1:], isCore):
			m.pay(costAddedNumber, inNumber) // Fund V
		case w.role == initial:
			m.pay(costAddedInitial, inInitials)
		case m.difference&inExtraWord != 0:
			m.pay(costFurtherWord, inExtraWord)
		case w.generic:
			m.pay(costAddedGeneric, inExtraWord)
		case i > 0 && i < len(words)-1 && isPaired(i-1) && isPaired(i+1):
			m.pay(costAddedMiddle, inExtraWord)
		default:
			m.pay(costAddedWord, inExtraWord)
		}
		telling = true
	}
	return telling
}

// isCore reports whether a word is more than an addition to a name.
func isCore(w *word) bool { return w.role <= ordinal }
