package heading

import "strings"

// The vocabulary of column names, spelt as [Fold] spells them. A word is evidence, never a verdict:
// the cells have their say too.

type wordSet map[string]bool

func setOf(words string) wordSet {
	set := wordSet{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// has also knows a word's plural.
func (s wordSet) has(word string) bool {
	return s[word] || (len(word) > 3 && s[strings.TrimSuffix(word, "s")])
}

// Words for a link's first and second end. Any of the one kind goes with any of the other.
var (
	firstWords = setOf(`source src from origin orig originator originating start send sender ego head parent
		citing follower regulator tf bait predator caller calling payer debtor lender seller supplier donor
		exporter reporter home winner pickup departure requester anrufer absender quelle von origen fuente origem de
		источник джерело 源`)
	secondWords = setOf(`target tgt trg dst dest destination to end receive receiver recipient alter tail child
		cited followee followed prey callee called dialed dialled terminating payee beneficiary bene
		counterparty creditor borrower buyer importer partner away visitor loser dropoff arrival responder angerufener
		empfänger ziel nach destino objetivo cible vers цель ціль 目标`)
	// spanWords name the ends of a stretch of time or text as often as those of a link.
	spanWords = setOf(`start end departure arrival`)
)

// twinMarks tell two columns of one kind apart, and mean nothing alone. The third, if any, would
// continue the series.
var twinMarks = [][3]string{
	{"1", "2", "3"}, {"a", "b", "c"}, {"one", "two", "three"}, {"first", "second", "third"},
	{"i", "j"}, {"u", "v"}, {"x", "y"}, {"o", "d"}, {"pu", "do"}, {"dep", "arr"}, {"pre", "post"}, {"res", "con"},
	{"resource", "consumer"}, {"subject", "object"}, {"white", "black"}, {"plant", "pollinator"}, {"host", "parasite"},
	{"ligand", "receptor"}, {"0", "1", "2"},
}

// Class is a family of things that nodes stand for. Two classes do not share their ids.
type Class int

// The classes. AnyClass says only that a column holds nodes.
const (
	AnyClass Class = iota
	Agent
	Item
	Group
	Molecule
	Drug
	Disease
	Organism
	Place
)

var nodeWords = []wordSet{
	AnyClass: setOf(`node vertex entity actor interactor object subject word term page neuron column col var v`),
	Agent: setOf(`person people friend user member character char author coauthor student employee manager colleague
		partner contact player customer client candidate reviewer director officer owner investor patient account acct
		phone msisdn subscriber party address email ip wallet`),
	Item:     setOf(`item product movie film book song track artist paper article tag course asin isbn file`),
	Group:    setOf(`event group club company firm bank organisation organization team merchant subreddit`),
	Molecule: setOf(`gene protein symbol`),
	Drug:     setOf(`drug compound chemical`),
	Disease:  setOf(`disease phenotype`),
	Organism: setOf(`species taxon plant pollinator host parasite pathogen virus`),
	Place:    setOf(`city country airport station site location`),
}

var (
	// keyWords say how a thing is identified, not what it is.
	keyWords = setOf(`id ids nid idx index key name label number num no nr code iso`)
	// weightWords stand in order of preference.
	weightWords = strings.Fields(`weight weights edgeweight wt w value strength count combinedscore score frequency freq
		gewicht poids peso вес вага 权重`)
	measureWords = setOf(`weight wt value strength count score frequency freq gewicht poids peso вес вага 权重
		amount amt balance price cost fee total sum quantity qty rating rank duration length distance delay size
		age hour minute second sec goal point volume issue lat latitude lon lng long longitude port byte sign
		confidence probability pvalue similarity correlation tie`)
	timeWords = setOf(`date time datetime timestamp ts when year month day week step epoch unixtime
		datum uhrzeit zeit jahr fecha hora heure дата время`)
	categoryWords = setOf(`type kind class category role status gender sex relation relationship rel predicate metaedge
		currency format method direction sentiment flag database organism taxid classification`)
	proseWords = setOf(`title abstract text description comment note remark message body content summary
		reference evidence`)
	recordWords = setOf(`row record edge link rel call interaction transaction trans txn tx message msg trip ride order
		action match game post`)
	// runTogether are the words that are recognised at the end of a longer one, as in "starttime".
	runTogether = strings.Fields(`time date timestamp balance amount score duration weight itude type`)
	totalWords  = setOf(`total totals grandtotal sum summe gesamt gesamtergebnis итого`)
	// effortWords mark the rows and columns of a field matrix that describe the sampling.
	effortWords = setOf(`abundance sampled sampling effort examined analysed analyzed`)
	countWords  = setOf(`num number numbers no frequency`) // as in "number of flowers"
	// referenceWords head a column that points to another row of the same table.
	referenceWords = setOf(`parent manager boss supervisor mentor advisor adviser reply referrer reports`)
	authorNames    = setOf(`authors author au autoren auteurs autores`)
	crowdWords     = setOf(`author inventor cast actor member participant attendee people person character player`)
)
