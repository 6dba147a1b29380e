package delimited

// Detached gives a copy that says how the text was written, but holds on to none of it and cannot read.
func (r *Rows) Detached() *Rows {
	if r == nil {
		return nil
	}
	detached := *r
	detached.text, detached.whole, detached.continued = nil, nil, nil
	return &detached
}

// SetWhole tells a detached copy what [Rows.Whole] is for a row that was kept.
func (r *Rows) SetWhole(row []byte) { r.whole = row }
