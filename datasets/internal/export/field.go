package export

import (
	"cmp"
	"iter"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/phrase"
	"clx/engine/nametext"
)

// Kind is the type of a field, by its name in GraphML.
type Kind string

// The kinds of field.
const (
	Text    Kind = "string"
	Integer Kind = "int"
	Long    Kind = "long"
	Real    Kind = "double"
	Boolean Kind = "boolean"
)

// Field is a column of values. A nil Field has none.
type Field struct {
	Name string
	Kind Kind
	// Own marks an attribute of the user's, as against what clx adds.
	Own bool

	value    func(item int) string // of a node, or of a record by its place in the document
	items    int
	position int  // in a Row
	apart    bool // the writer has a special place for it
}

// Values yields the values that are present. Only the user's attributes and the times have any.
func (f *Field) Values(yield func(string) bool) {
	for item := range f.items {
		if value := f.value(item); value != "" && !yield(value) {
			return
		}
	}
}

// All reports whether the field exists and all its values pass a test.
func (f *Field) All(test func(string) bool) bool {
	if f == nil {
		return false
	}
	for value := range f.Values {
		if !test(value) {
			return false
		}
	}
	return true
}

// Distinct reports whether the field exists and no value of it repeats.
func (f *Field) Distinct() bool {
	seen := map[string]bool{}
	return f.All(func(value string) bool {
		repeats := seen[value]
		seen[value] = true
		return !repeats
	})
}

// Numeric reports whether the field exists and holds numbers.
func (f *Field) Numeric() bool {
	return f != nil && (f.Kind == Integer || f.Kind == Long || f.Kind == Real)
}

// SetApart takes the field out of the ordinary ones if a condition holds, and otherwise gives nil.
func (f *Field) SetApart(condition bool) *Field {
	if f == nil || !condition {
		return nil
	}
	f.apart = true
	return f
}

// Fields are the columns of the nodes, or of the links.
type Fields []*Field

// Named gives the field of the first of the names that there is, or nil.
func (fields Fields) Named(names ...string) *Field {
	for _, name := range names {
		if i := slices.IndexFunc(fields, func(f *Field) bool { return f.Name == name }); i >= 0 {
			return fields[i]
		}
	}
	return nil
}

// HasLike reports whether a field has one of the names, in any case.
func (fields Fields) HasLike(names ...string) bool {
	return slices.ContainsFunc(fields, func(f *Field) bool { return containsFold(names, f.Name) })
}

func containsFold(names []string, name string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
}

// Ordinary lists the fields that have not been set apart.
func (fields Fields) Ordinary() Fields {
	return slices.DeleteFunc(slices.Clone(fields), func(f *Field) bool { return f.apart })
}

func (fields Fields) numbered() Fields {
	for i, f := range fields {
		f.position = i
	}
	return fields
}

// Row holds the values of one node or link, empty where there is none.
type Row struct {
	fields Fields
	values []string
}

func newRow(fields Fields) Row { return Row{fields, make([]string, len(fields))} }

// fill takes an item's values from the fields that have their own.
func (r Row) fill(item int) {
	for i, f := range r.fields {
		r.values[i] = ""
		if item >= 0 && f.value != nil {
			r.values[i] = f.value(item)
		}
	}
}

func (r Row) set(f *Field, value string) {
	if f != nil {
		r.values[f.position] = value
	}
}

// Of gives a field's value.
func (r Row) Of(f *Field) string {
	if f == nil {
		return ""
	}
	return r.values[f.position]
}

// Ordinary yields the values that are present, except those of the fields set apart.
func (r Row) Ordinary() iter.Seq2[*Field, string] {
	return func(yield func(*Field, string) bool) {
		for i, value := range r.values {
			if value != "" && !r.fields[i].apart && !yield(r.fields[i], value) {
				return
			}
		}
	}
}

// Clone keeps a row beyond the next.
func (r Row) Clone() Row { return Row{r.fields, slices.Clone(r.values)} }

// Without is a copy of the row that lacks a field's value.
func (r Row) Without(f *Field) Row {
	r = r.Clone()
	r.set(f, "")
	return r
}

// plainNumber is JSON's grammar, which every format takes, and under which 007 stays text.
var plainNumber = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$`)

func kindOf(value string) Kind {
	if strings.EqualFold(value, "true") || strings.EqualFold(value, "false") {
		return Boolean
	}
	if !plainNumber.MatchString(value) {
		return Text
	}
	if strings.ContainsAny(value, ".eE") {
		if _, err := strconv.ParseFloat(value, 64); err != nil {
			return Text
		}
		return Real
	}
	switch whole, err := strconv.ParseInt(value, 10, 64); {
	case err != nil:
		return Text // an id that no number could hold exactly
	case whole < math.MinInt32 || whole > math.MaxInt32:
		return Long
	}
	return Integer
}

// commonKind is the narrowest kind that holds both.
func commonKind(a, b Kind) Kind {
	widening := []Kind{Integer, Long, Real}
	switch i, j := slices.Index(widening, a), slices.Index(widening, b); {
	case a == "" || a == b:
		return b
	case i >= 0 && j >= 0:
		return widening[max(i, j)]
	}
	return Text
}

// ownField types one of the user's attributes by its values. It is nil if there are none.
func ownField(name string, items int, value func(int) string) *Field {
	f := &Field{Name: name, Own: true, items: items, value: value}
	for text := range f.Values {
		f.Kind = commonKind(f.Kind, kindOf(text))
		if f.Kind == Text {
			break
		}
	}
	switch f.Kind {
	case "":
		return nil
	case Boolean:
		f.value = func(item int) string { return strings.ToLower(value(item)) }
	}
	return f
}

// held keeps the fields that the format has a place for, and names the others as attributes of a node or link.
func (d *Document) held(fields Fields, holds func(*Field) bool, owner string) (kept Fields) {
	var lost []string
	for _, f := range fields {
		switch {
		case f == nil:
		case holds == nil || holds(f):
			kept = append(kept, f)
		default:
			lost = append(lost, f.Name)
		}
	}
	if len(lost) == 1 {
		d.Lose("the " + owner + " attribute " + phrase.Quoted(lost))
	} else if lost != nil {
		d.Lose("the " + owner + " attributes " + phrase.Quoted(lost))
	}
	return kept
}

// fit gives the user's fields names and values that the format can hold, beside its keys and the added fields.
func (d *Document) fit(own, added Fields, keys []string) {
	taken := slices.Clone(keys)
	for _, f := range added {
		taken = append(taken, f.Name)
	}
	isTaken := func(name string) bool {
		return slices.Contains(taken, name) || (d.dialect.IgnoresCase && containsFold(taken, name))
	}
	for _, f := range own {
		fitting := nametext.Storable(cmp.Or(strings.TrimSpace(f.Name), "attribute"))
		if d.dialect.Name != nil {
			fitting = d.dialect.Name(fitting)
		}
		name := fitting
		for n := 2; isTaken(name) || (name != f.Name && own.Named(name) != nil); n++ {
			name = fitting + "_" + strconv.Itoa(n)
		}
		d.fitValues(f)
		taken = append(taken, name)
		if name != f.Name {
			d.renamed = append(d.renamed, phrase.Quote(f.Name)+" as "+phrase.Quote(name))
			f.Name = name
		}
	}
}

func (d *Document) fitValues(f *Field) {
	if value := f.value; f.Kind == Text && !f.All(func(text string) bool { return d.fitText(text) == text }) {
		f.value = func(item int) string { return d.fitText(value(item)) }
		d.respelt = append(d.respelt, f.Name)
	}
}

func (d *Document) fitText(text string) string {
	if d.dialect.Value != nil {
		return d.dialect.Value(text)
	}
	return visibleLines(text)
}

var spacedText = regexp.MustCompile(`[^\n\t]+`)

// visibleLines is [nametext.Storable] for a text that may keep its line ends and tabs.
func visibleLines(text string) string {
	if !strings.ContainsAny(text, "\n\t") {
		return nametext.Storable(text)
	}
	return spacedText.ReplaceAllStringFunc(text, nametext.Storable)
}

func spellReal(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e9 {
		return strconv.Itoa(int(x))
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// Identifier makes a text fit to be a name in any format, if it starts with a letter.
func Identifier(text string) string {
	return strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' || 'a' <= r|0x20 && r|0x20 <= 'z' {
			return r
		}
		return '_'
	}, text)
}
