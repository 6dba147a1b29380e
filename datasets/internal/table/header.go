package table

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const noColumn = -1

// Column names are compared as [fold] spells them.
var (
	sourceWords = strings.Fields(`source src from origin start sender ego head parent citing follower regulator bait
		caller calling anrufer quelle von origen fuente origem de источник джерело 源`)
	targetWords = strings.Fields(`target tgt trg dst dest destination to end receiver recipient alter tail child cited
		followee prey callee called angerufener ziel nach destino objetivo cible vers цель ціль 目标`)
	// weightWords stand in order of preference.
	weightWords = strings.Fields(`weight weights edgeweight wt w value strength count combinedscore score frequency freq
		gewicht poids peso вес вага 权重`)
	nodeWords = strings.Fields(`node vertex id name label person people friend user member actor character char author
		coauthor student employee manager colleague partner contact player team gene protein interactor symbol drug
		disease species item product customer movie film paper book event group club company organisation organization
		city country airport station word term tag page site entity subject object phone number party column col var v`)
	totalWords = strings.Fields(`total totals grandtotal sum summe gesamt gesamtergebnis итого`)
	// affixes surround the telling word in names such as FromNodeId.
	affixes = strings.Fields(`ids nid id node vertex name label number party phone user account address`)
)

// fold drops case, spaces and punctuation from a column's name.
func fold[T string | []byte](name T) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(string(name)))
}

// isTotal recognises the label of the sums that a spreadsheet puts at a table's edge.
func isTotal(label []byte) bool { return slices.Contains(totalWords, fold(label)) }

func stripAffixes(name string) string {
	for _, affix := range affixes {
		if rest := strings.TrimPrefix(strings.TrimSuffix(name, affix), affix); rest != "" {
			name = rest
		}
	}
	return name
}

// findColumn gives the column named by the earliest of the words.
func findColumn(header [][]byte, words ...string) int {
	names := make([]string, len(header))
	for i, name := range header {
		names[i] = fold(name)
	}
	for range 2 {
		for _, word := range words {
			if column := slices.Index(names, word); column >= 0 {
				return column
			}
		}
		for i := range names {
			names[i] = stripAffixes(names[i])
		}
	}
	return noColumn
}

// columnNamed prefers the exact name to one that differs in case or punctuation.
func columnNamed(header [][]byte, name string) int {
	if column := slices.IndexFunc(header, func(c []byte) bool { return string(c) == name }); column >= 0 || fold(name) == "" {
		return column
	}
	return slices.IndexFunc(header, func(c []byte) bool { return fold(c) == fold(name) })
}

// namesBothEnds reports whether a row is beyond doubt the header of a list of links.
func namesBothEnds(cells [][]byte, opts Options) bool {
	if isText([]byte(opts.Source)) && isText([]byte(opts.Target)) {
		return columnNamed(cells, opts.Source) >= 0 && columnNamed(cells, opts.Target) >= 0
	}
	return findColumn(cells, "source") >= 0 && findColumn(cells, "target") >= 0
}

// endColumns finds the two ends of a link by name: from and to, or twins such as gene1 and gene2.
func endColumns(header [][]byte) (source, target int, found bool) {
	source, target = findColumn(header, sourceWords...), findColumn(header, targetWords...)
	if source >= 0 && target >= 0 {
		return source, target, true
	}
	if first, second, found := twinColumns(header); found {
		return first, second, true
	}
	return source, target, false
}

// namesNodes reports whether a folded column name is made of words for what nodes stand for.
func namesNodes(name string) bool {
	return slices.ContainsFunc(nodeWords, func(word string) bool {
		rest, ok := strings.CutSuffix(name, word)
		return name == word+"s" || (ok && (rest == "" || slices.Contains(nodeWords, rest)))
	}) || slices.Contains(sourceWords, stripAffixes(name)) || slices.Contains(targetWords, stripAffixes(name))
}

// recurs reports whether one of a row's first two names turns up again, as a node's would.
func recurs(first [][]byte, below []row) bool {
	at := slices.IndexFunc(first, isFilled)
	a, b := cell(first, at), cell(first, at+1)
	stem, _ := twinStem(a, b)
	return slices.ContainsFunc(below, func(r row) bool {
		return !slices.EqualFunc(r.cells, first, bytes.Equal) && slices.ContainsFunc(r.cells[:min(len(r.cells), at+2)], func(name []byte) bool {
			return isFilled(name) && (bytes.Equal(name, a) || bytes.Equal(name, b) || (len(stem) > 0 && isNumbered(name, stem)))
		})
	})
}

// isNumbered recognises node3 and "Person C" as members of the series that a stem begins.
func isNumbered(name []byte, stem string) bool {
	rest, ok := strings.CutPrefix(fold(name), stem)
	return ok && (len(rest) == 1 || !isText([]byte(rest)))
}

// guessHeader reports whether the first row names the columns, and whether that is beyond doubt.
func guessHeader(first [][]byte, below []row) (sure, header bool) {
	if namesBothEnds(first, Options{}) || findJoinedEnds(first, below) != nil {
		return true, true
	}
	left := slices.IndexFunc(first, isFilled)
	if source, target := findColumn(first, "from"), findColumn(first, "to"); source >= 0 && target >= 0 && !recurs(first, below) {
		return true, true
	}
	if left == 1 && len(first) > 2 && (holdsAll(below, 0, isWhole) || len(below) == 0) { // above the index that pandas and R write
		return true, true
	}
	if string(first[0]) == "0" && len(first) > 1 && countsColumns(first) && len(below) > 1 &&
		!isNumeric(below, 0) && !isNumeric(below, 1) && !recurs(first, below) { // pandas numbers columns that have no names
		return false, true
	}
	if recurs(first, below) || !isText(first[left]) || !isText(cell(first, left+1)) {
		return true, false
	}
	_, _, header = endColumns(first)
	if pair := fold(first[left]) + fold(first[left+1]); pair == "uv" || pair == "ij" {
		header = len(below) > 0 && !slices.ContainsFunc(below, func(r row) bool { return len(cell(r.cells, left)) == 1 })
	}
	if header = header || (namesNodes(fold(first[left])) && namesNodes(fold(first[left+1]))); header {
		return false, true
	}
	for column := left; column < len(first); column++ {
		weighs := column > left+1 && isWeightName(first[column])
		dates := !bytes.ContainsAny(first[column], "0123456789") && holdsAll(below, column, momentPattern.Match)
		if weighs || (isText(first[column]) && (dates || isNumeric(below, column))) {
			return false, true
		}
	}
	return false, false
}

// countsRows reports whether the first column numbers the rows, from 0 or 1.
func countsRows(rows []row) bool {
	start := 0
	if len(rows) > 0 && string(rows[0].cells[0]) == "1" {
		start = 1
	}
	for i, r := range rows {
		if string(r.cells[0]) != strconv.Itoa(start+i) {
			return false
		}
	}
	return len(rows) > 0
}
