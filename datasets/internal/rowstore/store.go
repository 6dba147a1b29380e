// Package rowstore keeps a table's rows, so that they can be shown and tested after their file is gone.
// The first rows stay in memory. The rest go to a temporary file without a name, which no other program
// can open and which ends with the process.
package rowstore

import (
	"cmp"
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
	blockBytes = 128 << 10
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
	writing  []byte // the last block, until wrote has answered
	wrote    chan error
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

// endBlock keeps a full block or starts to write it, so that reading goes on beside the writing.
func (s *Store) endBlock() error {
	data := s.filling.data
	spare, err := s.awaitWrite()
	if s.room -= int64(len(data)); s.room < 0 && s.file == nil && !s.noDisk {
		var fault error
		s.file, fault = namelessFile()
		s.noDisk = fault != nil
	}
	s.blocks = append(s.blocks, block{firstRow: s.filling.firstRow, offset: s.written, size: len(data)})
	if s.room >= 0 || s.noDisk {
		err, spare = cmp.Or(err, s.keepLast(data)), data
	} else {
		file, done := s.file, make(chan error, 1)
		s.written, s.writing, s.wrote = s.written+int64(len(data)), data, done
		go func() {
			_, err := file.Write(data)
			done <- err
		}()
	}
	s.filling, s.lastLine = block{firstRow: s.rows, data: spare[:0]}, 0
	return err
}

// awaitWrite gives back the buffer of the last block once that is on the disk or, failing that, in memory.
func (s *Store) awaitWrite() (buffer []byte, err error) {
	buffer, s.writing = s.writing, nil
	if buffer != nil && <-s.wrote != nil {
		s.noDisk, err = true, s.keepLast(buffer)
	}
	return buffer, err
}

func (s *Store) keepLast(data []byte) error {
	s.blocks[len(s.blocks)-1].data = slices.Clone(data)
	return s.hold(int64(len(data)))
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
	}
	_, writeErr := s.awaitWrite()
	s.filling.data, s.hold = nil, nil
	return cmp.Or(err, writeErr)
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
