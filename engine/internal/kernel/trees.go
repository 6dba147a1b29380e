package kernel

import "encoding/binary"

// Cuts are the ascending upper limits of a feature's bins. The last is +∞.
type Cuts [32]float32

// Bin is the number of cuts below a value. It is a binary search, written so that it compiles without branches.
func (c *Cuts) Bin(value float32) uint8 {
	at := 16 * oneIf(value > c[15])
	at += 8 * oneIf(value > c[(at+7)%32])
	at += 4 * oneIf(value > c[(at+3)%32])
	at += 2 * oneIf(value > c[(at+1)%32])
	return at + oneIf(value > c[at%32])
}

func oneIf(condition bool) uint8 {
	if condition {
		return 1
	}
	return 0
}

// Bins sets bins[i] to the Bin of values[i·stride].
func (c *Cuts) Bins(bins []uint8, values []float32, stride int) {
	if len(bins) > 0 {
		active.bins(c, bins, values[:(len(bins)-1)*stride+1], stride)
	}
}

// LeavesAtOnce divides the number of rows that Descend takes.
const LeavesAtOnce = 32

// Descend takes each row a level down a tree: from leaf n to 2n, or to 2n + 1 if its bin is above the given one.
// Leaves and bins must be below 128.
func Descend(leaves, bins []uint8, bin uint8) { active.descend(leaves, bins[:len(leaves)], bin) }

func binsGo(c *Cuts, bins []uint8, values []float32, stride int) {
	for i := range bins {
		bins[i] = c.Bin(values[i*stride])
	}
}

// descendGo takes eight rows to a machine word. Adding 127 − b to a byte carries into its top bit exactly
// when the byte is above b.
func descendGo(leaves, bins []uint8, bin uint8) {
	const eachByte = 0x0101010101010101
	carry := uint64(127-bin) * eachByte
	for at := 0; at+8 <= len(leaves); at += 8 {
		word, above := leaves[at:at+8], (binary.LittleEndian.Uint64(bins[at:at+8])+carry)>>7&eachByte
		binary.LittleEndian.PutUint64(word, binary.LittleEndian.Uint64(word)<<1|above)
	}
}
