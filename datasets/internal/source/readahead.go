package source

import "io"

const (
	aheadChunks    = 4
	aheadChunkSize = 128 << 10
)

// readAhead reads on its own goroutine, so that unpacking overlaps with parsing.
type readAhead struct {
	full, empty chan chunk
	done        chan struct{}
	current     chunk
	used        int
}

type chunk struct {
	data []byte
	err  error
}

func newReadAhead(r io.Reader) *readAhead {
	a := &readAhead{full: make(chan chunk, aheadChunks), empty: make(chan chunk, aheadChunks),
		done: make(chan struct{})}
	for range aheadChunks - 1 { // the current chunk is the last
		a.empty <- chunk{}
	}
	go a.fill(r)
	return a
}

func (a *readAhead) fill(r io.Reader) {
	for c := (chunk{}); c.err == nil; a.full <- c {
		select {
		case c = <-a.empty:
		case <-a.done:
			return
		}
		if c.data == nil {
			c.data = make([]byte, aheadChunkSize)
		}
		var n int
		n, c.err = readFull(r, c.data[:aheadChunkSize])
		c.data = c.data[:n]
	}
}

func (a *readAhead) Read(p []byte) (int, error) {
	for a.used == len(a.current.data) {
		if a.current.err != nil {
			return 0, a.current.err
		}
		a.empty <- a.current
		a.current, a.used = <-a.full, 0
	}
	n := copy(p, a.current.data[a.used:])
	a.used += n
	return n, nil
}

func (a *readAhead) stop() { close(a.done) }

// readFull is io.ReadFull, except that it passes on the reader's own error.
func readFull(r io.Reader, p []byte) (total int, err error) {
	for total < len(p) && err == nil {
		var n int
		n, err = r.Read(p[total:])
		total += n
	}
	return total, err
}
