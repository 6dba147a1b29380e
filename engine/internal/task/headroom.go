package task

import (
	"bytes"
	"math"
	"os"
	"runtime"
	"strconv"
	"strings"
	"sync"
)

// Headroom is how many more bytes the process could map when first asked, under ulimit -v and ulimit -d.
// Go cannot recover from passing those limits, so no setting may exceed them.
var Headroom = sync.OnceValue(func() int64 {
	limits, _ := os.ReadFile("/proc/self/limits") // where there is no such file, no limit is known
	status, _ := os.ReadFile("/proc/self/status")
	threads := 0
	if maps, _ := os.ReadFile("/proc/self/maps"); bytes.Contains(maps, []byte("/libc.so")) {
		threads = runtime.GOMAXPROCS(0) + spareThreads
	}
	return headroom(string(limits), string(status), int64(threads))
})

// unusedHeap is half of the 64 MiB that Go maps for its heap at the start, and so counts as used.
const unusedHeap = 32 << 20

// Where the C library starts the threads, it maps a stack and a heap for each, though Go never uses the heap.
const (
	threadBytes  = (8 + 64) << 20
	spareThreads = 6 // that Go starts besides one for each processor
)

// headroom allows for the process to reach so many of those threads, but leaves them at most three quarters.
func headroom(limits, status string, threads int64) int64 {
	room := int64(math.MaxInt64)
	started, _ := numberAfter(status, "Threads:")
	for limit, usage := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		if most, limited := numberAfter(limits, limit); limited {
			kilobytes, _ := numberAfter(status, usage)
			left := max(0, most-kilobytes<<10)
			if usage == "VmSize:" {
				left = max(left/4, left-threadBytes*max(0, threads-started))
			}
			room = min(room, left+unusedHeap)
		}
	}
	return room
}

// numberAfter reads a line of one of the kernel's tables. A limit of "unlimited" is not found.
func numberAfter(table, heading string) (number int64, found bool) {
	_, rest, _ := strings.Cut(table, heading)
	line, _, _ := strings.Cut(rest, "\n")
	word, _, _ := strings.Cut(strings.TrimSpace(line), " ")
	number, err := strconv.ParseInt(word, 10, 64)
	return number, err == nil
}
