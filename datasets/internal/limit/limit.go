// Package limit states the largest input that clx accepts, so that a damaged or hostile file is
// refused before it exhausts memory.
package limit

import (
	"fmt"

	"clx/datasets/internal/phrase"
)

const (
	// Nodes and Links bound a network, whether it is read or generated.
	Nodes = 50_000_000
	Links = 200_000_000
	// Line bounds, in bytes, one line of a table and one name or value elsewhere.
	Line = 16 << 20
	// Nesting bounds the depth of brackets, subgraphs and XML elements.
	Nesting = 200
	// Buffered bounds, in bytes, an unpacked workbook, and an archive or a binary table that is piped or compressed.
	Buffered = 1 << 30

	alwaysUnpacked = 256 << 20
	packingRatio   = 200
)

// Unpacked is the most that so many compressed bytes may expand to.
func Unpacked(packed int64) int64 { return max(alwaysUnpacked, packed*packingRatio) }

// The errors for input past a limit.
var (
	ErrNodes = fmt.Errorf("there are more than the %s nodes that clx can hold; use a part of the network",
		phrase.Number(Nodes))
	ErrLinks = fmt.Errorf("there are more than the %s links that clx can hold; use a part of the network",
		phrase.Number(Links))
	ErrLine = fmt.Errorf("a line or value is longer than the limit of %d MiB; "+
		"check that this is a network file with its quotes closed", Line>>20)
	ErrNesting = fmt.Errorf("the nesting is deeper than the limit of %d levels; check that this is a network file",
		Nesting)
	ErrUnpacked = fmt.Errorf("it unpacks to more than %d MiB and %d times its size, which is the limit; "+
		"unpack it first if that is intended", alwaysUnpacked>>20, packingRatio)
	ErrBuffered = fmt.Errorf("it needs more than the %d MiB allowed for a workbook, or for an archive or "+
		"a binary table that is piped or compressed; unpack it into a file, or save the table as CSV", Buffered>>20)
)
