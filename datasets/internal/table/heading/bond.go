package heading

import (
	"slices"
	"strings"
)

// Bond is how firmly two headings say that their columns are the ends of a link.
type Bond int

// The bonds, from the weakest.
const (
	NoBond    Bond = iota
	OneSided       // "gene" and "target": only one says which end it is
	Opposite       // "from_user" and "to_id"
	Twins          // "ccode1" and "ccode2": alike but for a mark, with no word for nodes
	NodeTwins      // "gene1" and "gene2", "home_team" and "away_team"
	Roles          // "caller" and "callee"
	Plain          // "source" and "target"
)

// mark is a word that puts a column at one end, with the rest of its heading.
type mark struct {
	word   string
	family int // an index of twinMarks, or sideWords
	second bool
	stem   []string
}

const sideWords = -1

func isSideWord(word string) bool { return firstWords.has(word) || secondWords.has(word) }

func isTwinMark(word string) bool {
	return slices.ContainsFunc(twinMarks, func(marks [3]string) bool { return marks[0] == word || marks[1] == word })
}

func isMark(word string) bool { return isSideWord(word) || isTwinMark(word) }

func marksIn(words []string) (marks []mark) {
	for i, word := range words {
		if !isMark(word) {
			continue
		}
		stem := slices.Concat(words[:i], words[i+1:])
		if !isTwinMark(word) {
			marks = append(marks, mark{word, sideWords, secondWords.has(word), stem})
		}
		for family, twins := range twinMarks {
			if at := slices.Index(twins[:2], word); at >= 0 {
				marks = append(marks, mark{word, family, at == 1, stem})
			}
		}
	}
	return marks
}

// Link is what two headings say of each other.
type Link struct {
	Bond Bond
	// Reversed means that the later column is the first end.
	Reversed bool
	// Stem is what twins have in common: "type" for "x_type" and "y_type".
	Stem string
	// Marks are the words that tell twins apart, the first end's first.
	Marks [2]string
}

// Link gives the firmest bond between the columns a and b, where a is the earlier.
func (r Row) Link(a, b int) Link {
	first, second := r.At(a), r.At(b)
	if first.Topic != RowIndex && first.folded != "" && (first.Text == second.Text || first.Text+".1" == second.Text) {
		return Link{Bond: twinBond(first), Stem: first.folded} // pandas adds .1 to a repeated name
	}
	var best Link
	for _, m := range first.marks {
		for _, n := range second.marks {
			link := Link{Bond: r.bond(first, second, m, n), Reversed: m.second, Marks: [2]string{m.word, n.word}}
			if link.Bond >= Twins {
				link.Stem = strings.Join(m.stem, "_")
			}
			if link.Reversed {
				slices.Reverse(link.Marks[:])
			}
			if link.Bond > best.Bond {
				best = link
			}
		}
	}
	if best.Bond == NoBond && (first.End() == 0) != (second.End() == 0) {
		best = Link{Bond: OneSided, Reversed: first.End() == 2 || second.End() == 1}
		cited := first.Mentions("source") || second.Mentions("source") // a "drug source" is a database
		if thing := first.thing(); thing != nil && slices.Equal(thing, second.thing()) && !cited {
			best.Bond = Opposite // "account_id" and "account_to"
		}
	}
	return best
}

// thing is what a heading says of its nodes, apart from their end and how they are identified.
func (h Heading) thing() (words []string) {
	for _, word := range h.words {
		if !isSideWord(word) && !keyWords[word] {
			words = append(words, word)
		}
	}
	return words
}

func (r Row) bond(first, second Heading, m, n mark) Bond {
	if m.family != n.family || m.second == n.second {
		return NoBond
	}
	alike, bare := slices.Equal(m.stem, n.stem), len(m.stem)+len(n.stem) == 0
	switch {
	case m.family != sideWords && (!alike || r.continues(m)):
		return NoBond
	case spanWords[m.word] != spanWords[n.word] && (bare || !alike):
		return NoBond
	case !alike && first.End() != 0 && second.End() != 0:
		return Opposite
	case !alike:
		return NoBond
	case bare && first.Is("source", "target") && second.Is("source", "target"),
		first.Text == "_start" && second.Text == "_end": // Neo4j's
		return Plain
	case bare && spanWords[m.word]:
		return Twins
	case bare && m.family == sideWords:
		return Roles
	case bare && len(m.word) > 1:
		return NodeTwins
	}
	return twinBond(first)
}

func twinBond(h Heading) Bond {
	if h.Topic == Nodes {
		return NodeTwins
	}
	return Twins
}

// continues reports whether twins have a third, as "Event 1" and "Event 2" do in a matrix.
func (r Row) continues(m mark) bool {
	third := twinMarks[m.family][2]
	return third != "" && slices.ContainsFunc(r, func(h Heading) bool {
		at := slices.Index(h.words, third)
		return at >= 0 && slices.Equal(slices.Concat(h.words[:at], h.words[at+1:]), m.stem)
	})
}

// End gives 1 or 2 for a heading that names that end of a link by itself, and otherwise 0.
func (h Heading) End() int {
	at := slices.IndexFunc(h.marks, func(m mark) bool { return m.family == sideWords })
	switch {
	case at < 0 || (h.Topic != Nodes && h.Topic != Unknown):
		return 0
	case h.marks[at].second:
		return 2
	}
	return 1
}

// Ends finds the two columns that the header, read alone, names as a link's ends. Twins count only
// if they stand close together, as the many labels of a matrix hold a pair by chance.
func (r Row) Ends() (bond Bond, source, target int) {
	const mostMarked, widestGap = 100, 2
	var marked []int
	for column, h := range r {
		if h.Topic != Measures && h.Topic != Times && h.marks != nil && len(marked) < mostMarked {
			marked = append(marked, column)
		}
	}
	source, target = None, None
	for i, b := range marked {
		for _, a := range marked[:i] {
			link := r.Link(a, b)
			sided := r[a].Topic == Nodes && r[b].Topic == Nodes && r[a].End()+r[b].End() == 3
			if link.Bond > bond && (sided || (link.Bond == NodeTwins && link.Marks[0] != "" && b-a <= widestGap)) {
				bond, source, target = link.Bond, a, b
			}
		}
	}
	return bond, source, target
}

// NamesEnds reports whether [Row.Ends] finds any.
func (r Row) NamesEnds() bool {
	bond, _, _ := r.Ends()
	return bond != NoBond
}
