package limit

import (
	"errors"

	"github.com/docker/go-units"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
)

// What loading costs at its peak, in bytes, with the garbage that it leaves.
const (
	NodeBytes = 110
	// LinkBytes covers the link as read and its two places in the adjacency lists, and WeightBytes their weights.
	LinkBytes   = 32
	WeightBytes = 28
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
		size = append(size, phrase.Count(nodes, "node"))
	}
	if links > 0 || nodes == 0 {
		size = append(size, phrase.Count(links, "link"))
	}
	return note.Errorf("%w: %s would need about %s, and the limit is %s; raise %v, or use a smaller network",
		ErrMemory, phrase.List(size, "and"), spellBytes(bytes), spellBytes(int64(m)), note.Memory)
}

// Check stops a reading that has come to need more than the limit, however much is still to come.
func (m Memory) Check(bytes int64) error {
	if m.allows(bytes) {
		return nil
	}
	return note.Errorf("%w: what has been read so far fills the limit of %s; raise %v, or use a smaller network",
		ErrMemory, spellBytes(int64(m)), note.Memory)
}
