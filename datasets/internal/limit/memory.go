package limit

import (
	"errors"
	"fmt"
	"math"

	"github.com/docker/go-units"
	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/engine"
)

// What loading costs at its peak, in bytes, with the garbage that it leaves.
const (
	NodeBytes = 110
	// LinkBytes covers the link as read and its two places in the adjacency lists, and WeightBytes their weights.
	LinkBytes   = 32
	WeightBytes = 32
)

// ErrMemory is the cause of the errors for input that does not fit the memory limit.
var ErrMemory = errors.New("the network does not fit in memory")

// Memory is how many bytes loading may take. The zero Memory has no limit.
type Memory int64

func (m Memory) allows(bytes int64) bool { return m == 0 || bytes <= int64(m) }

func spellBytes(bytes int64) string { return units.HumanSizeWithPrecision(float64(bytes), 3) }

// Afford refuses a network whose size is known beforehand, if it and so many other bytes would pass the limit.
func (m Memory) Afford(nodes, links int, other int64) error {
	bytes := other + int64(nodes)*NodeBytes + int64(links)*LinkBytes
	if m.allows(bytes) {
		return nil
	}
	var size []string
	if nodes > 0 {
		size = append(size, english.Plural(nodes, "node", ""))
	}
	if links > 0 || nodes == 0 {
		size = append(size, english.Plural(links, "link", ""))
	}
	return m.refuse(phrase.List(size, "and") + " would need about " + spellBytes(bytes))
}

// Check stops a reading that has come to need more than the limit, however much is still to come.
func (m Memory) Check(bytes int64) error {
	if m.allows(bytes) {
		return nil
	}
	return m.refuse("what has been read so far fills the limit")
}

func (m Memory) refuse(reason string) error {
	if ceiling := (engine.Options{Memory: math.MaxInt64}).MemoryLimit(); int64(m) >= ceiling {
		return fmt.Errorf("%w (%s under ulimit): %s; raise that limit, or use a smaller network",
			ErrMemory, spellBytes(ceiling), reason)
	}
	return note.Errorf("%w (%s): %s; raise %v, or use a smaller network", ErrMemory, spellBytes(int64(m)), reason,
		note.Memory)
}
