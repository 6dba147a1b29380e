package alias

import (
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
