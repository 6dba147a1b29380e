package draft

const batchLinks = 64

// Batch adds links a few dozen at a time. In a large network nearly every name misses the
// processor's cache; fetching a batch's places together lets those misses overlap.
type Batch struct {
	d       *Draft
	text    []byte // the names, end to end
	ends    []int
	weights []float64
	hashes  []uint32
}

// NewBatch starts a batch, whose links reach the draft by the time it is flushed.
func (d *Draft) NewBatch() *Batch { return &Batch{d: d} }

// NextLink is the number that the next link will have, for its time and attributes.
func (b *Batch) NextLink() int { return len(b.d.arcs) + len(b.weights) }

// Link is [Draft.Link] for nodes given by their identifiers.
func (b *Batch) Link(from, to []byte, weight float64) error {
	b.text = append(append(b.text, from...), to...)
	b.ends = append(b.ends, len(b.text)-len(to), len(b.text))
	if b.weights = append(b.weights, weight); len(b.weights) < batchLinks {
		return nil
	}
	return b.Flush()
}

func (b *Batch) name(i int) []byte {
	if i == 0 {
		return b.text[:b.ends[0]]
	}
	return b.text[b.ends[i-1]:b.ends[i]]
}

// findIntegers gives the node of each name that is a whole number seen before, and -1 for any other.
// The look-ups have a loop to themselves, so that their misses overlap.
func (b *Batch) findIntegers() (nodes [2 * batchLinks]int32) {
	for i := range b.ends {
		nodes[i] = -1
		if value, ok := directValue(b.name(i)); ok {
			nodes[i] = int32(value)
		}
	}
	for i, value := range nodes[:len(b.ends)] {
		if value >= 0 {
			nodes[i] = b.d.ids.findInteger(int(value))
		}
	}
	return nodes
}

// Flush adds the waiting links.
func (b *Batch) Flush() error {
	if ids := &b.d.ids; ids.outgrewCache() {
		b.hashes = b.hashes[:0]
		for i := range b.ends {
			b.hashes = append(b.hashes, ids.hash(b.name(i)))
		}
		ids.fetch(b.hashes)
	}
	nodes := b.findIntegers()
	for i, weight := range b.weights {
		for end := 2 * i; end < 2*i+2; end++ {
			if nodes[end] < 0 {
				nodes[end] = b.d.Node(b.name(end))
			}
		}
		if err := b.d.Link(nodes[2*i], nodes[2*i+1], weight); err != nil {
			return err
		}
	}
	b.text, b.ends, b.weights = b.text[:0], b.ends[:0], b.weights[:0]
	return nil
}

// LinkIntegers links pairs of whole numbers below [DirectBound], at weight 1. It overwrites them.
func (d *Draft) LinkIntegers(ends []int32) error {
	for i, value := range ends {
		if ends[i] = d.ids.findInteger(int(value)); ends[i] < 0 {
			ends[i] = d.ids.addInteger(int(value))
		}
	}
	for i := 1; i < len(ends); i += 2 {
		if err := d.Link(ends[i-1], ends[i], 1); err != nil {
			return err
		}
	}
	return nil
}
