package alias

import (
	"math"
	"math/bits"
	"slices"
	"strings"
)

// difference is one way in which two names differ.
type difference uint16

const (
	inPunctuation difference = 1 << iota
	inOrder
	inInitials
	inSpelling
	inTransliteration
	inShortForm
	inLegalForm
	inTitle
	inExtraWord
	// These speak for two entities.
	inKin
	inNumber
	inKindOfFirm
)

var differenceWords = []string{
	"case, accents or punctuation", "word order", "initials", "misspelling", "transliteration", "short form",
	"legal form", "title", "added word",
	"they may be relatives", "only one is numbered", "the legal forms differ",
}

const (
	doubts = inKin | inNumber | inKindOfFirm
	// vague differences leave one name fit for several others, as J. Smith is.
	vague = inInitials | inExtraWord
)

func (d difference) words() (words []string) {
	for ; d != 0; d &= d - 1 {
		words = append(words, differenceWords[bits.TrailingZeros16(uint16(d))])
	}
	return words
}

// What each difference takes from the log of the odds that two names are one.
const (
	costOrder        = 0.4
	costFiller       = 0.3
	costAddedForm    = 0.4 // a legal form or a title that only one has
	costOtherForm    = 2.0
	costSound        = 0.7
	costVowels       = 1.9
	costSlip         = 1.2 // in a long word; see slipCost
	costTwoSlips     = 2.4
	costBothInUse    = 1.5 // each of two spellings is in other names too, so neither looks like a slip
	costGender       = 3.6
	costInitial      = 1.3
	costShortForm    = 1.5
	costAddedInitial = 0.8
	costAddedGeneric = 1.4
	costAddedMiddle  = 1.7
	costAddedWord    = 2.4
	costLoneWord     = 1.2 // all that the two have in common is one word of several
	costCoincidence  = 3.0
	costAcronym      = 4.0
	costFurtherWord  = 0.5 // once a name has one added word, more say little
	costGeneration   = 2.6 // a Jr or Sr that only one has
	costAddedNumber  = 5.2

	// surest bounds what rare words in common can add, so that the differences decide among long names.
	surest = 4.0
	// leastIfWhole is what they add at least, if all the words of each name are in the other.
	leastIfWhole = 2.8
	// leastIfRespelt is the same if some are spelt in another way.
	leastIfRespelt = 1.0

	shortCode = 5 // letters, up to which a lone word that differs by one is as likely another code
)

// likeness is the evidence of two names.
type likeness struct {
	logOdds float64
	difference
}

func (l *likeness) pay(cost float64, d difference) {
	l.logOdds -= cost
	l.difference |= d
}

// comparer weighs names among so many.
type comparer struct {
	*lexicon
	names float64
}

// compare reports whether two names could be one, and how likely that is. As in Fellegi and Sunter's record linkage,
// words in common count by their rarity, against the number of names; each difference then has its cost.
func (c comparer) compare(a, b *name) (l likeness, alike bool) {
	l, alike = c.likeliestMatch(a, b)
	switch {
	case a.otherScript != b.otherScript:
		l.difference = l.difference&^inSpelling | inTransliteration
	case l.difference == 0:
		l.difference = inPunctuation
	}
	return l, alike
}

func (c comparer) likeliestMatch(a, b *name) (l likeness, alike bool) {
	if a.letters == b.letters && slices.Equal(ordinalsOf(a), ordinalsOf(b)) && !mayCoincide(a, b) {
		return likeness{logOdds: surest + 1}, true
	}
	if a.core == "" || b.core == "" {
		return l, false
	}
	consider := func(other likeness, fits bool) {
		if fits && (!alike || other.logOdds > l.logOdds) {
			l, alike = other, true
		}
	}
	for _, x := range [...]*name{a, a.asInitials} {
		for _, y := range [...]*name{b, b.asInitials} {
			if x != nil && y != nil && (x == a || y == b) {
				m := matching{comparer: c, a: x.words, b: y.words}
				if x != a || y != b {
					m.pay(costFiller, 0)
				}
				if m.pairWords() {
					m.compareAdditions(x, y)
					consider(m.likeness, true)
				}
			}
		}
	}
	consider(compareWhole(a, b))
	return l, alike
}

// compareWhole is for names whose words do not pair off: Wal-Mart and Walmart, or an acronym and its meaning.
func compareWhole(a, b *name) (l likeness, alike bool) {
	switch {
	case a.core == b.core && slices.Equal(ordinalsOf(a), ordinalsOf(b)):
		l = likeness{logOdds: surest - costFiller}
		if mayCoincide(a, b) {
			l.pay(costCoincidence, 0)
		}
	case startsWithHalves(a, b) || startsWithHalves(b, a):
		l = likeness{surest - costAddedWord - costLoneWord, inExtraWord}
	case isAcronym(a, b) || isAcronym(b, a):
		l = likeness{surest - costAcronym, inInitials}
	default:
		return l, false
	}
	l.compareAdditions(a, b)
	return l, true
}

// mayCoincide recognises short names whose letters agree only if an initial is run into a word: B Otto and Botto.
func mayCoincide(a, b *name) bool {
	const longEnough = 8
	hasInitialAndWord := func(n *name) bool { return withRole(n, initial) != nil && withRole(n, proper) != nil }
	return len(a.core) < longEnough && hasInitialAndWord(a) != hasInitialAndWord(b)
}

// startsWithHalves recognises Wal-Mart Stores beside Walmart.
func startsWithHalves(long, short *name) bool {
	if len(long.words) != 3 || long.words[2].role != proper {
		return false
	}
	rest, starts := strings.CutPrefix(short.core, long.words[0].text)
	return starts && rest == long.words[1].text
}

func ordinalsOf(n *name) []*word { return withRole(n, ordinal) }

func withRole(n *name, wanted role) (words []*word) {
	for _, w := range n.words {
		if w.role == wanted {
			words = append(words, w)
		}
	}
	return words
}

func isAcronym(short, long *name) bool {
	const fewestLetters = 3
	rest := short.core
	for _, w := range long.words {
		switch {
		case w.role == proper && strings.HasPrefix(rest, w.text[:1]):
			rest = rest[1:]
		case isCore(w):
			return false
		}
	}
	return rest == "" && len(short.core) >= fewestLetters
}

// compareAdditions weighs the legal forms, titles and little words.
func (l *likeness) compareAdditions(a, b *name) {
	for _, addition := range []role{legalForm, title, filler} {
		ofA, ofB := withRole(a, addition), withRole(b, addition)
		overlap := slices.ContainsFunc(ofA, func(w *word) bool { return slices.Contains(ofB, w) })
		clash := ofA != nil && ofB != nil && !overlap
		switch same := slices.Equal(ofA, ofB); {
		case addition == legalForm && same && ofA != nil && a.core == b.core: // Ltd and Limited
			l.pay(0, inLegalForm)
		case same:
		case addition == filler:
			l.pay(costFiller, inExtraWord)
		case addition == legalForm && clash:
			l.pay(costOtherForm, inLegalForm|inKindOfFirm)
		case addition == legalForm:
			l.pay(costAddedForm, inLegalForm)
		case clash && strings.HasPrefix(ofA[0].text, "mr") && strings.HasPrefix(ofB[0].text, "mr"):
			l.pay(2*costGender, inTitle|inKin)
		default:
			l.pay(costAddedForm, inTitle)
		}
	}
}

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
		case w.role == initial && strings.Contains("ivx", w.text) && !slices.ContainsFunc(words[i+1:], isCore): // Fund V
			m.pay(costAddedNumber, inNumber)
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
