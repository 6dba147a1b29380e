package draft

import (
	"hash/maphash"
	"strconv"
)

const (
	pageSize = 1 << 10
	// DirectBound is where whole numbers stop being looked up by position and start being hashed.
	DirectBound = 1 << 24
)

// idTable numbers the nodes' identifiers in order of appearance. It holds no pointer per node,
// so the collector has nothing to scan, and it finds plain integers without hashing.
type idTable struct {
	text   []byte // every identifier, end to end
	ends   []int
	pages  []*[pageSize]int32 // node + 1 by integer value
	slots  []slot             // open addressing, at most half full
	hashed int
	seed   maphash.Seed
}

// slot keeps where its text lies, which saves a cache miss on every look-up.
type slot struct {
	hash  uint32
	node  int32  // plus 1; 0 marks a free slot
	place uint64 // start<<sizeBits | size
}

const sizeBits = 26 // room for limit.Line

func (t *idTable) len() int { return len(t.ends) }

func (t *idTable) at(node int32) []byte {
	if node == 0 {
		return t.text[:t.ends[0]]
	}
	return t.text[t.ends[node-1]:t.ends[node]]
}

// strings cuts every identifier from one allocation.
func (t *idTable) strings() []string {
	all, list, start := string(t.text), make([]string, t.len()), 0
	for i, end := range t.ends {
		list[i], start = all[start:end], end
	}
	return list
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

func (t *idTable) addInteger(value int) int32 {
	page := value / pageSize
	t.pages = extend(t.pages, page+1)
	if t.pages[page] == nil {
		t.pages[page] = new([pageSize]int32)
	}
	t.text = strconv.AppendInt(t.text, int64(value), 10)
	t.ends = append(t.ends, len(t.text))
	t.pages[page][value%pageSize] = int32(t.len())
	return int32(t.len() - 1)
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
	hash, mask := uint32(maphash.Bytes(t.seed, id)), uint32(len(t.slots)-1)
	for i := hash & mask; ; i = (i + 1) & mask {
		s := &t.slots[i]
		if s.node == 0 {
			if add {
				*s = slot{hash, int32(t.len() + 1), uint64(len(t.text))<<sizeBits | uint64(len(id))}
				t.text = append(t.text, id...)
				t.ends = append(t.ends, len(t.text))
				t.hashed++
			}
			return s.node - 1
		}
		if s.hash == hash && string(t.text[s.place>>sizeBits:][:s.place&(1<<sizeBits-1)]) == string(id) {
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
