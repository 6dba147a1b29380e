package task

import (
	"math"
	"os"
	"strconv"
	"strings"
	"sync"
)

// Headroom is how many more bytes the process could map when first asked, under ulimit -v and ulimit -d.
// Go cannot recover from passing those limits, so no setting may exceed them.
var Headroom = sync.OnceValue(func() int64 {
	limits, _ := os.ReadFile("/proc/self/limits") // where there is no such file, no limit is known
	status, _ := os.ReadFile("/proc/self/status")
	return headroom(string(limits), string(status))
})

// unusedHeap is half of the 64 MiB that Go maps for its heap at the start, and so counts as used.
const unusedHeap = 32 << 20

func headroom(limits, status string) int64 {
	room := int64(math.MaxInt64)
	for limit, usage := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		if bytes, limited := numberAfter(limits, limit); limited {
			kilobytes, _ := numberAfter(status, usage)
			room = min(room, max(0, bytes-kilobytes<<10)+unusedHeap)
		}
	}
	return room
}

// numberAfter reads a line of one of the kernel's tables. A limit of "unlimited" is not found.
func numberAfter(table, heading string) (number int64, found bool) {
	_, rest, _ := strings.Cut(table, heading)
	word, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
	number, err := strconv.ParseInt(word, 10, 64)
	return number, err == nil
}
