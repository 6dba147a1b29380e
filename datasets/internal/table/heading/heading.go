// Package heading says what the names of a table's columns suggest: which hold nodes, times or
// amounts, and which two belong together as the ends of a link.
package heading

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"clx/datasets/internal/table/tally"
)

// None stands for no column.
const None = -1

// longest bounds the text that is taken for a heading, and with it the work on a row of prose.
const longest = 120

// Topic is what a heading says that its column holds.
type Topic int

// The topics.
const (
	Unknown Topic = iota
	Nodes
	Times
	Measures
	Categories
	Prose
	RecordIDs // as in "transaction_id"
	RowIndex  // as pandas and R write it
)

// Heading is the name of one column.
type Heading struct {
	Text  string
	Topic Topic
	Class Class // if the topic is Nodes

	folded string
	words  []string
	marks  []mark
}

// Row is the headings of a table. It is nil for a table without a header.
type Row []Heading

var (
	wordPattern  = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\pL+|\d+`)
	acronymEnd   = regexp.MustCompile(`(\p{Lu})(\p{Lu}\p{Ll}{2})`) // between "PU" and "Location"
	pluralEnding = strings.NewReplacer("(s)", "s", "/s", "s")
	indexPattern = regexp.MustCompile(`^(|index|level0|unnamed0\d*|rownames?)$`)
)

// Fold drops case, spaces and punctuation from a name.
func Fold[T string | []byte](name T) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(string(name)))
}

// Parse reads a row of cells as headings.
func Parse(cells [][]byte) Row {
	var row Row
	for _, cell := range cells {
		row = append(row, Of(cell))
	}
	return row
}

// Of reads one cell as a heading.
func Of(cell []byte) Heading {
	h := Heading{Text: string(cell)}
	if len(cell) > longest {
		h.folded = h.Text
		return h
	}
	h.folded = Fold(cell)
	if h.folded != "" && !strings.ContainsFunc(h.folded, unicode.IsLetter) { // as in a matrix's many entries
		return h
	}
	spaced := acronymEnd.ReplaceAllString(pluralEnding.Replace(norm.NFKC.String(h.Text)), "$1 $2")
	for _, word := range wordPattern.FindAllString(spaced, -1) {
		h.words = append(h.words, separate(strings.ToLower(word))...)
	}
	if at := slices.Index(h.words, "counter"); at >= 0 && slices.Index(h.words, "party") == at+1 {
		h.words = slices.Replace(h.words, at, at+2, "counterparty")
	}
	h.Topic, h.Class = h.topic()
	h.marks = marksIn(h.words)
	return h
}

// separate cuts a word such as "userid", "hometeam" or "genea" into two or three known ones.
func separate(word string) []string {
	if isKnown(word) {
		return []string{word}
	}
	for at := len(word) - 1; at > 1; at-- {
		first, rest := word[:at], word[at:]
		if !isKnown(first) || (at == 2 && first != "to" && first != "id") {
			continue
		}
		_, names := classOf(first)
		if isKnown(rest) || ((names || keyWords[first]) && len(rest) == 1 && isTwinMark(rest)) {
			return []string{first, rest}
		}
		if others := separate(rest); len(others) == 2 {
			return append([]string{first}, others...)
		}
	}
	for _, ending := range runTogether {
		if start, ok := strings.CutSuffix(word, ending); ok && len(start) > 2 {
			return []string{start, ending}
		}
	}
	return []string{word}
}

func isKnown(word string) bool {
	_, names := classOf(word)
	return len(word) > 1 && (names || slices.ContainsFunc([]wordSet{
		firstWords, secondWords, keyWords, measureWords, timeWords, categoryWords, proseWords, recordWords,
	}, func(set wordSet) bool { return set.has(word) }))
}

func classOf(word string) (class Class, names bool) {
	at := slices.IndexFunc(nodeWords, func(set wordSet) bool { return set.has(word) })
	return Class(max(at, 0)), at >= 0
}

// topic goes by the last word that says anything, as English puts the main noun last: an
// "account type" is a type, and a "payment account" an account.
func (h Heading) topic() (Topic, Class) {
	switch {
	case indexPattern.MatchString(h.folded):
		return RowIndex, AnyClass
	case h.Is("id", "no", "nr", "suid"):
		return RecordIDs, AnyClass
	case h.Is("t", "py") || (len(h.words) == 2 && h.words[1] == "at"): // Web of Science's year; "created_at"
		return Times, AnyClass
	case h.Mentions("name") && h.Mentions("first", "last", "middle", "given") && len(h.words) == 2:
		return Categories, AnyClass
	case len(h.words) > 1 && countWords[h.words[0]] && h.words[0] != "no", len(h.words) > 1 && h.words[0] == "n":
		return Measures, AnyClass // "n_authors", "number of genes"
	case h.Is("years", "days", "months", "weeks", "times", "w", "n"):
		return Measures, AnyClass
	}
	for i, word := range slices.Backward(h.words) {
		class, names := classOf(word)
		switch {
		case i > 0 && (word == "col" || word == "column"): // "time_col" is a time, and only "col1" may be a node
		case names && class == AnyClass && slices.ContainsFunc(h.words[:i], categoryWords.has):
			return Categories, AnyClass // "type of node", "role interactor A"
		case names && (word != "page" || !slices.ContainsFunc(h.words, spanWords.has)):
			return Nodes, class
		case timeWords.has(word):
			return Times, AnyClass
		case names || (measureWords.has(word) && !h.Mentions("id")) || word == "itude":
			return Measures, AnyClass
		case categoryWords.has(word):
			return Categories, AnyClass
		case proseWords.has(word) && !h.IsKey():
			return Prose, AnyClass
		case recordWords.has(word) && i == len(h.words)-2 && h.IsKey():
			return RecordIDs, AnyClass
		}
	}
	// What is left may name nodes without saying of what kind: "source", "name_a", "id1".
	hintsAtNodes := func(word string) bool { return keyWords[word] || isSideWord(word) }
	if slices.ContainsFunc(h.words, hintsAtNodes) &&
		tally.All(h.words, func(word string) bool { return hintsAtNodes(word) || isTwinMark(word) }) {
		return Nodes, AnyClass
	}
	return Unknown, AnyClass
}

// Is reports whether the heading, folded, is one of the names.
func (h Heading) Is(names ...string) bool { return slices.Contains(names, h.folded) }

// Mentions reports whether the heading has one of the words.
func (h Heading) Mentions(words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(h.words, word) })
}

// IsKey reports whether the heading says that its column holds identifiers.
func (h Heading) IsKey() bool {
	return h.Mentions("id", "ids", "nid", "idx", "index", "key", "no", "number")
}

// IsKnown reports whether the heading is short and every word of it is in the vocabulary.
func (h Heading) IsKnown() bool {
	return len(h.words) > 0 && len(h.words) <= 3 && tally.All(h.words, isKnown)
}

// IsWeight reports whether the heading names the weights of links.
func (h Heading) IsWeight() bool { return h.Is(weightWords...) }

// IsTotal recognises the label of the sums that a spreadsheet puts at a table's edge.
func IsTotal(label []byte) bool { return totalWords[Fold(label)] }

// IsEffort recognises the label of a matrix's row or column that counts what was sampled.
func (h Heading) IsEffort() bool {
	counts := len(h.words) > 2 && h.words[1] == "of" && countWords[h.words[0]]
	return counts || h.Text == "#" || h.Is("samplesize") || slices.ContainsFunc(h.words, effortWords.has)
}

// NamesNodes recognises the heading of what nodes are called, such as "name" or "gene_symbol".
func (h Heading) NamesNodes() bool {
	return h.Mentions("name", "label", "symbol", "title") &&
		!h.Mentions("first", "last", "middle", "given", "family", "file") &&
		(h.Topic == Nodes || h.Topic == Unknown || h.Topic == Prose)
}

// Refers recognises a column that may point to another row, as "manager_id" does.
func (h Heading) Refers() bool { return slices.ContainsFunc(h.words, referenceWords.has) }

// NamesAuthors recognises the main column of authors in a bibliography.
func (h Heading) NamesAuthors() bool { return authorNames[h.folded] }

// NamesCrowd reports whether the heading could stand above lists of people.
func (h Heading) NamesCrowd() bool {
	return h.NamesAuthors() || (len(h.words) > 0 && crowdWords.has(h.words[len(h.words)-1]))
}

// At gives a column's heading, which is blank and says nothing where there is none.
func (r Row) At(column int) Heading {
	if uint(column) < uint(len(r)) {
		return r[column]
	}
	return Heading{}
}

// Find gives the column that has the earliest of some folded names, or None.
func (r Row) Find(names ...string) int {
	for _, name := range names {
		if column := slices.IndexFunc(r, func(h Heading) bool { return h.folded == name }); column >= 0 {
			return column
		}
	}
	return None
}

// Named gives the first of the columns that a name fits, or None.
func (r Row) Named(name string) int {
	if columns := r.Fitting(name); columns != nil {
		return columns[0]
	}
	return None
}

// Fitting lists the columns that a user may mean by a name: those that have it exactly, or else in another case,
// or else with other punctuation. Signs such as € and % are not punctuation, though the name may leave them all out.
func (r Row) Fitting(name string) (columns []int) {
	folded, signs := Fold(name), signsIn(name)
	for _, fits := range []func(h Heading) bool{
		func(h Heading) bool { return h.Text == name },
		func(h Heading) bool { return strings.EqualFold(h.Text, name) },
		func(h Heading) bool { return folded != "" && h.Is(folded) && signsIn(h.Text) == signs },
		func(h Heading) bool { return folded != "" && h.Is(folded) && signs == "" },
	} {
		for column, h := range r {
			if fits(h) {
				columns = append(columns, column)
			}
		}
		if columns != nil {
			break
		}
	}
	return columns
}

func signsIn(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSymbol(r) || strings.ContainsRune("%#!*&@", r) {
			return r
		}
		return -1
	}, name)
}

// CitesSource reports whether a column after the first two says where its rows came from: it is headed as
// a publication, or as a source where none is headed as a target.
func (r Row) CitesSource(column int) bool {
	h := r.At(column)
	isTarget := func(h Heading) bool { return h.End() == 2 }
	return column > 1 && (h.Mentions("pubmed", "pmid", "pmids", "publication", "doi") ||
		(h.Mentions("source", "sources") && !slices.ContainsFunc(r, isTarget)))
}

// Continues reports whether the next column's heading is this one's with another number, as "Friend 2" is.
func (r Row) Continues(column int) bool {
	stem := func(h Heading) string { return strings.TrimRight(h.folded, "0123456789") }
	h, next := r.At(column), r.At(column+1)
	return stem(h) != "" && stem(h) != h.folded && stem(h) == stem(next) && h.folded != next.folded
}

// Weight gives the column that is best named for weights, or None.
func (r Row) Weight() int { return r.Find(weightWords...) }

// IsBibliography recognises the exports of Scopus, Web of Science, PubMed and the like.
func (r Row) IsBibliography() bool {
	return slices.ContainsFunc(r, Heading.NamesAuthors) &&
		slices.ContainsFunc(r, func(h Heading) bool { return h.Is("ti", "year", "py", "doi") || h.Mentions("title") })
}

// IsPlaceholder recognises the names that pandas (0, 1, 2) and R (V1, V2, V3) make up, which say
// nothing of the columns. An index may stand before them.
func (r Row) IsPlaceholder() bool {
	names := strings.TrimSpace(strings.Join(r.Texts(), " "))
	return slices.Contains([]string{"0 1 2", "V1 V2 V3", "X1 X2 X3"}, names)
}

// Texts lists the headings as they are written.
func (r Row) Texts() []string {
	texts := make([]string, len(r))
	for column, h := range r {
		texts[column] = h.Text
	}
	return texts
}
