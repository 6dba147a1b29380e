package kinds

// table maps sequences to values. It is looked up once for every few paths, where a built-in map took a third
// of all the time: a sequence is a hash already, and most that are asked for are absent.
type table[V any] struct {
	slots  []slot
	values []V
}

type slot struct {
	key   sequence // 0 if the slot is free, which no sequence with a step is
	place int32
}

func (t *table[V]) slot(key sequence) *slot {
	mask := uint64(len(t.slots) - 1)
	for at := uint64(key) * sequenceBase >> 32; ; at++ {
		if s := &t.slots[at&mask]; s.key == key || s.key == 0 {
			return s
		}
	}
}

// find gives nil for a key that is absent.
func (t *table[V]) find(key sequence) *V {
	if len(t.slots) == 0 {
		return nil
	}
	if s := t.slot(key); s.key != 0 {
		return &t.values[s.place]
	}
	return nil
}

// enter finds a key's value, or adds a zero one. The pointer lasts until the next call.
func (t *table[V]) enter(key sequence) *V {
	if 2*len(t.values) >= len(t.slots) {
		old := t.slots
		t.slots = make([]slot, max(16, 2*len(old)))
		for _, s := range old {
			if s.key != 0 {
				*t.slot(s.key) = s
			}
		}
	}
	s := t.slot(key)
	if s.key == 0 {
		var zero V
		*s, t.values = slot{key, int32(len(t.values))}, append(t.values, zero)
	}
	return &t.values[s.place]
}
