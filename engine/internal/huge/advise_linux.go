package huge

import "golang.org/x/sys/unix"

// advise is only a hint, so a refusal is no error.
func advise(memory []byte) { _ = unix.Madvise(memory, unix.MADV_HUGEPAGE) }
