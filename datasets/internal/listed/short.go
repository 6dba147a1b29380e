package listed

import "math/bits"

// shortNames finds the names of up to seven bytes, such as numbers, which it holds within its table.
// A map reads memory three times for each name, and that was the largest part of reading a million pairs.
type shortNames struct {
	slots []shortName
	shift int
}

type shortName struct {
	key  uint64 // 0 in a free slot
	node int32
}

const longestShortName = 7

func newShortNames(nodes map[string]int32) shortNames {
	size := bits.Len(uint(len(nodes)*3/2 + 1))
	t := shortNames{make([]shortName, 1<<size), 64 - size}
	for name, node := range nodes {
		if len(name) <= longestShortName {
			key := packed([]byte(name))
			*t.slot(key) = shortName{key, node}
		}
	}
	return t
}

// packed starts with a 1, which tells the length.
func packed(name []byte) uint64 {
	key := uint64(1)
	for _, c := range name {
		key = key<<8 | uint64(c)
	}
	return key
}

// slot is the one that holds a key, or else the free one where it would go.
func (t shortNames) slot(key uint64) *shortName {
	const goldenRatio = 0x9E3779B97F4A7C15
	at := int(key * goldenRatio >> t.shift)
	for t.slots[at].key != key && t.slots[at].key != 0 {
		at = (at + 1) & (len(t.slots) - 1)
	}
	return &t.slots[at]
}

func (t shortNames) find(name []byte) (node int32, found bool) {
	if len(name) > longestShortName {
		return 0, false
	}
	slot := t.slot(packed(name))
	return slot.node, slot.key != 0
}
