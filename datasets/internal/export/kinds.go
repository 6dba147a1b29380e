package export

import (
	"slices"

	"clx/datasets/internal/draft"
)

// withKinds adds a field of the records' kinds, unless a reader would take one of the attributes for just those.
func (d *Document) withKinds(fields Fields) Fields {
	if d.Net.NumKinds() == 0 {
		return fields
	}
	kind := func(record int) string { return d.Net.KindName(d.records[record].Kind) }
	names := make([]string, d.Net.NumKinds())
	for i := range names {
		names[i] = d.Net.KindName(i)
	}
	name := "kind"
	first := slices.IndexFunc(draft.RelationNames, func(name string) bool { return fields.HasLike(name) })
	isPlain := draft.CouldBeKinds(names, len(d.records))
	if first >= 0 && (isPlain || draft.RelationNames[first] == draft.OwnKind) {
		taken := fields.Named(draft.RelationNames[first])
		asRead := func(record int) string { // a link that was added has a kind, but no attributes
			if d.records[record].Row < 0 {
				return ""
			}
			return kind(record)
		}
		if taken != nil && !containsFold(d.dialect.LinkKeys, taken.Name) && taken.equals(asRead) {
			taken.value, d.kindField = kind, taken
			return fields
		}
	}
	if !isPlain || (first >= 0 && first <= slices.Index(draft.RelationNames, name)) {
		name = draft.OwnKind
		fields = slices.DeleteFunc(fields, func(f *Field) bool { return f.Name == name })
	}
	if field := ownField(name, len(d.records), kind); field != nil {
		d.kinds, d.kindField, fields = field, field, append(fields, field)
	}
	return fields
}

func (f *Field) equals(value func(item int) string) bool {
	for item := range f.items {
		if f.value(item) != value(item) {
			return false
		}
	}
	return true
}
