package boost

import (
	"math/rand/v2"
	"slices"
)

// bundleSize is how many features' bins fit in a machine word.
const bundleSize = 8

// bundle holds the bins of a few features side by side, so that one pass over the examples fills the
// histograms of them all. Trees are offered whole bundles.
type bundle struct {
	features [bundleSize]int
	bins     [][bundleSize]uint8 // by row
}

// newBundles deals the features into bundles at random. The last is filled up from the first.
func newBundles(columns binned, random *rand.Rand) []bundle {
	var bundles []bundle
	order := random.Perm(len(columns))
	for first := 0; first < len(order); first += bundleSize {
		b := bundle{bins: make([][bundleSize]uint8, len(columns[0]))}
		for i := range b.features {
			b.features[i] = order[(first+i)%len(order)]
			for row, bin := range columns[b.features[i]] {
				b.bins[row][i] = bin
			}
		}
		bundles = append(bundles, b)
	}
	return bundles
}

// gather copies the bins of some rows. In this tight loop many cache misses wait at once, and the levels of
// a tree then have none.
func (b *bundle) gather(room [][bundleSize]uint8, rows []int32) [][bundleSize]uint8 {
	room = slices.Grow(room[:0], len(rows))[:len(rows)]
	for i, row := range rows {
		room[i] = b.bins[row]
	}
	return room
}

// histogram sums the gradients of one node's examples, by a feature's bin.
type histogram [bins]packed

// count adds examples to the histograms of their nodes. The loop is unrolled, as it is most of a fit's time.
func count(examples []countedRow, binsOf [][bundleSize]uint8, histograms [][bundleSize]histogram) {
	for _, e := range examples {
		h, bin := &histograms[e.node], &binsOf[e.row]
		h[0][bin[0]%bins] += e.gradient
		h[1][bin[1]%bins] += e.gradient
		h[2][bin[2]%bins] += e.gradient
		h[3][bin[3]%bins] += e.gradient
		h[4][bin[4]%bins] += e.gradient
		h[5][bin[5]%bins] += e.gradient
		h[6][bin[6]%bins] += e.gradient
		h[7][bin[7]%bins] += e.gradient
	}
}
