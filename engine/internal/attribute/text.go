package attribute

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"clx/engine/internal/scoring"
)

// Vector is a sparse vector. Its terms are in ascending order.
type Vector struct {
	Terms   []int32
	Weights []float64
}

// Vectors holds a Vector for each node.
type Vectors []Vector

// Dot is the sum of the products of two vectors' weights.
func (a Vector) Dot(b Vector) (sum float64) {
	for i, j := 0, 0; i < len(a.Terms) && j < len(b.Terms); {
		switch {
		case a.Terms[i] < b.Terms[j]:
			i++
		case a.Terms[i] > b.Terms[j]:
			j++
		default:
			sum += a.Weights[i] * b.Weights[j]
			i, j = i+1, j+1
		}
	}
	return sum
}

// Normalise scales the vector to unit length, unless it is zero.
func (a Vector) Normalise() {
	length := math.Sqrt(a.Dot(a))
	for i := 0; i < len(a.Weights) && length > 0; i++ {
		a.Weights[i] /= length
	}
}

func readText(a scoring.Attribute, nodes int) *Column {
	split := splitWords
	if listsTags(a, nodes) {
		split = splitTags
	}
	return weighTerms(a.Name, nodes, func(node int, frequencies map[string]float64) {
		for _, term := range split(strings.ToLower(a.Value(node))) {
			frequencies[term]++
		}
		for term, count := range frequencies {
			frequencies[term] = 1 + math.Log(count)
		}
	})
}

// listsTags tells short items between semicolons or bars from prose that happens to have some.
func listsTags(a scoring.Attribute, nodes int) bool {
	const mostWordsPerTag = 3
	var filled, tags, words int
	for node := range nodes {
		own := splitTags(a.Value(node))
		filled, tags = filled+min(1, len(own)), tags+len(own)
		for _, tag := range own {
			words += 1 + strings.Count(tag, " ")
		}
	}
	return 10*(tags-filled) > filled && words <= mostWordsPerTag*tags
}

func splitTags(value string) (tags []string) {
	for tag := range strings.FieldsFuncSeq(value, func(r rune) bool { return r == ';' || r == '|' }) {
		if tag = strings.TrimSpace(tag); tag != "" {
			tags = append(tags, tag)
		}
	}
	return tags
}

// splitWords finds the runs of letters and digits. Chinese and Japanese put no spaces between words,
// so each of their ideographs counts as one.
func splitWords(value string) (words []string) {
	separates := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !unicode.IsMark(r) && r != '_'
	}
	for run := range strings.FieldsFuncSeq(value, separates) {
		start := 0
		for i, r := range run {
			if r > unicode.MaxLatin1 && unicode.Is(unicode.Han, r) {
				end := i + len(string(r))
				words, start = append(words, run[start:i], run[i:end]), end
			}
		}
		words = append(words, run[start:])
	}
	return slices.DeleteFunc(words, func(word string) bool { return word == "" })
}

// weighTerms makes a column of text from each node's term frequencies, which fill puts in an empty map.
// A term that d of the N nodes with a text have is weighted by ln((N + 1)/d).
func weighTerms(name string, nodes int, fill func(node int, frequencies map[string]float64)) *Column {
	texts, holders, frequencies := 0, map[string]int{}, map[string]float64{}
	for node := range nodes {
		clear(frequencies)
		fill(node, frequencies)
		texts += min(1, len(frequencies))
		for term := range frequencies {
			holders[term]++
		}
	}
	labels, index := commonestFirst(holders)
	rarity := make([]float64, len(labels))
	for term, label := range labels {
		rarity[term] = math.Log(float64(texts+1) / float64(holders[label]))
	}
	c := &Column{Name: name, Kind: scoring.Text, Labels: labels, Terms: make(Vectors, nodes)}
	for node := range nodes {
		clear(frequencies)
		fill(node, frequencies)
		vector := Vector{make([]int32, 0, len(frequencies)), make([]float64, len(frequencies))}
		for term := range frequencies {
			vector.Terms = append(vector.Terms, index[term])
		}
		slices.Sort(vector.Terms)
		for i, term := range vector.Terms {
			vector.Weights[i] = frequencies[labels[term]] * rarity[term]
		}
		vector.Normalise()
		c.Terms[node] = vector
	}
	return c
}
