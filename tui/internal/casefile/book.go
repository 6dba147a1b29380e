package casefile

import (
	"cmp"
	"slices"

	"clx/engine"
)

// A Book changes many marks of a case at once. It finds a link's mark under any names of its two nodes.
type Book struct {
	network *engine.Network
	marks   []Mark // one that was taken off has no status
	byPair  map[[2]string][]int
}

// NewBook opens some marks, which it leaves as they are, against the network that they are on.
func NewBook(network *engine.Network, marks []Mark) *Book {
	b := &Book{network: network, byPair: map[[2]string][]int{}}
	for _, mark := range marks {
		b.add(mark)
	}
	return b
}

func (b *Book) add(mark Mark) {
	names := b.spelt(mark).names()
	b.marks, b.byPair[names] = append(b.marks, mark), append(b.byPair[names], len(b.marks))
}

// spelt leaves the names of aliases alone, since the network may have made one name of the two.
func (b *Book) spelt(mark Mark) Mark {
	if !mark.Status.OfIdentity() {
		mark.Ends = mark.SpeltAs(b.network)
	}
	return mark
}

// places lists where the marks are that answer the same question as one, the one that decides first.
func (b *Book) places(mark Mark) (places []int) {
	mark = b.spelt(mark)
	for _, i := range b.byPair[mark.names()] {
		if b.marks[i].Status != "" && b.spelt(b.marks[i]).rivals(mark) {
			places = append(places, i)
		}
	}
	slices.SortStableFunc(places, func(i, j int) int { return b.marks[i].Status.compare(b.marks[j].Status) })
	return places
}

// Find gives the mark that answers the same question as one.
func (b *Book) Find(mark Mark) (Mark, bool) {
	if places := b.places(mark); len(places) > 0 {
		return b.marks[places[0]], true
	}
	return Mark{}, false
}

// Set gives a pair a status, and a note unless that is nil. A pair that has a mark keeps its place in the
// list, its names and its history. If it has several, they all get the status, so that none overrules it.
func (b *Book) Set(mark Mark, note *string) {
	places := b.places(mark)
	if len(places) == 0 {
		places = []int{len(b.marks)}
		mark.Date = cmp.Or(mark.Date, Today())
		b.add(mark)
	}
	for n, i := range places {
		m := &b.marks[i]
		if b.spelt(*m).Source != b.spelt(mark).Source {
			m.Source, m.Target = m.Target, m.Source
		}
		m.Directed = mark.Directed
		*m = m.As(mark.Status)
		// A mark without direction stands in for those on the two directions.
		if twin := slices.IndexFunc(places[:n], func(j int) bool { return b.marks[j].rivals(*m) }); twin >= 0 {
			kept := &b.marks[places[twin]]
			kept.Note, *m = joinNotes(kept.Note, m.Note), Mark{}
		}
	}
	if note != nil {
		b.marks[places[0]].Note = *note
	}
}

// TakeOff removes the marks that answer the same question as one, and reports whether there were any.
func (b *Book) TakeOff(mark Mark) bool {
	places := b.places(mark)
	for _, i := range places {
		b.marks[i] = Mark{}
	}
	return len(places) > 0
}

// Marks lists the marks as they are now.
func (b *Book) Marks() []Mark {
	return slices.DeleteFunc(slices.Clone(b.marks), func(m Mark) bool { return m.Status == "" })
}
