package alias

import "strings"

// role is what a word does in a name.
type role uint8

const (
	proper    role = iota // tells one entity from another
	initial               // a single letter
	ordinal               // a number, or Jr: tells apart the members of a series
	legalForm             // Ltd
	title                 // Dr
	filler                // the, of
)

// known is a word that is not a proper one, under the spelling that stands for all of its own.
type known struct {
	role     role
	spelling string
	// onlyLast marks a legal form that is a word or a pair of initials anywhere but at the end.
	onlyLast bool
}

// Each group is the spellings of one word, with = between them.
const (
	legalForms = `ltd=limited=ltda=limitada inc=incorporated corp=corporation company=cie=compagnie llc llp plc pllc
		gmbh mbh kgaa ohg sarl srl sas sau slu bvba sprl aps asa oyj pty pvt=private pte bhd=berhad sdn kft zrt nyrt
		doo sro ooo oao=ojsc zao=cjsc pao=pjsc jsc fze fzco dmcc aktiengesellschaft`
	lastLegalForms = `co sa ag nv bv ab as oy se kg lp sl spa kk na ao ev`
	titles         = `mr=mister=herr=monsieur=senor mrs=ms=miss=mme=madame=frau=mlle=senora dr=doctor prof=professor
		sir dame rev=reverend hon sen=senator rep gov phd md esq`
	fillers  = `the of and for et und de del della di da du der den van von la le el al bin ibn`
	ordinals = `jr=junior=jnr sr=senior=snr 1=one=first 2=ii=two=second 3=iii=three=third 4=iv=four=fourth
		5=five=fifth 6=vi=six 7=vii=seven 8=viii=eight 9=ix=nine 10=ten 12=xii 13=xiii 14=xiv 15=xv 16=xvi 17=xvii
		18=xviii 19=xix 20=xx`
	// Words that firms add to their names and drop from them freely.
	genericWords = `group holding holdings international enterprises industries companies partners bank trust
		technologies technology systems services solutions financial global sons`
	// Short forms of English given names that their spelling does not give away.
	nicknames = `robert=bob=bobby=rob william=bill=billy=will richard=dick=rick=rich james=jim=jimmy john=jack=johnny
		joseph=joe=joey michael=mike=mick thomas=tom=tommy anthony=tony edward=ed=ted=eddie=ned charles=chuck=charlie
		david=dave stephen=steve steven=steve andrew=andy=drew henry=hank=harry lawrence=larry gerald=jerry
		nicholas=nick jacob=jake daniel=danny kenneth=kenny francis=frank theodore=ted alexander=sasha=sandy
		elizabeth=liz=beth=betty=betsy margaret=peggy=maggie=meg katherine=kate=kathy=katie catherine=cathy=kate
		jennifer=jenny susan=sue=susie deborah=debbie rebecca=becky patricia=patty=trish victoria=vicky`
)

// lexicon holds the lists above in the form for looking words up.
type lexicon struct {
	known     map[string]known
	generic   map[string]bool
	nicknames map[[2]string]bool // the full name, then the short one
}

func newLexicon() *lexicon {
	l := &lexicon{known: map[string]known{}, generic: map[string]bool{}, nicknames: map[[2]string]bool{}}
	for list, role := range map[string]role{
		legalForms: legalForm, lastLegalForms: legalForm, titles: title, fillers: filler, ordinals: ordinal,
	} {
		for group := range strings.FieldsSeq(list) {
			spellings := strings.Split(group, "=")
			for _, spelling := range spellings {
				l.known[spelling] = known{role, spellings[0], list == lastLegalForms}
			}
		}
	}
	for short, long := range map[string]string{"co": "company", "ag": "aktiengesellschaft"} {
		l.known[short] = known{legalForm, long, true}
	}
	for word := range strings.FieldsSeq(genericWords) {
		l.generic[word] = true
	}
	for group := range strings.FieldsSeq(nicknames) {
		names := strings.Split(group, "=")
		for _, short := range names[1:] {
			l.nicknames[[2]string{names[0], short}] = true
		}
	}
	return l
}

// soundsAlike evens out the ways in which English, French, German and the romanisations of other scripts write one
// sound. Longer spellings come first.
var soundsAlike = strings.NewReplacer(
	"shch", "S", "tsch", "S", "sch", "S", "tch", "S", "dzh", "j", "sh", "S", "ch", "S", "sz", "S", "cz", "S",
	"zh", "j", "dj", "j", "kh", "h", "gh", "g", "ph", "v", "th", "t", "dh", "d", "ck", "k", "ts", "z", "tz", "z",
	"ce", "se", "ci", "si", "c", "k", "q", "k", "x", "ks", "w", "v", "f", "v",
	"ou", "u", "oo", "u", "ue", "u", "oe", "o", "ae", "a", "ee", "i", "ye", "e", "ie", "e", "y", "i", "j", "i",
)

// soundOf is the same for most transliterations of a word, such as Tchaikovsky and Tschaikowski.
func soundOf(word string) string {
	return withoutDoubles(soundsAlike.Replace(word), func(byte) bool { return true })
}

// consonantsOf a sound are the same for words from scripts that leave vowels open, such as Mohamed and Muhammad.
func consonantsOf(sound string) string {
	consonants := withoutDoubles(sound, func(c byte) bool { return !isVowel(c) })
	if isVowel(sound[0]) {
		return "a" + consonants
	}
	return consonants
}

func isVowel(c byte) bool { return c == 'a' || c == 'e' || c == 'i' || c == 'o' || c == 'u' }

func withoutDoubles(text string, keep func(byte) bool) string {
	kept := make([]byte, 0, len(text))
	for i := range len(text) {
		if keep(text[i]) && (i == 0 || text[i] != text[i-1]) {
			kept = append(kept, text[i])
		}
	}
	return string(kept)
}

// edits counts the letters to add, drop, change or swap with the next to make one word of another. It gives
// most+1 for any greater number.
func edits(a, b string, most int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) == 0 || most == 0 || max(len(a)-len(b), len(b)-len(a)) > most {
		return min(max(len(a), len(b)), most+1)
	}
	fewest := min(edits(a[1:], b[1:], most-1), edits(a[1:], b, most-1), edits(a, b[1:], most-1))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		fewest = min(fewest, edits(a[2:], b[2:], most-1))
	}
	return fewest + 1
}

// abbreviates recognises Chris for Christopher, and Intl for International.
func abbreviates(short, long string) bool {
	const fewestDropped = 2
	if len(long)-len(short) < fewestDropped || short[0] != long[0] {
		return false
	}
	if strings.HasPrefix(long, short) {
		return len(short) >= 3
	}
	rest := long
	for i := range len(short) {
		at := strings.IndexByte(rest, short[i])
		if at < 0 || (i > 2 && isVowel(short[i])) {
			return false
		}
		rest = rest[at+1:]
	}
	return len(short) <= 5 && len(long) > len(short)+fewestDropped &&
		(short[len(short)-1] == long[len(long)-1] || !strings.ContainsAny(short, "aeiouy"))
}

// differInGender recognises Mario and Maria, Daniel and Daniela, or Paul and Pauline: more often kin than slips.
func differInGender(a, b string) bool {
	for _, endings := range [][2]string{
		{"", "a"}, {"o", "a"}, {"e", "a"}, {"", "ine"}, {"", "ina"}, {"", "le"}, {"", "ne"}, {"", "ette"}, {"us", "a"},
		{"y", "aya"}, {"i", "a"},
	} {
		for _, words := range [][2]string{{a, b}, {b, a}} {
			male, isMale := strings.CutSuffix(words[0], endings[0])
			female, isFemale := strings.CutSuffix(words[1], endings[1])
			if isMale && isFemale && male == female {
				return true
			}
		}
	}
	return false
}
