package container

import (
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/parquet-go/parquet-go"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/source"
	"clx/engine/nametext"
)

// batchCells is about how many cells are decoded at a time.
const batchCells = 16 << 10

// Parquet reads the rows of a Parquet file. Another goroutine decodes the next batch meanwhile.
type Parquet struct {
	in      *source.Input
	header  [][]byte // until it has been read
	columns []*parquetColumn
	total   int64

	batch       *parquetBatch
	next        int // in the batch
	line        int
	row         [][]byte
	spelt       cells // of a pair of integers
	ready, free chan *parquetBatch
	stop        chan struct{}
}

// parquetBatch is some rows, either as text by column, or as the two small whole numbers of each row.
type parquetBatch struct {
	rows     int
	columns  []cells
	integers []int32
	err      error
}

func damagedParquet(cause error) error {
	if errors.Is(cause, limit.ErrLine) {
		return cause
	}
	return fmt.Errorf("its Parquet data is damaged, cut short or encrypted (%s); save or fetch it again",
		nametext.Visible(cause.Error()))
}

// recoverDamage turns a panic into an error, since the library indexes by numbers that it takes from the file.
func recoverDamage(err *error) {
	if cause := recover(); cause != nil {
		*err = damagedParquet(fmt.Errorf("%v", cause))
	}
}

// OpenParquet checks the sizes that a file announces, and starts to decode it. The caller must close the result.
func OpenParquet(in *source.Input, hold func(bytes int64) error) (_ *Parquet, err error) {
	defer recoverDamage(&err)
	if err := checkFooter(in.Stored.Data); err != nil {
		return nil, err
	}
	file, err := parquet.OpenFile(in.Stored.Data, in.Stored.Data.Size(),
		parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return nil, damagedParquet(err)
	}
	p := &Parquet{in: in, columns: leavesOf(file.Root(), ""), batch: &parquetBatch{}}
	if p.total, err = checkSizes(file, hold); err != nil {
		return nil, err
	}
	var names []string
	for _, c := range p.columns {
		names = append(names, c.name)
	}
	p.header, p.row = headerOf(names), make([][]byte, len(names))
	if !hasValue(p.header) {
		return nil, errors.New("the Parquet file has no columns; save the table again")
	}
	const batches = 3 // one being read, one being decoded, and one between them
	p.ready, p.free, p.stop = make(chan *parquetBatch, batches), make(chan *parquetBatch, batches), make(chan struct{})
	for range batches - 1 {
		p.free <- &parquetBatch{}
	}
	go p.decode()
	return p, nil
}

// checkFooter looks at the size of the file's description before the library allocates room for it.
func checkFooter(data *io.SectionReader) error {
	var tail [8]byte
	_, err := data.ReadAt(tail[:], data.Size()-int64(len(tail)))
	size := int64(tail[0]) | int64(tail[1])<<8 | int64(tail[2])<<16 | int64(tail[3])<<24
	if err != nil || string(tail[4:7]) != "PAR" || size > data.Size() {
		return source.Truncated("without its Parquet footer")
	}
	return nil
}

// checkSizes counts the rows of the row groups, since some writers leave the file's own count at 0.
func checkSizes(file *parquet.File, hold func(bytes int64) error) (int64, error) {
	const usualPages = 4 << 20 // bytes of one column that are decoded at a time
	var rows, unpacked float64 // cannot overflow, whatever the file claims
	var buffers int64
	for _, group := range file.Metadata().RowGroups {
		rows += float64(group.NumRows)
		var held int64
		for _, chunk := range group.Columns {
			size := max(0, chunk.MetaData.TotalUncompressedSize)
			unpacked, held = unpacked+float64(size), held+min(size, usualPages)
		}
		buffers = max(buffers, held)
	}
	switch {
	case rows < 0 || (rows != float64(file.NumRows()) && file.NumRows() != 0):
		return 0, damagedParquet(errors.New("its counts of rows disagree"))
	case rows > limit.Links:
		return 0, limit.ErrLinks
	case unpacked > float64(limit.Unpacked(file.Size())):
		return 0, limit.ErrUnpacked
	}
	return int64(rows), hold(buffers)
}

func (p *Parquet) decode() {
	defer close(p.ready)
	for left := p.total; left > 0; {
		select {
		case <-p.stop:
			return
		case batch := <-p.free:
			batch.rows = int(min(left, int64(batchCells/len(p.columns)+1)))
			left -= int64(batch.rows)
			if batch.err = p.fill(batch); batch.err != nil {
				left = 0
			}
			p.ready <- batch
		}
	}
}

func (p *Parquet) fill(batch *parquetBatch) (err error) {
	defer recoverDamage(&err)
	if p.fillIntegers(batch) {
		return nil
	}
	if batch.columns == nil {
		batch.columns = make([]cells, len(p.columns))
	}
	for i, c := range p.columns {
		if err := c.read(&batch.columns[i], batch.rows); err != nil {
			return damagedParquet(fmt.Errorf("in the column %q, %w", c.name, err))
		}
	}
	return nil
}

// Close stops the decoding.
func (p *Parquet) Close() {
	close(p.stop)
	for range p.ready {
	}
	for _, c := range p.columns {
		c.close()
	}
}

// Rows is the number of rows that the file announces.
func (p *Parquet) Rows() int { return int(p.total) }

// Fraction is the share of the rows that has been read.
func (p *Parquet) Fraction() float64 { return float64(p.line) / float64(max(p.total, 1)) }

// Line is the number of the last row read, from 1.
func (p *Parquet) Line() int { return p.line }

// advance reports whether there is another row, which is then in the batch.
func (p *Parquet) advance() (bool, error) {
	if p.next < p.batch.rows {
		return true, p.batch.err
	}
	batch, more := <-p.ready
	if !more {
		return false, nil
	}
	p.free <- p.batch
	p.batch, p.next = batch, 0
	if batch.err != nil {
		return false, batch.err
	}
	return true, p.in.Proceed()
}

// Next gives nil after the last row.
func (p *Parquet) Next() ([][]byte, error) {
	if header := p.header; header != nil {
		p.header = nil
		return header, nil
	}
	for {
		if more, err := p.advance(); !more || err != nil {
			return nil, err
		}
		at := p.next
		p.next, p.line = p.next+1, p.line+1
		if len(p.batch.integers) > 0 {
			p.spelt.reset()
			for _, end := range p.batch.integers[2*at:][:2] {
				p.spelt.text = strconv.AppendInt(p.spelt.text, int64(end), 10)
				p.spelt.close()
			}
			return p.spelt.row(p.row), nil
		}
		for i := range p.row {
			p.row[i] = p.batch.columns[i].at(at)
		}
		if hasValue(p.row) {
			return p.row, nil
		}
	}
}
