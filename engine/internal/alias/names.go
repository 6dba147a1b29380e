package alias

import (
	"hash/fnv"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/mozillazg/go-unidecode"
	"golang.org/x/text/unicode/norm"
)

// mostWords bounds the work on a name. Anything longer is a sentence, and is matched only as a whole.
const mostWords = 12

// word is one entry of the vocabulary.
type word struct {
	role                    role
	text, sound, consonants string
	hash                    uint64 // of its sound
	generic                 bool
	uses                    int32 // the names that have it
}

// name is a node's name in lower-case Latin letters.
type name struct {
	words []*word
	// letters are all its letters and digits, and core those of its words that are not mere additions.
	letters, core string
	otherScript   bool
	asInitials    *name // nil unless a short word in capitals may be initials
}

// vocabulary cuts names into words, and keeps each word once.
type vocabulary struct {
	*lexicon
	words map[known]*word
}

func (v *vocabulary) parse(text string) name {
	var n name
	if !strings.ContainsFunc(text, unicode.IsLetter) { // a number is its own name
		return n
	}
	if strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		n.otherScript = strings.ContainsFunc(text, func(r rune) bool {
			return unicode.IsLetter(r) && !unicode.Is(unicode.Latin, r)
		})
		text = unidecode.Unidecode(norm.NFKC.String(text))
	}
	parts := v.joinDottedForm(text, cut(text))
	n.letters = strings.ToLower(strings.Join(parts, ""))
	if len(parts) > mostWords {
		return n
	}
	for i, part := range parts {
		n.words = append(n.words, v.word(v.classify(strings.ToLower(part), i, parts)))
	}
	for i, w := range n.words {
		if isCore(w) {
			n.core += w.text
		}
		if !slices.Contains(n.words[:i], w) {
			w.uses++
		}
	}
	n.asInitials = v.withInitials(n, parts)
	return n
}

// withInitials gives the other reading of a name such as "Smith JA", or nil.
func (v *vocabulary) withInitials(n name, parts []string) *name {
	const mostInitials = 3
	for i, part := range parts {
		isCapitals := part == strings.ToUpper(part) && len(part) > 1 && len(part) <= mostInitials && !isDigit(part[0])
		isSpoken := len(part) == mostInitials && len(parts) > 2 && strings.ContainsAny(part, "AEIOU")
		if isCapitals && !isSpoken && len(parts) > 1 && len(parts) <= mostInitials {
			var initials []*word
			for letter := range strings.SplitSeq(strings.ToLower(part), "") {
				initials = append(initials, v.word(known{role: initial, spelling: letter}))
			}
			if role := n.words[i].role; role == proper || (role == legalForm && len(part) == 2) {
				n.words = slices.Concat(n.words[:i], initials, n.words[i+1:])
				return &n
			}
		}
	}
	return nil
}

var minusSign = regexp.MustCompile(` -(\d)`)

// cut splits ASCII text into runs of letters and runs of digits. An apostrophe splits nothing, and a minus sign
// counts as one more number, so that issue -1 is not issue 1.
func cut(text string) (parts []string) {
	if strings.Contains(text, " -") {
		text = minusSign.ReplaceAllString(text, " 0 $1")
	}
	text = strings.ReplaceAll(strings.ReplaceAll(text, "'", ""), "`", "")
	isGap := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for part := range strings.FieldsFuncSeq(text, isGap) {
		start := 0
		for i := 1; i <= len(part); i++ {
			if i == len(part) || isDigit(part[i]) != isDigit(part[start]) {
				parts, start = append(parts, part[start:i]), i
			}
		}
	}
	return parts
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// joinDottedForm makes one word of a closing S.A. or L.L.C., unless those may be initials, as in "Smith, S. A."
func (v *vocabulary) joinDottedForm(text string, parts []string) []string {
	first := len(parts)
	for first > 1 && len(parts[first-1]) == 1 {
		first--
	}
	form := strings.Join(parts[first:], "")
	if v.known[strings.ToLower(form)].role != legalForm ||
		(first == 1 && len(form) == 2 && strings.Contains(text, ",")) {
		return parts
	}
	return append(parts[:first], form)
}

func (v *vocabulary) classify(text string, position int, parts []string) known {
	k, isKnown := v.known[text]
	endsName := func() bool {
		return position > 0 && !slices.ContainsFunc(parts[position+1:], func(later string) bool {
			return v.known[strings.ToLower(later)].role != legalForm
		})
	}
	switch {
	case isDigit(text[0]):
		return known{role: ordinal, spelling: strings.TrimLeft(text[:len(text)-1], "0") + text[len(text)-1:]}
	case len(parts) == 1:
	case len(text) == 1:
		return known{role: initial, spelling: text}
	// Al, Di, Le and Sen are names too.
	case isKnown && k.role == filler && len(parts) == 2 && text != "the":
	case isKnown && k.role == title && position == 1 && len(parts) == 2:
	case isKnown && (!k.onlyLast || endsName()):
		return known{role: k.role, spelling: k.spelling}
	case position > 0 && len(text) >= len("limitd"):
		for _, form := range [...]string{"corporation", "incorporated", "company", "limited"} {
			if edits(text, form, 1) == 1 {
				return known{role: legalForm, spelling: v.known[form].spelling}
			}
		}
	}
	return known{role: proper, spelling: text}
}

func (v *vocabulary) word(k known) *word {
	w := v.words[k]
	if w == nil {
		w = &word{role: k.role, text: k.spelling, sound: k.spelling, generic: v.generic[k.spelling]}
		if k.role == proper {
			w.sound = soundOf(w.text)
			w.consonants = consonantsOf(w.sound)
		}
		w.hash, v.words[k] = hashOf(w.sound), w
	}
	return w
}

// hashOf is the same on every run, and mixes well enough for sums of hashes to stand for sets of words.
func hashOf(parts ...string) uint64 {
	hash := fnv.New64a()
	for _, part := range parts {
		_, _ = hash.Write([]byte(part))
	}
	const golden = 0x9e3779b97f4a7c15
	sum := hash.Sum64()
	sum = (sum ^ sum>>32) * golden
	return sum ^ sum>>29
}
