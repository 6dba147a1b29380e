package export

import (
	"cmp"
	"slices"
	"strings"

	"clx/datasets/internal/draft"
	"clx/engine"
)

// Link is a real or conjectural link from A to B. Its Row is valid until the next link.
type Link struct {
	A, B        int
	Strength    float64
	Weight      string // the strength, spelt
	Conjectural bool
	Row
}

// chooseLinks settles whether to write each record, each ordered pair or each pair: the fewest links that keep
// what the format can hold. It gives the fields of the records' times, kinds and attributes.
func (d *Document) chooseLinks() Fields {
	attributes := d.Net.LinkAttributes()
	if !d.Directed && !d.Net.HasTimes() && d.Net.NumKinds() == 0 && attributes == nil {
		return nil
	}
	d.records = slices.AppendSeq([]engine.Record{}, d.Net.Records())
	if d.Directed {
		d.mirrorUndirected()
	}
	d.sortRecords(attributes)
	var fields Fields
	for _, a := range attributes {
		fields = append(fields, ownField(a.Name, len(d.records), func(i int) string {
			return valueOf(a, d.records[i])
		}))
	}
	fields = d.held(d.withKinds(d.withTimes(fields)), d.dialect.HoldsOnLinks, "link")
	if slices.Contains(fields, d.kinds) {
		d.Notef("The links' kinds are in the attribute %q.", d.kinds.Name)
	}
	if !slices.Contains(fields, d.kindField) {
		d.kindField = nil
	}
	if !slices.Contains(fields, d.Time) {
		d.Time = nil
	}
	switch {
	case fields != nil:
	case d.Directed:
		d.addUpRepeats()
	default:
		d.records = nil
	}
	for i := 1; i < len(d.records); i++ {
		d.Parallel = d.Parallel || d.pairOf(d.records[i]) == d.pairOf(d.records[i-1])
	}
	return fields
}

// mirrorUndirected makes two links of a record without direction, unless its pair has records the other way too.
func (d *Document) mirrorUndirected() {
	if !slices.ContainsFunc(d.records, func(r engine.Record) bool { return r.BothWays }) {
		return
	}
	written := map[engine.Pair]bool{}
	for _, r := range d.records {
		written[d.pairOf(r)] = true
	}
	for _, r := range d.records {
		r.From, r.To = r.To, r.From
		if r.BothWays && !written[d.pairOf(r)] {
			d.records = append(d.records, r)
		}
	}
}

func valueOf(a engine.Attribute, r engine.Record) string {
	if r.Row < 0 {
		return ""
	}
	return a.Value(r.Row)
}

func (d *Document) pairOf(r engine.Record) engine.Pair {
	if d.Directed {
		return engine.Pair{A: r.From, B: r.To}
	}
	return engine.NewPair(r.From, r.To)
}

func comparePairs(a, b engine.Pair) int { return cmp.Or(a.A-b.A, a.B-b.B) }

// sortRecords brings a pair's records together, in an order that does not depend on the file's.
func (d *Document) sortRecords(attributes []engine.Attribute) {
	id := slices.IndexFunc(attributes, func(a engine.Attribute) bool { return a.Name == "id" })
	slices.SortFunc(d.records, func(a, b engine.Record) int {
		order := cmp.Or(comparePairs(d.pairOf(a), d.pairOf(b)), a.From-b.From)
		if order == 0 && id >= 0 { // the spells of one edge
			order = strings.Compare(valueOf(attributes[id], a), valueOf(attributes[id], b))
		}
		if order == 0 {
			order = cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.Weight, b.Weight), a.Kind-b.Kind)
		}
		for i := 0; order == 0 && i < len(attributes); i++ {
			order = strings.Compare(valueOf(attributes[i], a), valueOf(attributes[i], b))
		}
		return order
	})
}

func (d *Document) addUpRepeats() {
	merged := d.records[:0]
	for _, r := range d.records {
		if last := len(merged) - 1; last >= 0 && d.pairOf(merged[last]) == d.pairOf(r) {
			merged[last].Weight += r.Weight
		} else {
			merged = append(merged, r)
		}
	}
	d.records = merged
}

// withTimes adds the field of the times, under a name that a reader will take for theirs.
func (d *Document) withTimes(fields Fields) Fields {
	fields = slices.DeleteFunc(fields, func(f *Field) bool { return f == nil })
	if !d.Net.HasTimes() {
		return fields
	}
	name := d.Net.TimeName()
	source := fields.Named(name)
	others := slices.DeleteFunc(slices.Clone(fields), func(f *Field) bool { return f == source })
	rank := slices.Index(draft.TimeNames, strings.ToLower(name))
	if rank >= 0 && !others.HasLike(draft.TimeNames[:rank+1]...) {
		fields = others
		if source.Numeric() { // which no reader can mistake, so it stays as it was
			d.Time = source
			return slices.Insert(fields, 0, source)
		}
	} else if fields.HasLike("time") {
		name = draft.OwnTime
	} else {
		name = "time"
	}
	d.Time = ownField(name, len(d.records), d.timeSpeller())
	return slices.Insert(fields, 0, d.Time)
}

// timeSpeller gives all dates the parts that any of them needs, since pandas expects every value in the first's form.
func (d *Document) timeSpeller() func(record int) string {
	const fullest = "0000-00-00T00:00:00.000000"
	spell := func(record int) string { return strings.Replace(d.Net.FormatTime(d.records[record].Time), " ", "T", 1) }
	isDate := func(text string) bool { return strings.LastIndexByte(text, '-') > 0 }
	longest := 0
	for record := range d.records {
		longest = max(longest, len(spell(record)))
	}
	return func(record int) string {
		text := spell(record)
		if isDate(text) && longest <= len(fullest) {
			return text + fullest[len(text):longest]
		}
		return text
	}
}

// startOnFirstSide turns links round so that they show the sides. Where that would change a direction or a weight,
// it gives up the sides instead.
func (d *Document) startOnFirstSide() {
	backwards := func(r engine.Record) bool { return d.Net.OnSecondSide(r.From) }
	spoils := d.pairs.ordered && slices.ContainsFunc(d.pairs.unlinked, func(p subject) bool {
		return d.Net.OnSecondSide(p.A)
	})
	for i, r := range d.records {
		bothWays := i > 0 && d.records[i-1].From == r.To && d.records[i-1].To == r.From
		spoils = spoils || bothWays || (d.Directed && backwards(r))
	}
	if spoils {
		d.TwoMode = false
		d.Lose("the two sides, as links start on both")
		return
	}
	for i, r := range d.records {
		if backwards(r) {
			d.records[i].From, d.records[i].To = r.To, r.From
		}
	}
}

func (d *Document) layOutLinks(own Fields) {
	weighted := d.Net.HasWeights()
	if d.records != nil { // where a reader could take an attribute for the weights, they must be given
		weighted = own.HasLike(append([]string{"weight"}, draft.StrengthNames...)...) ||
			slices.ContainsFunc(d.records, func(r engine.Record) bool { return r.Weight != 1 })
	}
	if weighted {
		d.Weight = &Field{Name: "weight", Kind: Real}
		d.LinkFields = Fields{d.Weight}
	}
	keys := append([]string{"weight", draft.Conjectural}, d.dialect.LinkKeys...)
	if d.Parallel {
		keys = append(keys, "key") // by which NetworkX tells parallel links apart
	}
	d.fit(own, d.pairs.fields, keys)
	d.LinkFields = slices.Concat(d.LinkFields, own, d.pairs.fields).numbered()
}

// links yields the real links and then the conjectural ones, which have weight 1.
func (d *Document) links(yield func(Link) bool) {
	row := newRow(d.LinkFields)
	emit := func(p engine.Pair, kind string, weight float64, record int, conjectural bool) bool {
		if row.fill(record); conjectural && kind != "" {
			row.set(d.kindField, d.fitText(kind))
		}
		d.pairs.describe(row, p, kind, conjectural)
		link := Link{p.A, p.B, weight, spellReal(weight), conjectural, row}
		if record < 0 && !d.pairs.ordered && d.Net.OnSecondSide(p.A) {
			link.A, link.B = p.B, p.A
		}
		row.set(d.Weight, link.Weight)
		return yield(link)
	}
	if d.records == nil {
		for pair, weight := range d.Net.Links() {
			if !emit(pair, "", weight, -1, false) {
				return
			}
		}
	}
	for i, r := range d.records {
		if !emit(engine.Pair{A: r.From, B: r.To}, d.Net.KindName(r.Kind), r.Weight, i, false) {
			return
		}
	}
	for _, pair := range d.pairs.unlinked {
		if !emit(pair.Pair, pair.kind, 1, -1, true) {
			return
		}
	}
}
