// Package rowstore keeps a table's rows, so that they can be shown and tested after their file is gone.
// The first rows stay in memory. The rest go to a temporary file without a name, which no other program
// can open and which ends with the process.
package rowstore

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"sync"
	"time"
)

const (
	blockBytes = 64 << 10
	// InMemory is the most bytes that a store holds before it turns to the disk.
	InMemory = 8 << 20
)

// Store is rows in blocks. Each row is the step from the last row's line, its number of cells, and each cell
// after its size. No cells mean a run of lines that each hold two whole numbers.
//
// Rows are added until [Store.Close]; from then on, any number of goroutines may read.
type Store struct {
	blocks []block
	rows   int

	filling  block
	lastLine int
	room     int64 // the bytes that may still be kept in memory
	hold     func(bytes int64) error
	file     *os.File
	written  int64
	noDisk   bool

	mutex  sync.Mutex
	cursor *Reader // where the last look-up ended
}

type block struct {
	firstRow int
	data     []byte // nil if the block is in the file
	offset   int64
	size     int
}

// New starts a store that keeps so many bytes in memory, or all if the disk fails it, and counts them with hold.
func New(inMemory int64, hold func(bytes int64) error) *Store {
	return &Store{room: inMemory, hold: hold}
}

// Len counts the rows.
func (s *Store) Len() int { return s.rows }

// Add copies a row, which must have a cell.
func (s *Store) Add(line int, cells [][]byte) error {
	data := appendSize(binary.AppendVarint(s.filling.data, int64(line-s.lastLine)), len(cells))
	for _, cell := range cells {
		data = append(appendSize(data, len(cell)), cell...)
	}
	return s.added(data, 1, line)
}

// AddPairs adds a row for each two numbers, on the lines from firstLine on.
func (s *Store) AddPairs(firstLine int, numbers []int32) error {
	rows := len(numbers) / 2
	if rows == 0 {
		return nil
	}
	data := appendSize(appendSize(binary.AppendVarint(s.filling.data, int64(firstLine-s.lastLine)), 0), rows)
	for _, number := range numbers {
		data = binary.LittleEndian.AppendUint32(data, uint32(number))
	}
	return s.added(data, rows, firstLine+rows-1)
}

func appendSize(data []byte, size int) []byte { return binary.AppendUvarint(data, uint64(size)) }

func (s *Store) added(data []byte, rows, lastLine int) error {
	s.filling.data, s.rows, s.lastLine = data, s.rows+rows, lastLine
	if len(data) < blockBytes {
		return nil
	}
	return s.endBlock()
}

func (s *Store) endBlock() (err error) {
	data := s.filling.data
	full := block{firstRow: s.filling.firstRow, offset: s.written, size: len(data)}
	if s.room -= int64(len(data)); s.room >= 0 || !s.spill(data) {
		full.data, err = slices.Clone(data), s.hold(int64(len(data)))
	}
	s.blocks = append(s.blocks, full)
	s.filling, s.lastLine = block{firstRow: s.rows, data: data[:0]}, 0
	return err
}

// spill reports whether it could write a block to the file.
func (s *Store) spill(data []byte) bool {
	var err error
	if s.file == nil && !s.noDisk {
		s.file, err = namelessFile()
	}
	if err == nil && !s.noDisk {
		_, err = s.file.Write(data)
		s.written += int64(len(data))
	}
	s.noDisk = s.noDisk || err != nil
	return !s.noDisk
}

func namelessFile() (*os.File, error) {
	if runtime.GOOS == "windows" { // where an open file cannot be removed
		const deleteOnClose = 0x04000000
		name := "clx-rows-" + strconv.Itoa(os.Getpid()) + "-" + strconv.FormatInt(time.Now().UnixNano(), 36)
		return os.OpenFile(filepath.Join(os.TempDir(), name), os.O_RDWR|os.O_CREATE|os.O_EXCL|deleteOnClose, 0o600)
	}
	file, err := os.CreateTemp("", "clx-rows-")
	if err != nil {
		return nil, err
	}
	return file, os.Remove(file.Name())
}

// Close ends the adding, and may be called again. The collector closes the file when the store is no longer used.
func (s *Store) Close() (err error) {
	if len(s.filling.data) > 0 {
		err = s.endBlock()
		s.filling.data = nil
	}
	s.hold = nil
	return err
}

// Row calls use on a row, numbered from 0. It is quickest for rows that are asked for in order.
func (s *Store) Row(row int, use func(line int, cells [][]byte)) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.cursor == nil {
		s.cursor = s.From(0)
	}
	cells, err := s.cursor.At(row)
	if err == nil {
		use(s.cursor.Line(), cells)
	}
	return err
}
