package task

import (
	"math"
	"testing"
)

func TestHeadroomIsTheTighterLimitLessWhatIsMapped(t *testing.T) {
	const status = "VmPeak:\t    9000 kB\nVmSize:\t    2000 kB\nVmData:\t     100 kB\n"
	for _, c := range []struct {
		data, space string
		want        int64
	}{
		{"unlimited", "unlimited", math.MaxInt64},
		{"unlimited", "3072000", 1000<<10 + unusedHeap},
		{"204800", "3072000", 100<<10 + unusedHeap},
		{"unlimited", "1024", unusedHeap},
	} {
		limits := "Max data size   " + c.data + "   unlimited   bytes\n" +
			"Max address space   " + c.space + "   unlimited   bytes\n"
		if got := headroom(limits, status, 0); got != c.want {
			t.Errorf("data %s and address space %s leave %d; want %d", c.data, c.space, got, c.want)
		}
	}
}

func TestHeadroomAllowsForThreadsYetToStart(t *testing.T) {
	const limits, status = "Max address space   1048576000   unlimited   bytes\n", "VmSize:\t0 kB\nThreads:\t6\nSigQ:\t0\n"
	for threads, megabytes := range map[int64]int64{5: 1000, 8: 1000 - 2*72, 100: 250} {
		if got := headroom(limits, status, threads); got != megabytes<<20+unusedHeap {
			t.Errorf("%d threads leave %d MiB", threads, got>>20)
		}
	}
}
