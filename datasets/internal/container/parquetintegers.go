package container

import "clx/datasets/internal/draft"

// fillIntegers decodes a batch without spelling it, if the file has just two columns and these rows hold small
// whole numbers. It leaves the columns as they were otherwise.
func (p *Parquet) fillIntegers(batch *parquetBatch) bool {
	batch.integers = batch.integers[:0]
	if len(p.columns) != 2 || !p.columns[0].isInteger || !p.columns[1].isInteger {
		return false
	}
	ends := append(batch.integers, make([]int32, 2*batch.rows)...)
	for end, c := range p.columns {
		values := c.peek(batch.rows)
		if len(values) < batch.rows {
			return false
		}
		for i := range values {
			number := values[i].Int64()
			if c.isNarrow {
				number = int64(int32(number))
			}
			if uint64(number) >= draft.DirectBound || values[i].IsNull() {
				return false
			}
			ends[2*i+end] = int32(number)
		}
	}
	for _, c := range p.columns {
		c.values = c.values[batch.rows:]
	}
	batch.integers = ends
	return true
}

// ReadIntegerPairs is the quick way through the largest files. It hands over rows for as long as each is two small
// whole numbers, and leaves any other row to the general reader.
func (p *Parquet) ReadIntegerPairs(add func(firstLine int, ends []int32) error) error {
	for {
		if more, err := p.advance(); !more || err != nil || len(p.batch.integers) == 0 {
			return err
		}
		ends, first := p.batch.integers[2*p.next:], p.line+1
		p.next, p.line = p.batch.rows, p.line+len(ends)/2
		if err := add(first, ends); err != nil {
			return err
		}
	}
}
