package table

import (
	"clx/datasets/internal/draft"
	"clx/datasets/internal/table/reading"
)

// runLength rows are sampled together, so that a sorted file still shows its order.
const runLength = 25

// sampler draws the rows from which the columns are chosen: a table's first rows, and runs from all over the rest,
// since files are sorted and their start is not like their end.
type sampler struct {
	kept  *Kept
	file  *keepingRows // nil if the rows were kept by an earlier reading
	first [][][]byte   // the rows below the header, as far as the table's own sample goes
}

// isLarge reports whether a table is worth reading in one pass, on the word of its first rows if they leave no
// doubt. The choice is then checked at the end.
func (t *Table) isLarge(d *draft.Draft) bool {
	const smallPart = 0.02
	return !t.complete && (d.Fraction == nil || d.Fraction() < smallPart || widest(t.sample) <= 2)
}

// sampleFirst profiles the first rows alone.
func (s *sampler) sampleFirst(p *plan) *reading.Sample {
	return reading.NewSample(p.names, s.first, p.width, s.kept.table.complete)
}

// sampleAll profiles rows from the whole table, which it reads to its end.
func (s *sampler) sampleAll(p *plan) (*reading.Sample, error) {
	if err := s.file.keepRest(); err != nil {
		return nil, err
	}
	start, end := len(s.kept.table.sample), s.kept.rows.Len()
	runs := max(1, min(sampleRows, sampleCells/max(p.width, 1))/runLength)
	stride := max(runLength, (end-start+runs-1)/runs)
	rows := s.first[:len(s.first):len(s.first)]
	for from := start; from < end; from += stride {
		next := min(from+stride, end) // a run ends its stride, so the last rows are among them
		run := s.kept.rows.From(max(from, next-runLength))
		for range min(runLength, next-from) {
			cells, err := run.Next()
			if err != nil {
				return nil, err
			}
			rows = append(rows, cloneCells(cells))
		}
	}
	return reading.NewSample(p.names, rows, p.width, stride == runLength), nil
}
