package table

import (
	"regexp"
	"slices"
	"strings"
)

// twinMarks tell two columns of one kind apart. The third, if any, would continue the series.
var twinMarks = [][3]string{{"1", "2", "3"}, {"a", "b", "c"}, {"i", "j", ""}, {"u", "v", ""}, {"x", "y", ""}}

var wordPattern = regexp.MustCompile(`\pL+|\d+`)

func wordsOf(name []byte) []string {
	return wordPattern.FindAllString(strings.ToLower(string(name)), -1)
}

// twinColumns finds names such as gene1 and gene2, with at most one column between them. Where a
// table has several pairs, as BioGRID's do, it prefers symbols to the ids that come first.
func twinColumns(header [][]byte) (first, second int, found bool) {
	for gap := 1; gap <= 2 && !found; gap++ {
		for i := 0; i+gap < len(header); i++ {
			stem, third := twinStem(header[i], header[i+gap])
			if stem == "" || (third != "" && fold(cell(header, i+2*gap)) == third) {
				continue // Event 1, Event 2 and Event 3 are the labels of a matrix
			}
			if strings.Contains(stem, "symbol") {
				return i, i + gap, true
			}
			if !found {
				first, second, found = i, i+gap, true
			}
		}
	}
	return first, second, found
}

// twinStem gives, folded, what two twin names share and what a third of their series would be.
func twinStem(a, b []byte) (stem, third string) {
	foldedA, foldedB := fold(a), fold(b)
	if foldedA == "subject" && foldedB == "object" {
		return foldedB, ""
	}
	if len(foldedA) != len(foldedB) {
		return "", ""
	}
	for _, marks := range twinMarks {
		if !strings.Contains(foldedA, marks[0]) || !strings.Contains(foldedB, marks[1]) {
			continue
		}
		before, ok := strings.CutSuffix(foldedA, marks[0])
		after := ""
		if !ok || foldedB != before+marks[1] || !namesNodes(before) {
			if before, after, ok = cutAtMark(wordsOf(a), wordsOf(b), marks); !ok {
				continue
			}
		}
		if marks[2] != "" {
			third = before + marks[2] + after
		}
		return before + after, third
	}
	return "", ""
}

// cutAtMark handles longer names, such as "Official Symbol A" and node1_id: the mark is a word of
// its own, all other words agree, and one beside the mark stands for nodes.
func cutAtMark(a, b []string, marks [3]string) (before, after string, ok bool) {
	at := slices.Index(a, marks[0])
	if at < 0 || len(a) != len(b) || b[at] != marks[1] || !slices.Equal(a[:at], b[:at]) || !slices.Equal(a[at+1:], b[at+1:]) {
		return "", "", false
	}
	ok = slices.ContainsFunc(a[max(at-1, 0):min(at+2, len(a))], namesNodes)
	return strings.Join(a[:at], ""), strings.Join(a[at+1:], ""), ok
}
