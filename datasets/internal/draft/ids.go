package draft

import (
	"hash/maphash"
	"slices"
	"strconv"
	"strings"
)

const (
	pageSize = 1 << 10
	// DirectBound is where whole numbers stop being looked up by position and start being hashed.
	DirectBound = 1 << 24
)

// idTable numbers the nodes' identifiers in order of appearance. It holds no pointer per node,
// so the collector has nothing to scan, and it finds plain integers without hashing.
type idTable struct {
	spellings []spelling         // by node
	text      []byte             // the hashed identifiers, end to end
	pages     []*[pageSize]int32 // node + 1 by integer value
	slots     []slot             // open addressing, at most half full
	hashed    int
	seed      maphash.Seed
	fetched   uint32 // keeps the loads in fetch from being optimised away
	shared    bool   // with the table that this is a copy of, until an identifier is added
}

// spelling is an integer's value, or else inText with a place in the text: start<<sizeBits | size.
type spelling uint64

const (
	inText   spelling = 1 << 63
	sizeBits          = 26 // room for limit.Line
)

func (s spelling) start() int { return int(s &^ inText >> sizeBits) }
func (s spelling) size() int  { return int(s & (1<<sizeBits - 1)) }

// slot repeats its node's spelling, which saves a cache miss on every look-up.
type slot struct {
	hash uint32
	node int32 // plus 1; 0 marks a free slot
	spelling
}

func (t *idTable) len() int { return len(t.spellings) }

func (t *idTable) appendID(text []byte, s spelling) []byte {
	if s < inText {
		return strconv.AppendUint(text, uint64(s), 10)
	}
	return append(text, t.text[s.start():][:s.size()]...)
}

func (t *idTable) at(node int32) []byte { return t.appendID(nil, t.spellings[node]) }

// strings cuts every identifier from one allocation.
func (t *idTable) strings() []string {
	var all strings.Builder
	all.Grow(len(t.text) + (t.len()-t.hashed)*len(strconv.Itoa(len(t.pages)*pageSize)))
	list := make([]string, t.len())
	var id []byte
	for node, s := range t.spellings {
		id = t.appendID(id[:0], s)
		all.Write(id)
		list[node] = all.String()[all.Len()-len(id):]
	}
	return list
}

// add doubles the list when it is full, since append's gentler growth leaves more garbage.
func (t *idTable) add(s spelling) (node int32) {
	if t.len() == cap(t.spellings) {
		t.spellings = slices.Grow(t.spellings, t.len())
	}
	t.spellings = append(t.spellings, s)
	return int32(t.len() - 1)
}

// directValue reads an integer below DirectBound in its usual spelling, so 007 is not 7.
func directValue(id []byte) (int, bool) {
	if len(id) == 0 || len(id) > 8 || (id[0] == '0' && len(id) > 1) {
		return 0, false
	}
	value := 0
	for _, c := range id {
		if c -= '0'; c > 9 {
			return 0, false
		}
		value = value*10 + int(c)
	}
	return value, value < DirectBound
}

// findInteger gives the node of a value below DirectBound, or -1.
func (t *idTable) findInteger(value int) int32 {
	if page := uint(value) / pageSize; page < uint(len(t.pages)) && t.pages[page] != nil {
		return t.pages[page][uint(value)%pageSize] - 1
	}
	return -1
}

func (t *idTable) unshare() {
	t.spellings, t.text, t.slots = slices.Clone(t.spellings), slices.Clone(t.text), slices.Clone(t.slots)
	t.pages, t.shared = slices.Clone(t.pages), false
	for i, page := range t.pages {
		if page != nil {
			t.pages[i] = new(*page)
		}
	}
}

func (t *idTable) addInteger(value int) int32 {
	if t.shared {
		t.unshare()
	}
	page := value / pageSize
	t.pages = extend(t.pages, page+1)
	if t.pages[page] == nil {
		t.pages[page] = new([pageSize]int32)
	}
	node := t.add(spelling(value))
	t.pages[page][value%pageSize] = node + 1
	return node
}

func (t *idTable) hash(id []byte) uint32 { return uint32(maphash.Bytes(t.seed, id)) }

func (t *idTable) outgrewCache() bool { return t.hashed > 1<<14 }

// fetch draws into the cache the slots of some hashes, and then their texts. It overwrites hashes.
func (t *idTable) fetch(hashes []uint32) {
	mask, sum := uint32(len(t.slots)-1), uint32(0)
	for _, hash := range hashes {
		sum += t.slots[hash&mask].hash
	}
	for k, hash := range hashes {
		i := hash & mask
		for t.slots[i].hash != hash && t.slots[i].node != 0 {
			i = (i + 1) & mask
		}
		hashes[k] = i
	}
	for _, i := range hashes {
		sum += uint32(t.text[min(t.slots[i].start(), len(t.text)-1)])
	}
	t.fetched = sum
}

// lookUp gives an identifier's node. An unknown one is added if add is set, and otherwise gives -1.
func (t *idTable) lookUp(id []byte, add bool) int32 {
	if value, ok := directValue(id); ok {
		node := t.findInteger(value)
		if node < 0 && add {
			return t.addInteger(value)
		}
		return node
	}
	if 2*t.hashed >= len(t.slots) {
		t.grow()
	}
	hash, mask := t.hash(id), uint32(len(t.slots)-1)
	for i := hash & mask; ; i = (i + 1) & mask {
		s := &t.slots[i]
		if s.node == 0 {
			if add && t.shared {
				t.unshare()
				s = &t.slots[i]
			}
			if add {
				place := inText | spelling(len(t.text))<<sizeBits | spelling(len(id))
				*s = slot{hash, t.add(place) + 1, place}
				t.text = append(t.text, id...)
				t.hashed++
			}
			return s.node - 1
		}
		if s.hash == hash && string(t.text[s.start():][:s.size()]) == string(id) {
			return s.node - 1
		}
	}
}

func (t *idTable) grow() {
	old := t.slots
	if old == nil {
		t.seed = maphash.MakeSeed()
	}
	t.slots = make([]slot, max(64, 2*len(old)))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s.node == 0 {
			continue
		}
		i := s.hash & mask
		for t.slots[i].node != 0 {
			i = (i + 1) & mask
		}
		t.slots[i] = s
	}
}

// extend pads a list with zero values to at least the given length.
func extend[T any](list []T, length int) []T {
	if length <= len(list) {
		return list
	}
	return append(list, make([]T, length-len(list))...)
}
