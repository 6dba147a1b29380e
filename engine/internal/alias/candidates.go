package alias

import (
	"cmp"
	"slices"

	"clx/engine/internal/graph"
)

const (
	// The pairs to compare: so many in any network, and so many more for each name.
	alwaysCompared  = 200_000
	comparedPerName = 8

	nodeBits = 26 // enough for any network that can be read
	nodeMask = 1<<nodeBits - 1
	// keysPerName is about how many keys a name of two or three words has.
	keysPerName = 28
)

// appendKeys gives a name keys that the names like it will share. A sum of hashes stands for a set of words,
// whatever their order.
func (n *name) appendKeys(keys []uint64) []uint64 {
	if n.letters == "" {
		return keys
	}
	if n.asInitials != nil {
		keys = n.asInitials.appendKeys(keys)
	}
	var all, propers, consonants uint64
	var acronym []byte
	for _, w := range n.words {
		switch w.role {
		case proper:
			all, propers, consonants = all+w.hash, propers+w.hash, consonants+hashOf(w.consonants)
			acronym = append(acronym, w.text[0])
		case ordinal:
			all, propers, consonants = all+w.hash, propers+w.hash, consonants+w.hash
		case initial:
			all += w.hash
		}
	}
	keys = append(keys, hashOf("=", n.letters), hashOf("=", n.core), all, propers, ^consonants)
	if len(n.words) > 2 {
		keys = append(keys, hashOf("=", n.words[0].text, n.words[1].text))
	}
	if len(acronym) > 2 {
		keys = append(keys, hashOf("=", string(acronym)))
	}
	for _, w := range n.words {
		if w.role == initial {
			keys = append(keys, propers+w.hash)
		}
		if w.role != proper {
			continue
		}
		// The word alone, and the rest: without it, with its initial, and with any one of its letters dropped.
		rest := propers - w.hash
		keys = append(keys, ^w.hash, rest, rest+hashOf(w.text[:1]), rest+hashOf(w.text))
		const longestSlipped = 24
		for i := range min(len(w.text), longestSlipped) {
			keys = append(keys, rest+hashOf(w.text[:i], w.text[i+1:]))
		}
	}
	return keys
}

// candidates lists the pairs of names that share a key. Keys that fewer names share say more, so it
// takes those first and stops at a number of pairs that grows only as the names do.
func candidates(names []name) []graph.Pair {
	entries := make([]uint64, 0, keysPerName*len(names))
	for node := range names {
		first := len(entries)
		entries = names[node].appendKeys(entries)
		for i := first; i < len(entries); i++ {
			entries[i] = entries[i]&^nodeMask | uint64(node)
		}
	}
	entries = mayBeShared(entries)
	slices.Sort(entries)
	entries = slices.Compact(entries)
	var blocks [][]uint64
	for len(entries) > 0 {
		size := 1
		for size < len(entries) && entries[size]>>nodeBits == entries[0]>>nodeBits {
			size++
		}
		if size > 1 {
			blocks = append(blocks, entries[:size])
		}
		entries = entries[size:]
	}
	slices.SortStableFunc(blocks, func(a, b []uint64) int { return cmp.Compare(len(a), len(b)) })
	found, most := map[graph.Pair]bool{}, alwaysCompared+comparedPerName*len(names)
	var pairs []graph.Pair
	for _, block := range blocks {
		if len(pairs)+len(block)*(len(block)-1)/2 > most {
			break
		}
		for i, later := range block {
			for _, earlier := range block[:i] {
				if pair := (graph.Pair{U: int32(earlier & nodeMask), V: int32(later & nodeMask)}); !found[pair] {
					found[pair], pairs = true, append(pairs, pair)
				}
			}
		}
	}
	return pairs
}

// mayBeShared drops most of the entries whose key no other has, which spares sorting them.
func mayBeShared(entries []uint64) []uint64 {
	seen := make([]uint8, 4*len(entries)+1) // how often, up to twice
	slot := func(entry uint64) *uint8 { return &seen[(entry>>nodeBits)%uint64(len(seen))] }
	for _, entry := range entries {
		times := slot(entry)
		*times = min(*times+1, 2)
	}
	return slices.DeleteFunc(entries, func(entry uint64) bool { return *slot(entry) < 2 })
}
