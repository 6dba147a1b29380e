package task

import (
	"os"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"github.com/pbnjay/memory"
)

// AvailableMemory is how many bytes the process could get when first asked, respecting its cgroup.
var AvailableMemory = sync.OnceValue(func() int64 {
	const assumed = 4 << 30 // where the system does not say
	available := memory.TotalMemory()
	if meminfo, err := os.ReadFile("/proc/meminfo"); err == nil {
		available = reclaimable(string(meminfo), available)
	}
	if available == 0 {
		available = assumed
	}
	if limit, err := memlimit.FromCgroup(); err == nil && limit > 0 {
		available = min(available, limit)
	}
	return int64(available)
})

// reclaimable reads MemAvailable, which unlike free memory includes the page cache.
func reclaimable(meminfo string, otherwise uint64) uint64 {
	if kilobytes, found := numberAfter(meminfo, "MemAvailable:"); found {
		return uint64(kilobytes) << 10
	}
	return otherwise
}
