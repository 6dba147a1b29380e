package container

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// bibPeople splits a list of names at "and". Each comes out as "von Last, First", however it was written, so
// that one person is one node.
func bibPeople(list string) (people []string) {
	words := append(bibWords(list), "and")
	for start, i := 0, 0; i < len(words); i++ {
		if !strings.EqualFold(words[i], "and") {
			continue
		}
		name := words[start:i]
		if end := len(name) - 2; end >= 0 && name[end] == "et" && strings.HasPrefix(name[end+1], "al") {
			name = name[:end]
		}
		if person := bibPerson(name); person != "" && !strings.EqualFold(person, "others") {
			people = append(people, person)
		}
		start = i + 1
	}
	return people
}

// bibWords splits at spaces and ties outside braces, and makes a word of each comma there.
func bibWords(text string) (words []string) {
	depth, start := 0, 0
	for i, c := range text + " " {
		isTie := c == '~' && (i == 0 || text[i-1] != '\\')
		isBreak := unicode.IsSpace(c) && !endsInAccent(text[start:i])
		switch {
		case c == '{':
			depth++
		case c == '}':
			depth--
		case i == len(text) || (depth <= 0 && (isBreak || isTie || (c == ',' && !strings.HasSuffix(text[:i], `\`)))):
			if i > start {
				words = append(words, text[start:i])
			}
			if start = i + utf8.RuneLen(c); c == ',' {
				words = append(words, ",")
			}
		}
	}
	return words
}

// endsInAccent recognises the \c of Fran\c cois, whose letter follows a space.
func endsInAccent(word string) bool {
	last := len(word) - 1
	return last > 0 && word[last-1] == '\\' && texAccents[word[last:]] != 0
}

// bibPerson follows BibTeX: without a comma, the surname starts at the first word in lower case, as in
// "Ludwig van Beethoven", or else is the last word.
func bibPerson(words []string) string {
	for len(words) > 0 && words[len(words)-1] == "," {
		words = words[:len(words)-1]
	}
	if len(words) > 1 && !slices.Contains(words, ",") {
		surname := slices.IndexFunc(words, func(word string) bool {
			first, _ := utf8.DecodeRuneInString(plainTeX(word))
			return unicode.IsLower(first)
		})
		if surname < 0 {
			surname = len(words) - 1
		}
		if surname > 0 {
			words = slices.Concat(words[surname:], []string{","}, words[:surname])
		}
	}
	return strings.ReplaceAll(plainTeX(strings.Join(words, " ")), " ,", ",")
}

var (
	// texAccents gives the combining mark that each command puts on the next letter.
	texAccents = map[string]rune{
		"`": '\u0300', "'": '\u0301', "^": '\u0302', "~": '\u0303', "=": '\u0304', "u": '\u0306', ".": '\u0307',
		`"`: '\u0308', "r": '\u030a', "H": '\u030b', "v": '\u030c', "d": '\u0323', "c": '\u0327', "k": '\u0328',
		"b": '\u0331',
	}
	texLetters = map[string]string{
		"ss": "ß", "o": "ø", "O": "Ø", "l": "ł", "L": "Ł", "aa": "å", "AA": "Å", "ae": "æ", "AE": "Æ", "oe": "œ",
		"OE": "Œ", "i": "ı", "j": "ȷ", "dj": "đ", "DJ": "Đ", "dh": "ð", "DH": "Ð", "th": "þ", "TH": "Þ",
		"textquotesingle": "'", "textquoteright": "'", "textendash": "–", "textemdash": "—",
		"relax": "", "em": "", "it": "", "bf": "", "sc": "", "rm": "", "-": "", "/": "", ",": " ",
	}
	// dotted undoes TeX's dotless letters under an accent.
	dotted = strings.NewReplacer("ı", "i", "ȷ", "j")
)

// plainTeX spells accents as Unicode does, and drops braces and commands such as \emph{…}.
func plainTeX(text string) string {
	var plain strings.Builder
	var accent rune // waiting for its letter
	for text != "" {
		_, size := utf8.DecodeRuneInString(text)
		piece := text[:size]
		switch text = text[size:]; piece {
		case "{", "}", "$":
			continue
		case "~":
			piece = " "
		case `\`:
			var command string
			if command, text = cutCommand(text); texAccents[command] != 0 {
				accent, text = texAccents[command], strings.TrimLeft(text, " ")
				continue
			}
			letter, known := texLetters[command]
			switch {
			case known:
				piece = letter
			case len(command) > 1 && strings.HasPrefix(text, "{") && !strings.HasPrefix(text, "{}"):
				continue
			default:
				piece = command
			}
			if known && unicode.IsLetter(rune(command[0])) { // a space only ends the command
				text = strings.TrimLeft(text, " ")
			}
		}
		if accent != 0 {
			piece, accent = dotted.Replace(piece)+string(accent), 0
		}
		plain.WriteString(piece)
	}
	return norm.NFC.String(strings.Join(strings.Fields(plain.String()), " "))
}

// cutCommand takes a run of letters, or else one character.
func cutCommand(text string) (command, rest string) {
	end := strings.IndexFunc(text, func(r rune) bool { return r|0x20 < 'a' || r|0x20 > 'z' })
	switch end {
	case -1:
		end = len(text)
	case 0:
		_, end = utf8.DecodeRuneInString(text)
	}
	return text[:end], text[end:]
}
