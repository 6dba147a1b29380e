package rowstore

import (
	"encoding/binary"
	"fmt"
	"slices"
	"sort"
	"strconv"
)

// Reader goes through a store's rows. The cells that it gives are valid until its next call.
type Reader struct {
	store   *Store
	wanted  int    // the row that Next gives
	decoded int    // the rows before rest
	end     int    // the row after the current block
	rest    []byte // of the current block
	pairs   int    // rows left in the current run of pairs
	line    int
	cells   [][]byte

	buffer, digits []byte
}

// From starts reading at a row.
func (s *Store) From(row int) *Reader { return &Reader{store: s, wanted: row} }

// Line is that of the last row read.
func (r *Reader) Line() int { return r.line }

// Next gives the next row, and nil after the last.
func (r *Reader) Next() ([][]byte, error) {
	if r.wanted >= r.store.rows {
		return nil, nil
	}
	return r.At(r.wanted)
}

// At gives a row that the store has, by its number from 0.
func (r *Reader) At(row int) ([][]byte, error) {
	if row < r.decoded-1 || row >= r.end {
		if err := r.openBlock(row); err != nil {
			return nil, err
		}
	}
	for ; r.decoded <= row; r.decoded++ {
		r.decode()
	}
	r.wanted = row + 1
	return r.cells, nil
}

func (r *Reader) openBlock(row int) error {
	blocks := r.store.blocks
	next := sort.Search(len(blocks), func(i int) bool { return blocks[i].firstRow > row })
	b := blocks[next-1]
	r.rest, r.decoded, r.end, r.line, r.pairs = b.data, b.firstRow, r.store.rows, 0, 0
	if next < len(blocks) {
		r.end = blocks[next].firstRow
	}
	if b.data != nil {
		return nil
	}
	r.buffer = slices.Grow(r.buffer[:0], b.size)[:b.size]
	if _, err := r.store.file.ReadAt(r.buffer, b.offset); err != nil {
		r.end = 0
		return fmt.Errorf("the rows that were kept in a temporary file cannot be read: %w", err)
	}
	r.rest = r.buffer
	return nil
}

func (r *Reader) decode() {
	r.cells = r.cells[:0]
	if r.pairs > 0 {
		r.line++
		r.decodePair()
		return
	}
	step, used := binary.Varint(r.rest)
	r.line, r.rest = r.line+int(step), r.rest[used:]
	for range r.size() {
		size := r.size()
		r.cells, r.rest = append(r.cells, r.rest[:size:size]), r.rest[size:]
	}
	if len(r.cells) == 0 {
		r.pairs = r.size()
		r.decodePair()
	}
}

func (r *Reader) decodePair() {
	r.digits = strconv.AppendUint(r.digits[:0], uint64(binary.LittleEndian.Uint32(r.rest)), 10)
	first := len(r.digits)
	r.digits = strconv.AppendUint(r.digits, uint64(binary.LittleEndian.Uint32(r.rest[4:])), 10)
	r.cells, r.rest, r.pairs = append(r.cells, r.digits[:first:first], r.digits[first:]), r.rest[8:], r.pairs-1
}

func (r *Reader) size() int {
	size, used := binary.Uvarint(r.rest)
	r.rest = r.rest[used:]
	return int(size)
}
