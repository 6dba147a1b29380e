package kinds

import (
	"cmp"
	"slices"
)

// scramble is a fixed stand-in for a random order (the finaliser of SplitMix64).
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// shuffled copies a list into that order. Two lists that are cut short in it keep the same common items.
func shuffled(list []int32) []int32 {
	list = slices.Clone(list)
	slices.SortFunc(list, func(a, b int32) int { return cmp.Compare(scramble(uint64(a)), scramble(uint64(b))) })
	return list
}

// stride is the step that takes at most so many items, evenly, from a list.
func stride(list []int32, most int) int { return 1 + (len(list)-1)/most }

// scored is a node with a value.
type scored struct {
	node  int32
	value float32
}

func falling(a, b scored) int {
	switch {
	case a.value > b.value:
		return -1
	case a.value < b.value:
		return 1
	}
	return int(a.node - b.node)
}

// highest reorders a list, and returns its k highest in falling order.
func highest(list []scored, k int) []scored {
	for from, to := 0, len(list); from < k && k < to; { // quickselect
		pivot, middle := from+int(scramble(uint64(to))%uint64(to-from)), from
		list[pivot], list[to-1] = list[to-1], list[pivot]
		for i := from; i < to-1; i++ {
			if falling(list[i], list[to-1]) < 0 {
				list[i], list[middle] = list[middle], list[i]
				middle++
			}
		}
		list[middle], list[to-1] = list[to-1], list[middle]
		if middle < k {
			from = middle + 1
		} else {
			to = middle
		}
	}
	list = list[:min(k, len(list))]
	slices.SortFunc(list, falling)
	return list
}

// tally holds positive values for a few of many items, and is cleared in the time that it took to fill.
type tally struct {
	value   []float32
	touched []int32
}

func newTally(items int) tally { return tally{value: make([]float32, items)} }

func (t *tally) add(item int32, value float32) {
	if t.value[item] == 0 {
		t.touched = append(t.touched, item)
	}
	t.value[item] += value
}

func (t *tally) raise(item int32, value float32) {
	if old := t.value[item]; value > old {
		if old == 0 {
			t.touched = append(t.touched, item)
		}
		t.value[item] = value
	}
}

func (t *tally) clear() {
	for _, item := range t.touched {
		t.value[item] = 0
	}
	t.touched = t.touched[:0]
}
