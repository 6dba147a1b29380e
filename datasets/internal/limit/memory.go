package limit

import (
	"errors"
	"fmt"

	"github.com/docker/go-units"
)

// What loading costs at its peak, in bytes, with the garbage that it leaves; docs/formats.md has the measurements.
const (
	NodeBytes = 110
	// LinkBytes covers the link as read and its two places in the adjacency lists, and WeightBytes their weights.
	LinkBytes   = 32
	WeightBytes = 28
)

// ErrMemory is the cause of the error for input that does not fit the memory limit.
var ErrMemory = errors.New("of memory")

// Memory is how many bytes loading may take. The zero Memory has no limit.
type Memory int64

// Afford refuses what needs more than the limit, as in Afford("20,000,000 nodes", bytes).
func (m Memory) Afford(what string, bytes int64) error {
	if m == 0 || bytes <= int64(m) {
		return nil
	}
	return fmt.Errorf("loading %s needs about %s %w, but the limit is %s; raise --memory or use a part of the network",
		what, units.HumanSizeWithPrecision(float64(bytes), 3), ErrMemory, units.HumanSizeWithPrecision(float64(m), 3))
}
